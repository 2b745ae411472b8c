package split

import (
	"bytes"

	"github.com/nucleus/nucleus/graphio/internal/text"
)

// A Kind is what [Scanner.Scan] found.
type Kind int

// The kinds of row.
const (
	NoRow Kind = iota // the end of the input
	BlankRow
	CommentRow
	DataRow
)

// A Scanner reads the rows of a table. Unlike encoding/csv it takes runs of
// blanks as a separator and a lone CR as a line end, keeps line ends inside
// quotes as they are, and allocates nothing for a row.
//
// A row depends on no line before it. It depends on later lines only if a quote
// is open at the end of its first, and then [Scanner.Quoting] counts it.
type Scanner struct {
	Dialect
	Fields
	In   *text.Scanner
	Line int // where the row begins
	Err  error

	Attributes []byte // NetworkX's {...} after the endpoints
	Quoting    Quoting
	Written    *Fields // if not nil, it gets the fields with the blanks that were trimmed
}

// Scan reads a row. Empty fields at its end are left out.
func (s *Scanner) Scan() Kind {
	if !s.In.Scan() {
		return NoRow
	}
	s.Line = s.In.Line()
	line := bytes.TrimPrefix(s.In.Bytes(), []byte("\ufeff")) // where files were joined
	if s.isComment(line) {
		return CommentRow
	}
	s.Split(line, true)
	switch {
	case s.Err != nil:
		return NoRow
	case len(s.text) == 0, len(s.text) == 1 && s.text[0] == '\x1a': // MS-DOS ends a file so
		return BlankRow
	}
	return DataRow
}

func (s *Scanner) isComment(line []byte) bool {
	switch line = s.skipPadding(line); {
	case len(line) == 0, s.Comments == NoComments:
		return false
	case line[0] == '!' && s.Separator == '\t': // as in the Gene Ontology's files
		return bytes.IndexByte(line, '\t') < 0 || line[1] == ' '
	case !IsMark(line[0]):
		return bytes.HasPrefix(line, []byte("// ")) || bytes.HasPrefix(line, []byte("```")) // as copied from Markdown
	case s.Comments == UnlessHashtag && IsHashtag(line):
		return false
	case s.RowWidth > 0:
		s.Split(line, false)
		return s.Width() != s.RowWidth
	}
	return true
}

// Split divides a line into fields. If mayContinue, an open quote takes in further lines.
func (s *Scanner) Split(line []byte, mayContinue bool) {
	s.text, s.ends, s.padded, s.Attributes = s.text[:0], s.ends[:0], false, nil
	if s.Written != nil {
		s.Written.Set(nil)
	}
	for {
		padded := line
		line = s.skipPadding(line)
		if len(line) == 0 || s.Separator == Blanks && s.endsRow(line) {
			s.padded = len(s.ends) > 0 && s.Separator != Blanks
			if s.Written != nil && s.padded && len(padded) > 0 {
				s.Written.Append(padded)
			}
			break
		}
		quoted := false
		if line[0] == '"' && s.Quotes != Text {
			line, quoted = s.appendQuoted(line, mayContinue && s.Separator != Blanks)
		}
		if !quoted {
			line = s.appendBare(line)
		}
		s.ends = append(s.ends, int32(len(s.text)))
		switch {
		case s.Written == nil:
		case quoted, s.Separator == Blanks:
			s.Written.Append(s.Field(len(s.ends) - 1))
		default:
			s.Written.Append(padded[:len(padded)-len(line)])
		}
		if len(line) == 0 {
			break
		}
		if line = line[1:]; s.Doubled {
			line = line[1:]
		}
	}
	s.trim()
}

// endsRow reports whether rest, in an edge list, is a comment or a dictionary.
func (s *Scanner) endsRow(rest []byte) bool {
	if rest[0] == '{' && len(s.ends) >= 2 {
		s.Attributes = rest
		return true
	}
	return rest[0] == '#' && s.Comments != NoComments && (!IsHashtag(rest) || len(s.ends) >= 2 && s.Comments == Marked)
}

// appendBare takes a field without quotes, and returns the line from the separator on.
func (s *Scanner) appendBare(line []byte) (rest []byte) {
	var field []byte
	if s.Separator == Blanks {
		field, rest = text.CutWord(line)
	} else {
		end := s.index(line)
		for field, rest = line[:end], line[end:]; len(field) > 0 && text.IsBlank(field[len(field)-1]); {
			field = field[:len(field)-1]
		}
	}
	s.text = append(s.text, field...)
	return rest
}

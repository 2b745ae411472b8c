// Package split divides the lines of a table into fields.
package split

import (
	"bytes"

	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// Blanks is the separator that stands for any run of spaces and tabs.
const Blanks = ' '

// A Dialect says how the lines of a table divide into fields.
type Dialect struct {
	Separator  byte
	HashLabels bool // "#go" is a label, not a comment
}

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
type Scanner struct {
	Dialect
	Fields
	In   *text.Scanner
	Line int // where the row begins
	Err  error

	Attributes []byte // NetworkX's {...} after the endpoints
}

// Scan reads a row. Empty fields at its end are left out.
func (s *Scanner) Scan() Kind {
	if !s.In.Scan() {
		return NoRow
	}
	s.Line = s.In.Line()
	line := bytes.TrimPrefix(s.In.Bytes(), []byte("\ufeff")) // where files were joined
	if s.isComment(s.skipPadding(line)) {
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
	switch {
	case len(line) == 0:
		return false
	case line[0] == '#':
		return !s.HashLabels || !IsHashtag(line)
	}
	return line[0] == '%' || bytes.HasPrefix(line, []byte("// ")) || bytes.HasPrefix(line, []byte("```")) // as copied from Markdown
}

// IsHashtag reports whether word is a # with text right after it.
func IsHashtag[T string | []byte](word T) bool {
	return len(word) > 1 && word[0] == '#' && word[1] != '#' && !text.IsBlank(word[1])
}

// skipPadding skips the blanks before a field.
func (s *Scanner) skipPadding(line []byte) []byte {
	for len(line) > 0 && (line[0] == ' ' || line[0] == '\t' && s.Separator != '\t') {
		line = line[1:]
	}
	return line
}

// Split divides a line into fields. If mayContinue, an open quote takes in further lines.
func (s *Scanner) Split(line []byte, mayContinue bool) {
	s.text, s.ends, s.Attributes = s.text[:0], s.ends[:0], nil
	for {
		line = s.skipPadding(line)
		if len(line) == 0 || s.Separator == Blanks && s.endsRow(line) {
			break
		}
		quoted := false
		if line[0] == '"' {
			line, quoted = s.appendQuoted(line, mayContinue && s.Separator != Blanks)
		}
		if !quoted {
			line = s.appendBare(line)
		}
		s.ends = append(s.ends, int32(len(s.text)))
		if len(line) > 0 {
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
	return rest[0] == '#' && (!IsHashtag(rest) || len(s.ends) >= 2 && !s.HashLabels)
}

// appendBare takes a field without quotes, and returns the line from the separator on.
func (s *Scanner) appendBare(line []byte) (rest []byte) {
	var field []byte
	if s.Separator == Blanks {
		field, rest = text.CutWord(line)
	} else {
		end := bytes.IndexByte(line, s.Separator)
		if end < 0 {
			end = len(line)
		}
		for field, rest = line[:end], line[end:]; len(field) > 0 && text.IsBlank(field[len(field)-1]); {
			field = field[:len(field)-1]
		}
	}
	s.text = append(s.text, field...)
	return rest
}

// appendQuoted takes a field in quotes. If they do not enclose all of it, as in
// `"Weird Al" Yankovic`, they are part of the text and it takes nothing.
func (s *Scanner) appendQuoted(line []byte, mayContinue bool) (rest []byte, quoted bool) {
	start := len(s.text)
	rest = line[1:]
	for {
		part, after, found := bytes.Cut(rest, []byte(`"`))
		s.text, rest = append(s.text, part...), after
		if found && len(rest) > 0 && rest[0] == '"' {
			s.text, rest = append(s.text, '"'), rest[1:]
			continue
		}
		if found {
			if s.Separator != Blanks {
				rest = s.skipPadding(rest)
			}
			if len(rest) == 0 || rest[0] == s.Separator || s.Separator == Blanks && rest[0] == '\t' {
				return rest, true
			}
		}
		if !mayContinue || found && s.In.Line() == s.Line {
			s.text = s.text[:start]
			return line, false
		}
		s.text = append(s.text, s.In.Ending()...)
		if found || len(s.text) > text.MaxLine || !s.In.Scan() {
			s.Err = report.ErrorAt(s.Line, "a quote is not closed")
			return nil, true
		}
		rest = s.In.Bytes()
	}
}

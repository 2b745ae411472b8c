package graphio

import (
	"bytes"

	"github.com/nucleus/nucleus/graphio/internal/text"
)

// blanks is the separator that stands for any run of spaces and tabs.
const blanks = ' '

// A dialect says how the lines of a table divide into fields.
type dialect struct {
	separator  byte
	hashLabels bool // "#go" is a label, not a comment
}

type rowKind int

const (
	noRow rowKind = iota // the end of the input
	blankRow
	commentRow
	dataRow
)

// A rowScanner reads the rows of a table. Unlike encoding/csv it takes runs of
// blanks as a separator and a lone CR as a line end, keeps line ends inside
// quotes as they are, and allocates nothing for a row.
type rowScanner struct {
	dialect
	in   *text.Scanner
	line int // where the row begins
	err  error

	text       []byte // the fields, one after the other
	ends       []int32
	attributes []byte // NetworkX's {...} after the endpoints
}

func (s *rowScanner) width() int { return len(s.ends) }

// field returns the i-th field, which is empty beyond the last.
func (s *rowScanner) field(i int) []byte {
	switch {
	case i >= len(s.ends):
		return nil
	case i == 0:
		return s.text[:s.ends[0]]
	}
	return s.text[s.ends[i-1]:s.ends[i]]
}

// scan reads a row. Empty fields at its end are left out.
func (s *rowScanner) scan() rowKind {
	if !s.in.Scan() {
		return noRow
	}
	s.line = s.in.Line()
	line := bytes.TrimPrefix(s.in.Bytes(), []byte("\ufeff")) // where files were joined
	if s.isComment(s.skipPadding(line)) {
		return commentRow
	}
	s.split(line, true)
	switch {
	case s.err != nil:
		return noRow
	case len(s.text) == 0, len(s.text) == 1 && s.text[0] == '\x1a': // MS-DOS ends a file so
		return blankRow
	}
	return dataRow
}

func (s *rowScanner) isComment(line []byte) bool {
	switch {
	case len(line) == 0:
		return false
	case line[0] == '#':
		return !s.hashLabels || !isHashtag(line)
	}
	return line[0] == '%' || bytes.HasPrefix(line, []byte("// ")) || bytes.HasPrefix(line, []byte("```")) // as copied from Markdown
}

func isHashtag[T string | []byte](word T) bool {
	return len(word) > 1 && word[0] == '#' && word[1] != '#' && !isBlank(word[1])
}

// skipPadding skips the blanks before a field.
func (s *rowScanner) skipPadding(line []byte) []byte {
	for len(line) > 0 && (line[0] == ' ' || line[0] == '\t' && s.separator != '\t') {
		line = line[1:]
	}
	return line
}

// split divides a line into fields. If mayContinue, an open quote takes in further lines.
func (s *rowScanner) split(line []byte, mayContinue bool) {
	s.text, s.ends, s.attributes = s.text[:0], s.ends[:0], nil
	for {
		line = s.skipPadding(line)
		if len(line) == 0 || s.separator == blanks && s.endsRow(line) {
			break
		}
		quoted := false
		if line[0] == '"' {
			line, quoted = s.appendQuoted(line, mayContinue && s.separator != blanks)
		}
		if !quoted {
			line = s.appendBare(line)
		}
		s.ends = append(s.ends, int32(len(s.text)))
		if len(line) > 0 {
			line = line[1:]
		}
	}
	for len(s.ends) > 0 && len(s.field(len(s.ends)-1)) == 0 {
		s.ends = s.ends[:len(s.ends)-1]
	}
}

// endsRow reports whether rest, in an edge list, is a comment or a dictionary.
func (s *rowScanner) endsRow(rest []byte) bool {
	if rest[0] == '{' && len(s.ends) >= 2 {
		s.attributes = rest
		return true
	}
	return rest[0] == '#' && (!isHashtag(rest) || len(s.ends) >= 2 && !s.hashLabels)
}

// appendBare takes a field without quotes, and returns the line from the separator on.
func (s *rowScanner) appendBare(line []byte) (rest []byte) {
	var field []byte
	if s.separator == blanks {
		field, rest = cutWord(line)
	} else {
		end := bytes.IndexByte(line, s.separator)
		if end < 0 {
			end = len(line)
		}
		for field, rest = line[:end], line[end:]; len(field) > 0 && isBlank(field[len(field)-1]); {
			field = field[:len(field)-1]
		}
	}
	s.text = append(s.text, field...)
	return rest
}

// appendQuoted takes a field in quotes. If they do not enclose all of it, as in
// `"Weird Al" Yankovic`, they are part of the text and it takes nothing.
func (s *rowScanner) appendQuoted(line []byte, mayContinue bool) (rest []byte, quoted bool) {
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
			if s.separator != blanks {
				rest = s.skipPadding(rest)
			}
			if len(rest) == 0 || rest[0] == s.separator || s.separator == blanks && rest[0] == '\t' {
				return rest, true
			}
		}
		if !mayContinue || found && s.in.Line() == s.line {
			s.text = s.text[:start]
			return line, false
		}
		s.text = append(s.text, s.in.Ending()...)
		if found || len(s.text) > text.MaxLine || !s.in.Scan() {
			s.err = errorAt(s.line, "a quote is not closed")
			return nil, true
		}
		rest = s.in.Bytes()
	}
}

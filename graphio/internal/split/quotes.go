package split

import (
	"bytes"

	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// Quoting counts the quotes that were not ordinary.
type Quoting struct {
	Escaped  int          // fields that needed \" to be read as a quote
	Stray    report.Lines // quotes that were taken for text, so as not to join rows
	Spanning report.Lines // fields of several lines
	RowLike  int          // those of them whose every line could be a row
}

// Add adds the counts of a later stretch of lines.
func (q *Quoting) Add(later Quoting) {
	q.Escaped += later.Escaped
	q.Stray.Join(later.Stray)
	q.Spanning.Join(later.Spanning)
	q.RowLike += later.RowLike
}

// A closing says how the text after an opening quote ends, in one line.
type closing int

const (
	closed   closing = iota // in a quote at the end of the field
	open                    // with the line
	followed                // in a quote with more text after it
)

// appendQuoted takes a field in quotes. If they do not enclose all of it, as in
// `"Weird Al" Yankovic`, they are part of the text and it takes nothing.
func (s *Scanner) appendQuoted(line []byte, mayContinue bool) (rest []byte, quoted bool) {
	start := len(s.text)
	rest, end := s.appendToQuote(line[1:], s.Backslash)
	if end != closed && bytes.Contains(line, []byte(`\"`)) { // then try the other escape
		s.text = s.text[:start]
		if rest, end = s.appendToQuote(line[1:], !s.Backslash); end == closed && !s.Backslash {
			s.Quoting.Escaped++
		} else if end != closed {
			s.text = s.text[:start]
			rest, end = s.appendToQuote(line[1:], s.Backslash)
		}
	}
	switch {
	case end == followed, end == open && !mayContinue:
	case s.Quotes == UnlessStray && mayContinue && s.isStray(s.text[start:], end):
		s.Quoting.Stray.Add(s.Line)
	case end == closed:
		return rest, true
	default:
		return s.appendLines(), true
	}
	s.text = s.text[:start]
	return line, false
}

// appendToQuote takes the text up to the first quote that is not escaped.
func (s *Scanner) appendToQuote(line []byte, backslash bool) (rest []byte, end closing) {
	escape := byte('"')
	if backslash {
		escape = '\\'
	}
	for {
		at := bytes.IndexByte(line, '"')
		if backslash {
			at = bytes.IndexAny(line, `"\`)
		}
		if at < 0 {
			s.text = append(s.text, line...)
			return nil, open
		}
		found := line[at]
		s.text, line = append(s.text, line[:at]...), line[at+1:]
		switch {
		case found == escape && len(line) > 0 && (line[0] == '"' || line[0] == escape):
			s.text, line = append(s.text, line[0]), line[1:]
		case found == '\\':
			s.text = append(s.text, found)
		default:
			if rest, ok := s.endsField(line); ok {
				return rest, closed
			}
			return nil, followed
		}
	}
}

// isStray reports whether the line is a whole row without the quote before
// field, and so is the next line if the quote would take that in.
func (s *Scanner) isStray(field []byte, end closing) bool {
	if end == closed {
		return bytes.IndexByte(field, s.Separator) >= 0 && s.In.Line() == s.Line && s.isWhole(s.In.Bytes())
	}
	if s.In.Line() != s.Line || !s.isWhole(s.In.Bytes()) {
		return false
	}
	next, found := s.In.PeekLine()
	return !found || s.isWhole(next)
}

// appendLines takes the further lines of a field whose quote is open.
func (s *Scanner) appendLines() (rest []byte) {
	rowLike := s.isWhole(s.In.Bytes())
	for end := open; end != closed; {
		s.text = append(s.text, s.In.Ending()...)
		if end == followed || len(s.text) > text.MaxLine || !s.In.Scan() {
			s.Err = report.ErrorAt(s.Line, "a quote is not closed").SettledBy("Quotes")
			return nil
		}
		rowLike = rowLike && s.isWhole(s.In.Bytes())
		rest, end = s.appendToQuote(s.In.Bytes(), s.Backslash)
	}
	if s.Quoting.Spanning.Add(s.Line); rowLike {
		s.Quoting.RowLike++
	}
	return rest
}

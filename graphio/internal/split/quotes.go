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
	if end != closed && bytes.Contains(line, []byte(`\"`)) && (end == followed || s.Backslash || !mayContinue || s.rowFollows()) { // then try the other escape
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
	case s.Quotes == UnlessStray && mayContinue && s.isStray(line, rest, end):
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

// rowFollows reports whether the next line, if any, is more like a row than like the rest of a field.
func (s *Scanner) rowFollows() bool {
	next, found := s.In.PeekLine()
	if !found || s.isWhole(next) && bytes.IndexByte(next, '"') < 0 {
		return true
	}
	// The rest of a field would close it at its first single quote.
	size := len(s.text)
	_, end := s.appendToQuote(next, false)
	s.text = s.text[:size]
	return end == followed
}

// isStray reports whether the row is whole without the quote that line begins
// with, and so is the next line if the quote would take that in.
func (s *Scanner) isStray(line, rest []byte, end closing) bool {
	separators := func(b []byte) int { return bytes.Count(b, []byte{s.Separator}) }
	switch {
	case s.PerLine == 0, s.In.Line() != s.Line, len(s.ends)+separators(line) != s.PerLine:
		return false
	case end == closed:
		return separators(rest) < separators(line) && bytes.IndexByte(rest, '"') < 0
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

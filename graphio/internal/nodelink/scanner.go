package nodelink

import (
	"encoding/json"
	"errors"
	"io"
	"regexp"

	"github.com/nucleus/nucleus/graphio/internal/nodes"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// A scanner reads JSON as a stream. Unlike encoding/json it knows the line, holds
// no value whole, and takes the NaN and Infinity that Python writes.
//
// It keeps its first error, and from then on is at the end of the input, so a
// caller need look at err only once, when it is done.
type scanner struct {
	in    *text.Scanner
	next  int // the byte after all that was taken, or end
	depth int
	token []byte
	tape  []byte // if not nil, it gets each byte that is taken
	err   error
}

const end = -1

func newScanner(in *text.Scanner) *scanner {
	s := &scanner{in: in}
	s.advance()
	return s
}

func (s *scanner) advance() {
	if s.err != nil {
		return
	}
	if s.tape != nil {
		s.tape = append(s.tape, byte(s.next))
	}
	b, err := s.in.ReadByte()
	switch s.next = int(b); {
	case errors.Is(err, io.EOF):
		s.next = end
	case err != nil:
		s.failf("%w", err)
	}
}

// line is that of the next value.
func (s *scanner) line() int {
	s.peek()
	return s.in.Line() + 1
}

func (s *scanner) fail(err error) {
	if s.err == nil && err != nil {
		s.err, s.next = err, end
	}
}

func (s *scanner) failf(format string, args ...any) {
	line := s.in.Line() + 1
	if s.next == '\n' || s.next == '\r' && line > 1 {
		line--
	}
	s.fail(report.ErrorAt(line, format, args...))
}

func (s *scanner) unexpected(wanted string) {
	if s.next == end {
		s.failf("the JSON is cut off where %s should follow", wanted)
	} else {
		s.failf("expected %s in JSON, but found %s", wanted, report.Quote([]byte{byte(s.next)}))
	}
}

// peek returns the next byte that is not white space.
func (s *scanner) peek() int {
	for s.next == ' ' || s.next == '\n' || s.next == '\t' || s.next == '\r' {
		s.advance()
	}
	return s.next
}

func (s *scanner) accept(b int) bool {
	if s.peek() != b {
		return false
	}
	s.advance()
	return true
}

// list reads from an opening bracket to the closing one, and item takes each item.
func (s *scanner) list(closing int, item func()) {
	if s.depth++; s.depth > nodes.MaxDepth {
		s.failf("the JSON is nested deeper than the limit of %d levels", nodes.MaxDepth)
	}
	s.advance()
	for first := true; s.err == nil && !s.accept(closing); first = false {
		if first || s.accept(',') {
			item()
		} else {
			s.unexpected("a comma or " + string(rune(closing)))
		}
	}
	s.depth--
}

// array reads the array that is next. The function must take each item.
func (s *scanner) array(item func()) { s.list(']', item) }

// object reads the object that is next. The function must take each value, and
// its key is valid until then.
func (s *scanner) object(member func(key []byte)) {
	s.list('}', func() {
		if s.peek() != '"' {
			s.unexpected("a key in quotes")
			return
		}
		if key := s.quoted(); s.accept(':') {
			member(key)
		} else {
			s.unexpected("a colon")
		}
	})
}

// skip takes any value.
func (s *scanner) skip() {
	switch s.peek() {
	case '{':
		s.object(func([]byte) { s.skip() })
	case '[':
		s.array(s.skip)
	default:
		s.scalar()
	}
}

var word = regexp.MustCompile(`^(-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?|true|false|-?Infinity)$`)

// scalar takes a string, a number or a word, and returns its text, which is
// valid until the next call. That of null and NaN is empty.
func (s *scanner) scalar() []byte {
	if s.peek() == '"' {
		return s.quoted()
	}
	s.token = s.token[:0]
	for s.next > ' ' && s.next != ',' && s.next != ']' && s.next != '}' {
		s.keep()
	}
	_, isPlain := text.ParseNumber(s.token)
	switch {
	case len(s.token) == 0:
		s.unexpected("a value")
	case string(s.token) == "null", string(s.token) == "NaN":
	case isPlain && (s.token[0] != '0' || len(s.token) == 1), word.Match(s.token):
		return withoutZeroFraction(s.token)
	default:
		s.failf("%s is not a value in JSON", report.Quote(s.token))
	}
	return nil
}

// withoutZeroFraction makes 7.0 the number 7, as it is to the programs that write JSON.
func withoutZeroFraction(number []byte) []byte {
	if n := len(number) - len(".0"); n > 0 && string(number[n:]) == ".0" {
		return number[:n]
	}
	return number
}

// keep adds the next byte to the token.
func (s *scanner) keep() {
	if len(s.token) > text.MaxLine {
		s.failf("a value is longer than the limit of %d MiB", text.MaxLine>>20)
		return
	}
	s.token = append(s.token, byte(s.next))
	s.advance()
}

func (s *scanner) quoted() []byte {
	s.token = s.token[:0]
	escaped := false
	for s.keep(); s.next != '"'; s.keep() {
		if s.next == '\\' {
			escaped = true
			s.keep()
		}
		if s.next < ' ' {
			s.unexpected("a closing quote")
			return nil
		}
	}
	if s.keep(); s.err != nil {
		return nil
	}
	if !escaped {
		return s.token[1 : len(s.token)-1]
	}
	var unescaped string
	if json.Unmarshal(s.token, &unescaped) != nil {
		s.failf("there is a wrong escape in %s", report.Quote(s.token))
	}
	return append(s.token[:0], unescaped...)
}

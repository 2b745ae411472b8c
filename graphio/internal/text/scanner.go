package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/bits"

	"github.com/nucleus/nucleus/internal/kernel"
)

// MaxLine is the longest line in bytes: the neighbours of a hub of degree seven million.
const MaxLine = 64 << 20

// The buffer starts small for small files, and doubles up to a size that stays
// in the cache. Only a long line or a mark makes it larger.
const (
	firstBuffer = 1 << 10
	usualBuffer = 64 << 10
)

// ErrTooLong is the error for a line of more than [MaxLine] bytes.
var ErrTooLong = fmt.Errorf("the line is longer than the limit of %d MiB", MaxLine>>20)

// A Scanner reads lines that end in LF, CR LF or CR. It can go back to the
// start, so that a format can be detected in a stream. A line that a read
// error cuts short is never returned.
type Scanner struct {
	r       io.Reader
	buffer  []byte
	next    int // buffer[next:] is unread
	holding bool
	readErr error // comes after the buffer

	text, ending []byte
	line         int
	err          error
	peekedPast   bool
}

// NewScanner returns a scanner that holds on to all it reads until Release.
func NewScanner(r io.Reader) *Scanner { return &Scanner{r: r, holding: true} }

// Rewind goes back to the start. It must not be called after Release.
func (s *Scanner) Rewind() { s.next, s.line, s.err = 0, 0, nil }

// Release goes back to the start for the last time.
func (s *Scanner) Release() {
	s.Rewind()
	s.holding = false
}

// Offset returns how many bytes were scanned since the start, before Release.
func (s *Scanner) Offset() int { return s.next }

// Scan advances to the next line, and reports whether there is one.
func (s *Scanner) Scan() bool {
	for length := 0; ; s.fill() {
		unread := s.buffer[s.next:]
		length += lineLength(unread[length:])
		end := length + 1
		switch {
		case length > MaxLine:
			return s.stop(ErrTooLong)
		case length < len(unread) && unread[length] == '\n':
		case end < len(unread):
			if unread[end] == '\n' {
				end++
			}
		case s.readErr == nil:
			continue
		case length < len(unread): // a CR at the very end
		case !errors.Is(s.readErr, io.EOF):
			return s.stop(s.readErr)
		case length == 0:
			return false
		default:
			end = length
		}
		s.text, s.ending = unread[:length], unread[length:end]
		s.Advance(end, 1)
		return true
	}
}

// lineLength returns the position of the first LF or CR, or the length of text.
func lineLength(text []byte) (n int) {
	for ; len(text)-n >= 8; n += 8 {
		if w := word(text[n:]); kernel.SameBytes(w, '\n')|kernel.SameBytes(w, '\r') != 0 {
			return n + bits.TrailingZeros64(kernel.SameBytes(w, '\n')|kernel.SameBytes(w, '\r'))/8
		}
	}
	for n < len(text) && text[n] != '\n' && text[n] != '\r' {
		n++
	}
	return n
}

func (s *Scanner) stop(err error) bool {
	if s.err == nil {
		s.err = err
		s.line++
	}
	return false
}

func (s *Scanner) fill() {
	if !s.holding && s.next > 0 {
		s.buffer = s.buffer[:copy(s.buffer, s.buffer[s.next:])]
		s.next = 0
	}
	if size := cap(s.buffer); len(s.buffer) == size || size < usualBuffer {
		s.buffer = append(make([]byte, 0, max(2*size, firstBuffer)), s.buffer...)
	}
	n, err := s.r.Read(s.buffer[len(s.buffer):cap(s.buffer)])
	s.buffer, s.readErr = s.buffer[:len(s.buffer)+n], err
}

// Bytes returns the line without its end. It is valid until the next Scan.
func (s *Scanner) Bytes() []byte { return s.text }

// Ending returns the bytes that ended the line.
func (s *Scanner) Ending() []byte { return s.ending }

// Line returns the number, from 1, of the line that was scanned or that failed.
func (s *Scanner) Line() int { return s.line }

// Err returns the error that ended Scan, or nil at the end of the input.
func (s *Scanner) Err() error { return s.err }

// Peek returns up to n unread bytes.
func (s *Scanner) Peek(n int) []byte {
	for len(s.buffer)-s.next < n && s.readErr == nil {
		s.fill()
	}
	return s.buffer[s.next:min(s.next+n, len(s.buffer))]
}

// PeekLine returns the next line, if there is one, and leaves [Scanner.Bytes] valid.
func (s *Scanner) PeekLine() (line []byte, found bool) {
	for length, moved := 0, false; ; s.fill() {
		unread := s.buffer[s.next:]
		if end := bytes.IndexAny(unread[length:], "\r\n"); end >= 0 {
			return unread[:length+end], true
		}
		if length = len(unread); s.readErr != nil || length > MaxLine {
			s.peekedPast = true
			return unread, length > 0
		}
		if !s.holding && !moved { // fill would write over the current line
			s.buffer, s.next, moved = append(make([]byte, 0, cap(s.buffer)), unread...), 0, true
		}
	}
}

// PeekedPastEnd reports whether PeekLine has ever come to the end of the input.
func (s *Scanner) PeekedPastEnd() bool { return s.peekedPast }

// Buffered returns the unread bytes that are at hand, for a caller that parses
// whole lines by itself and then calls Advance.
func (s *Scanner) Buffered() []byte { return s.buffer[s.next:] }

// Advance passes over size bytes that make the given number of lines.
func (s *Scanner) Advance(size, lines int) {
	s.next += size
	s.line += lines
}

// ReadByte is for formats that do not go by lines. Line then counts the line
// ends that were read.
func (s *Scanner) ReadByte() (byte, error) {
	if len(s.buffer)-s.next < 2 && len(s.Peek(2)) == 0 {
		return 0, s.readErr
	}
	b := s.buffer[s.next]
	s.next++
	if b == '\n' || b == '\r' && (s.next == len(s.buffer) || s.buffer[s.next] != '\n') {
		s.line++
	}
	return b, nil
}

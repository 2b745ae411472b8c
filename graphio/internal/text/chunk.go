package text

import (
	"bytes"
	"encoding/binary"
	"io"
	"math/bits"
	"slices"

	"github.com/nucleus/nucleus/internal/kernel"
)

// A Chunk is some whole lines, for a scanner of their own.
type Chunk struct {
	Text   []byte
	Before int // how many lines come before them
}

// Take moves whole lines to room, as many as fit or a few fewer, and passes over them. It
// takes none if the next line does not fit, or is the last and has no end.
//
// It stops, if it can, where an even number of quotes has passed, and so most likely between
// two rows of a table.
func (s *Scanner) Take(room []byte) Chunk {
	n := copy(room, s.Buffered())
	for s.next += n; n < len(room) && s.readErr == nil; {
		var more int
		more, s.readErr = s.r.Read(room[n:])
		n += more
	}
	c := Chunk{room[:evenEnd(room[:n])], s.line}
	s.unread(room[len(c.Text):n])
	s.line += countLines(c.Text)
	return c
}

// Untake puts back the chunks that were taken last.
func (s *Scanner) Untake(chunks ...Chunk) {
	if len(chunks) == 0 {
		return
	}
	texts := make([][]byte, len(chunks))
	for i, c := range chunks {
		texts[i] = c.Text
	}
	s.unread(slices.Concat(texts...))
	s.line = chunks[0].Before
}

func (s *Scanner) unread(text []byte) {
	if len(text) > s.next {
		s.buffer, s.next = slices.Replace(s.buffer, 0, s.next, text...), 0
	} else {
		s.next -= len(text)
		copy(s.buffer[s.next:], text)
	}
}

// Scanner returns a scanner of just the chunk, which numbers its lines as in the whole.
func (c Chunk) Scanner() *Scanner { return &Scanner{buffer: c.Text, line: c.Before, readErr: io.EOF} }

// lastEnd returns where the last line ends that surely does. A CR may be half of CR LF.
func lastEnd(text []byte) int {
	end := len(bytes.TrimSuffix(text, []byte("\r")))
	for end > 0 && text[end-1] != '\n' && text[end-1] != '\r' {
		end--
	}
	return end
}

func evenEnd(text []byte) int {
	const lookBack = 200 // lines; if they will not do, the odd quote is probably a stray one
	last := lastEnd(text)
	odd := bytes.Count(text[:last], []byte(`"`)) % 2
	for end, tries := last, 0; end > 0 && tries < lookBack; tries++ {
		if odd == 0 {
			return end
		}
		start := lastEnd(text[:end-1])
		odd, end = (odd+bytes.Count(text[start:end], []byte(`"`)))%2, start
	}
	return last
}

// countLines counts each LF, and each CR that no LF follows.
func countLines(text []byte) int {
	n := bytes.Count(text, []byte("\n"))
	if bytes.IndexByte(text, '\r') < 0 {
		return n
	}
	for ; len(text) > 8; text = text[8:] {
		n += bits.OnesCount64(kernel.SameBytes(binary.LittleEndian.Uint64(text), '\r') &^ kernel.SameBytes(binary.LittleEndian.Uint64(text[1:]), '\n'))
	}
	return n + bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n"))
}

// Package text reads text as people save it: in any common encoding, and with
// any line ends.
package text

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// ErrEncoding is wrapped by the errors that naming the encoding would cure.
var ErrEncoding = errors.New("the encoding is not evident")

const (
	// bufferSize makes system calls rare, and stays in the fastest cache.
	bufferSize = 32 << 10
	// headSize is how much is searched for an XML declaration or for binary data.
	headSize = 512
	// maxAccentRun is the most non-ASCII bytes in a row that pass for Western
	// text. Cyrillic, Greek and Asian code pages have whole words of them.
	maxAccentRun = 3
)

var marks = []struct {
	mark, name string
	encoding   encoding.Encoding
}{
	{"\xff\xfe\x00\x00", "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)},
	{"\x00\x00\xfe\xff", "UTF-32", utf32.UTF32(utf32.BigEndian, utf32.UseBOM)},
	{"\xff\xfe", "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
	{"\xfe\xff", "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
}

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)`)

// A Decoder reads text as UTF-8.
type Decoder struct {
	in   io.Reader
	name string

	// Without a named encoding, text is UTF-8 or Windows-1252, as its first
	// non-ASCII byte shows. A file that has both is refused, as one name in two
	// spellings would be two vertices.
	raw       *bufio.Reader
	sawUTF8   bool
	sawLegacy bool
	accentRun int
	pending   []byte // what is left of a rune that did not fit
	scratch   [utf8.UTFMax]byte
}

// NewDecoder returns a decoder for r. A byte-order mark decides the encoding,
// or else the name, if one is given, or else an XML declaration or the bytes.
func NewDecoder(r io.Reader, name string) (*Decoder, error) {
	in := bufio.NewReaderSize(r, headSize)
	head, _ := in.Peek(headSize) // r must repeat any error
	if len(head) == headSize {
		in = bufio.NewReaderSize(in, bufferSize)
	}
	decoder := func(name string, e encoding.Encoding) (*Decoder, error) {
		return &Decoder{in: transform.NewReader(in, e.NewDecoder()), name: name}, nil
	}
	for _, m := range marks {
		if bytes.HasPrefix(head, []byte(m.mark)) {
			return decoder(m.name, m.encoding)
		}
	}
	if mark := "\ufeff"; bytes.HasPrefix(head, []byte(mark)) {
		_, _ = in.Discard(len(mark))
		return &Decoder{raw: in, name: "UTF-8", sawUTF8: true}, nil
	}
	if declared := xmlEncoding.FindSubmatch(head); name == "" && declared != nil {
		// A declaration that can be read as ASCII is not in UTF-16, whatever it says.
		if !strings.HasPrefix(strings.ToLower(string(declared[1])), "utf") {
			name = string(declared[1])
		}
	}
	if name != "" {
		e, err := lookup(name)
		if err != nil {
			return nil, err
		}
		if e == unicode.UTF8 {
			return &Decoder{raw: in, name: "UTF-8", sawUTF8: true}, nil
		}
		return decoder(name, e)
	}
	if order, found := unmarkedUTF16(head); found {
		return decoder("UTF-16", unicode.UTF16(order, unicode.IgnoreBOM))
	}
	if isBinary(head) {
		return nil, errors.New("this is binary data, not a graph in any format that is supported")
	}
	return &Decoder{raw: in, name: "UTF-8"}, nil
}

// aliases are Windows' names for code pages that the web knows by others.
var aliases = map[string]string{"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "latin-1": "latin1"}

func lookup(name string) (encoding.Encoding, error) {
	known := strings.ToLower(name)
	if alias, found := aliases[known]; found {
		known = alias
	}
	e, err := htmlindex.Get(known)
	if err != nil {
		return nil, fmt.Errorf("%w: %q is not the name of one", ErrEncoding, name)
	}
	return e, nil
}

// unmarkedUTF16 recognises UTF-16 by the zero in every other byte of its ASCII.
func unmarkedUTF16(head []byte) (order unicode.Endianness, found bool) {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	// Arrays of small integers have such zeros too, but also control bytes.
	if isBinary(bytes.ReplaceAll(head, []byte{0}, nil)) {
		return order, false
	}
	most := len(head) / 4
	if zeros[1] > most && zeros[0] == 0 {
		return unicode.LittleEndian, true
	}
	return unicode.BigEndian, zeros[0] > most && zeros[1] == 0
}

// isBinary reports whether control bytes are too common for text with a stray one.
func isBinary(head []byte) bool {
	controls := 0
	for _, b := range head {
		if b < ' ' && (b < '\t' || b > '\r') && b != '\x1b' {
			controls++
		}
	}
	return controls > 2+len(head)/16
}

// Name returns the encoding of what has been read.
func (d *Decoder) Name() string { return d.name }

// Read implements [io.Reader].
func (d *Decoder) Read(p []byte) (int, error) {
	if d.raw == nil {
		return d.in.Read(p)
	}
	n := 0
	for n < len(p) {
		if len(d.pending) == 0 {
			if _, err := d.raw.Peek(1); err != nil {
				return n, err
			}
			buffered, _ := d.raw.Peek(min(d.raw.Buffered(), len(p)-n))
			if plain := d.plainPrefix(buffered); plain > 0 {
				n += copy(p[n:], buffered[:plain])
				_, _ = d.raw.Discard(plain)
				d.accentRun = 0
				continue
			}
			if err := d.decodeRune(); err != nil {
				return n, err
			}
		}
		copied := copy(p[n:], d.pending)
		d.pending = d.pending[copied:]
		n += copied
	}
	return n, nil
}

// plainPrefix returns how much of b needs no decoding.
func (d *Decoder) plainPrefix(b []byte) int {
	n := asciiPrefix(b)
	if !d.sawUTF8 || n == len(b) {
		return n
	}
	end := len(b) - 1 // the last character may be cut short
	for end > n && !utf8.RuneStart(b[end]) {
		end--
	}
	if utf8.Valid(b[n:end]) {
		return end
	}
	return n
}

// asciiPrefix returns how much of b is ASCII.
func asciiPrefix(b []byte) int {
	const highBits = 0x8080808080808080
	n := 0
	for ; len(b)-n >= 32; n += 32 {
		block := b[n : n+32]
		if (word(block)|word(block[8:])|word(block[16:])|word(block[24:]))&highBits != 0 {
			break
		}
	}
	for n < len(b) && b[n] < utf8.RuneSelf {
		n++
	}
	return n
}

func word(b []byte) uint64 { return binary.LittleEndian.Uint64(b) }

// decodeRune moves one non-ASCII character to d.pending.
func (d *Decoder) decodeRune() error {
	next, err := d.raw.Peek(utf8.UTFMax)
	if err != nil && err != io.EOF {
		return err
	}
	r, size := utf8.DecodeRune(next)
	if size > 1 {
		d.sawUTF8 = true
	} else {
		r = charmap.Windows1252.DecodeByte(next[0])
		d.sawLegacy, d.name = true, "Windows-1252"
		d.accentRun++
	}
	switch {
	case d.sawUTF8 && d.sawLegacy:
		return fmt.Errorf("%w: some of the text is UTF-8 and some is not (byte %#x)", ErrEncoding, next[0])
	case size == 1 && (d.accentRun > maxAccentRun || r == utf8.RuneError):
		return fmt.Errorf("%w: the text is neither UTF-8 nor Windows-1252 (byte %#x)", ErrEncoding, next[0])
	}
	d.pending = utf8.AppendRune(d.scratch[:0], r)
	_, err = d.raw.Discard(size)
	return err
}

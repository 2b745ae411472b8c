package edgelist

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// maxLine is the longest line in bytes.
const maxLine = 64 << 20

var errBinary = errors.New("this is not text, plain or packed with gzip, bzip2, zstd or zip: unpack the file first")

// decode returns text in an encoding that extends ASCII, given its first bytes.
// Ids are ASCII, so it does not matter which.
func decode(in io.Reader, head []byte) (io.Reader, error) {
	var zeros [2]int // at even and at odd offsets
	controls := 0
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		} else if b < '\t' {
			controls++
		}
	}
	switch most := len(head) / 4; {
	case starts(head, "\xff\xfe\x00\x00", "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM).NewDecoder().Reader(in), nil
	case starts(head, "\xff\xfe", "\xfe\xff"), zeros[0] > most && zeros[1] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(in), nil
	case zeros[1] > most && zeros[0] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder().Reader(in), nil
	case controls+zeros[0]+zeros[1] > 2+len(head)/16: // text may have a stray one
		return nil, errBinary
	}
	return in, nil
}

// newScanner returns a scanner of lines that end in LF, CR LF or CR.
func newScanner(r io.Reader) *bufio.Scanner {
	lines := bufio.NewScanner(r)
	lines.Buffer(make([]byte, 0, bufio.MaxScanTokenSize), maxLine+len("\r\n"))
	lines.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		end := 0
		for end < len(data) && data[end] != '\n' && data[end] != '\r' {
			end++
		}
		switch {
		case len(data) == 0, end+1 >= len(data) && !atEOF:
			return 0, nil, nil
		case bytes.HasPrefix(data[end:], []byte("\r\n")):
			return end + 2, data[:end], nil
		}
		return min(end+1, len(data)), data[:end], nil
	})
	return lines
}

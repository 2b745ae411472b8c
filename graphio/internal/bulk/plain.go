package bulk

import (
	"encoding/binary"
	"math/bits"

	"github.com/nucleus/nucleus/graphio/internal/split"
)

const (
	// numberLookahead is how many bytes leadingNumber looks at.
	numberLookahead = 16
	// plainLookahead is how many readPlainRows may look at for two numbers.
	plainLookahead = 2*(numberLookahead+1) + 2
)

// readPlainRows is the fast path for what nearly every large file consists of:
// rows that begin with two plain numbers. It reads up to so many, and stops before the
// first that is anything else or is not all there.
func (r *Reader) readPlainRows(buffer []byte, most int) (done, lines int) {
	separator, alternative := r.Separator, r.Separator
	if separator == split.Blanks {
		alternative = '\t'
	}
	var window [128]uint64
	ids := window[:0]
	for lines < most && len(buffer)-done >= plainLookahead {
		u, size := leadingNumber(buffer[done:])
		at := done + size
		if size == 0 || buffer[at] != separator && buffer[at] != alternative {
			break
		}
		v, size := leadingNumber(buffer[at+1:])
		if at += 1 + size; size == 0 {
			break
		}
		if buffer[at] != '\n' {
			rest := plainRest(buffer[at:], separator, alternative, r.Width-2)
			if rest < 0 {
				break
			}
			at += rest
		}
		if ids = append(ids, u, v); len(ids) == len(window) {
			r.batch.AddNumbers(ids...)
			ids = ids[:0]
		}
		done = at + 1
		lines++
	}
	r.batch.AddNumbers(ids...)
	return done, lines
}

// plainRest returns the position of the LF after at most the given number of
// further numeric fields, or -1.
func plainRest(rest []byte, separator, alternative byte, fields int) int {
	for i, b := range rest {
		switch {
		case b == '\n':
			return i
		case b == '\r' && i+1 < len(rest) && rest[i+1] == '\n':
			return i + 1
		case b == separator, b == alternative:
			fields--
		case i == 0, fields < 0, b-'0' > 9 && b != '.' && b != '-':
			return -1
		}
	}
	return -1
}

var powersOfTen = [...]uint64{1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// leadingNumber parses up to 16 digits at the start of b, which must be as long.
// The size is 0 if there are none, or if a zero leads them: 007 is not 7.
func leadingNumber(b []byte) (n uint64, size int) {
	n, size = leadingDigits(binary.LittleEndian.Uint64(b))
	if b[0] == '0' && size > 1 {
		return 0, 0
	}
	if size == 8 {
		low, more := leadingDigits(binary.LittleEndian.Uint64(b[8:]))
		return n*powersOfTen[more] + low, size + more
	}
	return n, size
}

// leadingDigits parses the digits in the low bytes of a word, without a branch.
func leadingDigits(word uint64) (n uint64, size int) {
	const ones = 0x0101010101010101
	word ^= '0' * ones
	size = bits.TrailingZeros64((word|(word+6*ones))&(0xf0*ones)) / 8
	word <<= uint(64 - 8*size) // zeros now lead
	word = (word * (10<<8 + 1) >> 8) & 0x00ff00ff00ff00ff
	word = (word * (100<<16 + 1) >> 16) & 0x0000ffff0000ffff
	return word * (10000<<32 + 1) >> 32, size
}

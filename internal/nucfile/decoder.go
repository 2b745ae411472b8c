package nucfile

import (
	"encoding/binary"
	"math"
)

// A decoder takes numbers off the front of a body. After its first error it gives
// only zeros, so a caller need look at err only before it relies on a range.
type decoder struct {
	rest []byte
	err  error
}

func (d *decoder) fail(format string, args ...any) {
	if d.err == nil {
		d.rest, d.err = nil, damaged(format, args...)
	}
}

// int64 returns the next number, which must be from least to most.
func (d *decoder) int64(what string, least, most int64) int64 {
	n, size := binary.Uvarint(d.rest)
	switch {
	case size <= 0:
		d.fail("%s is missing", what)
	case n > math.MaxInt64 || int64(n) < least || int64(n) > most:
		d.fail("%s is %d, and must be from %d to %d", what, n, least, most)
	default:
		d.rest = d.rest[size:]
		return int64(n)
	}
	return 0
}

func (d *decoder) int(what string, least, most int) int {
	return int(d.int64(what, int64(least), int64(most)))
}

// count returns a number of things that each take a byte or more of what is left.
func (d *decoder) count(what string, least int, most int64) int {
	return int(d.int64(what, int64(least), min(most, int64(len(d.rest)))))
}

// bytes returns the next string.
func (d *decoder) bytes(what string) []byte {
	n := d.int(what, 0, math.MaxInt)
	if n > len(d.rest) {
		d.fail("%s is %d, and only %d bytes are left", what, n, len(d.rest))
		return nil
	}
	text := d.rest[:n]
	d.rest = d.rest[n:]
	return text
}

// node returns the nucleus of the next r-clique. There are millions of those, and
// most take one byte.
func (d *decoder) node(nodes int) int {
	if len(d.rest) > 0 && int(d.rest[0]) < min(nodes, 0x80) {
		n := d.rest[0]
		d.rest = d.rest[1:]
		return int(n)
	}
	return d.int("the nucleus of an r-clique", 0, nodes-1)
}

package block

// Whatever is saved or sent is a record: a few columns of integers. A column is
// written as the differences of its entries, which are small as most are sorted, and
// the record is one zstd frame. Its checksum is why readers may trust what they get.

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/exp/constraints"
)

// A record passes each of its columns to [column], both to be written and to be read.
type record interface{ columns(c *coder) }

type coder struct {
	reading bool
	data    []byte
	short   bool
}

var errDamaged = errors.New("the data is damaged")

var (
	compressor = sync.OnceValue(func() *zstd.Encoder {
		e, _ := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest)) // only a bad option fails
		return e
	})
	decompressor = sync.OnceValue(func() *zstd.Decoder {
		d, _ := zstd.NewReader(nil, zstd.WithDecoderConcurrency(0))
		return d
	})
)

func pack(r record) []byte {
	var c coder
	r.columns(&c)
	return compressor().EncodeAll(c.data, nil)
}

// unpack reuses the memory of r's columns.
func unpack(data []byte, r record) error {
	raw, err := decompressor().DecodeAll(data, nil)
	if err != nil {
		return fmt.Errorf("%w: %w", errDamaged, err)
	}
	c := coder{reading: true, data: raw}
	if r.columns(&c); c.short || len(c.data) > 0 {
		return errDamaged
	}
	return nil
}

// number writes n, or reads another in its place.
func (c *coder) number(n int64) int64 {
	if !c.reading {
		c.data = binary.AppendVarint(c.data, n)
		return n
	}
	n, size := binary.Varint(c.data)
	if size <= 0 {
		c.short = true
		return 0
	}
	c.data = c.data[size:]
	return n
}

// list writes the length of *s, or reads it and makes *s that long.
func list[T any](c *coder, s *[]T) {
	n := c.number(int64(len(*s)))
	if !c.reading {
		c.data = slices.Grow(c.data, int(n))
		return
	}
	if n < 0 || n > int64(len(c.data)) { // an entry takes a byte at least
		c.short, n = true, 0
	}
	*s = slices.Grow((*s)[:0], int(n))[:n]
}

func column[T constraints.Integer](c *coder, s *[]T) {
	list(c, s)
	var last int64
	for i, value := range *s {
		last += c.number(int64(value) - last)
		if c.reading {
			(*s)[i] = T(last)
		}
	}
}

// numbers is the record of one column.
type numbers []int64

func (n *numbers) columns(c *coder) { column(c, (*[]int64)(n)) }

// pairs is the record of two columns of one length.
type pairs[T constraints.Integer] struct{ left, right []T }

func (p *pairs[T]) columns(c *coder) {
	column(c, &p.left)
	column(c, &p.right)
}

func (p *pairs[T]) add(left, right T) { p.left, p.right = append(p.left, left), append(p.right, right) }

func (p *pairs[T]) reset() { p.left, p.right = p.left[:0], p.right[:0] }

package parquet

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/encoding"

	"github.com/nucleus/nucleus/graphio/internal/bulk"
)

// A cursor goes through the values of a column that is no list, a page at a time.
type cursor struct {
	*column
	in     *reader
	groups int // that have been begun
	pages  parquet.Pages
	page   parquet.Page
	done   int // of the values in the page

	// The library's values suit any page, but cost more than all else in reading.
	// So a page of integers or text with no nulls is taken as it is stored.
	values     parquet.ValueReader // nil for such a page
	stored     encoding.Values     // the page's, or its dictionary's
	asStored   bool                // stored needs no spelling
	dictionary parquet.Dictionary
	indexes    []int32 // into the dictionary, if there is one

	buffer [128]parquet.Value
	label  []byte
}

// left returns how many values of the page are unread, and turns it if none is.
func (c *cursor) left() (int, error) {
	for c.page == nil || c.done == int(c.page.NumValues()) {
		if err := c.turnPage(); err != nil {
			return 0, err
		}
	}
	return int(c.page.NumValues()) - c.done, nil
}

func (c *cursor) turnPage() (err error) {
	parquet.Release(c.page)
	if c.page, c.done = nil, 0; c.pages == nil {
		return c.beginGroup()
	}
	if c.page, err = c.pages.ReadPage(); errors.Is(err, io.EOF) {
		c.close()
		return nil
	} else if err != nil {
		return err
	}
	c.values, c.indexes = nil, nil
	data, dictionary := c.page.Data(), c.page.Dictionary()
	if dictionary != nil {
		c.indexes, data = data.Int32(), dictionary.Page().Data()
	}
	if dictionary == nil || dictionary != c.dictionary {
		c.dictionary, c.stored = dictionary, data
		c.asStored = c.isPlain && (data.Kind() != encoding.ByteArray || isText(data))
	}
	if c.page.NumNulls() > 0 || !c.asStored {
		c.values = c.page.Values()
	}
	return nil
}

func (c *cursor) beginGroup() error {
	groups := c.in.file.Metadata().RowGroups
	for c.groups < len(groups) && groups[c.groups].NumRows <= 0 {
		c.groups++
	}
	if c.groups == len(groups) {
		return io.ErrUnexpectedEOF
	}
	if err := checkPages(c.in.whole, &groups[c.groups].Columns[c.index], groups[c.groups].NumRows); err != nil {
		return err
	}
	c.pages = c.in.file.RowGroups()[c.groups].ColumnChunks()[c.index].Pages()
	c.groups++
	return c.in.Context.Err()
}

func (c *cursor) close() {
	if parquet.Release(c.page); c.pages != nil {
		c.pages.Close()
	}
	c.page, c.pages = nil, nil
}

// read is a [bulk.Column].
func (c *cursor) read(cells *bulk.Cells, n int) (err error) {
	defer recoverDamage(&err)
	for n > 0 {
		left, err := c.left()
		if err != nil {
			return damaged(err)
		}
		count := min(n, left)
		if c.values != nil {
			err = c.readValues(cells, count)
		} else {
			err = c.readStored(cells, count)
		}
		if err != nil {
			return err
		}
		c.done, n = c.done+count, n-count
	}
	return nil
}

func (c *cursor) readValues(cells *bulk.Cells, n int) error {
	for n > 0 {
		got, err := c.values.ReadValues(c.buffer[:min(n, len(c.buffer))])
		if got == 0 {
			return damaged(fmt.Errorf("a page lacks %d values: %w", n, err))
		}
		for _, v := range c.buffer[:got] {
			if err := c.add(cells, v); err != nil {
				return err
			}
		}
		n -= got
	}
	return nil
}

func (c *cursor) add(cells *bulk.Cells, v parquet.Value) error {
	c.label = c.appendLabel(c.label[:0], v)
	return cells.AddLabels(c.label)
}

func (c *cursor) readStored(cells *bulk.Cells, n int) error {
	switch c.stored.Kind() {
	case encoding.Int32:
		return readIntegers(c, cells, n, c.stored.Int32(), parquet.Int32Value)
	case encoding.Int64:
		return readIntegers(c, cells, n, c.stored.Int64(), parquet.Int64Value)
	}
	text, offsets := c.stored.ByteArray()
	var labels [len(c.buffer)][]byte // found before any is copied, so that the misses in a dictionary overlap
	for first := 0; first < n; first += len(labels) {
		found := labels[:min(n-first, len(labels))]
		for i := range found {
			at := c.place(first + i)
			found[i] = text[offsets[at]:offsets[at+1]]
		}
		if err := cells.AddLabels(found...); err != nil {
			return err
		}
	}
	return nil
}

// isText reports whether each of some byte arrays is valid UTF-8.
func isText(values encoding.Values) bool {
	text, offsets := values.ByteArray()
	return len(offsets) == 0 || utf8.Valid(text[offsets[0]:offsets[len(offsets)-1]]) &&
		!slices.ContainsFunc(offsets, func(at uint32) bool { return int(at) < len(text) && !utf8.RuneStart(text[at]) })
}

func readIntegers[T int32 | int64](c *cursor, cells *bulk.Cells, n int, stored []T, valueOf func(T) parquet.Value) error {
	for i := range n {
		if id := stored[c.place(i)]; id >= 0 { // and so the same with and without a sign
			cells.AddNumber(uint64(id))
		} else if err := c.add(cells, valueOf(id)); err != nil {
			return err
		}
	}
	return nil
}

// place returns where the i-th unread value is stored.
func (c *cursor) place(i int) int {
	if c.indexes != nil {
		return int(c.indexes[c.done+i])
	}
	return c.done + i
}

package parquet

import (
	"errors"
	"io"
	"strings"

	"github.com/parquet-go/parquet-go"
)

// A column is a leaf of the schema.
type column struct {
	index     int
	name      string
	isList    bool // a row has any number of values
	isInteger bool
	spell     spelling
}

func columnsOf(node *parquet.Column) (leaves []column) {
	for _, child := range node.Columns() {
		if !child.Leaf() {
			leaves = append(leaves, columnsOf(child)...)
			continue
		}
		c := column{index: child.Index(), name: strings.ToValidUTF8(strings.Join(child.Path(), "."), "\ufffd"), isList: child.MaxRepetitionLevel() > 0}
		if c.spell, c.isInteger = spellingOf(child.Type()); strings.HasPrefix(c.name, "__index_level_") {
			c.name = "" // as pandas writes the same index in CSV
		}
		leaves = append(leaves, c)
	}
	return leaves
}

func (c *column) appendLabel(dst []byte, v parquet.Value) []byte {
	if v.IsNull() {
		return dst
	}
	return c.spell(dst, v)
}

// A cursor goes through the values of a column in one row group.
type cursor struct {
	*column
	pages  parquet.Pages
	page   parquet.Page
	reader parquet.ValueReader
	buffer []parquet.Value
	unread []parquet.Value // valid until they are used up
}

// batchValues is small enough for the first-level cache.
const batchValues = 512

func newCursor(c *column, group parquet.RowGroup) *cursor {
	return &cursor{column: c, pages: group.ColumnChunks()[c.index].Pages(), buffer: make([]parquet.Value, batchValues)}
}

// fill sees to it that there are unread values.
func (c *cursor) fill() error {
	for len(c.unread) == 0 {
		if c.reader == nil {
			parquet.Release(c.page)
			var err error
			if c.page, err = c.pages.ReadPage(); errors.Is(err, io.EOF) {
				return io.ErrUnexpectedEOF
			} else if err != nil {
				return err
			}
			c.reader = c.page.Values()
		}
		n, err := c.reader.ReadValues(c.buffer)
		switch c.unread = c.buffer[:n]; {
		case errors.Is(err, io.EOF):
			c.reader = nil
		case err != nil:
			return err
		case n == 0:
			return io.ErrNoProgress
		}
	}
	return nil
}

// take returns the next n of the unread values.
func (c *cursor) take(n int) []parquet.Value {
	taken := c.unread[:n]
	c.unread = c.unread[n:]
	return taken
}

func (c *cursor) close() {
	parquet.Release(c.page)
	c.pages.Close()
}

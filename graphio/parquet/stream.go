package parquet

import (
	"errors"
	"io"

	"github.com/parquet-go/parquet-go"
)

const (
	// streamValues is how many values a stream decodes at once. Every column has one.
	streamValues = 256
	// maxRowValues bounds a row with its lists, which is held in memory.
	maxRowValues = 1 << 22
)

// A stream gives the values of a column in one row group row by row, with their types and
// levels. A [cursor] is faster, but gives only labels, and no lists.
type stream struct {
	*column
	pages  parquet.Pages
	page   parquet.Page
	reader parquet.ValueReader // of the page, or nil at its end
	buffer []parquet.Value
	unread []parquet.Value
}

func (r *reader) stream(c *column, group int) (*stream, error) {
	described := &r.file.Metadata().RowGroups[group]
	chunk, values := &described.Columns[c.index], described.NumRows
	if c.isList {
		values = chunk.MetaData.NumValues
	}
	if err := checkPages(r.whole, chunk, values); err != nil {
		return nil, err
	}
	return &stream{column: c, pages: r.file.RowGroups()[group].ColumnChunks()[c.index].Pages(), buffer: make([]parquet.Value, streamValues)}, nil
}

// appendRow appends the values of the next row, which are valid until the next call.
func (s *stream) appendRow(row parquet.Row) (parquet.Row, error) {
	for first := true; first || s.isList; first = false {
		switch err := s.fill(); {
		case !first && (errors.Is(err, io.EOF) || err == nil && s.unread[0].RepetitionLevel() == 0):
			return row, nil
		case err != nil:
			return nil, err
		case len(row) == maxRowValues:
			return nil, beyond(maxRowValues, "values in a row")
		}
		value := s.unread[0]
		if s.unread = s.unread[1:]; s.isList {
			value = value.Clone() // as the list may go on in the next page
		}
		row = append(row, value)
	}
	return row, nil
}

// fill sees to it that there are unread values, or returns [io.EOF].
func (s *stream) fill() (err error) {
	for len(s.unread) == 0 {
		if s.reader == nil {
			parquet.Release(s.page)
			if s.page, err = s.pages.ReadPage(); err != nil {
				return err
			}
			s.reader = s.page.Values()
		}
		n, err := s.reader.ReadValues(s.buffer)
		switch s.unread = s.buffer[:n]; {
		case errors.Is(err, io.EOF):
			s.reader = nil
		case err != nil:
			return err
		case n == 0:
			return io.ErrNoProgress
		}
	}
	return nil
}

func (s *stream) close() {
	parquet.Release(s.page)
	s.pages.Close()
}

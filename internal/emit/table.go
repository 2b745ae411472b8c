package emit

import (
	"context"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/nucleus/nucleus/internal/job"
)

// The formats of a table.
const (
	TSV       = "tsv"
	CSV       = "csv"
	JSONLines = "jsonl"
)

// A Table writes one table as [TSV], [CSV], [JSONLines] or [Parquet]: first Header,
// then for each row one cell for each column and EndRow, and last Flush.
// It keeps the first error, which EndRow and Flush return.
//
// Text stays text. TSV and CSV put it in quotes where needed, as spreadsheets
// and pandas expect. CSV also puts an apostrophe before text that a spreadsheet
// would run as a formula.
type Table struct {
	// Terminal makes TSV and CSV spell out control characters, as in \x1b.
	Terminal bool
	// Decimals is the scale of the levels that [Table.K] writes.
	Decimals int

	out     *Buffer
	format  string
	openers [][]byte // what comes before the cell of each column
	column  int
	typed   *typedRows // takes the cells, if the format is not text
}

// NewTable returns a writer that stops when ctx is done.
func NewTable(ctx context.Context, w io.Writer, format string) *Table {
	t := &Table{out: NewBuffer(ctx, w), format: format}
	switch {
	case format == Parquet && NewParquet != nil:
		t.typed = &typedRows{to: NewParquet(spiller{t.out})}
	case format == Parquet:
		t.out.err = job.BadArgument(`to write Parquet, the program must import _ "github.com/nucleus/nucleus/graphio/parquet"`)
	case format != TSV && format != CSV && format != JSONLines:
		t.out.err = job.BadArgument("a table is written as tsv, csv, jsonl or parquet, not as %q", format)
	}
	return t
}

func (t *Table) separator() byte {
	if t.format == TSV {
		return '\t'
	}
	return ','
}

// Header names the columns. JSON Lines has the names in every row instead.
func (t *Table) Header(columns ...string) {
	if t.typed != nil {
		t.typed.names = columns
		return
	}
	t.openers = make([][]byte, len(columns))
	for i, name := range columns {
		var opener []byte
		switch {
		case i > 0:
			opener = []byte{t.separator()}
		case t.format == JSONLines:
			opener = []byte{'{'}
		}
		if t.format == JSONLines {
			opener = append(JSON(opener, name), ':')
		}
		t.openers[i] = opener
	}
	if t.format != JSONLines {
		for _, name := range columns {
			t.Text(name)
		}
		_ = t.EndRow() // the error is kept
	}
}

// open begins a cell, and returns the buffer.
func (t *Table) open() []byte {
	t.column++
	if t.column > len(t.openers) {
		return t.out.Bytes // EndRow will complain
	}
	return append(t.out.Bytes, t.openers[t.column-1]...)
}

// Int writes a cell with a number.
func (t *Table) Int(n int) { t.Int64(int64(n)) }

// Int64 writes a cell with a number.
func (t *Table) Int64(n int64) {
	if t.typed != nil {
		t.typed.add(Cell{Kind: Integer, Int: n})
		return
	}
	t.out.Bytes = strconv.AppendInt(t.open(), n, 10)
}

// Float writes a cell with a number to six decimals, or more below 0.1.
func (t *Table) Float(x float64) {
	if t.typed != nil {
		t.typed.add(Cell{Kind: Real, Float: x})
		return
	}
	if t.format == JSONLines && (math.IsNaN(x) || math.IsInf(x, 0)) {
		t.out.Bytes = append(t.open(), "null"...)
		return
	}
	t.out.Bytes = AppendFloat(t.open(), x)
}

// AppendFloat keeps six significant digits without an exponent, which "sort -n" would misread.
func AppendFloat(dst []byte, x float64) []byte {
	decimals := 6
	for scaled := math.Abs(x); scaled > 0 && scaled < 0.1; scaled *= 10 {
		decimals++
	}
	return strconv.AppendFloat(dst, x, 'f', decimals, 64)
}

// Text writes a cell with text.
func (t *Table) Text(s string) {
	if t.typed != nil {
		t.typed.add(Cell{Kind: String, Text: s})
		return
	}
	if t.format == JSONLines {
		t.out.Bytes = JSON(t.open(), s)
		return
	}
	if t.Terminal {
		s = Terminal(s)
	}
	if t.format == CSV {
		s = Formula(s)
	}
	t.out.Bytes = Field(t.open(), s, t.separator())
}

// EndRow ends a row.
func (t *Table) EndRow() error {
	if t.typed != nil {
		return t.keep(t.typed.endRow)
	}
	if t.column != len(t.openers) && t.out.err == nil {
		t.out.err = fmt.Errorf("a row has %d cells for %d columns", t.column, len(t.openers))
	}
	if t.column = 0; t.format == JSONLines {
		t.out.Bytes = append(t.out.Bytes, '}')
	}
	t.out.Bytes = append(t.out.Bytes, '\n')
	return t.out.Spill()
}

// Flush writes what is still buffered. No row may follow.
func (t *Table) Flush() error {
	if t.typed != nil {
		_ = t.keep(t.typed.end) // the error is kept
	}
	return t.out.Flush()
}

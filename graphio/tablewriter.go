package graphio

import (
	"context"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/nucleus/nucleus/internal/escape"
)

// flushSize is how much output is collected for one write.
const flushSize = 64 << 10

// An output collects bytes for a writer until the context is done or a write fails.
type output struct {
	ctx    context.Context
	w      io.Writer
	buffer []byte
	err    error
}

// spill flushes if there is enough to write.
func (o *output) spill() error {
	if len(o.buffer) < flushSize {
		return o.err
	}
	return o.flush()
}

func (o *output) flush() error {
	if o.err == nil {
		o.err = o.ctx.Err()
	}
	if o.err == nil && len(o.buffer) > 0 {
		_, o.err = o.w.Write(o.buffer)
	}
	o.buffer = o.buffer[:0]
	return o.err
}

// A TableWriter writes one table as [TSV], [CSV] or [JSONLines]: first Header,
// then for each row one cell for each column and EndRow, and last Flush.
// It keeps the first error, which EndRow and Flush return.
//
// Text stays text. TSV and CSV put it in quotes where needed, as spreadsheets
// and pandas expect. CSV also puts an apostrophe before text that a spreadsheet
// would run as a formula.
type TableWriter struct {
	// Terminal makes TSV and CSV spell out control characters, as in \x1b.
	Terminal bool

	out     output
	format  Format
	openers [][]byte // what comes before the cell of each column
	column  int
}

// NewTableWriter returns a writer that stops when ctx is done.
func NewTableWriter(ctx context.Context, w io.Writer, format Format) *TableWriter {
	t := &TableWriter{out: output{ctx: ctx, w: w}, format: format}
	if format != TSV && format != CSV && format != JSONLines {
		t.out.err = fmt.Errorf("graphio: a table is written as tsv, csv or jsonl, not as %q", format)
	}
	return t
}

func (t *TableWriter) separator() byte {
	if t.format == TSV {
		return '\t'
	}
	return ','
}

// Header names the columns. JSON Lines has the names in every row instead.
func (t *TableWriter) Header(columns ...string) {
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
			opener = append(escape.JSON(opener, name), ':')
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
func (t *TableWriter) open() []byte {
	t.column++
	if t.column > len(t.openers) {
		return t.out.buffer // EndRow will complain
	}
	return append(t.out.buffer, t.openers[t.column-1]...)
}

// Int writes a cell with a number.
func (t *TableWriter) Int(n int) { t.Int64(int64(n)) }

// Int64 writes a cell with a number.
func (t *TableWriter) Int64(n int64) { t.out.buffer = strconv.AppendInt(t.open(), n, 10) }

// Float writes a cell with a number to six decimals, or more below 0.1.
func (t *TableWriter) Float(x float64) {
	if t.format == JSONLines && (math.IsNaN(x) || math.IsInf(x, 0)) {
		t.out.buffer = append(t.open(), "null"...)
		return
	}
	t.out.buffer = appendFloat(t.open(), x)
}

// appendFloat keeps six significant digits without an exponent, which "sort -n" would misread.
func appendFloat(dst []byte, x float64) []byte {
	decimals := 6
	for scaled := math.Abs(x); scaled > 0 && scaled < 0.1; scaled *= 10 {
		decimals++
	}
	return strconv.AppendFloat(dst, x, 'f', decimals, 64)
}

// Text writes a cell with text.
func (t *TableWriter) Text(s string) {
	if t.format == JSONLines {
		t.out.buffer = escape.JSON(t.open(), s)
		return
	}
	if t.Terminal {
		s = escape.Terminal(s)
	}
	if t.format == CSV {
		s = escape.Formula(s)
	}
	t.out.buffer = escape.Field(t.open(), s, t.separator())
}

// EndRow ends a row.
func (t *TableWriter) EndRow() error {
	if t.column != len(t.openers) && t.out.err == nil {
		t.out.err = fmt.Errorf("graphio: a row has %d cells for %d columns", t.column, len(t.openers))
	}
	if t.column = 0; t.format == JSONLines {
		t.out.buffer = append(t.out.buffer, '}')
	}
	t.out.buffer = append(t.out.buffer, '\n')
	return t.out.spill()
}

// Flush writes what is still buffered.
func (t *TableWriter) Flush() error { return t.out.flush() }

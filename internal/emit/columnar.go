package emit

import (
	"cmp"
	"fmt"
	"io"
	"strings"
)

// Parquet is a format of a table, in a program that imports graphio/parquet.
const Parquet = "parquet"

// NewParquet is set when graphio/parquet is imported, so that no other program pays for it.
var NewParquet func(io.Writer) Columnar

// A Columnar writes a table in a format whose columns have types.
type Columnar interface {
	// Begin comes first, and names the columns.
	Begin(names []string, kinds []Kind)
	// Row writes cells of those kinds. They are valid only during the call.
	Row(cells []Cell) error
	// End completes the file.
	End() error
}

// A Kind is the type of a column.
type Kind int

// The kinds, with the field of a [Cell] that each uses.
const (
	Integer Kind = iota // Int
	Real                // Float
	String              // Text
)

// A Cell is one value of a row.
type Cell struct {
	Kind  Kind
	Int   int64
	Float float64
	Text  string
}

// typedRows hands the rows of a [Table] to a Columnar. The first row gives the columns their kinds.
type typedRows struct {
	to    Columnar
	names []string
	kinds []Kind
	cells []Cell
	ended bool
}

// keep takes a step unless there was an error, and returns the first.
func (t *Table) keep(step func() error) error {
	if t.out.err == nil {
		err := step()
		t.out.err = cmp.Or(t.out.err, err) // the writer's own, which step has wrapped
	}
	return t.out.err
}

func (r *typedRows) add(cell Cell) { r.cells = append(r.cells, cell) }

func (r *typedRows) endRow() error {
	if len(r.cells) != len(r.names) {
		return fmt.Errorf("a row has %d cells for %d columns", len(r.cells), len(r.names))
	}
	if r.kinds == nil {
		for _, cell := range r.cells {
			r.kinds = append(r.kinds, cell.Kind)
		}
		r.to.Begin(r.names, r.kinds)
	}
	cells := r.cells
	r.cells = r.cells[:0]
	return r.to.Row(cells)
}

func (r *typedRows) end() error {
	if r.ended {
		return nil
	}
	if r.ended = true; r.kinds == nil {
		for _, name := range r.names {
			r.kinds = append(r.kinds, usualKind(name))
		}
		r.to.Begin(r.names, r.kinds)
	}
	return r.to.End()
}

// usualKind is for a table without rows, which must still fit beside one with rows.
func usualKind(column string) Kind {
	switch strings.TrimRight(column, "0123456789") {
	case "vertex", "source", "target", "v":
		return String
	case "density":
		return Real
	}
	return Integer
}

// spiller writes through a Buffer, and so stops when its context is done.
type spiller struct{ *Buffer }

func (s spiller) Write(p []byte) (int, error) {
	s.Bytes = append(s.Bytes, p...)
	return len(p), s.Spill()
}

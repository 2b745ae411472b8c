package format

import (
	"errors"
	"io"
)

// ErrNoTable is wrapped by the error for a file that has no rows to copy.
var ErrNoTable = errors.New("no table with a row for each edge")

// A Copy takes the rows of a table, which is then read for those and not for its graph.
// A reader that finds one in its options calls Begin, and then for each row Edge, if the row is
// one, and Row. So the same code says which rows are edges as when the graph was read.
//
// Where only all rows can tell the columns, the file is read twice. The first time, the reader
// only fills in Names and Top, sets Surveyed, and calls nothing.
type Copy struct {
	Names    []string // of the columns
	Top      int      // the rows that begin in this line or before it are not the table's
	Surveyed bool

	// Begin takes what a writer of the file's own format needs to keep its types, or nil.
	Begin func(schema any) error
	Edge  func(u, v []byte)
	Row   func(*Row) error
}

// A Row has a cell for each of the first columns. It is valid only during a call.
type Row struct {
	Cells []Cell
	Typed any // the same, for a writer that has taken the schema
}

// A Cell is a value as text.
type Cell struct {
	Text string
	Kind CellKind
}

// A CellKind is as much of a cell's type as JSON can keep.
type CellKind int

// The kinds.
const (
	Null    CellKind = iota // with no text
	Text                    // a string
	Literal                 // any other value of JSON
)

// A RowWriter writes rows with a nucleus on their right.
type RowWriter interface {
	// Write takes the nucleus's k and id, or an id of -1 for empty cells.
	Write(row *Row, k int64, id int) error
	Close() error
}

// NewParquetRows is set when graphio/parquet is imported. The names end with those for k and the id.
var NewParquetRows func(w io.Writer, names []string, schema any, decimals int) RowWriter

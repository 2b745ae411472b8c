// Package bulk reads the rows of a table, once it is decided how.
//
// What becomes of a row depends only on the [Reading], the row and its line
// number, never on the rows before it. So any stretch of whole rows can be given
// to a [Reader] of its own, and the tallies added. Only a row with an open quote
// looks at later lines: see [split.Scanner].
package bulk

import (
	"bytes"
	"math"

	"github.com/nucleus/nucleus/graphio/internal/choose"
	"github.com/nucleus/nucleus/graphio/internal/collect"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
	"github.com/nucleus/nucleus/internal/job"
)

// A Reading is all that was decided about a table.
type Reading struct {
	split.Dialect
	Top     int       // the rows that begin in this line or before it are not edges
	Width   int       // the most fields of a row
	Ruled   bool      // a header sets the width, so not even further numbers may follow
	Columns [2]int    // of the endpoints, from 0
	Names   [2]string // of those columns, for messages
	Header  [2]string // the endpoints in a repeated header, or empty
	Numbers bool      // the endpoints are numbers, as a rule
	Sides   [2]string // what goes before the ids of each column, if they are different vertices

	SkipIncomplete bool // a row that lacks an endpoint is counted, not refused
}

// Bipartite reports whether the two columns are different vertices.
func (r *Reading) Bipartite() bool { return r.Sides != [2]string{} }

// A Reader adds an edge for each row to a sink.
type Reader struct {
	Reading
	Tally Tally
	// Divert, if not nil, takes the edges of AddRow and AddEdge in place of the sink.
	Divert func(u, v []byte)

	sink  *collect.Sink
	batch *collect.Batch
	sided [2][]byte // the ids after their sides

	// Rows, if not nil, is shown the Cells of each edge. If those are nil, they are the fields of AddRow.
	Rows       *choose.Taker
	Cells      choose.Cells
	row        *split.Fields
	dictionary []byte // NetworkX's, after the fields
	attributes choose.Attributes
}

// NewReader returns a reader that adds to sink.
func NewReader(reading Reading, sink *collect.Sink) *Reader {
	return &Reader{Reading: reading, sink: sink, batch: sink.Batch()}
}

const toTheEnd = math.MaxInt

// fastBytes is the most text that a fast path gets at a time, far below the longest line.
var fastBytes = job.NewThreshold("bytes for a fast path", 1<<20, 0, 400)

// fastPath returns what reads ordinary rows where they lie in a buffer, or nil.
func (r *Reader) fastPath() func(buffer []byte, most int) (size, lines int) {
	switch {
	case r.Doubled || r.Backslash || r.Rows != nil:
		return nil
	case r.Columns != [2]int{0, 1} || r.Bipartite() || !r.Numbers:
		return r.readSimpleRows
	}
	return func(buffer []byte, most int) (size, lines int) {
		if size, lines = r.readPlainRows(buffer, most); lines == 0 {
			return r.readSimpleRows(buffer, most)
		}
		return size, lines
	}
}

// readRows reads rows until it has passed a line, or the input ends.
func (r *Reader) readRows(in *text.Scanner, until int) error {
	rows := split.Scanner{Dialect: r.Dialect, In: in}
	fast, window := r.fastPath(), fastBytes.In(r.sink.Job)
	defer func() { r.Tally.Quoting.Add(rows.Quoting) }()
	for in.Line() < until {
		if buffer := in.Buffered(); fast != nil && in.Line() >= r.Top {
			in.Advance(fast(buffer[:min(len(buffer), window)], until-in.Line()))
		}
		switch rows.Scan() {
		case split.NoRow:
			return rows.Err
		case split.BlankRow:
			r.Tally.Dropped++
		case split.CommentRow:
			r.dropComment(&rows)
		case split.DataRow:
			r.Ready(&rows)
			if err := r.AddRow(rows.Line, &rows.Fields); err != nil {
				return err
			}
		}
	}
	return nil
}

// Ready prepares for [Reader.AddRow] of the row that was just scanned.
func (r *Reader) Ready(rows *split.Scanner) {
	if r.Separator == '\t' && rows.Width() == 1 && r.Width == 2 && r.Numbers { // spaces, in a list with tabs
		rows.Separator = split.Blanks
		rows.Split(rows.In.Bytes(), false)
		rows.Separator = '\t'
	}
	r.Tally.Weighted = r.Tally.Weighted || bytes.Contains(rows.Attributes, []byte("weight"))
	r.dictionary = rows.Attributes
}

// AddRow takes the row that begins in the given line, which may be empty or above the edges.
func (r *Reader) AddRow(line int, row *split.Fields) error {
	u, v := row.Field(r.Columns[0]), row.Field(r.Columns[1])
	switch whole := len(u) > 0 && len(v) > 0; {
	case line <= r.Top, row.Width() == 0, r.isHeader(u, v):
		r.Tally.Dropped++
	case (!whole || r.Numbers && u[0] > '9') && r.isTotal(row):
		r.Tally.Dropped++
		r.Tally.Totals.Add(line)
	case row.Width() == 1 && !row.Padded() && !r.SkipIncomplete:
		err := report.ErrorAt(line, "an edge needs two endpoints, but the row has only %s", report.Quote(row.Field(0)))
		if r.Ruled {
			return err.SettledBy("SkipIncomplete")
		}
		return err.SettledBy("Format")
	case whole && row.Width() > r.Width && (r.Ruled || !text.IsNumeric(string(row.Field(r.Width)))):
		return report.ErrorAt(line, "the row has %d fields, and the table only %d; a name with the separator in it needs quotes", row.Width(), r.Width)
	default:
		r.row = row
		return r.AddEdge(line, u, v)
	}
	return nil
}

// AddEdge takes the endpoints of a row that is known to be an edge.
func (r *Reader) AddEdge(line int, u, v []byte) error {
	if r.Rows != nil {
		return r.addChosen(line, u, v)
	}
	return r.addEdge(line, u, v)
}

func (r *Reader) addEdge(line int, u, v []byte) error {
	switch {
	case len(u) == 0, r.SkipIncomplete && r.IsMissing(string(u)):
		return r.incomplete(line, 0)
	case len(v) == 0, r.SkipIncomplete && r.IsMissing(string(v)):
		return r.incomplete(line, 1)
	case r.Divert != nil:
		r.Divert(r.onSide(0, u), r.onSide(1, v))
	case r.Bipartite():
		r.batch.Add(r.onSide(0, u), r.onSide(1, v))
	default:
		r.batch.Add(u, v)
	}
	return nil
}

func (r *Reader) onSide(side int, id []byte) []byte {
	r.sided[side] = append(append(r.sided[side][:0], r.Sides[side]...), id...)
	return r.sided[side]
}

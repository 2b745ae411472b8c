package parquet

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"github.com/parquet-go/parquet-go"

	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/table"
)

// firstLine is that of the first row, below the names.
const firstLine = 2

type reader struct {
	*format.File
	whole   *io.SectionReader
	file    *parquet.File
	columns []column
	rows    int64
}

func read(f *format.File) (labels []string, err error) {
	defer func() { // the library trusts a file further than it should
		if cause := recover(); cause != nil {
			labels, err = nil, damaged(fmt.Errorf("%v", cause))
		}
	}()
	r := reader{File: f}
	if r.whole, err = f.Raw.RandomAccess(); err != nil {
		return nil, err
	}
	if err := r.open(); err != nil {
		return nil, damaged(err)
	}
	s, err := r.sample()
	if err != nil {
		return nil, damaged(err)
	}
	t, err := table.Decide(f, s)
	if err != nil {
		return nil, err
	}
	if err := r.readEdges(t); err != nil {
		return nil, err
	}
	return t.Finish()
}

func damaged(err error) error {
	if sound, ok := errors.AsType[unsupportedError](err); ok {
		return sound
	}
	return fmt.Errorf("the Parquet file is cut off or damaged: %s", report.Harmless(err))
}

func (r *reader) open() (err error) {
	if err := checkFooter(r.whole); err != nil {
		return err
	}
	const bufferSize = 64 << 10
	r.file, err = parquet.OpenFile(r.whole, r.whole.Size(), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true), parquet.ReadBufferSize(bufferSize))
	if err != nil {
		return err
	}
	if r.columns = columnsOf(r.file.Root()); len(r.columns) > maxColumns {
		return beyond(maxColumns, "columns")
	}
	for _, group := range r.file.RowGroups() {
		if r.rows += min(max(group.NumRows(), 0), maxRows+1); r.rows > maxRows {
			return beyond(maxRows, "rows")
		}
	}
	if declared := r.file.NumRows(); declared != r.rows && declared != 0 { // which some writers leave there
		return fmt.Errorf("it declares %d rows, and its groups have %d", declared, r.rows)
	}
	return nil
}

// cursor begins a column in the row group of the given number.
func (r *reader) cursor(c *column, group int) (*cursor, error) {
	described := &r.file.Metadata().RowGroups[group]
	if err := checkPages(r.whole, &described.Columns[c.index], described.NumRows); err != nil {
		return nil, err
	}
	return newCursor(c, r.file.RowGroups()[group]), r.Context.Err()
}

// sample returns the names and the first rows. Lists are empty there.
func (r *reader) sample() (*sample.Sample, error) {
	rows := make(sample.Rows, 1+min(r.rows, sample.MaxRows))
	for i := range rows {
		rows[i] = sample.Row{Line: i + 1, Fields: make([]string, len(r.columns))}
	}
	for i := range r.columns {
		c, unfilled := &r.columns[i], rows[1:]
		rows[0].Fields[i] = c.name
		for group := 0; len(unfilled) > 0 && !c.isList; group++ {
			n := min(int64(len(unfilled)), max(r.file.RowGroups()[group].NumRows(), 0))
			if err := r.fillColumn(unfilled[:n], i, group); err != nil {
				return nil, err
			}
			unfilled = unfilled[n:]
		}
	}
	complete := r.rows <= sample.MaxRows
	if r.Options.Columns == [2]string{} && areMadeUp(rows[0].Fields) {
		r.Options.Header = format.No
		return sample.OfRows(rows[1:], false, complete), nil
	}
	return sample.OfRows(rows, true, complete), nil
}

// madeUp is how pandas, pyarrow, DuckDB, Polars, Spark and R name the columns of a table without a header.
var madeUp = regexp.MustCompile(`^(|f|column|column_|col|_c|_|V|X)\d+$`)

// areMadeUp reports whether the names say nothing, so that f1 and f2 are no pair beside f0.
func areMadeUp(names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return name != "" && !madeUp.MatchString(name) })
}

func (r *reader) fillColumn(rows sample.Rows, field, group int) error {
	if len(rows) == 0 {
		return nil
	}
	c, err := r.cursor(&r.columns[field], group)
	if err != nil {
		return err
	}
	defer c.close()
	const longest = 1 << 10 // of a value, as a column may hold whole documents
	var label []byte
	for _, row := range rows {
		if err := c.fill(); err != nil {
			return err
		}
		label = c.appendLabel(label[:0], c.take(1)[0])
		row.Fields[field] = string(label[:min(len(label), longest)])
	}
	return nil
}

func (r *reader) readEdges(t *table.Table) error {
	for side, at := range t.Columns {
		if at >= len(r.columns) {
			return report.ErrorAt(1, "an edge needs two endpoints, but the file has %s", report.Count(len(r.columns), "column", "columns"))
		}
		if r.columns[at].isList {
			return report.ErrorAt(1, "column %s has lists, and an endpoint is one value", report.QuoteName(t.Names[side])).SettledBy("Columns")
		}
	}
	line := firstLine
	for group, described := range r.file.RowGroups() {
		if rows := int(described.NumRows()); rows > 0 {
			if err := r.readGroup(t, group, line, line+rows); err != nil {
				return err
			}
			line += rows
		}
	}
	return nil
}

// readGroup reads a row group, whose rows are the lines from line up to end.
func (r *reader) readGroup(t *table.Table, group, line, end int) error {
	var ends [2]*cursor
	for side, at := range t.Columns {
		c, err := r.cursor(&r.columns[at], group)
		if err != nil {
			return damaged(err)
		}
		defer c.close()
		ends[side] = c
	}
	numbers := ends[0].isInteger && ends[1].isInteger && !t.Bipartite()
	var labels [2][]byte
	for line < end {
		if err := cmp.Or(ends[0].fill(), ends[1].fill(), r.Context.Err()); err != nil {
			return damaged(err)
		}
		n := min(len(ends[0].unread), len(ends[1].unread), end-line)
		sources, targets := ends[0].take(n), ends[1].take(n)
		for i, u := range sources {
			if v := targets[i]; numbers && isPlain(u) && isPlain(v) {
				t.AddNumbers(u.Uint64(), v.Uint64())
				continue
			}
			labels[0], labels[1] = ends[0].appendLabel(labels[0][:0], u), ends[1].appendLabel(labels[1][:0], targets[i])
			if err := t.AddEdge(line+i, labels[0], labels[1]); err != nil {
				return err
			}
		}
		line += n
	}
	return nil
}

// isPlain reports whether an integer is there, and is the same with and without a sign.
func isPlain(v parquet.Value) bool {
	return v.Kind() == parquet.Int64 && v.Int64() >= 0 || v.Kind() == parquet.Int32 && v.Int32() >= 0
}

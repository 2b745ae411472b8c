package parquet

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"github.com/parquet-go/parquet-go"

	"github.com/nucleus/nucleus/graphio/internal/bulk"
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
	defer recoverDamage(&err)
	r := reader{File: f}
	if r.whole, err = f.Raw.RandomAccess(); err != nil {
		return nil, err
	}
	if err := r.open(); err != nil {
		return nil, damaged(err)
	}
	s, err := r.sample()
	if err != nil {
		return nil, err
	}
	t, err := table.Decide(f, s)
	if err != nil {
		return nil, err
	}
	if f.Options.Copy != nil {
		return nil, r.copyRows(t)
	}
	if err := r.readEdges(t); err != nil {
		return nil, err
	}
	return t.Finish()
}

// recoverDamage is needed as the library trusts a file further than it should.
func recoverDamage(err *error) {
	if cause := recover(); cause != nil {
		*err = damaged(fmt.Errorf("%v", cause))
	}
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

// sample returns the names and the first rows. Lists are empty there.
func (r *reader) sample() (*sample.Sample, error) {
	rows := make(sample.Rows, 1+min(r.rows, sample.MaxRows))
	for i := range rows {
		rows[i] = sample.Row{Line: i + 1, Fields: make([]string, len(r.columns))}
	}
	for i := range r.columns {
		rows[0].Fields[i] = r.columns[i].name
		// Where columns are given, only theirs matter, and those are read again.
		if err := r.sampleColumn(rows[1:], i); err != nil && r.Options.Columns == [2]string{} {
			return nil, err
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

func (r *reader) sampleColumn(rows sample.Rows, at int) error {
	if r.columns[at].isList {
		return nil
	}
	c := &cursor{column: &r.columns[at], in: r}
	defer c.close()
	const longest = 1 << 10 // of a value, as a column may hold whole documents
	var cell bulk.Cells
	for _, row := range rows {
		cell.Reset()
		if err := c.read(&cell, 1); err != nil {
			return err
		}
		label := cell.Label(0, nil)
		row.Fields[at] = string(label[:min(len(label), longest)])
	}
	return nil
}

func (r *reader) readEdges(t *table.Table) error {
	var ends [2]bulk.Column
	for side, at := range t.Columns {
		if at >= len(r.columns) {
			return report.ErrorAt(1, "an edge needs two endpoints, but the file has %s", report.Count(len(r.columns), "column", "columns"))
		}
		if r.columns[at].isList {
			return report.ErrorAt(1, "column %s has lists, and an endpoint is one value", report.QuoteName(t.Names[side])).SettledBy("Columns")
		}
		c := &cursor{column: &r.columns[at], in: r}
		defer c.close()
		ends[side] = c.read
	}
	if r.Rows.ReadsCells() {
		return r.readChosen(t)
	}
	return t.ReadColumns(ends, firstLine, int(r.rows))
}

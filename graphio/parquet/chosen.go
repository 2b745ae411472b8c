package parquet

import (
	"github.com/nucleus/nucleus/graphio/internal/bulk"
	"github.com/nucleus/nucleus/graphio/internal/choose"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/table"
)

// A block is some rows of one column.
type block struct {
	*cursor
	cells bulk.Cells
	room  [20]byte // for a number
}

// readChosen reads the rows with the columns that conditions and weights need, as they would be in CSV.
func (r *reader) readChosen(t *table.Table) error {
	const blockRows = 1 << 10
	blocks := make([]*block, len(r.columns))
	for _, c := range append([]choose.Column{{At: t.Columns[0]}, {At: t.Columns[1]}}, r.Rows.Columns...) {
		if c.At >= len(r.columns) || r.columns[c.At].isList {
			return report.ErrorAt(1, "column %s does not have one value in each row", report.QuoteName(c.Name))
		}
		if blocks[c.At] == nil {
			blocks[c.At] = &block{cursor: &cursor{column: &r.columns[c.At], in: r}}
			defer blocks[c.At].close()
		}
	}
	var row int
	cell := func(at int) []byte { return blocks[at].cells.Label(row, blocks[at].room[:0]) }
	t.Cells = func(c *choose.Column) []byte { return cell(c.At) }
	for first := 0; first < int(r.rows); first += blockRows {
		n := min(blockRows, int(r.rows)-first)
		for _, b := range blocks {
			if b == nil {
				continue
			}
			b.cells.Reset()
			if err := b.read(&b.cells, n); err != nil {
				return err
			}
		}
		for row = range n {
			if err := t.AddEdge(firstLine+first+row, cell(t.Columns[0]), cell(t.Columns[1])); err != nil {
				return err
			}
		}
		if err := r.Context.Err(); err != nil {
			return err
		}
	}
	return nil
}

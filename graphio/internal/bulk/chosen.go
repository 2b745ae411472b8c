package bulk

import "github.com/nucleus/nucleus/graphio/internal/choose"

// addChosen is [Reader.AddEdge] for a row that must pass some conditions, or has a weight.
func (r *Reader) addChosen(line int, u, v []byte) error {
	if r.Cells == nil {
		r.Cells = r.cell
	}
	if passes, err := r.Rows.Passes(line, r.Cells); !passes {
		return err
	}
	incomplete := r.Tally.Incomplete
	if err := r.addEdge(line, u, v); err != nil || r.Tally.Incomplete > incomplete {
		return err
	}
	return r.Rows.Weigh(line, r.Cells)
}

// cell implements choose.Cells for the row of [Reader.AddRow].
func (r *Reader) cell(c *choose.Column) []byte {
	if c.At >= 0 {
		return r.row.Field(c.At)
	}
	r.attributes.SetDictionary(r.dictionary)
	return r.attributes.Cell(c)
}

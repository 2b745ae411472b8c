package table

import "github.com/nucleus/nucleus/graphio/internal/text"

// NamesEndpoints reports whether the header has the names of two endpoints: a
// usual pair, or those that were given. That tells the sheet of edges in a workbook.
func (t *Table) NamesEndpoints() bool {
	given := t.Options.Columns[0]
	return len(namedPairs(t.Names[:])) > 0 || given != "" && !text.IsDigits(given)
}

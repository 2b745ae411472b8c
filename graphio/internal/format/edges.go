package format

import "github.com/nucleus/nucleus/graphio/internal/bulk"

// GivenSides go before the labels of the two sides, if the option Bipartite says that there are two.
var GivenSides = [2]string{"left ", "right "}

// NewEdges returns a reader for a format that is no table, but has edges with a first
// and a second end. Its AddEdge honours the options Bipartite and SkipIncomplete,
// and shows [File.Rows] the [File.Attributes].
func (f *File) NewEdges(firstName, secondName string) *bulk.Reader {
	reading := bulk.Reading{Names: [2]string{firstName, secondName}, SkipIncomplete: f.Options.SkipIncomplete}
	if f.Options.Bipartite == Yes {
		reading.Sides = GivenSides
	}
	r := bulk.NewReader(reading, &f.Sink)
	if f.Rows.ReadsCells() {
		r.Rows, r.Cells = f.Rows, f.Attributes.Cell
	}
	return r
}

package format

import (
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/choose"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
	"github.com/nucleus/nucleus/model"
)

// AddEntry adds an edge of a format that declares its vertices, and whose edges have at most a
// weight. A condition calls that "weight" or 3. An edge that does not pass is still in the sink.
func (f *File) AddEntry(line int, u, v graph.Vertex, weight []byte, way choose.Way) error {
	if f.Sink.Add(u, v); f.Rows == nil {
		return nil
	}
	if way != choose.LeftOut {
		passes, err := f.Rows.Take(line, f.Weighing(weight))
		if err != nil {
			return err
		} else if !passes {
			way = choose.LeftOut
		}
	}
	f.Rows.Mark(way)
	return nil
}

// Weighing returns the attributes of an edge that has at most a weight.
func (f *File) Weighing(weight []byte) *choose.Attributes {
	a := &f.Attributes
	if a.Truncate(0); len(text.SkipBlanks(weight)) > 0 {
		a.Add("weight", weight)
		a.Add("3", weight)
	}
	return a
}

// Way returns the way of an edge that has a direction, or has none.
func Way(directed bool) choose.Way {
	if directed {
		return choose.AsListed
	}
	return choose.BothWays
}

// SayUndirected notes whether the file says that none of its edges has a direction.
func (f *File) SayUndirected(undirected bool) {
	if f.Rows != nil {
		f.Rows.Undirected = undirected
	}
}

// prepareRows refuses rules that a format cannot follow, and gives a model its two sides.
func (f *File) prepareRows(format Format) error {
	switch {
	case f.Rows == nil:
	case f.Rows.ReadsCells() && format.Name == AdjacencyList:
		return report.ErrorAt(0, "the file is an adjacency list, which has no columns or weights").SettledBy("Format")
	case f.Rows.Kind == model.TwoSides && !format.HasNodes:
		f.Options.Bipartite = Yes
	}
	return nil
}

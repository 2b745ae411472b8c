package table

import (
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// Some first rows look just like edges, and only the whole file shows whether they are.

// checkFirstEdge looks for a header of unusual names that was taken for an
// edge: it then has no neighbours.
func (t *Table) checkFirstEdge(g *graph.Graph, edge [2]graph.Vertex) error {
	first := t.top.body[0]
	isLone := func(u, v graph.Vertex) bool { return g.Degree(u) == 1 && g.Degree(v) == 1 && g.HasEdge(u, v) }
	if !isLone(edge[0], edge[1]) || slices.ContainsFunc(first.Fields, text.IsNumeric) || t.Separator == split.Blanks && g.NumEdges() < sample.MinTelling {
		return nil
	}
	lone := 0
	for u, v := range g.Edges() {
		if isLone(u, v) {
			lone++
		}
	}
	names := report.Quote(first.Field(t.Columns[0])) + " and " + report.Quote(first.Field(t.Columns[1]))
	if lone == 1 && g.NumEdges() >= sample.MinTelling && t.Separator != split.Blanks {
		return report.ErrorAt(first.Line, "%s are in no other row, so this may be a header or an edge", names).SettledBy("Header")
	}
	t.Notef("line %d was taken for an edge, not a header, though %s are in no other row", first.Line, names)
	return nil
}

// isSizeLike reports whether r has the form "vertices edges" or "rows columns entries".
func isSizeLike(r sample.Row) bool {
	return (len(r.Fields) == 2 || len(r.Fields) == 3) && !slices.ContainsFunc(r.Fields, func(field string) bool {
		_, ok := text.ParseNumber(field)
		return !ok || field[0] == '0'
	})
}

// settleSizeLine decides whether the first row gave the size of what followed, or was an edge.
func (t *Table) settleSizeLine() error {
	fields, line := t.sizeLine.Fields, t.sizeLine.Line
	n, _ := text.ParseNumber(fields[0])
	second, _ := text.ParseNumber(fields[1])
	m, _ := text.ParseNumber(fields[len(fields)-1])
	ids, words := t.Sink.NumIDs()
	least, most := n, uint64(0)
	if ids > 0 && (uint64(ids) <= n || n == second) {
		least, most = t.Sink.NumberRange()
	}
	found, used := uint64(t.Sink.NumEdges()), uint64(ids)
	narrower, _ := t.top.body[1:].UsualWidth()
	square := len(fields) == 3 && n == second
	if len(fields) == 3 && !square && narrower == 2 { // "vertices edges" and a flag
		m = second
	}
	fits := words == 0 && used <= n && most <= n && (least > 0 || most < n) && (len(fields) == 2 || square || narrower == 2)
	beyond := square || m > n // what would be an endpoint is no vertex, or the edge is a loop
	switch {
	case fits && m == found && beyond:
		if err := t.Vouch(line, n); err != nil {
			return err
		}
		for id := range n {
			t.Sink.Numbered(id + min(least, 1))
		}
		t.Notef("line %d was taken for the numbers of vertices and edges", line)
		return nil
	case square && narrower == 2, fits && found >= sample.MinTelling && 2*used > n && beyond && m > n+1:
		return report.ErrorAt(line, "if this row gives the size, %d vertices and %d edges, it does not match the %d edges on %d vertices that follow",
			n, m, found, used).SettledBy("Header")
	case fits && m == found && found >= 2*sample.MinTelling:
		return report.ErrorAt(line, "this row may be an edge, or the numbers of vertices and edges").SettledBy("Header")
	case fits && m == found:
		t.Notef("line %d was taken for an edge, though it could be the numbers of vertices and edges", line)
	}
	t.Summary.DroppedLines--
	t.Sink.Add(t.Sink.Numbered(n), t.Sink.Numbered(second))
	return nil
}

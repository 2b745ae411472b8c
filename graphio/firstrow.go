package graphio

import (
	"slices"

	"github.com/nucleus/nucleus/graph"
)

// Some first rows look just like edges, and only the whole file shows whether they are.

// minTellingEdges is the least size at which an odd first row is no accident.
const minTellingEdges = 5

// checkFirstEdge looks for a header of unusual names that was taken for an
// edge: it then has no neighbours.
func (t *tableReader) checkFirstEdge(g *graph.Graph, edge [2]graph.Vertex) error {
	first := t.top.body[0]
	isLone := func(u, v graph.Vertex) bool { return g.Degree(u) == 1 && g.Degree(v) == 1 && g.HasEdge(u, v) }
	if !isLone(edge[0], edge[1]) || slices.ContainsFunc(first.fields, isNumeric) || t.rows.separator == blanks && g.NumEdges() < minTellingEdges {
		return nil
	}
	lone := 0
	for u, v := range g.Edges() {
		if isLone(u, v) {
			lone++
		}
	}
	names := quote(first.field(t.columns[0])) + " and " + quote(first.field(t.columns[1]))
	if lone == 1 && g.NumEdges() >= minTellingEdges && t.rows.separator != blanks {
		return errorAt(first.line, "%s are in no other row, so this may be a header or an edge", names).settledBy("Header")
	}
	t.notef("line %d was taken for an edge, not a header, though %s are in no other row", first.line, names)
	return nil
}

// isSizeLike reports whether r has the form "vertices edges" or "rows columns entries".
func isSizeLike(r row) bool {
	return (len(r.fields) == 2 || len(r.fields) == 3) && !slices.ContainsFunc(r.fields, func(field string) bool {
		_, ok := parseNumber(field)
		return !ok || field[0] == '0'
	})
}

// settleSizeLine decides whether the first row gave the size of what followed, or was an edge.
func (t *tableReader) settleSizeLine() error {
	fields, line := t.sizeLine.fields, t.sizeLine.line
	n, _ := parseNumber(fields[0])
	second, _ := parseNumber(fields[1])
	m, _ := parseNumber(fields[len(fields)-1])
	least, most := n, uint64(0)
	if t.ids.count > 0 && (uint64(t.ids.count) <= n || n == second) {
		t.ids.eachNumbered(func(id uint64, _ graph.Vertex) { least, most = min(least, id), max(most, id) })
	}
	found, used := uint64(t.edges.count), uint64(t.ids.count)
	narrower, _ := t.top.body[1:].usualWidth()
	square := len(fields) == 3 && n == second
	if len(fields) == 3 && !square && narrower == 2 { // "vertices edges" and a flag
		m = second
	}
	fits := len(t.ids.text) == 0 && used <= n && most <= n && (least > 0 || most < n) && (len(fields) == 2 || square || narrower == 2)
	beyond := square || m > n // what would be an endpoint is no vertex, or the edge is a loop
	switch {
	case fits && m == found && beyond:
		if err := t.vouch(line, n); err != nil {
			return err
		}
		for id := range n {
			t.ids.numbered(id + min(least, 1))
		}
		t.summary.DroppedLines++
		t.notef("line %d was taken for the numbers of vertices and edges", line)
		return nil
	case square && narrower == 2, fits && found >= minTellingEdges && 2*used > n && beyond && m > n+1:
		return errorAt(line, "if this row gives the size, %d vertices and %d edges, it does not match the %d edges on %d vertices that follow",
			n, m, found, used).settledBy("Header")
	case fits && m == found && found >= 2*minTellingEdges:
		return errorAt(line, "this row may be an edge, or the numbers of vertices and edges").settledBy("Header")
	case fits && m == found:
		t.notef("line %d was taken for an edge, though it could be the numbers of vertices and edges", line)
	}
	t.edges.add(t.ids.numbered(n), t.ids.numbered(second))
	return nil
}

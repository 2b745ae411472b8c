package table

import (
	"regexp"
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/choose"
	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// Some first rows look just like edges, and only the whole file shows whether they are.

// isEdge weighs the first row as something else, against the custom that it is an edge.
func (t *Table) isEdge(about string, evidence guess.Evidence) (bool, error) {
	return guess.Weigh(&t.Summary, guess.Question{Subject: "this row", Line: t.top.body[0].Line, Option: "Header"},
		guess.Reading[bool]{Evidence: evidence, About: about, Setting: "yes"},
		guess.Reading[bool]{Value: true, Evidence: guess.Plausible, About: "an edge", Setting: "no"})
}

// isFirstRow reports whether two labels are the endpoints of the first row. The first two that
// were numbered are not, if that row was dropped.
func (t *Table) isFirstRow(u, v string) bool {
	first := t.top.body[0]
	return u == t.Sides[0]+first.Field(t.Columns[0]) && v == t.Sides[1]+first.Field(t.Columns[1])
}

// checkFirstEdge looks for a header of unusual names that was taken for an
// edge: it then has no neighbours.
func (t *Table) checkFirstEdge(g *graph.Graph, edge [2]graph.Vertex) error {
	const usualLone = 20 // where one edge in so many is alone, the first may well be
	telling := g.NumEdges() >= sample.MinTelling
	if !isLone(g, edge[0], edge[1]) || slices.ContainsFunc(t.top.body[0].Fields, text.IsNumeric) || t.Separator == split.Blanks && !telling {
		return nil
	}
	lone := 0
	for u, v := range g.Edges() {
		if isLone(g, u, v) {
			lone++
		}
	}
	evidence := guess.Possible
	switch {
	case t.isLikeOtherRows(), lone >= sample.MinTelling && usualLone*lone >= g.NumEdges():
		evidence = guess.None
	case lone == 1 && telling && t.Separator != split.Blanks:
		evidence = guess.Plausible
	}
	_, err := t.isEdge("a header", evidence)
	return err
}

// isLone reports whether u and v have an edge, and no other.
func isLone(g *graph.Graph, u, v graph.Vertex) bool {
	return g.Degree(u) == 1 && g.Degree(v) == 1 && g.HasEdge(u, v)
}

// isLikeOtherRows reports whether the first row has ids of the same pattern as
// the others, such as "P41004", or has a further field that recurs.
func (t *Table) isLikeOtherRows() bool {
	first, below := t.top.body[0], t.top.body[1:]
	pattern := func(label string) string { return digitRun.ReplaceAllString(label, "0") }
	hasPattern := func(at int) bool {
		label := first.Field(at)
		return pattern(label) != label && below.Count(func(r sample.Row) bool { return pattern(r.Field(at)) == pattern(label) }) > 0
	}
	for at, field := range first.Fields[:min(len(first.Fields), maxColumnsTried)] {
		if field != "" && below.Count(func(r sample.Row) bool { return r.Field(at) == field && !slices.Equal(r.Fields, first.Fields) }) > 0 {
			return true
		}
	}
	return hasPattern(t.Columns[0]) && hasPattern(t.Columns[1])
}

var digitRun = regexp.MustCompile(`\d+`)

// sizesIn returns the numbers in a first row of the form "vertices edges" or "rows
// columns entries". Julia describes the graph after them, beginning with its direction.
func sizesIn(body sample.Rows) (sizes []uint64, described bool) {
	if len(body) < 2 {
		return nil, false
	}
	for _, field := range body[0].Fields {
		n, ok := text.ParseNumber(field)
		if !ok || field[0] == '0' {
			_, most := body[1:].Widths()
			if described = len(sizes) == 2 && most == 2 && (field == "u" || field == "d") && len(body[0].Fields) > 3; described {
				return sizes, true
			}
			return nil, false
		}
		sizes = append(sizes, n)
	}
	if len(sizes) != 2 && len(sizes) != 3 {
		return nil, false
	}
	return sizes, false
}

// settleSizeLine decides whether the first row gave the size of what followed, or was an edge.
func (t *Table) settleSizeLine() error {
	sizes, described := sizesIn(t.top.body)
	first, n, m := t.top.body[0], sizes[0], sizes[len(sizes)-1]
	narrower, _ := t.top.body[1:].UsualWidth()
	square := len(sizes) == 3 && n == sizes[1]
	if len(sizes) == 3 && !square && narrower == 2 { // "vertices edges" and a flag
		m = sizes[1]
	}
	ids, words := t.Sink.NumIDs()
	least, most := n, uint64(0)
	if ids > 0 && (uint64(ids) <= n || square) {
		least, most = t.Sink.NumberRange()
	}
	found, used := t.numRows(), uint64(ids)
	fits := t.Columns == [2]int{0, 1} && words == 0 && used <= n && most <= n && (least > 0 || most < n) && (len(sizes) == 2 || square || narrower == 2)
	beyond := described || square || m > n // what would be an endpoint is no vertex, or the edge is a loop
	evidence := guess.None
	switch {
	case m == found && (fits && beyond || t.top.towersOverColumn(len(sizes)-1)):
		evidence = guess.Certain
	case !fits && len(sizes) == 2 && found >= 2*sample.MinTelling && m == found && isNear(n, used):
		evidence = guess.Likely // above ids that are not numbered from 0 or 1
	case described, square && narrower == 2, fits && found >= sample.MinTelling && 2*used > n && beyond && m > n+1:
		return report.ErrorAt(first.Line, "if this row gives the size, %d vertices and %d edges, it does not match the %d edges on %d vertices that follow",
			n, m, found, used).SettledBy("Header")
	case fits && m == found && found >= 2*sample.MinTelling:
		evidence = guess.Plausible
	case fits && m == found:
		evidence = guess.Possible
	}
	switch isEdge, err := t.isEdge("the numbers of vertices and edges", evidence); {
	case err != nil:
		return err
	case isEdge:
		t.Tally.Dropped--
		t.Cells = func(c *choose.Column) []byte { return []byte(first.Field(c.At)) }
		return t.AddEdge(first.Line, []byte(first.Field(t.Columns[0])), []byte(first.Field(t.Columns[1])))
	}
	t.sized = true
	t.Notef("line %d was taken for the numbers of vertices and edges", first.Line)
	if !fits {
		return nil
	}
	if err := t.Vouch(first.Line, n); err != nil {
		return err
	}
	for id := range n {
		t.Sink.Numbered(id + min(least, 1))
	}
	return nil
}

// isNear reports whether a declared number is within a fiftieth of what was found.
func isNear(declared, found uint64) bool {
	return max(declared, found)-min(declared, found) <= found/50
}

// towersOverColumn reports whether the first row's number is far above those below it.
func (top tableTop) towersOverColumn(at int) bool {
	first, _ := text.ParseNumber(top.body[0].Field(at))
	return at >= 2 && len(top.body) > 2*sample.MinTelling && top.body[1:].All(func(r sample.Row) bool {
		value, _ := valueOf(r.Field(at))
		return 2*value < float64(first)
	})
}

package table

import (
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/split"
)

// A shape is the evidence that rows are a table of edges, and that they are an adjacency list.
type shape struct{ table, adjacency guess.Evidence }

// A survey is what the sample of a text shows.
type survey struct {
	top tableTop
	shape
}

func (r reader) survey() survey {
	return format.Once(r.File, func() survey {
		s := tableSample{r.Sample()}
		top := r.findHeader(s)
		return survey{top, r.shapeOf(s, top)}
	})
}

// shapeOf weighs the rows as a whole.
func (r reader) shapeOf(s tableSample, top tableTop) shape {
	if len(top.body) == 0 || r.Options.DescribeTable() {
		return shape{table: guess.Plausible}
	}
	switch form, pairs := s.adjacencyOf(top), namedPairs(top.names); {
	case form.mark == ":":
		return shape{guess.Possible, guess.Certain}
	case form.mark != "":
		return shape{guess.Plausible, guess.Likely}
	case form.inOneCell && len(pairs) == 0:
		return shape{guess.Possible, guess.Likely}
	case form.inOneCell:
		return shape{guess.Plausible, guess.Likely}
	case len(pairs) > 0 && !top.commented && !top.countsOn(pairs[0]):
		return shape{table: guess.Likely}
	}
	found := r.shapeOfBody(s, top)
	if top.names != nil && !top.commented && found.adjacency < guess.Likely { // a header explains further columns
		found.table = guess.Plausible
		if len(namedPairs(top.names)) == 0 {
			found.adjacency = guess.None
		}
	}
	return found
}

// countsOn reports whether a pair such as "n1" and "n2" is only the start of a series.
func (top tableTop) countsOn(p namedPair) bool {
	first := plainName(top.names[p.columns[0]])
	third := strings.Replace(first, "1", "3", 1)
	return third != first && slices.ContainsFunc(top.names, func(name string) bool { return plainName(name) == third })
}

// shapeOfBody tells an adjacency list from an edge list with further columns.
// A table that is only Possible has rows that neither explains.
func (r reader) shapeOfBody(s tableSample, top tableTop) shape {
	body := top.body
	table, list := shape{table: guess.Plausible}, shape{guess.Possible, guess.Likely}
	least, most := body.Widths()
	announced := r.Hint == format.AdjacencyList || slices.ContainsFunc(s.Comments, func(c string) bool { return strings.HasPrefix(c, "# GMT ") }) // as NetworkX writes
	switch _, described := sizesIn(body); {
	case s.Attributes != "", s.konect() != nil, described:
		return table
	case s.BeginsWithSizes() && len(body[0].Fields) == 3 && body[0].Fields[0] == body[0].Fields[1] && most == 3:
		return table // the size of a square matrix
	case most <= 2 && announced:
		return list
	case most <= 2:
		return table
	}
	first, second, third, distinct := top.column(0).Column, top.column(1).Column, top.column(2).Column, body.DistinctFirsts()
	amongVertices := third.Shared(first) > 0 || third.Shared(second) > 0
	switch {
	case third.Numeric && (!third.Integers || second.IsText()), third.IsText() && second.Numeric:
		return table // the third column is not of the vertices' kind
	case distinct && (announced || isSymmetric(body, s.Complete)), least != most && r.Hint == format.AdjacencyList:
		return list
	case least == most && third.Integers && amongVertices && hasThreeEnds(top, distinct):
		return shape{guess.Plausible, guess.Possible}
	case least == most && (third.Numeric || !amongVertices || first.Shared(second) == 0):
		return table
	case least == most: // a third column of the same names
		return shape{guess.Plausible, guess.Possible}
	case distinct && (least == 1 || most > 3) && (third.Shared(first) > 0 || third.Numeric && (s.Separator == split.Blanks || least == 1)):
		if !isClosed(body, s.Complete) { // and so it may list groups, or have optional columns
			list.table = guess.Plausible
		}
		return list
	case s.Separator != split.Blanks && least > 1 && (!distinct || third.Shared(first) == 0), !distinct && most <= maxEdgeWidth && third.Numeric:
		// A table with empty cells, unless those that are filled have vertices too.
		if sizes, _ := sizesIn(body); amongVertices && (third.IsText() || len(sizes) == 0 || body[1:].Most(func(r sample.Row) bool { return len(r.Fields) > 2 })) {
			table.adjacency = guess.Possible
		}
		return table
	}
	return shape{table: guess.Possible}
}

// hasThreeEnds reports whether a third column of numbers behaves as the second does:
// each row rises, as triangles are listed, or each number has a row of its own.
func hasThreeEnds(top tableTop, distinct bool) bool {
	body, first, second, third := top.body, top.column(0), top.column(1), top.column(2)
	next := pairOf(body, second, third)
	if ends := pairOf(body, first, second); ends.shared > 0 && ends.isOrdered() && next.isOrdered() && next.recurs() && next.mingles() {
		return true
	}
	return distinct && len(body) >= sample.MinTelling && 2*len(third.Values) > len(body) &&
		third.Shared(first.Column) == len(third.Values) && next.loops()+pairOf(body, first, third).loops() == 0
}

// raggedError is for rows whose widths nothing explains.
func raggedError(body sample.Rows) error {
	odd := body[max(slices.IndexFunc(body, func(r sample.Row) bool { return len(r.Fields) != len(body[0].Fields) }), 0)]
	return report.ErrorAt(odd.Line, "this row has %s and line %d has %d, so the file may be an edge list, an adjacency list, or have blanks in names without quotes",
		report.Count(len(odd.Fields), "field", "fields"), body[0].Line, len(body[0].Fields)).SettledBy("Format")
}

// isSymmetric reports whether the rows, as an adjacency list, have each edge at both ends.
func isSymmetric(body sample.Rows, complete bool) bool {
	lists := make(map[string][]string)
	for _, r := range body {
		lists[r.Fields[0]] = r.Fields[1:]
	}
	mutual, oneWay := sample.CountMutual(lists, func(v string) bool { return complete || lists[v] != nil })
	return mutual > 0 && oneWay == 0
}

// isClosed reports whether most neighbours have a row of their own, or in a longer file may have one later.
func isClosed(body sample.Rows, complete bool) bool {
	firsts, neighbors, known := body.Column(0), 0, 0
	for _, r := range body {
		for _, neighbor := range r.Fields[1:] {
			if neighbors++; firsts.Values[neighbor] {
				known++
			}
		}
	}
	return 2*known > neighbors || !complete && (known > 0 || firsts.Rising)
}

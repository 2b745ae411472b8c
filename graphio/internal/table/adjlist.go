package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/split"
)

// maxEdgeWidth is the most fields that an edge list has by custom: the
// endpoints, a weight and a time.
const maxEdgeWidth = 4

// readAdjacency reads rows of a vertex and its neighbours, also in the form "a: b, c".
func readAdjacency(f *format.File) ([]string, error) {
	s := tableSample{f.Sample()}
	firstLine, colons := 0, s.HasColons()
	if f.Options.Format == "" {
		// A first vertex without neighbours looks like a title.
		body := reader{f}.findHeader(s).body
		if titles := s.Rows[:len(s.Rows)-len(body)]; slices.ContainsFunc(titles, func(r sample.Row) bool { return len(r.Fields) > 1 }) {
			firstLine = body[0].Line
		}
	}
	in := split.Scanner{Dialect: s.Dialect, In: f.In}
	for kind := in.Scan(); kind != split.NoRow; kind = in.Scan() {
		if kind != split.DataRow || in.Line < firstLine {
			f.Summary.DroppedLines++
			continue
		}
		first := in.Field(0)
		if colons {
			first = bytes.TrimSuffix(first, []byte(":"))
		}
		if len(first) == 0 {
			return nil, report.ErrorAt(in.Line, "the row does not begin with a vertex")
		}
		u := f.Sink.Vertex(first)
		add := func(neighbor []byte) {
			if len(neighbor) > 0 {
				f.Sink.Add(u, f.Sink.Vertex(neighbor))
			}
		}
		for i := 1; i < in.Width(); i++ {
			if !colons {
				add(in.Field(i))
				continue
			}
			for neighbor := range bytes.SplitSeq(in.Field(i), []byte(",")) {
				add(neighbor)
			}
		}
	}
	labels, _ := f.Sink.Finish()
	return labels, in.Err
}

// isAdjacency is looksLikeAdjacency for rows that have no header.
func (r reader) isAdjacency(s tableSample) (bool, error) {
	if top := r.findHeader(s); (top.names == nil || top.commented) && len(top.body) > 0 {
		return r.looksLikeAdjacency(s, top.body)
	}
	return false, nil
}

// looksLikeAdjacency tells an adjacency list from an edge list with further
// columns. It returns an error for rows that may be either.
func (r reader) looksLikeAdjacency(s tableSample, body sample.Rows) (bool, error) {
	least, most := body.Widths()
	fromNetworkX := slices.ContainsFunc(s.Comments, func(c string) bool { return strings.HasPrefix(c, "# GMT ") })
	switch {
	case s.HasColons():
		return true, nil
	case s.Attributes != "", s.konect() != nil:
		return false, nil
	case s.BeginsWithSizes() && len(body[0].Fields) == 3 && body[0].Fields[0] == body[0].Fields[1] && most == 3:
		return false, nil // the size of a square matrix
	case most <= 2:
		return r.Hint == format.AdjacencyList || fromNetworkX, nil
	}
	third, distinct := body.Column(2), body.DistinctFirsts()
	switch {
	case third.Numeric && (!third.Integers || body.Column(1).IsText()), third.IsText() && body.Column(1).Numeric:
		return false, nil // the third column is not of the vertices' kind
	case distinct && (r.Hint == format.AdjacencyList || fromNetworkX), least != most && r.Hint == format.AdjacencyList:
		return true, nil
	case distinct && symmetric(body, s.Complete):
		return true, nil
	case least == most:
		return false, nil
	case s.Separator != split.Blanks && least > 1 && (!distinct || third.Shared(body.Column(0)) == 0):
		return false, nil // a table with empty cells
	case distinct && (least == 1 || most > 3) && (third.Numeric || third.Shared(body.Column(0)) > 0):
		return true, nil
	case !distinct && most <= maxEdgeWidth && third.Numeric:
		return false, nil
	}
	odd := body[slices.IndexFunc(body, func(r sample.Row) bool { return len(r.Fields) != len(body[0].Fields) })]
	return false, report.ErrorAt(odd.Line, "this row has %s and line %d has %d, so the file may be an edge list, an adjacency list, or have blanks in names without quotes",
		report.Count(len(odd.Fields), "field", "fields"), body[0].Line, len(body[0].Fields)).SettledBy("Format")
}

// symmetric reports whether the rows, as an adjacency list, have each edge at both ends.
func symmetric(rs sample.Rows, complete bool) bool {
	lists := make(map[string][]string)
	for _, r := range rs {
		lists[r.Fields[0]] = r.Fields[1:]
	}
	mutual, oneWay := sample.CountMutual(lists, func(v string) bool { return complete || lists[v] != nil })
	return mutual > 0 && oneWay == 0
}

package graphio

import (
	"bytes"
	"slices"
	"strings"
)

// maxEdgeWidth is the most fields that an edge list has by custom: the
// endpoints, a weight and a time.
const maxEdgeWidth = 4

// adjacencyParser reads, from the given line on, rows of a vertex and its
// neighbours, also in the form "a: b, c".
func (r *reader) adjacencyParser(s *sample, firstLine int) parser {
	colons := s.hasColons()
	return func() ([]string, error) {
		var ids vertexTable
		in := rowScanner{dialect: s.dialect, in: r.in}
		for kind := in.scan(); kind != noRow; kind = in.scan() {
			if kind != dataRow || in.line < firstLine {
				r.summary.DroppedLines++
				continue
			}
			first := in.field(0)
			if colons {
				first = bytes.TrimSuffix(first, []byte(":"))
			}
			if len(first) == 0 {
				return nil, errorAt(in.line, "the row does not begin with a vertex")
			}
			u := ids.vertex(first)
			add := func(neighbor []byte) {
				if len(neighbor) > 0 {
					r.edges.add(u, ids.vertex(neighbor))
				}
			}
			for i := 1; i < in.width(); i++ {
				if !colons {
					add(in.field(i))
					continue
				}
				for neighbor := range bytes.SplitSeq(in.field(i), []byte(",")) {
					add(neighbor)
				}
			}
		}
		labels, _ := ids.finish(&r.edges)
		return labels, in.err
	}
}

// looksLikeAdjacency tells an adjacency list from an edge list with further
// columns. It returns an error for rows that may be either.
func (r *reader) looksLikeAdjacency(s *sample, body rows) (bool, error) {
	least, most := body.widths()
	fromNetworkX := slices.ContainsFunc(s.comments, func(c string) bool { return strings.HasPrefix(c, "# GMT ") })
	switch {
	case s.hasColons():
		return true, nil
	case s.attributes != "", s.konect() != nil:
		return false, nil
	case s.beginsWithSizes() && len(body[0].fields) == 3 && body[0].fields[0] == body[0].fields[1] && most == 3:
		return false, nil // the size of a square matrix
	case most <= 2:
		return r.hint == AdjacencyList || fromNetworkX, nil
	}
	third, distinct := body.column(2), body.distinctFirsts()
	switch {
	case third.numeric && (!third.integers || body.column(1).isText()), third.isText() && body.column(1).numeric:
		return false, nil // the third column is not of the vertices' kind
	case distinct && (r.hint == AdjacencyList || fromNetworkX), least != most && r.hint == AdjacencyList:
		return true, nil
	case distinct && body.symmetric(s.complete):
		return true, nil
	case least == most:
		return false, nil
	case s.separator != blanks && least > 1 && (!distinct || third.shared(body.column(0)) == 0):
		return false, nil // a table with empty cells
	case distinct && (least == 1 || most > 3) && (third.numeric || third.shared(body.column(0)) > 0):
		return true, nil
	case !distinct && most <= maxEdgeWidth && third.numeric:
		return false, nil
	}
	odd := body[slices.IndexFunc(body, func(r row) bool { return len(r.fields) != len(body[0].fields) })]
	return false, errorAt(odd.line, "this row has %s and line %d has %d, so the file may be an edge list, an adjacency list, or have blanks in names without quotes",
		count(len(odd.fields), "field", "fields"), body[0].line, len(body[0].fields)).settledBy("Format")
}

func (rs rows) distinctFirsts() bool { return len(rs.column(0).values) == len(rs) }

// symmetric reports whether the rows, as an adjacency list, have each edge at both ends.
func (rs rows) symmetric(complete bool) bool {
	lists := make(map[string][]string)
	for _, r := range rs {
		lists[r.fields[0]] = r.fields[1:]
	}
	mutual, oneWay := countMutual(lists, func(v string) bool { return complete || lists[v] != nil })
	return mutual > 0 && oneWay == 0
}

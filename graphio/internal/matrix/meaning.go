package matrix

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/collect"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// A meaning says what the rows and the columns stand for. Its value adds the
// edges, and returns the labels.
type meaning = guess.Reading[func() []string]

// Finish settles what the matrix means, adds its edges and returns the labels.
func (m *Matrix) Finish() ([]string, error) {
	labels, err := m.settle()
	return labels, cmp.Or(err, m.err)
}

func (m *Matrix) settle() ([]string, error) {
	if len(m.entries) == 0 {
		return nil, nil
	}
	m.dropTotals()
	sides := meaning{Value: m.addTwoSides, Evidence: guess.Plausible, About: "two different sets of vertices", Setting: "yes"}
	if m.Options.Bipartite == format.Yes {
		return sides.Value(), nil
	}
	one := m.asAdjacency()
	if edges := m.asIncidence(); m.Options.Format == Incidence || m.Options.Format != Adjacency && edges.Evidence > one.Evidence {
		one = edges
	}
	one.Setting = "no"
	if m.Options.Bipartite == format.No || m.Options.Format == Adjacency {
		if one.Value == nil {
			return nil, report.ErrorAt(m.top, "the matrix has %s and %s, which cannot be %s",
				report.Count(len(m.entries), "row", "rows"), report.Count(m.width, "column", "columns"), one.About).SettledBy("Bipartite")
		}
		return one.Value(), nil
	}
	add, err := guess.Weigh(&m.Summary, guess.Question{Subject: "the rows and columns of the matrix", Option: "Bipartite"}, one, sides)
	if err != nil {
		return nil, err
	}
	return add(), nil
}

// asAdjacency weighs whether the rows and the columns are the same vertices.
// The meaning has no value if they cannot be.
func (m *Matrix) asAdjacency() meaning {
	same := meaning{About: "the same vertices"}
	square, framed := len(m.entries) == m.width, m.rowName != nil && m.names != nil
	if framed && slices.EqualFunc(m.rowName, m.names, func(a, b string) bool { return likeness(a) == likeness(b) }) && !isCounter(m.names) {
		same.Value, same.Evidence = m.addByPosition, guess.Certain
		return same
	}
	shared := countShared(m.rowName, m.names, func(name string) string { return name })
	if shared > 0 && (!square || !isCounter(m.names) || shared >= m.width) {
		same.Value, same.Evidence = m.addByName, guess.Possible
		// Rows and columns that are numbered share names whatever they are.
		switch numbered := !slices.ContainsFunc(m.names, func(name string) bool { return !text.IsDigits(name) }); {
		case numbered && isCounter(m.names) && isCounter(m.rowName) && !square:
			same.Evidence = guess.None
		case square && shared == m.width, !numbered && shared == min(len(m.rowName), m.width):
			same.Evidence = guess.Certain
		case 2*shared > min(len(m.rowName), m.width) && (square || !numbered):
			same.Evidence = guess.Likely
		}
		if !square || !isCounter(m.names) || !slices.Equal(m.rowName, m.names) {
			return same
		}
	}
	if !square {
		return same
	}
	same.Value = m.addByPosition
	switch shaped := m.isSymmetric() || m.isLoopless(); {
	case framed && !isCounter(m.names) && m.isSymmetric():
		same.Evidence = guess.Likely // the columns may have short forms of the names
	case framed && !isCounter(m.names) && shaped:
		same.Evidence = guess.Possible
	case framed && !isCounter(m.names):
	case shaped:
		same.Evidence = guess.Certain
	default:
		same.Evidence = guess.Likely
	}
	return same
}

// asIncidence weighs whether each column is an edge between two rows, or each row
// one between two columns. The meaning has no value if they cannot be.
func (m *Matrix) asIncidence() meaning {
	edges := meaning{About: "vertices and the edges between them"}
	ends, names, vertices := m.transposed(), m.rowName, len(m.entries)
	signed := !slices.ContainsFunc(m.sums[:m.width], func(sum float64) bool { return sum != 0 })
	if !edgesOrLoops(ends) || !allEdges(ends) && allEdges(m.entries) {
		if ends, names, vertices = m.entries, m.names, m.width; !edgesOrLoops(ends) {
			return edges
		}
	}
	edges.Value = func() []string {
		m.kind, m.Summary.Directed, m.Summary.Weighted = Incidence, signed, m.Summary.Weighted && !signed
		for _, e := range ends {
			if len(e) > 0 {
				m.err = cmp.Or(m.err, m.AddEntry(m.top, graph.Vertex(e[0]), graph.Vertex(e[len(e)-1]), nil, format.Way(false)))
			}
		}
		return labelsOf(names, vertices, "")
	}
	switch {
	case signed && slices.ContainsFunc(ends, isEdge):
		edges.Evidence = guess.Certain
	case allEdges(ends):
		edges.Evidence = guess.Likely
	}
	return edges
}

func isEdge(ends []int32) bool { return len(ends) == 2 }

func allEdges(all [][]int32) bool {
	return !slices.ContainsFunc(all, func(ends []int32) bool { return !isEdge(ends) })
}

// edgesOrLoops allows for loops, which have one entry, or none if ends have signs.
func edgesOrLoops(all [][]int32) bool {
	return !slices.ContainsFunc(all, func(ends []int32) bool { return len(ends) > 2 })
}

func (m *Matrix) transposed() [][]int32 {
	columns := make([][]int32, m.width)
	for row, entries := range m.entries {
		for _, column := range entries {
			columns[column] = append(columns[column], int32(row))
		}
	}
	return columns
}

func (m *Matrix) has(row, column int) bool {
	_, found := slices.BinarySearch(m.entries[row], int32(column))
	return found
}

// isSymmetric looks at the entries of a square matrix, and not at their values.
func (m *Matrix) isSymmetric() bool {
	for row, entries := range m.entries {
		for _, column := range entries {
			if !m.has(int(column), row) {
				return false
			}
		}
	}
	return true
}

func (m *Matrix) isLoopless() bool {
	for row := range m.entries {
		if m.has(row, row) {
			return false
		}
	}
	return true
}

// labelsOf returns n labels after a prefix: the names, or else numbers from 1.
func labelsOf(names []string, n int, prefix string) []string {
	labels := collect.NumberLabels(make([]string, n), prefix)
	for i, name := range names {
		if name != "" {
			labels[i] = prefix + name
		}
	}
	return labels
}

func (m *Matrix) addByPosition() []string {
	symmetric, upper, lower := m.isSymmetric() && m.hasSymmetricValues(), 0, 0
	for row, entries := range m.entries {
		for _, column := range entries {
			if int(column) > row {
				upper++
			} else if int(column) < row {
				if lower++; symmetric {
					continue
				}
			}
			m.add(row, int(column), graph.Vertex(row), graph.Vertex(column), !symmetric)
		}
	}
	m.Summary.Directed = !symmetric && upper > 0 && lower > 0
	if n := m.width; n > 3 && m.Summary.Weighted && max(upper, lower) == n*(n-1)/2 {
		m.Warn(report.Warning{
			Text: fmt.Sprintf("every pair of the %d vertices has a value, and so is an edge; set those that are no edges to 0", n),
		})
	}
	if m.rowName != nil {
		return m.rowName
	}
	return labelsOf(m.names, m.width, "")
}

func (m *Matrix) addByName() []string {
	columns := make([]graph.Vertex, m.width)
	for i, name := range labelsOf(m.names, m.width, "") {
		columns[i] = m.Sink.Vertex([]byte(name))
	}
	for row, entries := range m.entries {
		u := m.Sink.Vertex([]byte(m.rowName[row]))
		for _, column := range entries {
			m.add(row, int(column), u, columns[column], true)
		}
	}
	labels, _ := m.Sink.Finish()
	return labels
}

func (m *Matrix) addTwoSides() []string {
	m.kind = Incidence
	m.Notef("the graph is bipartite, so rows and columns are different vertices")
	for row, entries := range m.entries {
		for _, column := range entries {
			m.add(row, int(column), graph.Vertex(row), graph.Vertex(len(m.entries))+graph.Vertex(column), true)
		}
	}
	sides := [2]string{"row ", "column "}
	switch {
	case m.Options.Bipartite == format.Yes:
		sides = format.GivenSides
	case m.rowName != nil && m.names != nil && !slices.Contains(m.names, "") && countShared(m.rowName, m.names, likeness) == 0:
		sides = [2]string{}
	}
	return append(labelsOf(m.rowName, len(m.entries), sides[0]), labelsOf(m.names, m.width, sides[1])...)
}

package matrix

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/format"
)

// A valuedRow has the value of each entry of a row, for conditions and weights.
type valuedRow struct {
	line   int
	values []float64
}

// value returns that of an entry.
func (m *Matrix) value(row, column int) float64 {
	at, _ := slices.BinarySearch(m.entries[row], int32(column))
	return m.valued[row].values[at]
}

// add adds the edge that an entry stands for.
func (m *Matrix) add(row, column int, u, v graph.Vertex, directed bool) {
	if m.Rows == nil {
		m.Sink.Add(u, v)
		return
	}
	weight := strconv.AppendFloat(nil, m.value(row, column), 'g', -1, 64)
	m.err = cmp.Or(m.err, m.AddEntry(m.valued[row].line, u, v, weight, format.Way(directed)))
}

// hasSymmetricValues looks at the values of a matrix with symmetric entries, if they matter.
func (m *Matrix) hasSymmetricValues() bool {
	for row := 0; row < len(m.entries) && m.Rows.ReadsCells(); row++ {
		if slices.ContainsFunc(m.entries[row], func(column int32) bool { return m.value(row, int(column)) != m.value(int(column), row) }) {
			return false
		}
	}
	return true
}

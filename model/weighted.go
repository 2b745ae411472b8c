package model

import (
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/model/internal/peeling"
)

// Weighted returns the model of s-cores (Eidsaa and Almaas, 2013): a vertex scores the sum of
// the weights of its edges, and vertices are connected through edges.
//
// The sums are exact. Every k of the result is in the units of [Graph.Weights], and
// [nucleus.Model.FormatK] gives the decimal number.
func Weighted() Model {
	return ofVertices("weighted", Weights, 0, func(t *task, q *peeling.Queue) peeling.Model {
		t.eachVertex(func(v graph.Vertex) {
			sum := int64(0)
			for _, weight := range t.weights.of(v) {
				sum += weight
			}
			q.Score[v] = sum
		})
		return weighted{q, t}
	})
}

type weighted struct {
	queue *peeling.Queue
	*task
}

func (m weighted) Remove(round []graph.Vertex) {
	for batch, next := range m.queue.Batches(round) {
		m.prefetch(next)
		for _, u := range m.uncached(next) {
			kernel.Prefetch(m.weights.of(u))
		}
		for _, u := range batch {
			m.queue.LowerBy(m.simple.Neighbors(u), m.weights.of(u))
		}
	}
}

package model

import (
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/model/internal/peeling"
)

// ahead is how many vertices of a round lie between the one that is removed and the one
// whose lists are prefetched.
const ahead = 8

// ofVertices returns a model whose items are the vertices, connected through edges. Its start
// fills in the scores, and may take so many bytes for each vertex.
func ofVertices(name string, kind Kind, bytesEach float64, start func(*task, *peeling.Queue) peeling.Model) Model {
	return Model{name: name, kind: kind, r: 1, s: 2, peel: func(t *task) (*plain.Peeled[uint32], error) {
		g := t.simple
		q, err := peeling.New(t.Job, g.NumVertices(), "vertices", bytesEach*float64(g.NumVertices()))
		if err != nil {
			return nil, err
		}
		k, order, err := q.Peel(start(t, q))
		return &plain.Peeled[uint32]{Space: t.items, Lambda: k, Order: order, Prefetch: func(vertices []graph.Vertex) {
			for _, v := range vertices {
				kernel.Prefetch(g.Neighbors(v))
			}
		}}, err
	}}
}

// eachVertex calls do for every vertex, on all workers. The caller looks at the job.
func (t *task) eachVertex(do func(v graph.Vertex)) {
	const grain = 1 << 12
	_ = t.For("", t.simple.NumVertices(), grain, func() func(lo, hi int) {
		return func(lo, hi int) {
			for v := lo; v < hi; v++ {
				do(graph.Vertex(v))
			}
		}
	})
}

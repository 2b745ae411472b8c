package model

import (
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/model/internal/peeling"
)

// cachedEdges is the size up to which a graph's lists stay in the second-level cache.
var cachedEdges = job.NewThreshold("edges that need no prefetching", 1<<17, 0, 0)

// prefetch starts to load the neighbours of some vertices.
func (t *task) prefetch(vertices []graph.Vertex) {
	for _, v := range t.uncached(vertices) {
		kernel.Prefetch(t.simple.Neighbors(v))
	}
}

// uncached returns the vertices if their lists are worth prefetching.
func (t *task) uncached(vertices []graph.Vertex) []graph.Vertex {
	if t.small {
		return nil
	}
	return vertices
}

// ofVertices returns a model whose items are the vertices, connected through edges. Its start
// fills in the scores, and may take so many bytes for each vertex.
func ofVertices(name string, kind Kind, bytesEach float64, start func(*task, *peeling.Queue) peeling.Model) Model {
	return Model{name: name, kind: kind, r: 1, s: 2, peel: func(t *task) (*plain.Peeled[uint32], error) {
		g := t.simple
		t.small = g.NumEdges() < cachedEdges.In(t.Job)
		q, err := peeling.New(t.Job, g.NumVertices(), "vertices", bytesEach*float64(g.NumVertices()))
		if err != nil {
			return nil, err
		}
		peeled, err := q.Peel(start(t, q))
		if err != nil {
			return nil, err
		}
		peeled.Space, peeled.Prefetch = t.items, t.prefetch
		return peeled, nil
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

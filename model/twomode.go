package model

import (
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/model/internal/peeling"
)

// TwoMode returns the model of (α,β)-cores (Ahmed and others, 2007), with β = minRight ≥ 1 and
// α = k. A left vertex scores its degree. A right vertex stays at any level, for as long as it
// has minRight neighbours. The vertices of both sides are items, connected through edges.
func TwoMode(minRight int) Model {
	m := ofVertices("two-mode", TwoSides, 4, func(t *task, q *peeling.Queue) peeling.Model {
		m := &twoMode{q, t.network, job.Scratch[int32](t.Job, len(q.Score))}
		t.eachVertex(func(v graph.Vertex) {
			if degree := t.simple.Degree(v); int(v) < t.left {
				q.Score[v] = int64(degree)
			} else if degree >= minRight {
				q.Score[v], m.spare[v] = peeling.MaxScore, int32(degree-minRight)
			}
		})
		return m
	})
	return m.withMinOther(minRight, 1)
}

type twoMode struct {
	*peeling.Queue
	*network
	spare []int32 // how many neighbours a right vertex can lose
}

func (m *twoMode) Remove(round []graph.Vertex) {
	for _, u := range m.Each(round) {
		for _, v := range m.simple.Neighbors(u) {
			if int(v) < m.left {
				m.Lower(v, 1)
			} else if m.spare[v]--; m.spare[v] == -1 {
				m.Set(v, 0)
			}
		}
	}
}

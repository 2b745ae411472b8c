package model

import (
	"fmt"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/model/internal/peeling"
)

// In returns the model of in-cores: a vertex scores its distinct arcs in, and vertices are
// connected through arcs in either direction. The score is 0 while the vertex has fewer than
// minOut arcs out, which gives the D-cores of Giatsidis, Thilikos and Vazirgiannis (2011).
func In(minOut int) Model {
	return ofArcs("in", minOut, func(n *network) (counted, other lists[graph.Vertex]) { return n.in, n.out })
}

// Out is [In] with every arc turned round.
func Out(minIn int) Model {
	return ofArcs("out", minIn, func(n *network) (counted, other lists[graph.Vertex]) { return n.out, n.in })
}

func ofArcs(name string, minOther int, choose func(*network) (counted, other lists[graph.Vertex])) Model {
	m := ofVertices(name, Arcs, 4, func(t *task, q *peeling.Queue) peeling.Model {
		d := &directed{Queue: q, task: t}
		d.counted, d.other = choose(t.network)
		if minOther > 0 {
			d.spare = job.Scratch[int32](t.Job, len(q.Score))
		}
		t.eachVertex(func(v graph.Vertex) {
			if spare := len(d.other.of(v)) - minOther; spare >= 0 {
				if q.Score[v] = int64(len(d.counted.of(v))); minOther > 0 {
					d.spare[v] = int32(spare)
				}
			}
		})
		return d
	})
	return m.withMinOther(minOther, 0)
}

// withMinOther notes the bound on the other degree, unless that is the least there can be.
func (m Model) withMinOther(minOther, least int) Model {
	if minOther < least {
		m.err = job.BadArgument("the other degree of the model %s must be at least %d, and is %d", m.name, least, minOther)
	} else if minOther > least {
		m.settings = fmt.Sprintf("min-other %d", minOther)
	}
	return m
}

type directed struct {
	*peeling.Queue
	task           *task
	counted, other lists[graph.Vertex] // the far ends of the arcs that score, and of the others
	spare          []int32             // how many of the others a vertex can lose; nil for all
}

func (m *directed) Remove(round []graph.Vertex) {
	for batch, next := range m.Batches(round) {
		for _, u := range m.task.uncached(next) {
			kernel.Prefetch(m.other.of(u))
		}
		for _, u := range batch {
			if m.LowerEach(m.other.of(u)); m.spare != nil {
				m.useUp(m.counted.of(u))
			}
		}
	}
}

// useUp takes one of the other arcs from each vertex.
func (m *directed) useUp(vertices []graph.Vertex) {
	for _, v := range vertices {
		if m.spare[v]--; m.spare[v] == -1 {
			m.Set(v, 0)
		}
	}
}

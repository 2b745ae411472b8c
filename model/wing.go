package model

import (
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/query"
	"github.com/nucleus/nucleus/model/internal/butterfly"
	"github.com/nucleus/nucleus/model/internal/peeling"
)

// Wing returns the model of k-wings (Sarıyüce and Pinar, 2018): an edge scores the butterflies,
// that is 2×2 bicliques, that it is in, and edges are connected through butterflies. Unlike with
// [Tip], a vertex may be in several branches.
func Wing() Model {
	return Model{name: "wing", kind: TwoSides, r: 2, s: query.Butterfly, peel: peelWings}
}

func peelWings(t *task) (*plain.Peeled[uint32], error) {
	q, g, err := t.butterflies("edges")
	if err != nil {
		return nil, err
	}
	m := &wings{Queue: q, graph: g}
	m.countCost = g.CountAtEdges(q.Score, job.StageCount)
	peeled, err := q.Peel(m)
	if err != nil {
		return nil, err
	}
	g.Restore()
	g.LinkEdges(peeled)
	return peeled, t.Err()
}

// recountCost is how many steps of a removal cost as much as one of counting.
var recountCost = job.NewThreshold("cost of a step of counting", 4, 0, 1)

type wings struct {
	*peeling.Queue
	graph     *butterfly.Graph
	countCost int64 // the steps of the last count
	counts    []int64
}

// Remove visits the butterflies of each edge. Counting visits none, so it is cheaper to count
// anew if a large biclique falls. That is done once the round has cost as much as a count.
func (m *wings) Remove(round []uint32) {
	budget := m.countCost * int64(recountCost.In(m.Job))
	for _, e := range m.Each(round) {
		if m.K > 0 && budget >= 0 {
			budget -= m.graph.Destroy(e, m.Queue)
		} else {
			m.graph.Drop(e)
		}
	}
	if budget >= 0 {
		return
	}
	if m.counts == nil {
		m.counts = job.Scratch[int64](m.Job, len(m.Score))
	}
	m.countCost = m.graph.CountAtEdges(m.counts, "")
	for e := range m.graph.Edges() {
		m.Set(e, m.counts[e])
	}
}

package model

import (
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/internal/query"
	"github.com/nucleus/nucleus/model/internal/butterfly"
	"github.com/nucleus/nucleus/model/internal/peeling"
)

// Tip returns the model of k-tips (Sarıyüce and Pinar, 2018): a left vertex scores the butterflies,
// that is 2×2 bicliques, that it is in, and left vertices are connected through butterflies.
// The vertices of a nucleus are its left vertices and all their neighbours.
func Tip() Model { return Model{name: "tip", kind: TwoSides, r: 1, s: query.Butterfly, peel: peelTips} }

func peelTips(t *task) (*plain.Peeled[uint32], error) {
	q, g, err := t.butterflies("left vertices")
	if err != nil {
		return nil, err
	}
	g.CountAtLeft(q.Score)
	m := &tips{
		Queue: q, graph: t.simple, standing: job.Make[[]graph.Vertex](t.Job, t.simple.NumVertices()),
		shared: job.Scratch[uint32](t.Job, t.left), met: job.Scratch[graph.Vertex](t.Job, t.left+1),
	}
	room := job.Scratch[graph.Vertex](t.Job, t.simple.NumEdges())
	for v := t.left; v < len(m.standing); v++ {
		n := copy(room, t.simple.Neighbors(graph.Vertex(v)))
		m.standing[v], room = room[:n], room[n:]
	}
	peeled, err := q.Peel(m)
	if err != nil {
		return nil, err
	}
	g.LinkLeft(peeled)
	return peeled, t.Err()
}

// butterflies returns the queue of the items, and the graph in which to find their butterflies.
func (t *task) butterflies(noun string) (*peeling.Queue, *butterfly.Graph, error) {
	if err := job.CheckIDs[int32](int64(t.simple.NumEdges()), "edges"); err != nil { // so that no score passes 62 bits
		return nil, nil, err
	}
	q, err := peeling.New(t.Job, t.items.Len(), noun, butterfly.Bytes(t.simple))
	if err != nil {
		return nil, nil, err
	}
	return q, butterfly.New(t.Job, t.simple, t.left), nil
}

// tips has no need of the vertices that have fallen: two left vertices with c neighbours in
// common share c(c-1)/2 butterflies, whoever else is left.
type tips struct {
	*peeling.Queue
	graph    *graph.Graph
	standing [][]graph.Vertex // for a right vertex, its neighbours, with some that have fallen
	shared   []uint32         // for a left vertex, its neighbours in common with the one removed
	met      []graph.Vertex
}

func (m *tips) Remove(round []graph.Vertex) {
	for _, u := range m.Each(round) {
		if m.K > 0 {
			m.remove(u)
		}
	}
}

// remove meets the others through the neighbours of u. A butterfly has two of those, so one
// that is far larger than the rest together is only looked up.
func (m *tips) remove(u graph.Vertex) {
	neighbors := m.graph.Neighbors(u)
	hub, total := neighbors[0], 0
	for _, v := range neighbors {
		if total += len(m.standing[v]); len(m.standing[v]) > len(m.standing[hub]) {
			hub = v
		}
	}
	lookUp := len(m.standing[hub])/butterfly.SearchCost.In(m.Job) > total-len(m.standing[hub])
	shared, met, count := m.shared, m.met, 0
	for _, v := range neighbors {
		if lookUp && v == hub {
			continue
		}
		list, kept := m.standing[v], 0
		for _, x := range list {
			list[kept], met[count] = x, x
			kept += kernel.One(!m.Fallen(x))
			count += kernel.One(shared[x] == 0)
			shared[x]++
		}
		m.standing[v] = list[:kept]
	}
	for _, x := range met[:count] {
		c := int64(shared[x]) + int64(kernel.One(lookUp && m.graph.HasEdge(x, hub)))
		if shared[x] = 0; x != u {
			m.Lower(x, c*(c-1)/2)
		}
	}
}

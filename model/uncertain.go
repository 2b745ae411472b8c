package model

import (
	"fmt"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/model/internal/chance"
	"github.com/nucleus/nucleus/model/internal/peeling"
)

// Uncertain returns a model for edges that each exist with a probability, independently.
// It needs 0 < eta ≤ 1.
//
// For r = 1, a vertex scores the largest k such that at least k of its edges exist with
// probability eta or more, and vertices are connected through edges (Bonchi and others, 2014).
// For r = 2, an edge scores the largest k such that it exists and lies in at least k triangles
// with probability eta or more, and edges are connected through triangles (Huang, Lu and
// Lakshmanan, 2016).
//
// A probability that misses eta only by the rounding of floats, as 0.7 × 0.7 does 0.49, reaches it.
func Uncertain(r int, eta float64) Model {
	m := ofVertices("uncertain", Probabilities, chance.Bytes, func(t *task, q *peeling.Queue) peeling.Model {
		m := &uncertainCores{uncertain: newUncertain(q), network: t.network, eta: eta}
		t.eachVertex(func(v graph.Vertex) { q.Score[v] = m.counts[v].Start(t.chances.of(v), eta) })
		return m
	})
	switch m.settings = fmt.Sprintf("eta %v", eta); {
	case !(eta > 0 && eta <= 1):
		m.err = job.BadArgument("eta must be above 0 and at most 1, and is %v", eta)
	case r == 2:
		m.r, m.s, m.peel = 2, 3, func(t *task) (*plain.Peeled[uint32], error) { return peelUncertainTrusses(t, eta) }
	case r != 1:
		m.err = job.BadArgument("the model uncertain has r = 1 or r = 2, not %d", r)
	}
	return m
}

// uncertain is what both have in common. An item has trials: its edges, or its triangles. The
// loss of one takes at most 1 from its score, so the queue has a bound until that reaches K.
type uncertain struct {
	*peeling.Queue
	counts []chance.Count
	gone   kernel.Bits
	solver chance.Solver
}

func newUncertain(q *peeling.Queue) uncertain {
	return uncertain{Queue: q, counts: job.Scratch[chance.Count](q.Job, len(q.Score)), gone: kernel.NewBits(len(q.Score)), solver: chance.Solver{Job: q.Job}}
}

func (m *uncertain) lose(item uint32, p float64) {
	m.counts[item].Lose(p)
	m.Lower(item, 1)
}

type uncertainCores struct {
	uncertain
	*network
	eta float64
}

func (m *uncertainCores) Remove(round []graph.Vertex) {
	for _, u := range m.Each(round) {
		m.gone.Add(uint(u))
		chances := m.chances.of(u)
		for at, v := range m.simple.Neighbors(u) {
			if !m.gone.Has(uint(v)) {
				m.lose(v, chances[at])
			}
		}
	}
}

func (m *uncertainCores) Recheck(u graph.Vertex) int64 {
	return m.solver.Bound(&m.counts[u], m.K, m.eta, func(trials []float64) []float64 {
		chances := m.chances.of(u)
		for at, v := range m.simple.Neighbors(u) {
			if !m.gone.Has(uint(v)) {
				trials = append(trials, chances[at])
			}
		}
		return trials
	})
}

type uncertainTrusses struct {
	uncertain
	chance    []float64               // of each edge
	triangles func(e uint32) []uint32 // the other two edges of each
	eta       float64
}

func peelUncertainTrusses(t *task, eta float64) (*plain.Peeled[uint32], error) {
	const grain = 256
	n := t.items.Len()
	q, err := peeling.New(t.Job, n, "edges", (chance.Bytes+8)*float64(n))
	if err != nil {
		return nil, err
	}
	tuned, _ := engine.Tuned[uint32](t.items) // as the space of edges is
	index, err := tuned.Index(t.Job)
	if err != nil {
		return nil, err
	}
	m := &uncertainTrusses{newUncertain(q), job.Scratch[float64](t.Job, n), index.Cursor(), eta}
	_ = t.Sweep(n, func(lo, hi int) { // Peel looks at the job
		var ends []graph.Vertex
		for e := lo; e < hi; e++ {
			ends = t.items.AppendVertices(ends[:0], uint32(e))
			at, _ := kernel.Search(t.simple.Neighbors(ends[0]), ends[1])
			m.chance[e] = t.chances.of(ends[0])[at]
		}
	})
	_ = t.For(job.StageCount, n, grain, func() func(lo, hi int) {
		var trials []float64
		triangles := index.Cursor()
		return func(lo, hi int) {
			for e := lo; e < hi; e++ {
				trials = m.appendTrials(trials[:0], triangles(uint32(e)))
				q.Score[e] = m.counts[e].Start(trials, eta/m.chance[e])
			}
		}
	})
	peeled, err := q.Peel(m)
	if err != nil {
		return nil, err
	}
	peeled.Space = indexed{t.items, index}
	return peeled, nil
}

// indexed is a space with the faster cursors of its index.
type indexed struct {
	plain.Space[uint32]
	index engine.Index[uint32]
}

func (s indexed) Cursor() func(uint32) []uint32 { return s.index.Cursor() }

// appendTrials appends the probability of each triangle that is left, given that the edge exists.
func (m *uncertainTrusses) appendTrials(trials []float64, others []uint32) []float64 {
	for ; len(others) >= 2; others = others[2:] {
		if a, b := others[0], others[1]; m.gone.Bit(uint(a))|m.gone.Bit(uint(b)) == 0 {
			trials = append(trials, m.chance[a]*m.chance[b])
		}
	}
	return trials
}

func (m *uncertainTrusses) Remove(round []uint32) {
	for _, e := range m.Each(round) {
		for others := m.triangles(e); len(others) >= 2; others = others[2:] {
			if a, b := others[0], others[1]; m.gone.Bit(uint(a))|m.gone.Bit(uint(b)) == 0 {
				m.lose(a, m.chance[e]*m.chance[b])
				m.lose(b, m.chance[e]*m.chance[a])
			}
		}
		m.gone.Add(uint(e))
	}
}

func (m *uncertainTrusses) Recheck(e uint32) int64 {
	return m.solver.Bound(&m.counts[e], m.K, m.eta/m.chance[e], func(trials []float64) []float64 {
		return m.appendTrials(trials, m.triangles(e))
	})
}

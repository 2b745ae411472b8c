package densest

// Each vertex of a densest subgraph has a degree in it of at least its density, or it
// would be denser without. So any density that we have seen bounds the answer to a core.
// One peeling finds both a good density and that core, for every measure. It goes by
// levels that rise by a fixed ratio, and so needs no queue of priorities for weights.

import (
	"math"

	"github.com/nucleus/nucleus/densest/internal/flow"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
)

// A measure counts what a set of vertices holds: edges, their weights, or triangles.
type measure interface {
	// arity returns how many vertices each of those has.
	arity() int
	// degrees sets how much each vertex is part of.
	degrees(degree []int64)
	// remove lowers the degrees of the vertices that are left by what they had with v.
	// It may lower those of the others too.
	remove(p *peeling, v graph.Vertex)
}

// A peeling removes all vertices, those of about the lowest degree first.
type peeling struct {
	order  []graph.Vertex
	fellAt []int64 // the degree of each in the order when it was removed
	degree []int64 // among the vertices that are left; void for those in the order, until their turn
	gone   []bool
	level  int64 // a vertex joins the order when its degree falls to this

	best int64 // the highest density of what was left, rounded up
	top  int   // where the last level begins in the order
}

// levelRatio makes each level 1/32 above the last. A core is then at most that much too wide.
const levelRatio = 32

func peel(j *job.Job, n int, m measure) *peeling {
	p := &peeling{
		order: job.Make[graph.Vertex](j, n)[:0], fellAt: job.Make[int64](j, n), degree: job.Make[int64](j, n),
		gone: job.Make[bool](j, n), level: -1,
	}
	m.degrees(p.degree)
	arity, total, left := m.arity(), flow.SumOf(p.degree), job.Scratch[graph.Vertex](j, n)
	defer job.Free(j, left)
	for v := range left {
		left[v] = graph.Vertex(v)
	}
	for done := 0; done < n; {
		left = p.nextLevel(left)
		for p.top = done; done < len(p.order); done++ {
			check(j)
			density, rest := total.Over(int64(arity) * int64(n-done))
			p.best = max(p.best, density+min(rest, 1))
			v := p.order[done]
			p.fellAt[done], p.gone[v] = p.degree[v], true
			for range arity {
				total.Add(-p.degree[v])
			}
			m.remove(p, v)
		}
	}
	return p
}

// nextLevel raises the level, and adds those of some vertices to the order that are down to it.
// It returns the others that are left.
func (p *peeling) nextLevel(vertices []graph.Vertex) (left []graph.Vertex) {
	left, lowest := vertices[:0], int64(math.MaxInt64)
	for _, v := range vertices {
		if !p.gone[v] {
			left, lowest = append(left, v), min(lowest, p.degree[v])
		}
	}
	p.level = max(lowest, p.level+p.level/levelRatio)
	for _, v := range left {
		if p.degree[v] <= p.level {
			p.order = append(p.order, v)
		}
	}
	return left
}

// lower takes some of a vertex's degree.
func (p *peeling) lower(v graph.Vertex, by int64) {
	before := p.degree[v]
	if p.degree[v] -= by; uint64(before-p.level-1) < uint64(by) { // it has crossed the level
		p.order = append(p.order, v)
	}
}

// core returns some vertices, in the order of peeling, that hold every set whose degrees are all least or more.
func (p *peeling) core(least int64) []graph.Vertex {
	for i, degree := range p.fellAt {
		if degree >= least {
			return p.order[i:]
		}
	}
	return nil
}

// check leaves the job if it has been cancelled.
func check(j *job.Job) {
	if err := j.Err(); err != nil {
		j.Abort(err)
	}
}

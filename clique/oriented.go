package clique

import (
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// An oriented graph ranks the vertices in degeneracy order, and points each edge
// from its lower rank, the tail, to its higher, the head. No vertex then has more
// edges out than the degeneracy, even a hub, and each clique is met once, from
// its lowest vertex. Edges are numbered in order of tail and head.
type oriented struct {
	rank       []uint32       // of each vertex
	vertex     []graph.Vertex // at each rank
	start      []int          // the first edge out of each rank
	head       []uint32
	tails      kernel.Runs
	degeneracy int
}

// vertexCost is what it costs to reach a vertex's neighbours, in neighbours read.
const vertexCost = 12

func orient(j *job.Job, g *graph.Graph) (*oriented, error) {
	n, m := g.NumVertices(), g.NumEdges()
	if err := j.Report(job.StageIndex, 0, m); err != nil {
		return nil, err
	}
	o := &oriented{rank: job.Make[uint32](j, n), head: job.Make[uint32](j, m)}
	var err error
	j.WhileTouching(func() {
		o.vertex, err = job.Run(j.Context(), &job.Options{Workers: 1}, func(alone *job.Job) ([]graph.Vertex, error) {
			return engine.Order(alone, g)
		})
	}, o.rank, o.head)
	if err != nil {
		return nil, err
	}
	for rank, v := range o.vertex {
		o.rank[v] = uint32(rank)
	}
	// Going through the heads in order leaves the edges of each tail sorted.
	o.start, err = j.Sort(job.Sort{
		Sources: n, Bins: n, Entries: 2*m + vertexCost*n,
		Weight: func(head int) int { return g.Degree(o.vertex[head]) + vertexCost },
		Count: func(lo, hi int, tally []int) {
			for head := uint32(lo); head < uint32(hi); head++ {
				for _, v := range g.Neighbors(o.vertex[head]) {
					tally[o.rank[v]] += kernel.One(o.rank[v] < head)
				}
			}
		},
		Place: func(lo, hi int, next []int) {
			for head := uint32(lo); head < uint32(hi); head++ {
				for _, v := range g.Neighbors(o.vertex[head]) {
					if tail := o.rank[v]; tail < head {
						o.head[next[tail]] = head
						next[tail]++
					}
				}
			}
		},
	})
	if err != nil {
		return nil, err
	}
	for tail := range uint32(n) {
		o.degeneracy = max(o.degeneracy, len(o.out(tail)))
	}
	j.Charge(kernel.RunsBytes(n, m))
	o.tails = kernel.NewRuns(o.start)
	return o, j.Report(job.StageIndex, m, m)
}

func (o *oriented) tail(e int) uint32 { return o.tails.Of(uint(e)) }

// out returns the heads of the edges out of a rank, in increasing order.
func (o *oriented) out(tail uint32) []uint32 { return o.head[o.start[tail]:o.start[tail+1]] }

// after returns the heads of the edges that follow e out of its tail.
func (o *oriented) after(e int) []uint32 { return o.head[e+1 : o.start[o.tail(e)+1]] }

// edge returns the number of the edge from tail to head, if there is one.
func (o *oriented) edge(tail, head uint32) (int, bool) {
	i, ok := kernel.Search(o.out(tail), head)
	return o.start[tail] + i, ok
}

// VertexOrder implements nucfile.Ordered. For r ≥ 2 the ids must rise with the
// sorted places of their vertices in this order: saved results depend on it.
func (o *oriented) VertexOrder() []graph.Vertex { return o.vertex }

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

func orient(j *job.Job, g *graph.Graph) (*oriented, error) {
	n, m := g.NumVertices(), g.NumEdges()
	if err := j.Report(job.StageIndex, 0, m); err != nil {
		return nil, err
	}
	o := &oriented{rank: job.Make[uint32](j, n), start: job.Make[int](j, n+1), head: job.Make[uint32](j, m)}
	var err error
	j.WhileTouching(func() {
		o.vertex, err = job.Run(j.Context(), &job.Options{Workers: 1}, func(alone *job.Job) ([]graph.Vertex, error) {
			return engine.Order(alone, g, o.start[1:])
		})
	}, o.rank, o.head)
	if err != nil {
		return nil, err
	}
	for rank, v := range o.vertex {
		o.rank[v] = uint32(rank)
		o.degeneracy = max(o.degeneracy, o.start[rank+1])
		o.start[rank+1] += o.start[rank]
	}
	if err := o.listHeads(j, g); err != nil {
		return nil, err
	}
	j.Charge(kernel.RunsBytes(n, m))
	o.tails = kernel.NewRuns(o.start)
	return o, j.Report(job.StageIndex, m, m)
}

// listHeads goes by vertex, not by rank, and so reads the graph in order.
func (o *oriented) listHeads(j *job.Job, g *graph.Graph) error {
	const grain = 64
	return j.For("", len(o.rank), grain, func() func(lo, hi int) {
		room, ranks := make([]uint32, o.degeneracy+1+kernel.Slack), o.rank
		return func(lo, hi int) {
			for v := lo; v < hi; v++ {
				tail, n := ranks[v], 0
				for _, w := range g.Neighbors(graph.Vertex(v)) {
					rank := ranks[w]
					room[n] = rank
					n += kernel.One(rank > tail)
				}
				kernel.SortInto(o.out(tail), room[:n])
			}
		}
	})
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

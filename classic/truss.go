package classic

import (
	"context"
	"iter"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/internal/query"
	"github.com/nucleus/nucleus/peel"
)

// trussOffset is how far a trussness is above the k of a (2,3) nucleus.
const trussOffset = 2

// Trussness returns each edge with the highest k whose k-truss has it, which is 2 for
// an edge in no triangle. Edges come in the order of [graph.Graph.Edges].
func Trussness[L comparable](ctx context.Context, g *graph.Labeled[L]) (iter.Seq2[[2]L, int], error) {
	if g == nil {
		return nil, errNilGraph
	}
	space, err := clique.Edges[uint32](ctx, g.Graph, nil)
	if err != nil {
		return nil, err
	}
	k, err := peel.Numbers(ctx, space, nil)
	if err != nil {
		return nil, err
	}
	return byEdge(ctx, g, func(u, v graph.Vertex) int {
		edge, _ := space.Find(u, v)
		return int(k[edge]) + trussOffset
	})
}

// EdgeTriangles returns each edge with the number of triangles that it is in, its support.
// Edges come in the order of [graph.Graph.Edges].
func EdgeTriangles[L comparable](ctx context.Context, g *graph.Labeled[L]) (iter.Seq2[[2]L, int], error) {
	if g == nil {
		return nil, errNilGraph
	}
	return byEdge(ctx, g, func(u, v graph.Vertex) int { return kernel.Count(g.Neighbors(u), g.Neighbors(v)) })
}

// byEdge measures every edge, on all cores, and returns an iterator over the values.
func byEdge[L comparable](ctx context.Context, g *graph.Labeled[L], measure func(u, v graph.Vertex) int) (iter.Seq2[[2]L, int], error) {
	type measured struct {
		u, v  graph.Vertex
		value int32 // below the number of vertices
	}
	edges := make([]measured, 0, g.NumEdges())
	for u, v := range g.Edges() {
		edges = append(edges, measured{u: u, v: v})
	}
	all := func(yield func([2]L, int) bool) {
		for _, e := range edges {
			if !yield([2]L{g.Label(e.u), g.Label(e.v)}, int(e.value)) {
				return
			}
		}
	}
	return job.Run(ctx, nil, func(j *job.Job) (iter.Seq2[[2]L, int], error) {
		const grain = 256
		return all, j.For("", len(edges), grain, func() func(lo, hi int) {
			return func(lo, hi int) {
				for i := lo; i < hi; i++ {
					edges[i].value = int32(measure(edges[i].u, edges[i].v))
				}
			}
		})
	})
}

// Truss returns the k-truss, connected or not: the edges with trussness k or more, and
// their ends. It is not an induced subgraph. A negative k is an error. For several
// values of k, decompose once and call [nucleus.Result.Subgraph] with k-2.
func Truss[L comparable](ctx context.Context, g *graph.Labeled[L], k int) (*graph.Labeled[L], error) {
	if err := checkAtLeast(k, 0); err != nil {
		return nil, err
	}
	if g == nil {
		return nil, errNilGraph
	}
	if k <= trussOffset {
		var ends []graph.Vertex
		for v := range graph.Vertex(g.NumVertices()) {
			if g.Degree(v) > 0 {
				ends = append(ends, v)
			}
		}
		return query.Induced(g, ends), nil
	}
	result, err := nucleus.DecomposeGraph(ctx, g, 2, 3, nil)
	if err != nil {
		return nil, err
	}
	return result.Subgraph(int64(k - trussOffset))
}

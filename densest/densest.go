// Package densest finds the densest subgraph, exactly: the set of vertices with the most
// edges, weight or triangles for each vertex.
//
// Several sets may share the highest density. Their union then has it too, and that is
// the answer: the largest, which is unique, and need not be connected. In a graph with
// nothing to count it is all vertices, at density 0.
//
// The top core is not the answer in general, and may have as little as half its density.
// Here cores only narrow the search, which ends with maximum flows in integers.
package densest

import (
	"cmp"
	"context"
	"slices"

	"github.com/nucleus/nucleus/densest/internal/flow"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/model"
)

// Options tune a search. A nil *Options is the same as the zero value.
type Options struct {
	// MemoryLimit is how many bytes the search may need, the graph included, as in
	// [github.com/nucleus/nucleus.Options]. Zero means what the process can have.
	MemoryLimit int64
}

// A Subgraph is a set of vertices, with all edges among them.
type Subgraph[L comparable] struct {
	Vertices []L // in the graph's order
	NumEdges int
	// Total is what was measured: its edges, their weight, or its triangles. It is the
	// nearest float to the exact sum.
	Total float64
}

// Density returns the total for each vertex, or 0 if there is no vertex.
// That is not a nucleus's density, which is a share of all pairs.
func (s Subgraph[L]) Density() float64 { return s.Total / float64(max(len(s.Vertices), 1)) }

// ByEdges returns the largest subgraph with the most edges for each vertex.
func ByEdges[L comparable](ctx context.Context, g *graph.Labeled[L], opts *Options) (Subgraph[L], error) {
	return search(ctx, g, 0, opts, func(j *job.Job) (flow.Set, error) { return edges{Graph: g.Graph}.densest(j) })
}

// ByWeight returns the largest subgraph with the most weight of edges for each vertex. The
// graph is of the kind [model.Weights], and so its weights are exact decimals.
func ByWeight[L comparable](ctx context.Context, g *model.Graph[L], opts *Options) (Subgraph[L], error) {
	if g == nil || g.Kind() != model.Weights {
		return Subgraph[L]{}, job.BadArgument("the graph has no weights")
	}
	decimals, _ := g.Decimals()
	return search(ctx, g.Labeled, decimals, opts, edges{g.Graph, g.Weights}.densest)
}

// ByTriangles returns the largest subgraph with the most triangles for each vertex. That
// tends to be smaller than the one by edges, and nearer to a clique. It takes 72 bytes for
// each triangle of the core that may hold it.
func ByTriangles[L comparable](ctx context.Context, g *graph.Labeled[L], opts *Options) (Subgraph[L], error) {
	return search(ctx, g, 0, opts, func(j *job.Job) (flow.Set, error) { return densestByTriangles(j, g.Graph) })
}

// search runs find, which gives no vertices if there is nothing to count. Its total has so many decimals.
func search[L comparable](
	ctx context.Context, g *graph.Labeled[L], decimals int, opts *Options, find func(*job.Job) (flow.Set, error),
) (Subgraph[L], error) {
	if g == nil || g.Graph == nil {
		return Subgraph[L]{}, job.BadArgument("the graph is nil")
	}
	return job.Run(ctx, &job.Options{Workers: 1, MemoryLimit: cmp.Or(opts, &Options{}).MemoryLimit}, func(j *job.Job) (Subgraph[L], error) {
		j.Holds(8 * (int64(g.NumVertices()) + int64(g.NumEdges())))
		found, err := find(j)
		if err != nil {
			return Subgraph[L]{}, err
		}
		if len(found.Vertices) == 0 {
			return Subgraph[L]{Vertices: g.Labels(), NumEdges: g.NumEdges()}, nil
		}
		vertices := found.Vertices
		slices.Sort(vertices)
		labels := make([]L, len(vertices))
		for i, v := range vertices {
			labels[i] = g.Label(v)
		}
		return Subgraph[L]{labels, edgesAmong(g.Graph, vertices, numbering(j, g.Graph, vertices)), found.Total.Float(decimals)}, nil
	})
}

// Package nucleus finds the dense parts of a graph and how they nest.
//
// A k-(r,s) nucleus is a largest group of r-cliques in which each lies in at least
// k s-cliques of the group, and all are connected through those. At (1,2) the
// nuclei are the connected k-cores, at (2,3) the k-truss communities, and (3,4)
// gives denser groups still. Nuclei with a higher k lie inside those with a lower,
// so together they form a tree, whose root is the whole graph.
//
// [Decompose] takes edges in labels of your own type, and returns that tree as a
// [Result]. The graph is taken as simple and undirected: loops and repeated edges
// are dropped. In a 4-clique each edge has k = 2, where NetworkX and igraph speak of
// trussness 4.
//
// This package is enough for most programs. Below it, package clique has the
// CliqueSpace interface, peel gives the numbers k alone, and hierarchy and lcps
// build the tree of any space, one of your own included. Above it, package model
// gives a Result for weighted, directed, uncertain and two-mode graphs.
//
// The algorithms are from Ahmet Erdem Sarıyüce and Ali Pinar, "Fast Hierarchy
// Construction for Dense Subgraphs".
package nucleus

import (
	"cmp"
	"context"
	"iter"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/label"
)

// Decompose returns the tree of the (r,s) nuclei of the graph with the given edges.
// It needs 1 ≤ r < s. The options may be nil.
//
// If ctx is cancelled, it soon returns the context's error, and leaves no goroutine
// behind. Errors for bad sizes, too many cliques and too little memory wrap those
// of package clique.
func Decompose[L comparable](ctx context.Context, edges [][2]L, r, s int, opts *Options) (*Result[L], error) {
	return decompose(ctx, r, s, opts, func(j *job.Job, n *label.Numbering[L]) error { return n.AddEdges(j, edges) })
}

// DecomposeSeq is [Decompose] for edges from an iterator, which it reads once.
// An iterator that may block should watch the context itself.
func DecomposeSeq[L comparable](ctx context.Context, edges iter.Seq2[L, L], r, s int, opts *Options) (*Result[L], error) {
	if edges == nil {
		return nil, job.BadArgument("the iterator of edges is nil")
	}
	return decompose(ctx, r, s, opts, func(j *job.Job, n *label.Numbering[L]) (err error) {
		var batch [][2]L
		size := label.Round(j)
		for u, v := range edges {
			if batch = append(batch, [2]L{u, v}); len(batch) == size {
				err, batch = j.Contain(func() error { return n.AddEdges(j, batch) }), batch[:0]
			}
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return err
			}
		}
		return n.AddEdges(j, batch)
	})
}

// decompose builds the graph of the edges that collect adds, and decomposes it.
func decompose[L comparable](ctx context.Context, r, s int, opts *Options, collect func(*job.Job, *label.Numbering[L]) error) (*Result[L], error) {
	if err := clique.CheckSizes(r, s); err != nil {
		return nil, err
	}
	g, err := job.Run(ctx, opts.job(), func(j *job.Job) (*graph.Labeled[L], error) {
		var n label.Numbering[L]
		if err := collect(j, &n); err != nil {
			return nil, err
		}
		n.Finish(j)
		g, err := graph.New(j.Context(), len(n.Labels), n.Edges.Chunks()...)
		if err != nil {
			return nil, err
		}
		return graph.WithLabels(g, n.Labels)
	})
	if err != nil {
		return nil, err
	}
	return DecomposeGraph(ctx, g, r, s, opts)
}

// DecomposeGraph is [Decompose] for a graph that is already built: by a
// [graph.Builder], which also takes isolated vertices, or from a file.
// One graph can serve any number of decompositions.
func DecomposeGraph[L comparable](ctx context.Context, g *graph.Labeled[L], r, s int, opts *Options) (*Result[L], error) {
	if g == nil {
		return nil, job.BadArgument("the graph is nil")
	}
	if opts == nil {
		opts = new(Options)
	}
	builder, err := opts.Builder.implementation()
	if err != nil {
		return nil, err
	}
	return job.Run(ctx, opts.job(), func(j *job.Job) (*Result[L], error) {
		j.Holds(8*(int64(g.NumVertices())+int64(g.NumEdges())) + label.Bytes(g.NumVertices(), g.Label))
		space, err := clique.New[uint32](j.Context(), g.Graph, r, s, opts.work())
		if err != nil {
			return nil, err
		}
		tree, err := builder.Build(j.Context(), space, opts.work())
		if err != nil {
			return nil, err
		}
		return newResult(g, space, tree, nil, opts.Workers), nil
	})
}

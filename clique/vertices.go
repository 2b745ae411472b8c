package clique

import (
	"context"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// Vertices returns the (1,2) space of g, whose nuclei are the connected k-cores.
// It reads the graph's own arrays, and so costs nothing to make.
func Vertices[ID constraints.Integer](ctx context.Context, g *graph.Graph, opts *Options) (GraphSpace[ID], error) {
	return construct(ctx, g, 1, 2, opts, func(j *job.Job, s shape) (GraphSpace[ID], error) {
		return vertexSpace[ID]{s}, admit[ID](j, s, int64(g.NumVertices()), 0)
	})
}

type vertexSpace[ID constraints.Integer] struct{ shape }

func (s vertexSpace[ID]) Len() int { return s.graph.NumVertices() }

func (s vertexSpace[ID]) Cursor() func(ID) []ID {
	if direct, ok := any(s.graph.Neighbors).(func(ID) []ID); ok {
		return direct
	}
	var batch []ID
	return func(u ID) []ID {
		batch = batch[:0]
		for _, v := range s.graph.Neighbors(graph.Vertex(u)) {
			batch = append(batch, ID(v))
		}
		return batch
	}
}

func (s vertexSpace[ID]) AppendVertices(dst []graph.Vertex, u ID) []graph.Vertex {
	return append(dst, graph.Vertex(u))
}

func (s vertexSpace[ID]) Find(vertices ...graph.Vertex) (ID, bool) {
	if len(vertices) != 1 || vertices[0] >= graph.Vertex(s.Len()) {
		return 0, false
	}
	return ID(vertices[0]), true
}

// Lists implements engine.Listed.
func (s vertexSpace[ID]) Lists() engine.Lists { return s.graph }

// Index implements engine.Space.
func (s vertexSpace[ID]) Index(*job.Job) (engine.Index[ID], error) {
	return vertexIndex[ID]{vertexSpace: s}, nil
}

// A vertexIndex is the graph's own arrays.
type vertexIndex[ID constraints.Integer] struct {
	vertexSpace[ID]
	engine.NoCollapse[ID]
}

func (x vertexIndex[ID]) Remover() engine.Remover[ID] {
	if direct, ok := any(engine.Remover[graph.Vertex](vertexRemover{x.graph}.remove)).(engine.Remover[ID]); ok {
		return direct
	}
	cursor := x.Cursor()
	return func(batch []ID, gone kernel.Bits, out *engine.Losses[ID]) {
		for _, v := range batch {
			neighbors := cursor(v)
			out.Keep(kernel.Sift(out.Room(len(neighbors)), neighbors, gone), v)
			gone.Add(uint(v))
		}
	}
}

// A vertexRemover needs no copy of the lists, and so can prefetch those of a batch.
type vertexRemover struct{ *graph.Graph }

func (g vertexRemover) remove(batch []graph.Vertex, gone kernel.Bits, out *engine.Losses[graph.Vertex]) {
	for _, v := range batch {
		kernel.Prefetch(g.Neighbors(v))
	}
	for _, v := range batch {
		neighbors := g.Neighbors(v)
		out.Keep(kernel.Sift(out.Room(len(neighbors)), neighbors, gone), v)
		gone.Add(uint(v))
	}
}

func (x vertexIndex[ID]) Count(j *job.Job, store func(first int, counts []int64)) error {
	const atOnce = 256
	return j.Sweep(x.graph.NumVertices(), func(lo, hi int) {
		for degrees := make([]int64, atOnce); lo < hi; lo += atOnce {
			degrees = degrees[:min(atOnce, hi-lo)]
			for i := range degrees {
				degrees[i] = int64(x.graph.Degree(graph.Vertex(lo + i)))
			}
			store(lo, degrees)
		}
	})
}

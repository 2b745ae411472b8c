package clique

import (
	"context"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique/internal/fan"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
)

// Edges returns the (2,3) space of g, whose nuclei are the k-truss communities.
func Edges[ID constraints.Integer](ctx context.Context, g *graph.Graph, opts *Options) (GraphSpace[ID], error) {
	return construct(ctx, g, 2, 3, opts, func(j *job.Job, s shape) (GraphSpace[ID], error) {
		if err := admit[ID](j, s, int64(g.NumEdges()), fan.BytesEach[ID](2)); err != nil {
			return nil, err
		}
		o, err := orient(j, g)
		return &edgeSpace[ID]{tableSpace[ID]{s, o, edgeTable{o}}}, err
	})
}

type edgeSpace[ID constraints.Integer] struct{ tableSpace[ID] }

// Index implements engine.Space.
func (s *edgeSpace[ID]) Index(j *job.Job) (engine.Index[ID], error) {
	fans, err := fan.New[ID](j, len(s.head), len(s.rank), []fan.Side{
		{Faces: s.tail, Stride: 1, Apex: func(e int) uint32 { return s.head[e] }},
		{Faces: s.head, Stride: 1, Apex: func(e int) uint32 { return s.tail[e] }},
	})
	return edgeIndex[ID]{fans}, err
}

type edgeIndex[ID constraints.Integer] struct{ *fan.Index[ID] }

func (x edgeIndex[ID]) Count(j *job.Job, store func(first int, counts []int64)) error {
	return x.CountTriangles(j, store)
}

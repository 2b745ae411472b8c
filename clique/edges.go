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
	return fan.NewEdges[ID](j, &fan.Oriented{Start: s.start, Head: s.head, Tails: s.tails})
}

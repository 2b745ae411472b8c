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

func (s *edgeSpace[ID]) index(j *job.Job) (*fan.Index[ID], error) {
	return fan.New[ID](j, len(s.head), len(s.rank), []fan.Side{
		{Faces: s.tail, Stride: 1, Apex: func(e int) uint32 { return s.head[e] }},
		{Faces: s.head, Stride: 1, Apex: func(e int) uint32 { return s.tail[e] }},
	})
}

// IndexedCursor implements engine.Indexer.
func (s *edgeSpace[ID]) IndexedCursor(j *job.Job) (func(ID) []ID, error) {
	index, err := s.index(j)
	return index.Cursor(), err
}

// Erode implements engine.Eroder.
func (s *edgeSpace[ID]) Erode(j *job.Job) (engine.Erosion[ID], error) {
	index, err := s.index(j)
	return edgeErosion[ID]{index}, err
}

type edgeErosion[ID constraints.Integer] struct{ *fan.Index[ID] }

func (e edgeErosion[ID]) Count(j *job.Job, store func(first int, counts []int64)) error {
	return e.CountTriangles(j, store)
}

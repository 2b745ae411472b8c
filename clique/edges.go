package clique

import (
	"context"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/bitset"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/internal/link"
	"github.com/nucleus/nucleus/internal/peeling"
)

// Edges returns the (2,3) space of g, whose nuclei are the k-truss communities.
func Edges[ID constraints.Integer](ctx context.Context, g *graph.Graph, opts *Options) (GraphSpace[ID], error) {
	return construct(ctx, g, 2, 3, opts, func(j *job.Job, s shape) (GraphSpace[ID], error) {
		if err := admit[ID](j, s, int64(g.NumEdges()), link.BytesEach[ID](2)); err != nil {
			return nil, err
		}
		o, err := orient(j, g)
		return &edgeSpace[ID]{tableSpace[ID]{s, o, edgeTable{o}}}, err
	})
}

type edgeSpace[ID constraints.Integer] struct{ tableSpace[ID] }

func (s *edgeSpace[ID]) index(j *job.Job) (*link.Index[ID], error) {
	return link.New[ID](j, len(s.rank), []link.Side{
		{Face: s.tail, Apex: func(e int) uint32 { return s.head[e] }},
		{Face: s.head, Apex: func(e int) uint32 { return s.tail[e] }},
	})
}

// IndexedCursor implements peeling.Indexer.
func (s *edgeSpace[ID]) IndexedCursor(j *job.Job) (func(ID) []ID, error) {
	index, err := s.index(j)
	return index.Cursor(), err
}

// Erode implements peeling.Eroder.
func (s *edgeSpace[ID]) Erode(j *job.Job) (peeling.Erosion[ID], error) {
	index, err := s.index(j)
	return edgeErosion[ID]{index, s.oriented}, err
}

type edgeErosion[ID constraints.Integer] struct {
	*link.Index[ID]
	*oriented
}

// Count marks the neighbours of one vertex at a time, and counts each of its edges
// to a vertex of lower degree by reading that one's list. No edge thus pays for a hub.
func (e edgeErosion[ID]) Count(j *job.Job, store func(first int, counts []int64)) error {
	const grain = 32
	return j.For(peeling.StageCount, len(e.rank), grain, func() func(lo, hi int) {
		marks, count := make([]uint8, len(e.rank)), make([]int64, 1)
		var lesser []int
		return func(lo, hi int) {
			for v := uint32(lo); v < uint32(hi) && j.Err() == nil; v++ {
				own := e.Link(v)
				lesser = e.appendLesser(lesser[:0], v, own.Keys)
				setMarks(marks, own.Keys, 1)
				for at, i := range lesser {
					if next := at + link.Lookahead; next < len(lesser) {
						kernel.Prefetch(e.Link(own.Keys[lesser[next]]).Keys)
					}
					count[0] = int64(countMarks(marks, e.Link(own.Keys[i]).Keys))
					store(int(own.Values[i]), count)
				}
				setMarks(marks, own.Keys, 0)
			}
		}
	})
}

// appendLesser appends the positions of v's neighbours that come before it by degree
// and then rank.
func (e edgeErosion[ID]) appendLesser(positions []int, v uint32, neighbors []uint32) []int {
	for i, w := range neighbors {
		if len(e.Link(w).Keys) < len(neighbors)+bitset.One(w < v) {
			positions = append(positions, i)
		}
	}
	return positions
}

func setMarks(marks []uint8, at []uint32, mark uint8) {
	for _, v := range at {
		marks[v] = mark
	}
}

func countMarks(marks []uint8, at []uint32) (n int) {
	for ; len(at) >= 4; at = at[4:] {
		n += int(marks[at[0]] + marks[at[1]] + marks[at[2]] + marks[at[3]])
	}
	for _, v := range at {
		n += int(marks[v])
	}
	return n
}

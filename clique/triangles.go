package clique

import (
	"context"
	"sort"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique/internal/fan"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// Triangles returns the (3,4) space of g, of triangles in 4-cliques.
// It takes 12 bytes for each triangle.
func Triangles[ID constraints.Integer](ctx context.Context, g *graph.Graph, opts *Options) (GraphSpace[ID], error) {
	return construct(ctx, g, 3, 4, opts, func(j *job.Job, s shape) (GraphSpace[ID], error) {
		if err := job.CheckIDs[uint32](int64(g.NumEdges()), "edges"); err != nil {
			return nil, err
		}
		o, err := orient(j, g)
		if err != nil {
			return nil, err
		}
		t := &triangleTable{oriented: o}
		if t.lead, err = countByLead(j, o, 3); err != nil {
			return nil, err
		}
		if err := admit[ID](j, s, t.lead.total(), 12+fan.BytesEach[ID](3)); err != nil {
			return nil, err
		}
		return &triangleSpace[ID]{tableSpace[ID]{s, o, t}, t}, t.fill(j)
	})
}

// A triangleTable knows each triangle a < b < c by its three edges.
type triangleTable struct {
	*oriented
	lead  leadCounts
	sides []uint32 // ab, ac and bc of each
}

func (t *triangleTable) ab(u int) uint32 { return t.sides[3*u] }
func (t *triangleTable) ac(u int) uint32 { return t.sides[3*u+1] }

func (t *triangleTable) fill(j *job.Job) error {
	t.sides = job.Make[uint32](j, 3*t.len())
	return j.For(job.StageIndex, len(t.head), listGrain, func() func(lo, hi int) {
		var m kernel.Matches[uint32]
		return func(lo, hi int) {
			for ab := lo; ab < hi; ab++ {
				first, end := t.lead.of(ab)
				if first == end {
					continue
				}
				b := t.head[ab]
				m.Len = 0
				m.Places(t.after(ab), t.out(b))
				for i := range m.Len {
					sides := t.sides[3*(first+i):][:3]
					sides[0], sides[1], sides[2] = uint32(ab), uint32(ab)+1+m.Left[i], uint32(t.start[b])+m.Right[i]
				}
			}
		}
	})
}

func (t *triangleTable) len() int { return int(t.lead.total()) }

func (t *triangleTable) appendRanks(dst []uint32, u int) []uint32 {
	ab := t.ab(u)
	return append(dst, t.tail[ab], t.head[ab], t.head[t.ac(u)])
}

func (t *triangleTable) find(ranks []uint32) (int, bool) {
	ab, hasAB := t.edge(ranks[0], ranks[1])
	ac, hasAC := t.edge(ranks[0], ranks[2])
	if !hasAB || !hasAC {
		return 0, false
	}
	lo, hi := t.lead.of(ab)
	i, ok := sort.Find(hi-lo, func(i int) int { return ac - int(t.ac(lo+i)) })
	return lo + i, ok
}

type triangleSpace[ID constraints.Integer] struct {
	tableSpace[ID]
	triangles *triangleTable
}

// Index implements engine.Space.
func (s *triangleSpace[ID]) Index(j *job.Job) (engine.Index[ID], error) {
	t := s.triangles
	from := func(side int) []uint32 { return t.sides[min(side, len(t.sides)):] }
	fans, err := fan.New[ID](j, t.len(), len(t.head), []fan.Side{
		{Faces: from(0), Stride: 3, Apex: func(u int) uint32 { return t.head[t.ac(u)] }},
		{Faces: from(1), Stride: 3, Apex: func(u int) uint32 { return t.head[t.ab(u)] }},
		{Faces: from(2), Stride: 3, Apex: func(u int) uint32 { return t.tail[t.ab(u)] }},
	})
	return triangleIndex[ID]{fans, t, s.graph}, err
}

type triangleIndex[ID constraints.Integer] struct {
	*fan.Index[ID]
	*triangleTable
	graph *graph.Graph
}

// Count takes one lowest vertex a at a time, and writes the apexes of each edge
// out of it as a bit row over a's neighbours. The 4-cliques of abc are then the
// bits common to the rows of ab and ac, at 64 to an instruction.
func (x triangleIndex[ID]) Count(j *job.Job, store func(first int, counts []int64)) error {
	const grain = 16
	return j.For(job.StageCount, len(x.rank), grain, func() func(lo, hi int) {
		column := make([]uint32, len(x.rank))
		var rows kernel.Bits
		var counts []int64
		return func(lo, hi int) {
			for a := lo; a < hi && j.Err() == nil; a++ {
				firstEdge, endEdge := x.start[a], x.start[a+1]
				first, end := int(x.lead[firstEdge]), int(x.lead[endEdge])
				if first == end {
					continue
				}
				neighbors := x.graph.Neighbors(x.vertex[a])
				for i, v := range neighbors {
					column[x.rank[v]] = uint32(i)
				}
				words := kernel.Words(len(neighbors))
				rows = append(rows[:0], make(kernel.Bits, words*(endEdge-firstEdge))...)
				row := func(edge uint32) kernel.Bits { return rows[(int(edge)-firstEdge)*words:][:words] }
				for edge := uint32(firstEdge); edge < uint32(endEdge); edge++ {
					bits := row(edge)
					for _, apex := range x.Fan(edge).Keys {
						bits.Add(uint(column[apex]))
					}
				}
				counts = counts[:0]
				for u := first; u < end; u++ {
					counts = append(counts, int64(row(x.ab(u)).Common(row(x.ac(u)))))
				}
				store(first, counts)
			}
		}
	})
}

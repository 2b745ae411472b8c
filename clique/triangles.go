package clique

import (
	"context"
	"math"
	"sort"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique/internal/fan"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// Triangles returns the (3,4) space of g, of triangles in 4-cliques.
// It takes about 4 bytes for each triangle.
func Triangles[ID constraints.Integer](ctx context.Context, g *graph.Graph, opts *Options) (GraphSpace[ID], error) {
	return construct(ctx, g, 3, 4, opts, func(j *job.Job, s shape) (GraphSpace[ID], error) {
		if err := job.CheckIDs[uint32](int64(g.NumEdges()), "edges"); err != nil {
			return nil, err
		}
		o, err := orient(j, g)
		if err != nil {
			return nil, err
		}
		if o.degeneracy > maxOffset.In(j) {
			table, err := listCliques[ID](j, s, o)
			return &tableSpace[ID]{s, o, table}, err
		}
		t := &triangleTable{oriented: o}
		if t.lead, err = countByLead(j, o, 3); err != nil {
			return nil, err
		}
		if err := admit[ID](j, s, t.lead.total(), 4+fan.BytesEach[ID](3)); err != nil {
			return nil, err
		}
		return &triangleSpace[ID]{tableSpace[ID]{s, o, t}, t}, t.fill(j)
	})
}

// maxOffset is the highest degeneracy for which offsets fit. No graph below 2³¹ edges has more.
var maxOffset = job.NewThreshold("largest offset", math.MaxUint16, 6, 60)

// A triangleTable knows each triangle a < b < c by its three edges.
type triangleTable struct {
	*oriented
	lead    leadCounts
	leads   kernel.Runs // ab
	offsets []offsets
}

// offsets say how far ac is past ab, and bc past the first edge out of b.
type offsets struct{ ac, bc uint16 }

// Faces implements part of fan.Cliques.
func (t *triangleTable) Faces(u int) (ab, ac, bc uint32) {
	ab, at := t.leads.Of(uint(u)), t.offsets[u]
	return ab, ab + uint32(at.ac), uint32(t.start[t.head[ab]]) + uint32(at.bc)
}

// Apexes implements part of fan.Cliques.
func (t *triangleTable) Apexes(u int) (c, b, a uint32) {
	ab := t.leads.Of(uint(u))
	return t.head[ab+uint32(t.offsets[u].ac)], t.head[ab], t.tail(int(ab))
}

func (t *triangleTable) fill(j *job.Job) error {
	j.Charge(kernel.RunsBytes(len(t.head), t.len()))
	t.leads, t.offsets = kernel.NewRuns(t.lead), job.Make[offsets](j, t.len())
	return j.For(job.StageIndex, len(t.head), listGrain, func() func(lo, hi int) {
		var m kernel.Matches[uint32]
		return func(lo, hi int) {
			for ab := lo; ab < hi; ab++ {
				first, end := t.lead.of(ab)
				if first == end {
					continue
				}
				m.Len = 0
				m.Places(t.after(ab), t.out(t.head[ab]))
				for i := range m.Len {
					t.offsets[first+i] = offsets{ac: uint16(1 + m.Left[i]), bc: uint16(m.Right[i])}
				}
			}
		}
	})
}

func (t *triangleTable) len() int { return int(t.lead.total()) }

func (t *triangleTable) appendRanks(dst []uint32, u int) []uint32 {
	c, b, a := t.Apexes(u)
	return append(dst, a, b, c)
}

func (t *triangleTable) find(ranks []uint32) (int, bool) {
	ab, hasAB := t.edge(ranks[0], ranks[1])
	ac, hasAC := t.edge(ranks[0], ranks[2])
	if !hasAB || !hasAC {
		return 0, false
	}
	lo, hi := t.lead.of(ab)
	i, ok := sort.Find(hi-lo, func(i int) int { return ac - ab - int(t.offsets[lo+i].ac) })
	return lo + i, ok
}

type triangleSpace[ID constraints.Integer] struct {
	tableSpace[ID]
	triangles *triangleTable
}

// Index implements engine.Space.
func (s *triangleSpace[ID]) Index(j *job.Job) (engine.Index[ID], error) {
	t := s.triangles
	fans, err := fan.NewTriangles[ID](j, t.len(), len(t.head), len(t.rank), t)
	return triangleIndex[ID]{fans, t, s.graph}, err
}

type triangleIndex[ID constraints.Integer] struct {
	fan.Triangles[ID]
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
				for ab := uint32(firstEdge); ab < uint32(endEdge); ab++ {
					for _, at := range x.offsets[x.lead[ab]:x.lead[ab+1]] {
						counts = append(counts, int64(row(ab).Common(row(ab+uint32(at.ac)))))
					}
				}
				store(first, counts)
			}
		}
	})
}

package clique

import (
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique/internal/pivot"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
)

// A table numbers the r-cliques of an oriented graph. It gives and takes a clique
// as its ranks in increasing order. For r ≥ 2 the numbers are in that order too.
type table interface {
	len() int
	appendRanks(dst []uint32, u int) []uint32
	find(ranks []uint32) (u int, ok bool)
}

// A tableSpace is the GraphSpace for any (r,s). The special ones replace its index.
type tableSpace[ID constraints.Integer] struct {
	shape
	*oriented
	table table
}

func (s *tableSpace[ID]) Len() int { return s.table.len() }

func (s *tableSpace[ID]) Cursor() func(ID) []ID { return newWalker(s, nil).list }

func (s *tableSpace[ID]) AppendVertices(dst []graph.Vertex, u ID) []graph.Vertex {
	all := s.table.appendRanks(dst, int(u))
	added := all[len(dst):]
	for i, rank := range added {
		added[i] = s.vertex[rank]
		for ; i > 0; i-- { // an insertion sort with no branch on the vertices
			added[i-1], added[i] = min(added[i-1], added[i]), max(added[i-1], added[i])
		}
	}
	return all
}

func (s *tableSpace[ID]) Find(vertices ...graph.Vertex) (ID, bool) {
	if len(vertices) != s.r || slices.Max(vertices) >= graph.Vertex(len(s.rank)) {
		return 0, false
	}
	ranks := make([]uint32, s.r)
	for i, v := range vertices {
		ranks[i] = s.rank[v]
	}
	slices.Sort(ranks)
	if u, ok := s.table.find(ranks); ok {
		return ID(u), true
	}
	return 0, false
}

type vertexTable struct{ *oriented }

func (t vertexTable) len() int                                 { return len(t.rank) }
func (t vertexTable) appendRanks(dst []uint32, u int) []uint32 { return append(dst, t.rank[u]) }
func (t vertexTable) find(ranks []uint32) (int, bool)          { return int(t.vertex[ranks[0]]), true }

type edgeTable struct{ *oriented }

func (t edgeTable) len() int { return len(t.head) }
func (t edgeTable) appendRanks(dst []uint32, u int) []uint32 {
	return append(dst, t.tail(u), t.head[u])
}
func (t edgeTable) find(ranks []uint32) (int, bool) { return t.edge(ranks[0], ranks[1]) }

// listGrain is how many edges a worker finds the cliques of at a time.
const listGrain = 256

// leadCounts holds where the r-cliques that begin with each edge start in a table.
type leadCounts []int64

// countByLead counts the r-cliques that begin with each edge, for r ≥ 3.
func countByLead(j *job.Job, o *oriented, r int) (leadCounts, error) {
	start := job.Make[int64](j, len(o.head)+1)
	err := j.For(job.StageIndex, len(o.head), listGrain, func() func(lo, hi int) {
		x := newExtender(o, j)
		return func(lo, hi int) {
			for e := lo; e < hi; e++ {
				start[e+1] = x.countBeyond(e, r-2)
			}
		}
	})
	for e := range o.head {
		start[e+1] = pivot.Sum(start[e], start[e+1])
	}
	return start, err
}

func (c leadCounts) total() int64          { return c[len(c)-1] }
func (c leadCounts) of(e int) (lo, hi int) { return int(c[e]), int(c[e+1]) }

// A flatTable writes out the ranks of each r-clique, for any r ≥ 3.
type flatTable struct {
	*oriented
	r     int
	lead  leadCounts
	ranks []uint32
}

func (t *flatTable) len() int                                 { return int(t.lead.total()) }
func (t *flatTable) clique(u int) []uint32                    { return t.ranks[u*t.r:][:t.r] }
func (t *flatTable) appendRanks(dst []uint32, u int) []uint32 { return append(dst, t.clique(u)...) }

func (t *flatTable) find(ranks []uint32) (int, bool) {
	e, ok := t.edge(ranks[0], ranks[1])
	if !ok {
		return 0, false
	}
	u, end := t.lead.of(e)
	if u == end {
		return 0, false
	}
	rest := ranks[2:]
	for size := end - u; size > 1; size -= size / 2 {
		u += size / 2 & -notAbove(t.ranks[(u+size/2)*t.r+2:], rest)
	}
	return u, slices.Equal(t.clique(u)[2:], rest)
}

// notAbove returns 1 if a starts with b or with something lower, and otherwise 0.
// It subtracts them as numbers of many digits, which needs no branch on the ranks.
func notAbove(a, b []uint32) int {
	borrow := int64(0)
	for i := len(b) - 1; i >= 0; i-- {
		borrow = (int64(b[i]) - int64(a[i]) + borrow) >> 63
	}
	return int(borrow + 1)
}

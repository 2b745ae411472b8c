// Package bundle peels a space whose s-cliques are far too many to visit, for any r.
//
// A bundle has some held vertices and some optional ones, and stands for all s-cliques made
// of the held and of enough of the optional: the need. Pivoting puts each s-clique of a graph
// in exactly one bundle, as in the succinct clique tree of Jain and Seshadhri. How many of a
// bundle's s-cliques an r-clique lies in is a binomial coefficient. So the work goes by the
// r-cliques of each bundle, whatever s is.
//
//	Count        adds up those coefficients                                     walk.go
//	BeforeRound  finds the bundles that may have an r-clique of the frontier    round.go
//	  hit          splits each into bundles that avoid the frontier             split.go
//	               and charges each r-clique what it had, less what it keeps
//
// # Invariants
//
//  1. Between rounds, the bundles are exactly the s-cliques with no removed member.
//  2. The s-cliques of a bundle are connected, as any two are linked by steps that change
//     one vertex. In a round at level k none has a member below k. So all r-cliques of a
//     bundle are in one k-nucleus, and any of the frontier may be the cause of all losses.
//  3. The list of a vertex has, in increasing order, every bundle that has the vertex, and
//     perhaps some that have lost it.
package bundle

import (
	"math"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique/internal/pivot"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// Held marks a held vertex in a bundle, which is a list of ranks in increasing order.
// Two optional vertices are adjacent, unless the need is 1.
const Held = 1 << 31

// A List is some bundles, each after its length.
type List []uint32

// Add appends a copy of a bundle.
func (l *List) Add(j *job.Job, bundle []uint32) {
	*l = append(append(job.Grow(j, *l, 1+len(bundle)), uint32(len(bundle))), bundle...)
}

// All yields the bundles, in the list's memory.
func (l List) All(yield func(bundle []uint32) bool) {
	for len(l) > 0 && yield(l[1:1+l[0]]) {
		l = l[1+l[0]:]
	}
}

// A Space is what the index must know of the r-cliques.
type Space struct {
	R, S int
	// Vertex is the vertex at each rank, which for r = 1 is its id. Otherwise the ids from 0
	// to Len are in order of their ranks, which AppendRanks gives in increasing order.
	Vertex      []uint32
	Len         int
	AppendRanks func(dst []uint32, u int) []uint32
	// Degeneracy bounds the optional vertices of a bundle.
	Degeneracy int
}

// An Index is the greater part of an engine.Index.
type Index[ID constraints.Integer] struct {
	Space
	prefixes  prefixes
	binomials binomials
	bundles   [][]uint32 // empty once they have no s-clique
	lists     [][]uint32 // for each rank

	closed []bool // for each bundle, whether it is empty or already a suspect

	removed kernel.Bits // the r-cliques, with the frontier
	search
	hitters []*hitter[ID]
}

// New returns the index of some bundles, and keeps their lists.
func New[ID constraints.Integer](j *job.Job, space Space, lists ...List) *Index[ID] {
	n := len(space.Vertex)
	x := &Index[ID]{
		Space: space, prefixes: newPrefixes(j, space), binomials: newBinomials(j, space.Degeneracy, space.S),
		lists: job.Make[[]uint32](j, n), removed: kernel.NewBits(space.Len),
		search: search{touched: kernel.NewBits(n), common: make([][]uint32, space.R), matches: make([]kernel.Matches[uint32], space.R)},
	}
	lengths, bundles, entries := job.Scratch[int](j, n), 0, 0
	for _, list := range lists {
		for bundle := range list.All {
			for _, v := range bundle {
				lengths[v&^Held]++
			}
			bundles, entries = bundles+1, entries+len(bundle)
		}
	}
	room := job.Scratch[uint32](j, entries)
	for v, length := range lengths {
		x.lists[v], room = room[:0:length], room[length:]
	}
	job.Free(j, lengths)
	x.bundles = job.Make[[]uint32](j, bundles)[:0]
	for _, list := range lists {
		x.add(j, list)
	}
	return x
}

func (x *Index[ID]) add(j *job.Job, list List) {
	for bundle := range list.All {
		if len(x.bundles) == math.MaxInt32-1 {
			j.Abort(errTooMany)
		}
		for _, v := range bundle {
			x.lists[v&^Held] = append(job.Grow(j, x.lists[v&^Held], 1), uint32(len(x.bundles)))
		}
		x.bundles, x.closed = append(job.Grow(j, x.bundles, 1), bundle), append(x.closed, false)
	}
}

// binomials is Pascal's triangle, up to some k. Its entries stop at math.MaxInt64.
type binomials struct {
	table   []int64
	columns int
}

func newBinomials(j *job.Job, n, k int) binomials {
	b := binomials{columns: min(k, n) + 1}
	b.table = job.Scratch[int64](j, (n+1)*b.columns)
	for row := 0; row < len(b.table); row += b.columns {
		b.table[row] = 1
		for at := row + 1; row > 0 && at < row+b.columns; at++ {
			b.table[at] = pivot.Sum(b.table[at-b.columns-1], b.table[at-b.columns])
		}
	}
	return b
}

// of returns n choose k.
func (b binomials) of(n, k int) int64 {
	if k < 0 || k > n {
		return 0
	}
	return b.table[n*b.columns+k]
}

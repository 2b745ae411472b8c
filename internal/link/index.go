// Package link finds the s-cliques of an r-clique for s = r+1, with r of 2 or 3.
//
// A face is an (r-1)-clique: a vertex of an edge, or an edge of a triangle. The
// link of a face lists the r-cliques on it, each as its one other vertex, the
// apex, and its id, sorted by apex. An r-clique u and a vertex x make an s-clique
// if x is an apex of every face of u, and those entries are the other members. So
// intersecting r links gives all of u's s-cliques with their ids, and no search.
//
// An Index belongs to one run, which drops what is gone from the links.
package link

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/bitset"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/internal/mem"
)

// A Side gives one face of each r-clique, and the vertex that the face lacks.
// On any one face, ids must rise with the apex.
type Side struct {
	Face []uint32
	Apex func(u int) uint32
}

// An Index holds the link of every face.
type Index[ID constraints.Integer] struct {
	sides    []Side
	spans    []span // of each face, in apexes and ids
	apexes   []uint32
	ids      []ID
	listed   int // how many r-cliques were left when the links last shrank
	collapse collapser[ID]
}

type span struct{ lo, hi int }

// BytesEach returns the size of an Index for each r-clique.
func BytesEach[ID constraints.Integer](r int) float64 {
	return float64(r) * float64(4+mem.Bytes[ID](1))
}

// New indexes the r-cliques that have the given sides, on faces numbered below n.
func New[ID constraints.Integer](j *job.Job, faces int, sides []Side) (*Index[ID], error) {
	n := len(sides[0].Face)
	entries := n * len(sides)
	apexes, ids := mem.Make[uint32](entries), mem.Make[ID](entries)
	start, err := j.Sort(job.Sort{
		Sources: n, Bins: faces, Entries: entries,
		Count: func(lo, hi int, tally []int) {
			for _, side := range sides {
				for _, face := range side.Face[lo:hi] {
					tally[face]++
				}
			}
		},
		Place: func(lo, hi int, next []int) {
			for u := lo; u < hi; u++ {
				for i := range sides {
					slot := &next[sides[i].Face[u]]
					apexes[*slot], ids[*slot] = sides[i].Apex(u), ID(u)
					*slot++
				}
			}
		},
	})
	if err != nil {
		return nil, err
	}
	x := &Index[ID]{sides: sides, spans: mem.Make[span](faces), apexes: apexes, ids: ids, listed: n}
	return x, j.Sweep(faces, func(lo, hi int) {
		for face := lo; face < hi; face++ {
			x.spans[face] = span{start[face], start[face+1]}
		}
	})
}

// Link returns the apexes of a face, in increasing order, with their r-cliques.
func (x *Index[ID]) Link(face uint32) kernel.List[ID] { return x.list(x.spans[face]) }

func (x *Index[ID]) list(s span) kernel.List[ID] {
	return kernel.List[ID]{Keys: x.apexes[s.lo:s.hi], Values: x.ids[s.lo:s.hi]}
}

// shrinkAt is the share of the listed r-cliques that must be gone before the links
// are rewritten. All rewrites together then cost 1/shrinkAt passes.
const shrinkAt = 0.25

// Shrink implements peeling.Shrinker.
func (x *Index[ID]) Shrink(j *job.Job, gone bitset.Set, left int) error {
	if dead := x.listed - left; float64(dead) < shrinkAt*float64(x.listed) || dead < len(x.spans)/16 {
		return nil
	}
	x.listed = left
	const grain = 256
	return j.For("", len(x.spans), grain, func() func(lo, hi int) {
		return func(lo, hi int) {
			for face := lo; face < hi; face++ {
				if s := &x.spans[face]; s.lo < s.hi {
					s.hi = s.lo + dropGone(x.list(*s), gone)
				}
			}
		}
	})
}

func dropGone[ID constraints.Integer](l kernel.List[ID], gone bitset.Set) int {
	n, keys, ids := 0, l.Keys, l.Values[:len(l.Keys)]
	for i, id := range ids {
		keys[n], ids[n] = keys[i], id
		n += 1 - gone.Bit(uint(id))
	}
	return n
}

// Package fan finds the s-cliques of an r-clique for s = r+1, with r of 2 or 3.
//
// A face is an (r-1)-clique: a vertex of an edge, or an edge of a triangle. The
// fan of a face lists the r-cliques on it, each as its one other vertex, the
// apex, and its id, sorted by apex. An r-clique u and a vertex x make an s-clique
// if x is an apex of every face of u, and those entries are the other members. So
// intersecting r fans gives all of u's s-cliques with their ids, and no search.
//
// An Index belongs to one run, which drops what is gone from the fans.
package fan

import (
	"unsafe"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// Cliques are the r-cliques of an index. On any one face, ids must rise with the apex.
type Cliques interface {
	// Faces returns the faces of an r-clique, of which the last means nothing for r = 2.
	Faces(u int) (first, second, third uint32)
	// Apexes returns the vertex that each of those lacks.
	Apexes(u int) (first, second, third uint32)
}

// An Index holds the fan of every face.
type Index[ID constraints.Integer] struct {
	sizes
	job            *job.Job
	r, n, vertices int
	cliques        Cliques
	spans          []span // of each face, in entries
	entries        []entry[ID]
	listed         int // how many r-cliques were left when the fans last shrank
	collapse       collapser[ID]
}

type span struct{ lo, hi int }

// An entry is the room for an apex and an id. A span of them holds all its apexes and
// then all its ids: the kernels want two arrays, and having both on one page saves a
// TLB miss for each fan.
type entry[ID constraints.Integer] struct {
	apex uint32
	id   ID
}

// BytesEach returns the size of an Index for each r-clique.
func BytesEach[ID constraints.Integer](r int) float64 { return float64(job.Bytes[entry[ID]](r)) }

// newIndex indexes n r-cliques by a sort whose bins are the faces.
func newIndex[ID constraints.Integer](j *job.Job, r, n, vertices int, cliques Cliques, sort func(entries []entry[ID]) job.Sort) (*Index[ID], error) {
	x := &Index[ID]{sizes: sizesIn(j, r), job: j, r: r, n: n, vertices: vertices, cliques: cliques, listed: n}
	x.entries = job.Scratch[entry[ID]](j, r*n)
	s := sort(x.entries)
	faces := s.Bins
	s.Start = job.Scratch[int](j, faces+1)
	defer job.Free(j, s.Start)
	start, err := j.Sort(s)
	if err != nil {
		return nil, err
	}
	x.spans = job.Scratch[span](j, faces)
	return x, j.For("", faces, faceGrain, func() func(lo, hi int) {
		var pairs []entry[ID]
		return func(lo, hi int) {
			for face := lo; face < hi; face++ {
				x.spans[face] = span{start[face], start[face+1]}
				pairs = append(pairs[:0], x.entries[start[face]:start[face+1]]...)
				unzip(x.list(x.spans[face]), pairs)
			}
		}
	})
}

// lookahead is how many r-cliques ahead their fans are prefetched.
const lookahead = 4

// faceGrain is how many faces a worker rewrites at a time.
const faceGrain = 256

// facesOf writes the faces of u to room, and returns them.
func (x *Index[ID]) facesOf(room *[3]uint32, u ID) []uint32 {
	room[0], room[1], room[2] = x.cliques.Faces(int(u))
	return room[:x.r]
}

func unzip[ID constraints.Integer](l kernel.List[ID], pairs []entry[ID]) {
	for i, pair := range pairs {
		l.Keys[i], l.Values[i] = pair.apex, pair.id
	}
}

// Fan returns the apexes of a face, in increasing order, with their r-cliques.
func (x *Index[ID]) Fan(face uint32) kernel.List[ID] { return x.list(x.spans[face]) }

func (x *Index[ID]) room(s span) []entry[ID] { return x.entries[s.lo:s.hi] }

func (x *Index[ID]) list(s span) (l kernel.List[ID]) {
	l.Keys, l.Values = x.columns(s)
	return l
}

// columns is list for a hot loop, where a struct would be copied by loads that wait for its stores.
func (x *Index[ID]) columns(s span) (apexes []uint32, ids []ID) {
	room := x.room(s)
	if len(room) == 0 {
		return nil, nil
	}
	second := unsafe.Add(unsafe.Pointer(&room[0]), len(room)*int(unsafe.Offsetof(room[0].id)))
	return unsafe.Slice(&room[0].apex, len(room)), unsafe.Slice((*ID)(second), len(room))
}

// BeforeRound implements part of engine.Index.
func (x *Index[ID]) BeforeRound(j *job.Job, round engine.Round[ID]) (engine.Collapse[ID], error) {
	if err := x.shrink(j, round.Gone, round.Left); err != nil {
		return engine.Collapse[ID]{}, err
	}
	return x.planCollapse(j, round.Frontier, round.K, round.Gone)
}

package fan

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// Triangles is the engine.Index of the (3,4) space, but for Count.
type Triangles[ID constraints.Integer] struct{ *Index[ID] }

// NewTriangles indexes n triangles on so many edges and vertices.
func NewTriangles[ID constraints.Integer](j *job.Job, n, edges, vertices int, triangles Cliques) (Triangles[ID], error) {
	x, err := newIndex(j, 3, n, vertices, triangles, func(entries []entry[ID]) job.Sort {
		return job.Sort{
			Sources: n, Bins: edges, Entries: len(entries),
			Count: func(lo, hi int, tally []int) {
				for u := lo; u < hi; u++ {
					ab, ac, bc := triangles.Faces(u)
					tally[ab]++
					tally[ac]++
					tally[bc]++
				}
			},
			Place: func(lo, hi int, next []int) {
				for u := lo; u < hi; u++ {
					ab, ac, bc := triangles.Faces(u)
					c, b, a := triangles.Apexes(u)
					entries[next[ab]], entries[next[ac]], entries[next[bc]] = entry[ID]{c, ID(u)}, entry[ID]{b, ID(u)}, entry[ID]{a, ID(u)}
					next[ab]++
					next[ac]++
					next[bc]++
				}
			},
		}
	})
	return Triangles[ID]{x}, err
}

// Cursor implements part of engine.Index.
func (x Triangles[ID]) Cursor() func(u ID) []ID {
	t := &triangleFinder[ID]{Index: x.Index}
	return func(u ID) []ID {
		ab, ac, bc := x.cliques.Faces(int(u))
		return t.join(&[3]span{x.spans[ab], x.spans[ac], x.spans[bc]})
	}
}

// Remover implements part of engine.Index.
func (x Triangles[ID]) Remover() engine.Remover[ID] {
	return (&triangleFinder[ID]{Index: x.Index, ac: x.newMarker(), bc: x.newMarker()}).remove
}

// A triangleFinder finds the 4-cliques that the fans still show.
type triangleFinder[ID constraints.Integer] struct {
	*Index[ID]
	fans   [][3]span // of each triangle of a batch
	ac, bc marker[ID]
	// pairs has the matches of two fans, and triples matches their positions with the third.
	pairs, triples kernel.Matches[ID]
	positions      []ID
	members        []ID
}

// join returns the other members of each 4-clique of the triangle that has the fans.
func (t *triangleFinder[ID]) join(fans *[3]span) []ID {
	t.pairs.Len, t.triples.Len = 0, 0
	t.pairs.Join(t.list(fans[0]), t.list(fans[1]))
	t.positions = kernel.Iota(t.positions, t.pairs.Len)
	t.triples.Join(kernel.List[ID]{Keys: t.pairs.Keys[:t.pairs.Len], Values: t.positions}, t.list(fans[2]))
	members := t.members[:0]
	for i, position := range t.triples.Left[:t.triples.Len] {
		members = append(members, t.pairs.Left[position], t.pairs.Right[position], t.triples.Right[i])
	}
	t.members = members
	return members
}

func (t *triangleFinder[ID]) remove(batch []ID, gone kernel.Bits, out *engine.Losses[ID]) {
	t.fans = resize(t.fans, len(batch))
	fans := t.fans
	for i, u := range batch { // in passes of their own, so that the cache misses overlap; first lo is the face
		ab, ac, bc := t.cliques.Faces(int(u))
		fans[i][0].lo, fans[i][1].lo, fans[i][2].lo = int(ab), int(ac), int(bc)
	}
	for i := range fans {
		own := &fans[i]
		own[0], own[1], own[2] = t.spans[own[0].lo], t.spans[own[1].lo], t.spans[own[2].lo]
	}
	for i := -lookahead; i < len(batch); i++ {
		if next := i + lookahead; next < len(batch) {
			kernel.Prefetch(t.room(fans[next][0]))
			kernel.Prefetch(t.room(fans[next][1]))
			kernel.Prefetch(t.room(fans[next][2]))
		}
		if i < 0 {
			continue
		}
		own := &fans[i]
		if apexes, ids := t.columns(own[0]); t.bc.holds(own[2], len(apexes)) && t.ac.holds(own[1], len(apexes)) {
			out.Keep(t.ac.SiftTriples(out.Room(3*len(apexes)), apexes, ids, t.bc.Lookup, gone), batch[i])
		} else {
			members := t.join(own)
			out.Keep(kernel.SiftTriples(out.Room(len(members)), members, gone), batch[i])
		}
		gone.Add(uint(batch[i]))
	}
}

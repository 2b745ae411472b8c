package fan

// A batch of triangles goes through in stages: find their fans, intersect the
// first two, intersect the third, and sift out what is gone. Within a stage the
// cliques are independent, so their cache misses and vector latencies overlap.

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// Triangles is the engine.Index of the (3,4) space, but for Count.
type Triangles[ID constraints.Integer] struct{ *Index[ID] }

// NewTriangles indexes n triangles on so many edges.
func NewTriangles[ID constraints.Integer](j *job.Job, n, edges int, triangles Cliques) (Triangles[ID], error) {
	x, err := newIndex(j, 3, n, triangles, func(entries []entry[ID]) job.Sort {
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

// A finder finds the s-cliques of a batch that the fans still show.
type finder[ID constraints.Integer] struct {
	*Index[ID]
	fans [][3]span // of each triangle
	ends []int     // where each r-clique's matches end, in the last stage
	// pairs has the matches of the first two fans. triples matches their positions,
	// counted from each r-clique's own pairStart, with the third fan.
	pairs, triples kernel.Matches[ID]
	pairStart      []int
	positions      []ID
}

// find deals with the start of a batch, and leaves one end for each r-clique of that.
func (f *finder[ID]) find(batch []ID) {
	f.fans = resize(f.fans, len(batch))
	fans := f.fans
	for i, u := range batch {
		ab, ac, bc := f.cliques.Faces(int(u))
		fans[i][0].lo, fans[i][1].lo, fans[i][2].lo = int(ab), int(ac), int(bc)
	}
	for i := range fans {
		fan := &fans[i]
		fan[0], fan[1], fan[2] = f.spans[fan[0].lo], f.spans[fan[1].lo], f.spans[fan[2].lo]
	}

	f.pairs.Len, f.ends = 0, f.ends[:0]
	for i := 1; i < min(lookahead, len(batch)); i++ {
		kernel.Prefetch(f.room(fans[i][0]))
		kernel.Prefetch(f.room(fans[i][1]))
	}
	for i := 0; i < len(batch) && f.pairs.Len < f.maxMatches; i++ {
		if next := i + lookahead; next < len(batch) {
			kernel.Prefetch(f.room(fans[next][0]))
			kernel.Prefetch(f.room(fans[next][1]))
		}
		kernel.Prefetch(f.room(fans[i][2]))
		f.pairs.Join(f.list(fans[i][0]), f.list(fans[i][1]))
		f.ends = append(f.ends, f.pairs.Len)
	}

	f.triples.Len, f.pairStart = 0, append(append(f.pairStart[:0], 0), f.ends...)
	for i := range f.ends {
		keys := f.pairs.Keys[f.pairStart[i]:f.pairStart[i+1]]
		f.positions = kernel.Iota(f.positions, len(keys))
		f.triples.Join(kernel.List[ID]{Keys: keys, Values: f.positions}, f.list(fans[i][2]))
		f.ends[i] = f.triples.Len
	}
}

// Remover implements part of engine.Index.
func (x Triangles[ID]) Remover() engine.Remover[ID] {
	f := &finder[ID]{Index: x.Index}
	return func(batch []ID, gone kernel.Bits, out *engine.Losses[ID]) {
		for ; len(batch) > 0; batch = batch[len(f.ends):] {
			f.find(batch)
			f.sift(batch, gone, out)
		}
	}
}

// sift removes the r-cliques that find has dealt with.
func (f *finder[ID]) sift(batch []ID, gone kernel.Bits, out *engine.Losses[ID]) {
	start := 0
	for i, end := range f.ends {
		room, first, second := out.Room(3*(end-start)), f.pairs.Left[f.pairStart[i]:], f.pairs.Right[f.pairStart[i]:]
		out.Keep(kernel.SiftTriples(room, first, second, f.triples.Left[start:end], f.triples.Right[start:end], gone), batch[i])
		gone.Add(uint(batch[i]))
		start = end
	}
}

// Cursor implements part of engine.Index.
func (x Triangles[ID]) Cursor() func(u ID) []ID {
	f := &finder[ID]{Index: x.Index}
	var batch []ID
	return func(u ID) []ID {
		f.find([]ID{u})
		batch = batch[:0]
		for i, position := range f.triples.Left[:f.triples.Len] {
			batch = append(batch, f.pairs.Left[position], f.pairs.Right[position], f.triples.Right[i])
		}
		return batch
	}
}

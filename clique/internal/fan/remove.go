package fan

// A batch of r-cliques goes through in stages: find their fans, intersect the
// first two, intersect the third, and sift out what is gone. Within a stage the
// cliques are independent, so their cache misses and vector latencies overlap.

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/kernel"
)

// lookahead is how many r-cliques ahead their fans are prefetched.
const lookahead = 4

// A finder finds the s-cliques of a batch that the fans still show.
type finder[ID constraints.Integer] struct {
	*Index[ID]
	fans [3][]span // by side, and then by place in the batch
	ends []int     // where each r-clique's matches end, in the last stage
	// pairs has the matches of the first two fans. triples matches their positions,
	// counted from each r-clique's own pairStart, with the third fan.
	pairs, triples kernel.Matches[ID]
	pairStart      []int
	positions      []ID
}

// find deals with the start of a batch, and leaves one end for each r-clique of that.
func (f *finder[ID]) find(batch []ID) {
	for i, side := range f.sides {
		fans := resize(f.fans[i], len(batch))
		for at, u := range batch {
			fans[at] = f.spans[side.face(uint(u))]
		}
		f.fans[i] = fans
	}

	f.pairs.Len, f.ends = 0, f.ends[:0]
	first, second := f.fans[0], f.fans[1]
	for i := 1; i < min(lookahead, len(batch)); i++ {
		kernel.Prefetch(f.room(first[i]))
		kernel.Prefetch(f.room(second[i]))
	}
	for i := 0; i < len(batch) && f.pairs.Len < f.maxMatches; i++ {
		if next := i + lookahead; next < len(batch) {
			kernel.Prefetch(f.room(first[next]))
			kernel.Prefetch(f.room(second[next]))
		}
		if len(f.sides) == 3 {
			kernel.Prefetch(f.room(f.fans[2][i]))
		}
		f.pairs.Join(f.list(first[i]), f.list(second[i]))
		f.ends = append(f.ends, f.pairs.Len)
	}
	if len(f.sides) == 2 {
		return
	}

	f.triples.Len, f.pairStart = 0, append(append(f.pairStart[:0], 0), f.ends...)
	for i, third := range f.fans[2][:len(f.ends)] {
		keys := f.pairs.Keys[f.pairStart[i]:f.pairStart[i+1]]
		f.positions = kernel.Iota(f.positions, len(keys))
		f.triples.Join(kernel.List[ID]{Keys: keys, Values: f.positions}, f.list(third))
		f.ends[i] = f.triples.Len
	}
}

// Remover implements part of engine.Index for r = 3. [Edges] has its own.
func (x *Index[ID]) Remover() engine.Remover[ID] {
	f := &finder[ID]{Index: x}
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

// Cursor returns a cursor, as of a clique space, over the fans as they are.
func (x *Index[ID]) Cursor() func(u ID) []ID {
	f := &finder[ID]{Index: x}
	var batch []ID
	return func(u ID) []ID {
		f.find([]ID{u})
		batch = batch[:0]
		if len(f.sides) == 2 {
			for i := range f.pairs.Len {
				batch = append(batch, f.pairs.Left[i], f.pairs.Right[i])
			}
			return batch
		}
		for i, position := range f.triples.Left[:f.triples.Len] {
			batch = append(batch, f.pairs.Left[position], f.pairs.Right[position], f.triples.Right[i])
		}
		return batch
	}
}

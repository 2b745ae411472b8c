package fan

// At r = 2 a face is a vertex, and many edges of a frontier share their head, whose fan is
// usually the longer. The engine brings those together. The head's apexes are then marked once,
// and each edge only looks up those of its tail: it pays nothing for a hub.

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// Edges is the engine.Index of the (2,3) space.
type Edges[ID constraints.Integer] struct {
	*Index[ID]
	tail, head []uint32
}

// NewEdges indexes the edges from tail[i] to head[i], which is higher. They must be sorted.
func NewEdges[ID constraints.Integer](j *job.Job, vertices int, tail, head []uint32) (Edges[ID], error) {
	x, err := New[ID](j, len(head), vertices, []Side{
		{Faces: tail, Stride: 1, Apex: func(e int) uint32 { return head[e] }},
		{Faces: head, Stride: 1, Apex: func(e int) uint32 { return tail[e] }},
	})
	return Edges[ID]{x, tail, head}, err
}

// NumKeys implements part of engine.Grouped.
func (x Edges[ID]) NumKeys() int { return len(x.spans) }

// Keys implements part of engine.Grouped.
func (x Edges[ID]) Keys(keys []uint32, edges []ID) {
	for i, e := range edges {
		keys[i] = x.head[e]
	}
}

// Remover implements part of engine.Index.
func (x Edges[ID]) Remover() engine.Remover[ID] {
	return (&edgeRemover[ID]{Edges: x, marks: kernel.NewLookup[ID](len(x.spans))}).remove
}

type edgeRemover[ID constraints.Integer] struct {
	Edges[ID]
	fans    [][2]span // of each edge of a batch: its tail's and its head's
	marks   *kernel.Lookup[ID]
	marked  span // a fan that shrinks has another span
	last    span // the last head's fan
	rent    int  // the apexes that have been sought in it
	matches kernel.Matches[ID]
}

func (r *edgeRemover[ID]) remove(batch []ID, gone kernel.Bits, out *engine.Losses[ID]) {
	r.fans = resize(r.fans, len(batch))
	fans := r.fans
	for i, e := range batch { // in passes of their own, so that the cache misses overlap
		fans[i][0].lo, fans[i][1].lo = int(r.tail[e]), int(r.head[e])
	}
	for i, ends := range fans {
		fans[i] = [2]span{r.spans[ends[0].lo], r.spans[ends[1].lo]}
	}
	for i := -lookahead; i < len(batch); i++ {
		if next := i + lookahead; next < len(batch) {
			kernel.Prefetch(r.room(fans[next][0]))
			if next == 0 || fans[next][1] != fans[next-1][1] {
				kernel.Prefetch(r.room(fans[next][1]))
			}
		}
		if i < 0 {
			continue
		}
		own := r.list(fans[i][0])
		if r.mark(len(own.Keys), fans[i][1]) {
			out.Keep(r.marks.SiftPairs(out.Room(2*len(own.Keys)), own.Keys, own.Values, gone), batch[i])
		} else {
			m := &r.matches
			m.Len = 0
			m.Join(own, r.list(fans[i][1]))
			out.Keep(kernel.SiftPairs(out.Room(2*m.Len), m.Left[:m.Len], m.Right, gone), batch[i])
		}
		gone.Add(uint(batch[i]))
	}
}

// mark reports whether so many apexes are best looked up in the marks, which are then a fan's.
// A long fan is marked only when searching it has cost about as much.
func (r *edgeRemover[ID]) mark(apexes int, fan span) bool {
	if fan != r.last {
		r.last, r.rent = fan, 0
	}
	r.rent += apexes
	size := fan.hi - fan.lo
	if apexes > r.searchCost*size || fan != r.marked && size > r.searchCost*r.rent {
		return false
	}
	if fan != r.marked {
		r.marked = fan
		r.marks.Load(r.list(fan))
	}
	return true
}

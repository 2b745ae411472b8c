package fan

// At r = 2 a face is a vertex, and many edges of a frontier share their head, whose fan is
// usually the longer. The engine brings those together. The head's apexes are then marked once,
// and each edge only looks up those of its tail: it pays nothing for a hub. See marks.go.

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// Oriented lists edges by their lower vertex, the tail, and then by their higher, the head.
type Oriented struct {
	Start []int // the first edge out of each vertex
	Head  []uint32
	Tails kernel.Runs
}

// Faces implements part of Cliques.
func (o *Oriented) Faces(e int) (tail, head, _ uint32) { return o.Tails.Of(uint(e)), o.Head[e], 0 }

// Apexes implements part of Cliques.
func (o *Oriented) Apexes(e int) (head, tail, _ uint32) { return o.Head[e], o.Tails.Of(uint(e)), 0 }

// Edges is the engine.Index of the (2,3) space.
type Edges[ID constraints.Integer] struct {
	*Index[ID]
	*Oriented
}

// NewEdges indexes the edges of a graph.
func NewEdges[ID constraints.Integer](j *job.Job, o *Oriented) (Edges[ID], error) {
	vertices, start, heads := len(o.Start)-1, o.Start, o.Head
	x, err := newIndex(j, 2, len(heads), vertices, o, func(entries []entry[ID]) job.Sort {
		return job.Sort{
			Sources: vertices, Bins: vertices, Entries: len(entries),
			Weight: func(tail int) int { return 2 * (start[tail+1] - start[tail]) },
			Count: func(lo, hi int, tally []int) {
				for tail := lo; tail < hi; tail++ {
					tally[tail] += start[tail+1] - start[tail]
				}
				for _, head := range heads[start[lo]:start[hi]] {
					tally[head]++
				}
			},
			Place: func(lo, hi int, next []int) {
				for tail := lo; tail < hi; tail++ {
					first, out := start[tail], heads[start[tail]:start[tail+1]]
					own := entries[next[tail]:][:len(out)]
					next[tail] += len(out)
					for i, head := range out {
						own[i], entries[next[head]] = entry[ID]{head, ID(first + i)}, entry[ID]{uint32(tail), ID(first + i)}
						next[head]++
					}
				}
			},
		}
	})
	return Edges[ID]{x, o}, err
}

// Cursor implements part of engine.Index.
func (x Edges[ID]) Cursor() func(e ID) []ID {
	var m kernel.Matches[ID]
	var batch []ID
	return func(e ID) []ID {
		m.Len, batch = 0, batch[:0]
		m.Join(x.Fan(x.Tails.Of(uint(e))), x.Fan(x.Head[e]))
		for i := range m.Len {
			batch = append(batch, m.Left[i], m.Right[i])
		}
		return batch
	}
}

// NumKeys implements part of engine.Grouped.
func (x Edges[ID]) NumKeys() int { return len(x.spans) }

// Keys implements part of engine.Grouped.
func (x Edges[ID]) Keys(keys []uint32, edges []ID) {
	for i, e := range edges {
		keys[i] = x.Head[e]
	}
}

// Remover implements part of engine.Index.
func (x Edges[ID]) Remover() engine.Remover[ID] {
	return (&edgeRemover[ID]{Edges: x, head: x.newMarker()}).remove
}

type edgeRemover[ID constraints.Integer] struct {
	Edges[ID]
	fans    [][2]span // of the tail and the head of each edge of a batch
	head    marker[ID]
	matches kernel.Matches[ID]
}

func (r *edgeRemover[ID]) remove(batch []ID, gone kernel.Bits, out *engine.Losses[ID]) {
	r.fans = resize(r.fans, len(batch))
	fans := r.fans
	for i, e := range batch { // in passes of their own, so that the cache misses overlap; first lo is the face
		fans[i][0].lo, fans[i][1].lo = int(r.Tails.Of(uint(e))), int(r.Head[e])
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
		if apexes, ids := r.columns(fans[i][0]); r.head.holds(fans[i][1], len(apexes)) {
			out.Keep(r.head.SiftPairs(out.Room(2*len(apexes)), apexes, ids, gone), batch[i])
		} else {
			m := &r.matches
			m.Len = 0
			m.Join(r.list(fans[i][0]), r.list(fans[i][1]))
			out.Keep(kernel.SiftPairs(out.Room(2*m.Len), m.Left[:m.Len], m.Right, gone), batch[i])
		}
		gone.Add(uint(batch[i]))
	}
}

package fan

// Any two members of an s-clique share a face. So the s-cliques that a collapse
// destroys connect the same r-cliques as do, on each face, the pairs of a leaving
// entry and another entry that share an s-clique. A search over bit rows finds a
// spanning forest of those pairs, with one loss for each entry.
//
// A survivor's lost s-clique may have leaving members on several of its faces. It
// is counted on the one with the lowest number.

import (
	"math/bits"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A faceWorker does the tasks of a collapse. Its bit sets have one word for each
// segment of the current face's row, and an entry is known by its bit in them.
type faceWorker[ID constraints.Integer] struct {
	*Index[ID]
	gone kernel.Bits

	face      uint32
	row       []segment
	segmentOf []uint32 // for each word in row, its place there
	ids       []ID     // of the leaving entries
	// groups has a set for each connected group of leaving entries, and groupOf
	// tells where an entry's set starts.
	groups  kernel.Bits
	groupOf []int

	unreached, mates, counted kernel.Bits
	stack                     []int
	survivors                 []ID
}

func (w *faceWorker[ID]) collapseFace(slot int, out *engine.Losses[ID]) {
	w.load(slot)
	w.groups = w.groups[:0]
	for i := range w.unreached {
		for w.unreached[i] != 0 {
			w.connect(64*i+bits.TrailingZeros64(w.unreached[i]), out)
		}
	}
	for _, v := range w.survivors {
		w.charge(v, out)
	}
}

func resize[S ~[]E, E any](s S, n int) S {
	if n > cap(s) {
		return make(S, n, 2*n)
	}
	return s[:n]
}

func (w *faceWorker[ID]) load(slot int) {
	c := &w.collapse
	w.face, w.row = c.faces[slot], c.rows[slot]
	words := len(w.row)
	w.unreached, w.mates, w.counted = resize(w.unreached, words), resize(w.mates, words), resize(w.counted, words)
	w.ids, w.groupOf = resize(w.ids, 64*words), resize(w.groupOf, 64*words)
	w.segmentOf = resize(w.segmentOf, c.segments)
	for i, b := range w.row {
		w.segmentOf[b.word], w.unreached[i] = uint32(i), b.leaving
	}
	w.survivors = w.survivors[:0]
	fan := w.Fan(w.face)
	for i, id := range fan.Values {
		if c.leaving.Has(uint(id)) {
			column := c.column[fan.Keys[i]] - 1
			w.ids[64*w.segmentOf[column/64]+column%64] = id
		} else if !w.gone.Has(uint(id)) {
			w.survivors = append(w.survivors, id)
		}
	}
}

// meet sets mates to the leaving entries that share an s-clique with the entry v,
// and counted to those whose s-clique is counted on this face.
func (w *faceWorker[ID]) meet(v ID) {
	c := &w.collapse
	for i, b := range w.row {
		w.mates[i], w.counted[i] = b.leaving, b.leaving
	}
	var room [3]uint32
	for _, face := range w.facesOf(&room, v) {
		if face == w.face {
			continue
		}
		other, earlier := c.rows[c.slot[face]-1], -uint64(kernel.One(face < w.face))
		for i, b := range w.row {
			for len(other) > 0 && other[0].word < b.word {
				other = other[1:]
			}
			var same segment
			if len(other) > 0 && other[0].word == b.word {
				same = other[0]
			}
			w.mates[i] &= same.live
			w.counted[i] &= same.live &^ (same.leaving & earlier)
		}
	}
}

// connect makes a group of the leaving entries that can be reached from one, and
// posts a loss of nothing for each step.
func (w *faceWorker[ID]) connect(first int, out *engine.Losses[ID]) {
	start := len(w.groups)
	w.groups = append(w.groups, w.unreached...)
	w.unreached.Remove(uint(first))
	w.groupOf[first] = start
	w.stack = append(w.stack[:0], first)
	for left := w.unreached.Common(w.unreached); left > 0 && len(w.stack) > 0; {
		u := w.ids[w.stack[len(w.stack)-1]]
		w.stack = w.stack[:len(w.stack)-1]
		w.meet(u)
		for i := range w.mates {
			w.mates[i] &= w.unreached[i]
			w.unreached[i] &^= w.mates[i]
		}
		for entry := range w.mates.All() {
			out.Add(w.ids[entry], 0)
			w.groupOf[entry] = start
			w.stack = append(w.stack, entry)
			left--
		}
		out.CausedBy(u)
	}
	for i, word := range w.unreached {
		w.groups[start+i] &^= word
	}
}

// charge posts what a survivor loses on this face to each group.
func (w *faceWorker[ID]) charge(v ID, out *engine.Losses[ID]) {
	w.meet(v)
	for i := range w.mates {
		for w.mates[i] != 0 {
			entry := 64*i + bits.TrailingZeros64(w.mates[i])
			group := w.groups[w.groupOf[entry]:][:len(w.mates)]
			out.Add(v, int64(w.counted.Common(group)))
			out.CausedBy(w.ids[entry])
			for i, word := range group {
				w.mates[i] &^= word
			}
		}
	}
}

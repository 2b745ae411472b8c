package peeling

import (
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/bitset"
)

// mail is the losses that one worker has for one owner. Neighbours in the order
// are mostly of one piece, so pieces are kept by the stretch.
type mail[ID constraints.Integer] struct {
	victims   []ID
	amounts   []int64 // empty if all are one
	stretches []stretch
	_         [56]byte // fills two cache lines
}

type stretch struct {
	piece uint32
	end   int
}

func (m *mail[ID]) reset() {
	m.victims, m.amounts, m.stretches = m.victims[:0], m.amounts[:0], m.stretches[:0]
}

// post moves a worker's losses to its outbox.
func (r *run[ID, C]) post(w *worker[ID], team int) {
	l, outbox := &w.losses, w.outbox[:team]
	// Looking up all pieces first lets the cache misses overlap.
	w.blamed = w.blamed[:0]
	for _, cause := range l.Causes {
		w.blamed = append(w.blamed, r.cells[cause.By].piece)
	}
	for i, piece := range w.blamed {
		w.blamed[i] = r.pieces.find(piece)
	}
	start := 0
	for i, piece := range w.blamed {
		end := l.Causes[i].End
		if end == start || i+1 < len(w.blamed) && w.blamed[i+1] == piece {
			continue
		}
		deal(outbox, l.Victims[start:end])
		if len(l.Amounts) > 0 {
			for i, v := range l.Victims[start:end] {
				m := &outbox[owner(uint(v), uint(team))]
				m.amounts = append(m.amounts, l.Amounts[start+i])
			}
		}
		for i := range outbox {
			outbox[i].stretches = append(outbox[i].stretches, stretch{piece, len(outbox[i].victims)})
		}
		start = end
	}
}

// deal appends each victim to the mail for its owner.
func deal[ID constraints.Integer](outbox []mail[ID], victims []ID) {
	if len(outbox) == 1 {
		outbox[0].victims = append(outbox[0].victims, victims...)
		return
	}
	for _, v := range victims {
		m := &outbox[owner(uint(v), uint(len(outbox)))]
		m.victims = append(m.victims, v)
	}
}

// apply lowers the counts of the victims in m, which w owns.
func (r *run[ID, C]) apply(w *worker[ID], m *mail[ID]) {
	w.fallen = slices.Grow(w.fallen, len(m.victims))
	w.ousted = slices.Grow(w.ousted[:0], len(m.victims))
	start := 0
	for _, s := range m.stretches {
		victims := m.victims[start:s.end]
		fallen, ousted := w.fallen[len(w.fallen):][:len(victims)], w.ousted[:len(victims)]
		var fell, changed int
		if len(m.amounts) == 0 {
			fell, changed = lowerByOne(r.cells, victims, r.k, s.piece, fallen, ousted)
		} else {
			fell, changed = lower(r.cells, victims, m.amounts[start:s.end], r.k, s.piece, fallen, ousted)
		}
		w.fallen = w.fallen[:len(w.fallen)+fell]
		if r.goal == Pieces {
			for _, old := range ousted[:changed] {
				w.linker.connect(&r.pieces, old, s.piece)
			}
		}
		start = s.end
	}
}

// lower takes amounts from the counts of victims, down to k, and leaves piece
// with each. It writes the victims that thereby reach k to fallen, and the other
// pieces that they held to ousted, and returns how many there are of both.
func lower[ID constraints.Integer, C counter](
	cells []cell[C], victims []ID, amounts []int64, k C, piece uint32, fallen []ID, ousted []uint32,
) (fell, changed int) {
	for i, v := range victims {
		old, amount := cells[v], C(amounts[i])
		cells[v] = cell[C]{old.count - min(amount, old.count-k), piece}
		fallen[fell], ousted[changed] = v, old.piece
		fell += bitset.One(old.count-k-1 < amount)
		changed += bitset.One(old.piece != piece)
	}
	return fell, changed
}

// lowerByOne is lower where every amount is one.
//
//go:noinline
func lowerByOne[ID constraints.Integer, C counter](
	cells []cell[C], victims []ID, k C, piece uint32, fallen []ID, ousted []uint32,
) (fell, changed int) {
	for _, v := range victims {
		c := &cells[v]
		old := *c
		*c = cell[C]{old.count - C(bitset.One(old.count != k)), piece}
		fallen[fell], ousted[changed] = v, old.piece
		fell += bitset.One(old.count == k+1)
		changed += bitset.One(old.piece != piece)
	}
	return fell, changed
}

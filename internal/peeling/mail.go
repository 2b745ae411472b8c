package peeling

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/bitset"
	"github.com/nucleus/nucleus/internal/mem"
)

// mail is the losses that one worker has for one owner. Neighbours in the order
// are mostly of one piece, so pieces are kept by the stretch.
type mail[ID constraints.Integer] struct {
	victims   []ID
	amounts   []int64 // empty if all are one
	stretches []stretch
	_         [56]byte // fills two cache lines
}

type stretch struct{ piece, end uint32 }

// reset empties the mail. If another core has read it, a write to each cache line
// takes them back many at a time, where filling them would wait for each in turn.
func (m *mail[ID]) reset(shared bool) {
	if shared {
		mem.Claim(m.victims)
		mem.Claim(m.amounts)
		mem.Claim(m.stretches)
	}
	m.victims, m.amounts, m.stretches = m.victims[:0], m.amounts[:0], m.stretches[:0]
}

// post moves a worker's losses to its outbox.
func (r *run[ID, C]) post(w *worker[ID, C], team int) {
	l, outbox := &w.losses, w.outbox[:team]
	if r.goal != Pieces {
		l.Causes, w.blamed = append(l.Causes[:0], Cause[ID]{End: len(l.Victims)}), append(w.blamed[:0], r.pieces.level)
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
			outbox[i].stretches = append(outbox[i].stretches, stretch{piece, uint32(len(outbox[i].victims))})
		}
		start = end
	}
}

// deal appends each victim to the mail for its owner.
func deal[ID constraints.Integer](outbox []mail[ID], victims []ID) {
	switch len(outbox) {
	case 1:
		outbox[0].victims = append(grow(outbox[0].victims, len(victims)), victims...)
	case 2: // the appends below would nearly all wait for the one before
		outbox[0].victims, outbox[1].victims = dealToTwo(outbox[0].victims, outbox[1].victims, victims)
	default:
		for _, v := range victims {
			m := &outbox[owner(uint(v), uint(len(outbox)))]
			m.victims = append(m.victims, v)
		}
	}
}

func dealToTwo[ID constraints.Integer](first, second, victims []ID) (_, _ []ID) {
	i, j := len(first), len(second)
	first, second = grow(first, len(victims))[:i+len(victims)], grow(second, len(victims))[:j+len(victims)]
	for _, v := range victims {
		first[i], second[j] = v, v
		which := int(owner(uint(v), 2))
		i, j = i+1-which, j+which
	}
	return first[:i], second[:j]
}

// apply lowers the counts of the victims in m, which w owns. It touches the
// counters in a pass of its own, where no address depends on a counter, so that the
// cache misses overlap. Later passes act on what the counters were.
func (r *run[ID, C]) apply(w *worker[ID, C], m *mail[ID]) {
	w.before = grow(w.before[:0], len(m.victims))[:len(m.victims)]
	start := uint32(0)
	for _, s := range m.stretches {
		if len(m.amounts) == 0 {
			lowerByOne(r.cells, m.victims[start:s.end], r.k, s.piece, w.before[start:])
		} else {
			lower(r.cells, m.victims[start:s.end], m.amounts[start:], r.k, s.piece, w.before[start:])
		}
		start = s.end
	}
	touch(w.touched, m.victims)
	already := len(w.fallen)
	w.fallen = appendFallen(w.fallen, m.victims, m.amounts, w.before, r.k)
	if r.goal != Pieces {
		return
	}
	w.fallenPieces = r.appendPieces(w.fallenPieces, w.fallen[already:])
	start = 0
	w.met, w.ousted = grow(w.met[:0], len(m.victims)), grow(w.ousted, len(m.victims))
	for _, s := range m.stretches {
		w.met = w.linker.recent.appendNew(w.met, ousted(w.ousted, w.before[start:s.end], s.piece), s.piece)
		start = s.end
	}
	w.linker.connect(&r.pieces, w.met)
}

func touch[ID constraints.Integer](touched []bool, victims []ID) {
	for _, v := range victims {
		touched[uint(v)/blockSize] = true
	}
}

// lower takes amounts from the counts of victims, down to k, and leaves piece with
// each. It writes their old cells to before.
func lower[ID constraints.Integer, C counter](cells []cell[C], victims []ID, amounts []int64, k C, piece uint32, before []cell[C]) {
	for i, v := range victims {
		old := cells[v]
		before[i], cells[v] = old, cell[C]{old.count - min(C(amounts[i]), old.count-k), piece}
	}
}

// lowerByOne is lower where every amount is one.
//
//go:noinline
func lowerByOne[ID constraints.Integer, C counter](cells []cell[C], victims []ID, k C, piece uint32, before []cell[C]) {
	before = before[:len(victims)]
	for i, v := range victims {
		c := &cells[v]
		old := *c
		before[i], *c = old, cell[C]{old.count - C(bitset.One(old.count != k)), piece}
	}
}

// appendFallen appends the victims whose loss took them from above k to k.
func appendFallen[ID constraints.Integer, C counter](fallen, victims []ID, amounts []int64, before []cell[C], k C) []ID {
	n := len(fallen)
	fallen, before = grow(fallen, len(victims))[:n+len(victims)], before[:len(victims)]
	if len(amounts) == 0 {
		for i, v := range victims {
			fallen[n] = v
			n += bitset.One(before[i].count == k+1)
		}
		return fallen[:n]
	}
	for i, v := range victims {
		fallen[n] = v
		n += bitset.One(before[i].count-(k+1) < C(amounts[i]))
	}
	return fallen[:n]
}

// ousted returns, in room, the pieces of the cells that are not piece.
func ousted[C counter](room []uint32, before []cell[C], piece uint32) []uint32 {
	n := 0
	room = room[:len(before)]
	for i := range before {
		old := before[i].piece
		room[n] = old
		n += bitset.One(old != piece)
	}
	return room[:n]
}

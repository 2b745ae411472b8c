package engine

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// apply lowers the counts of the victims in m, which w owns.
func (r *run[ID, C]) apply(w *worker[ID, C], m *mail[ID]) {
	causes := m.causes
	for first := 0; first < len(m.victims); first += r.passLosses {
		end := min(first+r.passLosses, len(m.victims))
		w.pieces = grow(w.pieces[:0], end-first+stride)[:end-first]
		causes = spread(w.pieces, uint32(first), causes)
		r.applyPass(w, m.victims[first:end], m.amounts[min(first, len(m.amounts)):])
	}
}

// applyPass touches the counters in a pass of its own, where no address depends on a
// counter, so that the cache misses overlap. Later passes act on what the counters were.
func (r *run[ID, C]) applyPass(w *worker[ID, C], victims []ID, amounts []int64) {
	n := len(victims)
	w.before = grow(w.before[:0], n)[:n]
	w.fallen = job.Grow(r.job, w.fallen, n+kernel.Slack)
	fallen := w.fallen[len(w.fallen):][:n+kernel.Slack]
	if len(amounts) == 0 {
		kernel.Lower(r.cells, victims, w.pieces, r.k, w.before, w.touched, r.tileBits)
		fallen = fallen[:kernel.Select(fallen, victims, w.before, r.k+1)]
	} else {
		lower(r.cells, victims, amounts, w.pieces, r.k, w.before, w.touched, r.tileBits)
		fallen = fallen[:selectFallen(fallen, victims, amounts, w.before, r.k)]
	}
	w.fallen = w.fallen[:len(w.fallen)+len(fallen)]
	if r.goal == Pieces {
		w.fallenPieces = r.appendPieces(w.fallenPieces, fallen)
		w.met = grow(w.met[:0], n+kernel.Slack)
		w.pairs.connect(r.job, &r.pieces, w.pairs.recent.keepNew(w.met[:kernel.Changes(w.met, w.before, w.pieces)]))
	}
}

const stride = 8

// spread writes out the pieces of the victims from first on, and returns the causes
// that it has not finished. It writes whole strides, so that a cause with few victims has
// no branch to mispredict, and needs that much spare capacity.
func spread(pieces []uint32, first uint32, causes []pieceCause) []pieceCause {
	at := 0
	for i, s := range causes {
		end := min(int(s.end-first), len(pieces))
		for ; at < end; at += stride {
			p := pieces[at : at+stride]
			p[0], p[1], p[2], p[3] = s.piece, s.piece, s.piece, s.piece
			p[4], p[5], p[6], p[7] = s.piece, s.piece, s.piece, s.piece
		}
		if at = end; at == len(pieces) {
			return causes[i:]
		}
	}
	return nil
}

// lower takes amounts from the counts of victims, down to k, and leaves a piece with
// each. It writes their old cells to before, and marks their tiles as touched.
func lower[ID constraints.Integer, C counter](
	cells []cell[C], victims []ID, amounts []int64, pieces []uint32, k C, before []cell[C], touched []bool, tileBits uint,
) {
	for i, v := range victims {
		old := cells[v]
		before[i], cells[v] = old, cell[C]{Count: old.Count - min(C(amounts[i]), old.Count-k), Piece: pieces[i]}
		touched[uint(v)>>(tileBits%32)] = true
	}
}

// selectFallen copies to room the victims whose loss took them from above k to k.
func selectFallen[ID constraints.Integer, C counter](room, victims []ID, amounts []int64, before []cell[C], k C) (n int) {
	for i, v := range victims {
		room[n] = v
		n += kernel.One(before[i].Count-(k+1) < C(amounts[i]))
	}
	return n
}

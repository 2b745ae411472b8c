package engine

import (
	"fmt"
	"math"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// pollEvery is how many tiles a scan visits between looks at the context.
const pollEvery = 512

// A tile is consecutive cells of which some are still in play. Once an r-clique
// is removed its count stays at its level, below that of all that are left, so the
// counts alone tell which those are.
type tile[C counter] struct {
	index  int
	lowest C // the lowest count left when it was last scanned
}

// seed starts the next level, and queues its seeds.
func (r *run[ID, C]) seed() error {
	together := len(r.Order)-r.head >= r.sharedScan
	floor := r.k + C(kernel.One(r.head > 0))
	r.eachOwner(together, func(w *worker[ID, C]) { r.scan(w, floor) })
	r.k = ^C(0)
	for _, w := range r.workers {
		r.k = min(r.k, w.lowest)
	}
	r.eachOwner(together, r.countSeeds)
	if err := r.job.Err(); err != nil {
		return err
	}
	seeds := 0
	for _, w := range r.workers {
		w.firstSeed, seeds = seeds, seeds+w.seeds
	}
	switch {
	case r.k == 0:
	case r.goal == Levels: // one piece stands for the whole level
		r.pieces.startLevel(int64(r.k), 1)
	case seeds > math.MaxInt32-len(r.pieces.parent):
		return fmt.Errorf("%w: the tree has more than %d parts", job.ErrTooManyCliques, math.MaxInt32)
	default:
		r.pieces.startLevel(int64(r.k), seeds)
		r.nextPieces = job.Grow(r.job, r.nextPieces[:0], seeds)[:seeds]
	}
	r.eachOwner(together, r.queueSeeds)
	r.tail += seeds
	return r.job.Err()
}

// eachOwner visits every worker's state, from the team or from the leader alone.
func (r *run[ID, C]) eachOwner(together bool, visit func(*worker[ID, C])) {
	if together && len(r.workers) > 1 && !r.job.Crowded() {
		r.job.Together(func(me int) { visit(r.workers[me]) })
		return
	}
	for _, w := range r.workers {
		visit(w)
	}
}

func (r *run[ID, C]) cellsOf(t tile[C]) []cell[C] {
	first := t.index << r.tileBits
	return r.cells[first:min(first+1<<r.tileBits, len(r.cells))]
}

// scan finds the lowest count from floor up in w's tiles, and drops those that have
// none. It reads only the tiles that have changed, so a large clique costs little
// while it waits for its level.
func (r *run[ID, C]) scan(w *worker[ID, C], floor C) {
	left, low, byLeader := w.tiles[:0], ^C(0), r.workers[0].touched
	for i, t := range w.tiles {
		if i%pollEvery == 0 && r.job.Err() != nil {
			return
		}
		if t.lowest <= floor || w.touched[t.index] || byLeader[t.index] {
			t.lowest = kernel.Lowest(r.cellsOf(t), floor)
		}
		if t.lowest != ^C(0) {
			left, low = append(left, t), min(low, t.lowest)
		}
	}
	w.tiles, w.lowest = left, low
}

// seedsOf returns the positions in a tile whose count is k.
func (r *run[ID, C]) seedsOf(w *worker[ID, C], t tile[C]) []uint32 {
	if t.lowest != r.k || r.job.Err() != nil {
		return nil
	}
	cells := r.cellsOf(t)
	return w.positions[:kernel.Select(w.positions[:], everyPosition[:len(cells)], cells, r.k)]
}

var everyPosition = kernel.Iota[uint32](nil, 1<<maxTileBits)

func (r *run[ID, C]) countSeeds(w *worker[ID, C]) {
	clear(w.touched)
	w.seeds = 0
	for _, t := range w.tiles {
		w.seeds += len(r.seedsOf(w, t))
	}
}

// queueSeeds writes w's seeds to its part of the order, and gives them their pieces.
func (r *run[ID, C]) queueSeeds(w *worker[ID, C]) {
	queue := r.Order[r.tail+w.firstSeed:][:0]
	for _, t := range w.tiles {
		done := len(queue)
		for _, position := range r.seedsOf(w, t) {
			queue = append(queue, ID(t.index<<r.tileBits+int(position)))
		}
		if len(queue) > done && r.k > 0 {
			r.plant(w, queue[done:], w.firstSeed+done)
		}
	}
}

// plant gives their pieces to some seeds, which start at a place among all seeds.
func (r *run[ID, C]) plant(w *worker[ID, C], seeds []ID, first int) {
	if r.goal != Pieces {
		for _, u := range seeds {
			r.cells[u].Piece = r.pieces.level
		}
		return
	}
	w.met = w.met[:0]
	for i, u := range seeds {
		piece := r.pieces.level + uint32(first+i)
		w.met = append(w.met, Pair{Low: r.cells[u].Piece, High: piece})
		r.cells[u].Piece, r.nextPieces[first+i], r.pieces.parent[piece] = piece, piece, piece
	}
	w.pairs.connect(r.job, &r.pieces, w.met)
}

package engine

import (
	"fmt"
	"math"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

const (
	// blockSize is how many consecutive counters are scanned together. They have
	// one owner.
	blockSize = 128
	// parallelScan is the fewest r-cliques left that the team scans, not the leader.
	parallelScan = 1 << 14
	// pollEvery is how many small things a loop does between looks at the context.
	pollEvery = 512
)

// A block is a stretch of counters of which some are still in play. Once an r-clique
// is removed its count stays at its level, below that of all that are left, so the
// counts alone tell which those are.
type block[C counter] struct {
	index  int
	lowest C // the lowest count left when it was last scanned
}

// dealBlocks gives every block to its owner, as yet unscanned.
func (r *run[ID, C]) dealBlocks() {
	for first := 0; first < len(r.cells); first += blockSize {
		w := r.workers[kernel.Owner(uint(first), uint(len(r.workers)))]
		w.blocks = append(grow(w.blocks, 1), block[C]{index: first / blockSize})
	}
}

// seed starts the next level, and queues its seeds.
func (r *run[ID, C]) seed() error {
	together := len(r.Order)-r.head >= parallelScan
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
	case r.k == 0 || r.goal == OrderOnly:
	case r.goal == Levels: // one piece stands for the whole level
		r.pieces.startLevel(int64(r.k), 1)
	case seeds > math.MaxInt32-len(r.pieces.parent):
		return fmt.Errorf("%w: the tree has more than %d parts", job.ErrTooManyCliques, math.MaxInt32)
	default:
		r.pieces.startLevel(int64(r.k), seeds)
		r.nextPieces = grow(r.nextPieces[:0], seeds)[:seeds]
	}
	r.eachOwner(together, r.queueSeeds)
	r.tail += seeds
	return r.job.Err()
}

// eachOwner visits every worker's state, from the team or from the leader alone.
func (r *run[ID, C]) eachOwner(together bool, visit func(*worker[ID, C])) {
	if together && len(r.workers) > 1 {
		r.job.Each(func(me int) { visit(r.workers[me]) })
		return
	}
	for _, w := range r.workers {
		visit(w)
	}
}

func (r *run[ID, C]) cellsOf(b block[C]) []cell[C] {
	first := b.index * blockSize
	return r.cells[first:min(first+blockSize, len(r.cells))]
}

// scan finds the lowest count from floor up in w's blocks, and drops those that have
// none. It reads only the blocks that have changed, so a large clique costs little
// while it waits for its level.
func (r *run[ID, C]) scan(w *worker[ID, C], floor C) {
	left, low, byLeader := w.blocks[:0], ^C(0), r.workers[0].touched
	for i, b := range w.blocks {
		if i%pollEvery == 0 && r.job.Err() != nil {
			return
		}
		if b.lowest <= floor || w.touched[b.index] || byLeader[b.index] {
			b.lowest = kernel.Lowest(r.cellsOf(b), floor)
		}
		if b.lowest != ^C(0) {
			left, low = append(left, b), min(low, b.lowest)
		}
	}
	w.blocks, w.lowest = left, low
}

// seedsOf returns the positions in a block whose count is k.
func (r *run[ID, C]) seedsOf(w *worker[ID, C], b block[C]) []uint32 {
	if b.lowest != r.k || r.job.Err() != nil {
		return nil
	}
	cells := r.cellsOf(b)
	return w.positions[:kernel.Select(w.positions[:], everyPosition[:len(cells)], cells, r.k)]
}

var everyPosition = kernel.Iota[uint32](nil, blockSize)

func (r *run[ID, C]) countSeeds(w *worker[ID, C]) {
	clear(w.touched)
	w.seeds = 0
	for _, b := range w.blocks {
		w.seeds += len(r.seedsOf(w, b))
	}
}

// queueSeeds writes w's seeds to its part of the order, and gives them their pieces.
func (r *run[ID, C]) queueSeeds(w *worker[ID, C]) {
	queue := r.Order[r.tail+w.firstSeed:][:0]
	for _, b := range w.blocks {
		done := len(queue)
		for _, position := range r.seedsOf(w, b) {
			queue = append(queue, ID(b.index*blockSize+int(position)))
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
		w.met = append(w.met, Link{Low: r.cells[u].Piece, High: piece})
		r.cells[u].Piece, r.nextPieces[first+i], r.pieces.parent[piece] = piece, piece, piece
	}
	w.linker.connect(&r.pieces, w.met)
}

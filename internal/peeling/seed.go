package peeling

import (
	"github.com/nucleus/nucleus/internal/bitset"
	"github.com/nucleus/nucleus/internal/kernel"
)

const (
	// blockSize is how many consecutive counters are scanned together.
	blockSize = 128
	// ownedRun is how many have one owner. With fewer, a core's prefetcher keeps
	// taking its neighbour's cache lines.
	ownedRun = 1024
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

// owner deals the counters out by a multiplicative hash, so that every region of
// the graph is shared evenly.
func owner(u, workers uint) uint {
	return uint(uint64(uint32(u/ownedRun)*0x9E3779B1) * uint64(workers) >> 32)
}

// dealBlocks gives every block to its owner, as yet unscanned.
func (r *run[ID, C]) dealBlocks() {
	for first := 0; first < len(r.cells); first += blockSize {
		w := r.workers[owner(uint(first), uint(len(r.workers)))]
		w.blocks = append(grow(w.blocks, 1), block[C]{index: first / blockSize})
	}
}

// seed starts the next level, and queues its seeds.
func (r *run[ID, C]) seed() error {
	together := len(r.Order)-r.head >= parallelScan
	floor := r.k + C(bitset.One(r.head > 0))
	r.eachOwner(together, func(w *worker[ID, C]) { r.scan(w, floor) })
	r.k = ^C(0)
	for _, w := range r.workers {
		r.k = min(r.k, w.lowest)
	}
	r.eachOwner(together, r.findSeeds)
	if r.k > 0 && r.goal != OrderOnly && r.job.Err() == nil {
		// Each seed starts a piece or, unless pieces are wanted, all share one.
		step, pieces := bitset.One(r.goal == Pieces), 0
		for _, w := range r.workers {
			w.firstSeed = pieces
			pieces += step * len(w.fallen)
		}
		if err := r.pieces.startLevel(int64(r.k), max(pieces, 1)); err != nil {
			return err
		}
		r.eachOwner(together, func(w *worker[ID, C]) { r.plant(w, uint32(step)) })
	}
	r.enqueue(r.workers)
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

func (r *run[ID, C]) findSeeds(w *worker[ID, C]) {
	clear(w.touched)
	w.positions = kernel.Iota(w.positions, min(blockSize, len(r.cells)))
	for _, b := range w.blocks {
		if b.lowest != r.k || r.job.Err() != nil {
			continue
		}
		cells := r.cellsOf(b)
		w.fallen = grow(w.fallen, len(cells)+kernel.Slack)
		room := w.fallen[len(w.fallen):]
		for _, position := range room[:kernel.Select(room, w.positions[:len(cells)], cells, r.k)] {
			w.fallen = append(w.fallen, ID(b.index*blockSize)+position)
		}
	}
}

// plant puts w's seeds in their pieces, which are step apart.
func (r *run[ID, C]) plant(w *worker[ID, C], step uint32) {
	piece := r.pieces.level + uint32(w.firstSeed)
	for seeds := w.fallen; len(seeds) > 0 && r.job.Err() == nil; seeds = seeds[len(w.met):] {
		w.met = w.met[:0]
		for _, u := range seeds[:min(len(seeds), pollEvery)] {
			w.met = append(w.met, Link{Low: r.cells[u].Piece, High: piece})
			r.cells[u].Piece = piece
			piece += step
		}
		if r.goal == Pieces {
			w.linker.connect(&r.pieces, w.met)
		}
	}
	w.fallenPieces = r.appendPieces(w.fallenPieces, w.fallen)
}

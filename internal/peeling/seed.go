package peeling

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/bitset"
)

const (
	// blockSize is how many consecutive counters have one owner: a page of them.
	blockSize = 512
	// parallelScan is the fewest blocks that the team scans, not the leader.
	parallelScan = 32
)

// A block is a stretch of counters of which some are still in play. Once an r-clique
// is removed its count stays at its level, below that of all that are left, so the
// counts alone tell which those are.
type block[C counter] struct {
	first  int
	lowest C // the lowest count left, or the largest C if there is none
}

func newBlocks[C counter](n int) []block[C] {
	blocks := make([]block[C], (n+blockSize-1)/blockSize)
	for i := range blocks {
		blocks[i].first = i * blockSize
	}
	return blocks
}

// owner deals the blocks out by a multiplicative hash, so that every region of
// the graph is shared evenly.
func owner(u, workers uint) uint {
	return uint(uint64(uint32(u/blockSize)*0x9E3779B1) * uint64(workers) >> 32)
}

// seed starts the next level, and queues its seeds.
func (r *run[ID, C]) seed() error {
	team := r.team(len(r.blocks) >= parallelScan)
	floor := r.k + C(bitset.One(r.head > 0))
	r.eachBlock(team, func(_ *worker[ID, C], b *block[C], cells []cell[C]) { b.lowest = lowest(cells, floor) })
	r.k = ^C(0)
	left := r.blocks[:0]
	for _, b := range r.blocks {
		if b.lowest != ^C(0) {
			left = append(left, b)
			r.k = min(r.k, b.lowest)
		}
	}
	r.blocks = left
	r.eachBlock(team, func(w *worker[ID, C], b *block[C], cells []cell[C]) {
		if b.lowest == r.k {
			w.fallen = appendSeeds(w.fallen, cells, b.first, r.k)
		}
	})
	if err := r.job.Err(); err != nil {
		return err
	}
	if r.k > 0 && r.goal != OrderOnly {
		if err := r.startPieces(team); err != nil {
			return err
		}
	}
	r.enqueue(team)
	return nil
}

// startPieces gives each seed a new piece or, unless pieces are wanted, one to all.
func (r *run[ID, C]) startPieces(team int) error {
	each, seeds := bitset.One(r.goal == Pieces), 0
	for _, w := range r.workers[:team] {
		w.firstSeed = seeds
		seeds += each * len(w.fallen)
	}
	if err := r.pieces.startLevel(int64(r.k), max(seeds, 1)); err != nil {
		return err
	}
	r.each(team, func(me int) { r.plant(r.workers[me], uint32(each)) })
	return r.job.Err()
}

func (r *run[ID, C]) plant(w *worker[ID, C], step uint32) {
	piece := r.pieces.level + uint32(w.firstSeed)
	for seeds := w.fallen; len(seeds) > 0 && r.job.Err() == nil; seeds = seeds[len(w.met):] {
		w.met = w.met[:0]
		for _, u := range seeds[:min(len(seeds), blockSize)] {
			w.met = append(w.met, Link{r.cells[u].piece, piece})
			r.cells[u].piece = piece
			piece += step
		}
		if r.goal == Pieces {
			w.linker.connect(&r.pieces, w.met)
		}
	}
}

// eachBlock has the owner of each block visit it.
func (r *run[ID, C]) eachBlock(team int, visit func(*worker[ID, C], *block[C], []cell[C])) {
	r.each(team, func(me int) {
		w := r.worker(me)
		for i := range r.blocks {
			if i%blockSize == 0 && r.job.Err() != nil {
				return
			}
			if b := &r.blocks[i]; owner(uint(b.first), uint(team)) == uint(me) {
				visit(w, b, r.cells[b.first:min(b.first+blockSize, len(r.cells))])
			}
		}
	})
}

// lowest returns the lowest count from floor up, or the largest C if there is none.
// It subtracts floor, so that lower counts wrap around to the top.
func lowest[C counter](cells []cell[C], floor C) C {
	none := ^C(0) - floor
	a, b := none, none
	for ; len(cells) >= 4; cells = cells[4:] {
		a = min(a, min(cells[0].count-floor, cells[1].count-floor))
		b = min(b, min(cells[2].count-floor, cells[3].count-floor))
	}
	for _, c := range cells {
		a = min(a, c.count-floor)
	}
	return min(a, b) + floor
}

// appendSeeds appends the r-cliques whose count is k. Their cells start at first.
func appendSeeds[ID constraints.Integer, C counter](seeds []ID, cells []cell[C], first int, k C) []ID {
	n := len(seeds)
	seeds = grow(seeds, len(cells))[:n+len(cells)]
	for i := range cells {
		if cells[i].count == k {
			seeds[n] = ID(first + i)
			n++
		}
	}
	return seeds[:n]
}

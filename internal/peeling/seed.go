package peeling

import (
	"math/bits"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/bitset"
)

const (
	// blockSize is how many consecutive counters have one owner: a page of them.
	blockSize = 512
	// parallelScan is the fewest r-cliques left that the team scans, not the leader.
	parallelScan = 1 << 14
)

// A block is a stretch of counters of which some are still in play.
type block[C counter] struct {
	first  int
	lowest C   // the lowest count left
	ties   int // how many have it
	offset int // how many seeds the blocks before it have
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

// seed starts the next level, and queues its seeds in order of id.
func (r *run[ID, C]) seed() error {
	r.eachBlock(func(w *worker[ID], b *block[C]) { b.lowest, b.ties = lowest(r.cells, b.first, w.gone) })
	if err := r.job.Err(); err != nil {
		return err
	}
	r.k = ^C(0)
	left := r.blocks[:0]
	for _, b := range r.blocks {
		if b.ties > 0 {
			left = append(left, b)
			r.k = min(r.k, b.lowest)
		}
	}
	r.blocks = left
	seeds := 0
	for i := range left {
		left[i].offset = seeds
		if left[i].lowest == r.k {
			seeds += left[i].ties
		}
	}

	// Unless pieces are wanted, one piece stands for the whole level.
	own := bitset.One(r.goal == Pieces && r.k > 0)
	if r.k > 0 {
		if err := r.pieces.startLevel(int64(r.k), max(1, own*seeds)); err != nil {
			return err
		}
	}
	r.eachBlock(func(w *worker[ID], b *block[C]) {
		if b.lowest != r.k {
			return
		}
		queue := r.Order[r.tail+b.offset:][:b.ties]
		collect(queue, r.cells, b.first, r.k, w.gone)
		piece := r.pieces.level + uint32(own*b.offset)
		for _, u := range queue {
			c := &r.cells[u]
			if own == 1 {
				w.linker.connect(&r.pieces, c.piece, piece)
			}
			c.piece = piece
			piece += uint32(own)
		}
	})
	r.tail += seeds
	return r.job.Err()
}

// eachBlock calls visit on each block, from its owner if there is enough to do.
func (r *run[ID, C]) eachBlock(visit func(*worker[ID], *block[C])) {
	team := r.team(len(r.Order)-r.head >= parallelScan)
	r.each(team, func(me int) {
		w := r.worker(me)
		w.advance(r.Order, r.head)
		for i := range r.blocks {
			if i%blockSize == 0 && r.job.Err() != nil {
				return
			}
			if b := &r.blocks[i]; owner(uint(b.first), uint(team)) == uint(me) {
				visit(w, b)
			}
		}
	})
}

// liveBits returns the r-cliques from first to first+63 that exist and are not gone.
func liveBits(gone bitset.Set, first, n int) uint64 {
	return ^gone[first/64] & (1<<uint(min(n-first, 64)) - 1)
}

// lowest returns the lowest count in the block at first, and how many have it.
func lowest[C counter](cells []cell[C], first int, gone bitset.Set) (low C, ties int) {
	low = ^C(0)
	for end := min(first+blockSize, len(cells)); first < end; first += 64 {
		for live := liveBits(gone, first, end); live != 0; live &= live - 1 {
			count := cells[first+bits.TrailingZeros64(live)].count
			ties &= bitset.One(count < low) - 1
			low = min(low, count)
			ties += bitset.One(count == low)
		}
	}
	return low, ties
}

// collect fills queue with the r-cliques of the block at first whose count is k.
func collect[ID constraints.Integer, C counter](queue []ID, cells []cell[C], first int, k C, gone bitset.Set) {
	for n := 0; n < len(queue); first += 64 {
		for live := liveBits(gone, first, len(cells)); live != 0 && n < len(queue); live &= live - 1 {
			u := first + bits.TrailingZeros64(live)
			queue[n] = ID(u)
			n += bitset.One(cells[u].count == k)
		}
	}
}

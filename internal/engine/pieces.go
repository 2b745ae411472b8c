package engine

import (
	"math"
	"sync/atomic"

	"github.com/nucleus/nucleus/internal/job"
)

// pieces is a concurrent disjoint-set forest over the pieces, which are numbered
// as they start. A parent is never above its child, which rules out cycles
// whatever the order of the writes. Only pieces of the current level are united,
// and an earlier piece points straight at its root.
type pieces struct {
	parent []uint32
	level  uint32 // the first piece of the current level
	levels []pieceLevel
}

type pieceLevel struct {
	first uint32
	k     int64
}

// newPieces has room for a piece for each r-clique. Pages that stay unused take no memory.
func newPieces(j *job.Job, cliques int) pieces {
	return pieces{parent: job.Scratch[uint32](j, min(cliques, math.MaxInt32-1)+1)[:1], levels: []pieceLevel{{}}}
}

// openLevel makes the pieces from here on those of level k.
func (p *pieces) openLevel(k int64) {
	p.level = uint32(len(p.parent))
	p.levels = append(p.levels, pieceLevel{p.level, k})
}

// add returns a new piece of the current level.
func (p *pieces) add() uint32 {
	piece := uint32(len(p.parent))
	p.parent = append(p.parent, piece)
	return piece
}

// startLevel adds n ≥ 1 pieces at level k. It makes the first a root, and the workers
// that plant the others do so for those.
func (p *pieces) startLevel(k int64, n int) {
	p.openLevel(k)
	p.parent = p.parent[:len(p.parent)+n]
	p.parent[p.level] = p.level
}

func (p *pieces) find(x uint32) uint32 {
	for {
		parent := atomic.LoadUint32(&p.parent[x])
		grandparent := atomic.LoadUint32(&p.parent[parent])
		if parent == grandparent {
			return parent
		}
		atomic.StoreUint32(&p.parent[x], grandparent) // x is no root, so no union races with this
		x = grandparent
	}
}

func (p *pieces) unite(x, y uint32) {
	for {
		x, y = p.find(x), p.find(y)
		if x == y || atomic.CompareAndSwapUint32(&p.parent[max(x, y)], max(x, y), min(x, y)) {
			return
		}
	}
}

// flatten ends a level, and points each of its pieces at its root.
func (p *pieces) flatten() {
	for x := int(p.level); x < len(p.parent); x++ {
		p.parent[x] = p.parent[p.parent[x]]
	}
}

// finish numbers the sets from 0 in order of k. It returns the number of each
// piece, and the k of each number.
func (p *pieces) finish() (number []uint32, k []int64) {
	number, levels := p.parent, p.levels
	for x, parent := range number {
		if len(levels) > 1 && levels[1].first == uint32(x) {
			levels = levels[1:]
		}
		if parent == uint32(x) {
			number[x] = uint32(len(k))
			k = append(grow(k, 1), levels[0].k)
		} else {
			number[x] = number[parent]
		}
	}
	return number, k
}

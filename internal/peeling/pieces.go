package peeling

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"github.com/nucleus/nucleus/dsf"
	"github.com/nucleus/nucleus/internal/job"
)

// pieces is a concurrent disjoint-set forest over the pieces, which are numbered
// as they start. A parent is never above its child, which rules out cycles
// whatever the order of the writes. Only pieces of the current level are united,
// and an earlier piece points straight at its root.
type pieces struct {
	parent []uint32
	level  uint32 // the first piece of the current level
	levels []level
	links  []Link
	pruned int // how many links the last pruning left
}

type level struct {
	first uint32
	k     int64
}

func newPieces() pieces { return pieces{parent: []uint32{0}, levels: []level{{}}} }

// startLevel adds n pieces at level k.
func (p *pieces) startLevel(k int64, n int) error {
	if n > math.MaxInt32-len(p.parent) {
		return fmt.Errorf("%w: the tree has more than %d parts", job.ErrTooManyCliques, math.MaxInt32)
	}
	p.level = uint32(len(p.parent))
	p.levels = append(p.levels, level{p.level, k})
	p.parent = grow(p.parent, n)
	for i := range uint32(n) {
		p.parent = append(p.parent, p.level+i)
	}
	return nil
}

// grow makes room for n more elements. It doubles, where append would add a
// quarter and so leave five times the final size as garbage.
func grow[T any](s []T, n int) []T {
	if cap(s)-len(s) >= n {
		return s
	}
	return append(make([]T, 0, 2*len(s)+n), s...)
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

// collect takes over a worker's links.
func (p *pieces) collect(l *linker) {
	p.links = grow(p.links, len(l.links))
	// The level is over, so many links now turn out to be the same.
	for _, link := range l.links {
		// The links of a root are in the table already, so it is keyed in reverse.
		if link.High = p.find(link.High); l.isNew(Link{link.High, link.Low}) {
			p.links = append(p.links, link)
		}
	}
	l.links = l.links[:0]
}

// endLevel flattens the level's trees. A level adds at most one link for each
// r-clique, and pruning keeps the links of all levels within about as many again.
func (p *pieces) endLevel(cliques int) {
	for x := int(p.level); x < len(p.parent); x++ {
		p.parent[x] = p.parent[p.parent[x]]
	}
	if len(p.links) > 2*p.pruned+max(cliques/2, blockSize) {
		p.prune()
	}
}

// prune keeps a maximum spanning forest of the links, which makes the same tree.
func (p *pieces) prune() {
	slices.SortFunc(p.links, func(a, b Link) int { return cmp.Compare(b.Low, a.Low) })
	forest := dsf.New[uint32](len(p.parent))
	p.links = slices.DeleteFunc(p.links, func(l Link) bool { return !forest.Union(l.Low, l.High) })
	p.pruned = len(p.links)
}

// finish numbers the sets from 0 in order of k. It returns the number of each
// piece, the k of each number, and the links between numbers.
func (p *pieces) finish() (number []uint32, k []int64, links []Link) {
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
	for i, l := range p.links {
		p.links[i] = Link{number[l.Low], number[l.High]}
	}
	return number, k, p.links
}

// recentBits sizes the table that drops repeated links.
const recentBits = 12

// A linker gathers one worker's links during a level.
type linker struct {
	links  []Link
	recent []Link
}

// connect notes that an r-clique held the piece old and now holds current, which
// is of this level.
func (l *linker) connect(p *pieces, old, current uint32) {
	switch {
	case old >= p.level:
		p.unite(old, current)
	case old > 0:
		if link := (Link{p.parent[old], current}); l.isNew(link) {
			l.links = append(grow(l.links, 1), link)
		}
	}
}

// isNew reports whether link is none of those that it was recently given.
func (l *linker) isNew(link Link) bool {
	if l.recent == nil {
		l.recent = make([]Link, 1<<recentBits)
	}
	slot := &l.recent[(link.Low*0x9E3779B1+link.High*0x85EBCA6B)>>(32-recentBits)]
	fresh := *slot != link
	*slot = link
	return fresh
}

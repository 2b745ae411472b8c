package engine

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/nucleus/nucleus/dsf"
	"github.com/nucleus/nucleus/internal/kernel"
)

// pieces is a concurrent disjoint-set forest over the pieces, which are numbered
// as they start. A parent is never above its child, which rules out cycles
// whatever the order of the writes. Only pieces of the current level are united,
// and an earlier piece points straight at its root.
type pieces struct {
	parent []uint32
	level  uint32 // the first piece of the current level
	levels []level
	most   int // how many there can be
}

type level struct {
	first uint32
	k     int64
}

func newPieces(cliques int) pieces {
	return pieces{parent: []uint32{0}, levels: []level{{}}, most: cliques + 1}
}

// startLevel adds n ≥ 1 pieces at level k. It makes the first a root, and the workers
// that plant the others do so for those.
func (p *pieces) startLevel(k int64, n int) {
	p.level = uint32(len(p.parent))
	p.levels = append(p.levels, level{p.level, k})
	if need := len(p.parent) + n; need > cap(p.parent) {
		p.parent = append(make([]uint32, 0, need+min(3*need, p.most-need)), p.parent...)
	}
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

// recentLinks drops most repeats of a link, and stays in the first-level cache.
type recentLinks [1 << recentBits]uint64

const recentBits = 10

// keepNew drops the links that it was recently given.
func (r *recentLinks) keepNew(links []Link) []Link {
	n := 0
	for _, link := range links {
		key := uint64(link.High)<<32 | uint64(link.Low)
		slot := &r[key*0x9E3779B97F4A7C15>>(64-recentBits)]
		links[n] = link
		n += kernel.One(*slot != key)
		*slot = key
	}
	return links[:n]
}

// A linker gathers one worker's links.
type linker struct {
	links   []Link
	settled int // links[:settled] are from earlier levels, and between roots
	recent  *recentLinks
}

// connect notes, for each pair, that an r-clique held the piece Low and now holds
// High, which is of this level. It overwrites the pairs.
func (l *linker) connect(p *pieces, pairs []Link) {
	links := grow(l.links, len(pairs))
	across, within, level := len(links), 0, p.level
	links = links[:across+len(pairs)]
	for _, pair := range pairs {
		links[across], pairs[within] = pair, pair
		across += kernel.One(pair.Low-1 < level-1) // piece 0 is none
		within += kernel.One(pair.Low >= level)
	}
	l.links = links[:across]
	for _, pair := range pairs[:within] {
		p.unite(pair.Low, pair.High)
	}
}

// settle rewrites a level's links as links between roots, once those are final.
// Most then turn out to be the same.
func (l *linker) settle(p *pieces) {
	clear(l.recent[:])
	links := l.links[l.settled:]
	for i, link := range links {
		links[i] = Link{Low: p.parent[link.Low], High: p.parent[link.High]}
	}
	n := l.settled + len(l.recent.keepNew(links))
	l.links, l.settled = l.links[:n], n
	// A level adds at most one link for each r-clique, and pruning keeps those of
	// earlier levels in proportion to the pieces.
	if n > max(pruneAt*len(p.parent), pruneAt<<recentBits) {
		l.prune(len(p.parent))
	}
}

// pruneAt is how many links a worker may have for each piece. Real graphs stay below it.
const pruneAt = 8

// prune keeps a maximum spanning forest of the links, which makes the same tree.
func (l *linker) prune(pieces int) {
	slices.SortFunc(l.links, func(a, b Link) int { return cmp.Compare(b.Low, a.Low) })
	forest := dsf.New[uint32](pieces)
	l.links = slices.DeleteFunc(l.links, func(link Link) bool { return !forest.Union(link.Low, link.High) })
	l.settled = len(l.links)
}

package engine

import (
	"cmp"
	"slices"

	"github.com/nucleus/nucleus/dsf"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// recentPairs drops most repeats of a pair, and stays in the first-level cache.
type recentPairs [1 << recentBits]uint64

const recentBits = 10

// keepNew drops the pairs that it was recently given.
func (r *recentPairs) keepNew(pairs []Pair) []Pair {
	n := 0
	for _, pair := range pairs {
		key := uint64(pair.High)<<32 | uint64(pair.Low)
		slot := &r[key*0x9E3779B97F4A7C15>>(64-recentBits)]
		pairs[n] = pair
		n += kernel.One(*slot != key)
		*slot = key
	}
	return pairs[:n]
}

// A pairList gathers one worker's pairs.
type pairList struct {
	list    []Pair
	settled int // list[:settled] are from earlier levels, and between roots
	recent  *recentPairs
}

func (l *pairList) add(j *job.Job, pair Pair) { l.list = append(job.Grow(j, l.list, 1), pair) }

// connect notes, for each meeting, that an r-clique held the piece Low and now holds
// High, which is of this level. It overwrites the meetings.
func (l *pairList) connect(j *job.Job, p *pieces, met []Pair) {
	pairs := job.Grow(j, l.list, len(met))
	across, within, level := len(pairs), 0, p.level
	pairs = pairs[:across+len(met)]
	for _, pair := range met {
		pairs[across], met[within] = pair, pair
		across += kernel.One(pair.Low-1 < level-1) // piece 0 is none
		within += kernel.One(pair.Low >= level)
	}
	l.list = pairs[:across]
	for _, pair := range met[:within] {
		p.unite(pair.Low, pair.High)
	}
}

// settle rewrites a level's pairs as pairs between roots, once those are final.
// Most then turn out to be the same.
func (l *pairList) settle(p *pieces, pruneAt int) {
	clear(l.recent[:])
	pairs := l.list[l.settled:]
	for i, pair := range pairs {
		pairs[i] = Pair{Low: p.parent[pair.Low], High: p.parent[pair.High]}
	}
	n := l.settled + len(l.recent.keepNew(pairs))
	l.list, l.settled = l.list[:n], n
	l.pruneIfLong(len(p.parent), pruneAt) // a level adds at most one pair for each r-clique
}

// pruneIfLong keeps the pairs in proportion to the pieces.
func (l *pairList) pruneIfLong(pieces, pruneAt int) {
	if len(l.list) > pruneAt*max(pieces, 1<<recentBits) {
		l.prune(pieces)
	}
}

// prune keeps a maximum spanning forest of the pairs, which makes the same tree.
func (l *pairList) prune(pieces int) {
	slices.SortFunc(l.list, func(a, b Pair) int { return cmp.Compare(b.Low, a.Low) })
	forest := dsf.New[uint32](pieces)
	l.list = slices.DeleteFunc(l.list, func(pair Pair) bool { return !forest.Union(pair.Low, pair.High) })
	l.settled = len(l.list)
}

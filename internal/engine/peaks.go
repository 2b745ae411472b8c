package engine

// This file finds the pieces of a solo peeling. From each r-clique, the way to its last-removed
// neighbour climbs through the order, and ends at a peak. As k never falls on the way, two
// r-cliques under one peak are connected at the lower of their levels. So a peak needs one piece
// for each of its levels, and only the edges from one peak's r-cliques to another's say anything
// new. Most graphs have one main peak, whose own lists are then never read.

import (
	"slices"
	"sync"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

type peak struct {
	size  int
	piece uint32 // its highest so far
}

// findPieces fills the result's Piece, K and Pairs.
func (s *solo[ID]) findPieces(j *job.Job) error {
	peaks, main := s.climb(j)
	p, lists := newPieces(j, len(s.Order)), []*pairList{new(pairList)}
	kOf := []uint32{0} // each piece
	for _, level := range s.levels {
		if level.k > 0 {
			p.openLevel(int64(level.k))
		}
		for _, u := range s.Order[level.start:level.end] {
			top := &peaks[s.cells[u].Count]
			if below := top.piece; below < p.level {
				top.piece, kOf = p.add(), append(job.Grow(j, kOf, 1), level.k)
				if below != 0 {
					lists[0].add(j, Pair{Low: below, High: top.piece})
				}
			}
			s.cells[u].Piece = top.piece
		}
	}

	var lock sync.Mutex
	const grain = 1 << 10
	err := j.For("", len(s.cells), grain, func() func(lo, hi int) {
		pairs := &pairList{recent: new(recentPairs)}
		lock.Lock()
		defer lock.Unlock()
		lists = append(lists, pairs)
		var met []Pair
		return func(lo, hi int) {
			met = s.crossings(j, met[:0], uint32(lo), uint32(hi), main)
			for _, pair := range pairs.recent.keepNew(met) {
				if kOf[pair.Low] == kOf[pair.High] {
					p.unite(pair.Low, pair.High)
				} else {
					pairs.add(j, pair)
				}
			}
			pairs.pruneIfLong(len(kOf), pruneAt.In(j))
		}
	})
	if err != nil {
		return err
	}
	return conclude(j, &s.Result, &p, lists, s.cells)
}

// climb gives each cell the number of its peak for a count. It returns the peaks, and the
// number of the largest.
func (s *solo[ID]) climb(j *job.Job) (peaks []peak, main uint32) {
	for _, u := range slices.Backward(s.Order) {
		c := &s.cells[u]
		if c.Piece == uint32(u) {
			c.Count, peaks = uint32(len(peaks)), append(job.Grow(j, peaks, 1), peak{})
		} else {
			c.Count = s.cells[c.Piece].Count
		}
		peaks[c.Count].size++
	}
	for i, p := range peaks {
		if p.size > peaks[main].size {
			main = uint32(i)
		}
	}
	return peaks, main
}

// crossings appends the pieces at the ends of each edge from the r-cliques lo to hi to another
// peak. An edge with no end under the main peak is left to the end whose peak comes later.
func (s *solo[ID]) crossings(j *job.Job, met []Pair, lo, hi, main uint32) []Pair {
	cells := s.cells
	for u := lo; u < hi; u++ {
		own := cells[u]
		if own.Count == main {
			continue
		}
		neighbors, n := s.lists.Neighbors(u), len(met)
		met = job.Grow(j, met, len(neighbors))[:n+len(neighbors)]
		for _, v := range neighbors {
			other := cells[v]
			met[n] = Pair{Low: other.Piece, High: own.Piece}
			n += kernel.One(other.Count == main) | kernel.One(other.Count < own.Count)
		}
		met = met[:n]
	}
	for i, pair := range met {
		met[i].Low, met[i].High = kernel.MinMax(pair.Low, pair.High)
	}
	return met
}

package engine

import (
	"sync/atomic"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A grouper brings together the r-cliques of a frontier that have one key. It is a counting
// sort over only the keys that occur, so that a small frontier is cheap.
type grouper[ID constraints.Integer] struct {
	next           []uint32 // for each key; all zero between calls
	keys, distinct []uint32
	cliques        []ID
	pieces         []uint32
}

// group reorders Order[head:end] as a Grouped index wants it, a block at a time.
func (r *run[ID, C]) group(end int) error {
	index, ok := r.index.(Grouped[ID])
	if !ok {
		return nil
	}
	frontier := r.Order[r.head:end]
	var next atomic.Int64
	size := min(r.groupBlock, len(frontier))
	r.eachOwner(len(frontier) > size, func(w *worker[ID, C]) {
		for r.job.Err() == nil {
			lo := int(next.Add(int64(size))) - size
			if lo >= len(frontier) {
				return
			}
			w.grouper.group(r.job, index, frontier[lo:min(lo+size, len(frontier))], r.frontierPieces[min(lo, len(r.frontierPieces)):])
		}
	})
	return r.job.Err()
}

// group reorders cliques, and their pieces if there are any.
func (g *grouper[ID]) group(j *job.Job, index Grouped[ID], cliques []ID, pieces []uint32) {
	if g.next == nil {
		g.next = job.Scratch[uint32](j, index.NumKeys())
	}
	g.keys, g.distinct = grow(g.keys[:0], len(cliques))[:len(cliques)], grow(g.distinct[:0], len(cliques))[:len(cliques)]
	keys, distinct, next, n := g.keys, g.distinct, g.next, 0
	index.Keys(keys, cliques)
	for _, key := range keys {
		distinct[n] = key
		n += kernel.One(next[key] == 0)
		next[key]++
	}
	start := uint32(0)
	for _, key := range distinct[:n] {
		next[key], start = start, start+next[key]
	}
	for i, key := range keys { // a key turns into a place
		keys[i] = next[key]
		next[key]++
	}
	for _, key := range distinct[:n] {
		next[key] = 0
	}
	g.cliques = move(cliques, keys, g.cliques)
	g.pieces = move(pieces[:min(len(pieces), len(cliques))], keys, g.pieces)
}

// move puts each item at its place, and returns its scratch.
func move[T any](items []T, places []uint32, scratch []T) []T {
	scratch = append(scratch[:0], items...)
	for i, item := range scratch {
		items[places[i]] = item
	}
	return scratch
}

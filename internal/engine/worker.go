package engine

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/kernel"
)

// A worker is the state of one member of the team.
type worker[ID constraints.Integer, C counter] struct {
	// As a remover:
	grouper     grouper[ID]
	remove      Remover[ID]
	task        func(int, *Losses[ID]) // of the current collapse
	gone        kernel.Bits            // Order[:marked]
	marked      int
	losses      Losses[ID]
	causePieces []uint32      // the piece of each cause
	causes      []pieceCause  // of losses
	outbox      [2][]mail[ID] // by owner

	// As an owner:
	tiles            []tile[C]
	lowest           C        // in tiles
	touched          []bool   // for each tile, whether this worker lowered a count in this level
	fallen           []ID     // the r-cliques that it has found to be at k, not yet queued
	fallenPieces     []uint32 // their pieces
	seeds, firstSeed int      // how many seeds it has, and the workers before it
	before           []cell[C]
	pieces           []uint32 // that the victims have got
	positions        [1<<maxTileBits + kernel.Slack]uint32
	met              []Pair
	pairs            pairList

	_ [128]byte // keeps workers off each other's cache lines
}

// hire makes the workers, and gives every tile to its owner, as yet unscanned.
func (r *run[ID, C]) hire(team int) {
	tiles := (len(r.cells) + 1<<r.tileBits - 1) >> r.tileBits
	for range team {
		r.workers = append(r.workers, &worker[ID, C]{
			remove:  r.index.Remover(),
			gone:    kernel.NewBits(len(r.cells)),
			outbox:  [2][]mail[ID]{make([]mail[ID], team), make([]mail[ID], team)},
			touched: make([]bool, tiles),
			pairs:   pairList{recent: new(recentPairs)},
		})
	}
	for i := range tiles {
		w := r.workers[kernel.Owner(uint(i)<<r.tileBits, r.ownerBits, uint(team))]
		w.tiles = append(grow(w.tiles, 1), tile[C]{index: i})
	}
}

// advance marks order[:to] as gone.
func (w *worker[ID, C]) advance(order []ID, to int) kernel.Bits {
	gone := w.gone
	for _, u := range order[w.marked:to] {
		gone.Add(uint(u))
	}
	w.marked = to
	return gone
}

// grow makes room for n more elements. It doubles, where append would add a
// quarter and so leave five times the final size as garbage.
func grow[T any](s []T, n int) []T {
	if cap(s)-len(s) >= n {
		return s
	}
	return append(make([]T, 0, 2*len(s)+n), s...)
}

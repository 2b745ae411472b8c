package engine

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/kernel"
)

// A worker is the state of one member of the team.
type worker[ID constraints.Integer, C counter] struct {
	// As a remover:
	remove    Remover[ID]
	task      func(int, *Losses[ID]) // of the current collapse
	gone      kernel.Bits            // Order[:marked]
	marked    int
	losses    Losses[ID]
	blamed    []uint32      // the piece of each cause
	stretches []stretch     // of losses
	outbox    [2][]mail[ID] // by owner

	// As an owner:
	blocks           []block[C]
	lowest           C        // in blocks
	touched          []bool   // for each block, whether this worker lowered a count in this level
	fallen           []ID     // the r-cliques that it has found to be at k, not yet queued
	fallenPieces     []uint32 // their pieces
	seeds, firstSeed int      // how many seeds it has, and the workers before it
	before           []cell[C]
	pieces           []uint32 // that the victims have got
	positions        [blockSize + kernel.Slack]uint32
	met              []Link
	linker           linker

	_ [128]byte // keeps workers off each other's cache lines
}

func (r *run[ID, C]) newWorker(team int) *worker[ID, C] {
	return &worker[ID, C]{
		remove:  r.erosion.Remover(),
		gone:    kernel.NewBits(len(r.cells)),
		outbox:  [2][]mail[ID]{make([]mail[ID], team), make([]mail[ID], team)},
		touched: make([]bool, len(r.cells)/blockSize+1),
		linker:  linker{recent: new(recentLinks)},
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

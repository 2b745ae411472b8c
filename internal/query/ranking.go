package query

import (
	"slices"

	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A Ranking lists all nuclei but the root, the best first.
type Ranking struct {
	outline *Outline
	order   []Node
	// The number of vertices at each place in the order, and its negative. They skip
	// a run of nuclei that are too small, or too large, in one step.
	large, small peaks
}

// NewRanking sorts the nuclei, keeping those that compare equal in order of number.
func NewRanking(o *Outline, sizes []hierarchy.Size, compare func(a, b Node) int) *Ranking {
	order := slices.Collect(o.Subtree(hierarchy.Root))[1:]
	slices.SortStableFunc(order, compare)
	return &Ranking{
		outline: o, order: order,
		large: newPeaks(len(order), func(i int) int64 { return int64(sizes[order[i]].Vertices) }),
		small: newPeaks(len(order), func(i int) int64 { return -int64(sizes[order[i]].Vertices) }),
	}
}

// Top returns the first count nuclei that have from least to most vertices. Unless
// nested is set, it passes over those inside or around one that it has taken.
func (r *Ranking) Top(count, least, most int, nested bool) []Node {
	var top []Node
	var barred kernel.Bits
	if !nested {
		barred = kernel.NewBits(r.outline.Len())
	}
	for i := 0; len(top) < count; i++ {
		if i = r.nextWithin(i, least, most); i == len(r.order) {
			break
		}
		if n := r.order[i]; nested || r.claim(n, barred) {
			top = append(top, n)
		}
	}
	return top
}

func (r *Ranking) nextWithin(i, least, most int) int {
	for {
		largeEnough := r.large.next(i, int64(least))
		if i = r.small.next(largeEnough, -int64(most)); i == largeEnough {
			return i
		}
	}
}

// claim bars n with all inside and around it, unless it is barred already.
func (r *Ranking) claim(n Node, barred kernel.Bits) bool {
	if barred.Has(uint(n)) {
		return false
	}
	for above := range r.outline.Path(n) {
		if barred.Has(uint(above)) {
			break // and so is the rest of the path
		}
		barred.Add(uint(above))
	}
	for below := range r.outline.Subtree(n) {
		barred.Add(uint(below))
	}
	return true
}

// Package dsf has the two disjoint-set forests of Sarıyüce and Pinar's paper:
// the classic [Forest], and [Rooted], which also remembers the tree that its
// merges have made.
//
// Elements are numbered from 0. As with a slice, a number out of range panics.
// A forest is not safe for concurrent use, as even Find writes to it.
package dsf

import "golang.org/x/exp/constraints"

// A Forest keeps disjoint sets, with union by rank and path halving, so that an
// operation takes almost constant time. It is Algorithm 4 of the paper.
// The zero value has no elements.
type Forest[ID constraints.Integer] struct {
	up   []ID // a root points at itself
	rank []uint8
}

// New returns a forest of n elements, each in a set of its own.
// It panics if ID cannot number them.
func New[ID constraints.Integer](n int) *Forest[ID] {
	f := &Forest[ID]{up: make([]ID, 0, n), rank: make([]uint8, 0, n)}
	for range n {
		f.Add()
	}
	return f
}

// Len returns the number of elements.
func (f *Forest[ID]) Len() int { return len(f.up) }

// Add adds an element in a set of its own, and returns it.
// It panics if ID cannot number it.
func (f *Forest[ID]) Add() ID {
	x := ID(len(f.up))
	if int(x) != len(f.up) {
		panic("dsf: more elements than the id type holds")
	}
	f.up, f.rank = append(f.up, x), append(f.rank, 0)
	return x
}

// Find returns the element that stands for the set of x.
func (f *Forest[ID]) Find(x ID) ID {
	up := f.up
	for up[x] != x {
		up[x] = up[up[x]]
		x = up[x]
	}
	return x
}

// Union merges the sets of x and y, and reports whether they were two.
func (f *Forest[ID]) Union(x, y ID) bool {
	child, root := f.link(f.Find(x), f.Find(y))
	return child != root
}

// link puts the root of lower rank under the other.
func (f *Forest[ID]) link(x, y ID) (child, root ID) {
	if f.rank[x] > f.rank[y] {
		x, y = y, x
	}
	if x != y && f.rank[x] == f.rank[y] {
		f.rank[y]++
	}
	f.up[x] = y
	return x, y
}

package dsf

import (
	"slices"

	"golang.org/x/exp/constraints"
)

// Rooted keeps disjoint sets together with the tree that their merges have made.
// An element's parent is set once and never compressed, while Find follows a
// second pointer that is. It is Algorithm 7 of the paper, where the tree is the
// hierarchy in the making. The zero value has no elements.
type Rooted[ID constraints.Integer] struct {
	roots  Forest[ID]
	parent []ID
}

// NewRooted returns a forest of n elements, each in a tree of its own.
// It panics if ID cannot number them.
func NewRooted[ID constraints.Integer](n int) *Rooted[ID] {
	roots := New[ID](n)
	return &Rooted[ID]{*roots, slices.Clone(roots.up)}
}

// Len returns the number of elements.
func (f *Rooted[ID]) Len() int { return len(f.parent) }

// Add adds an element in a tree of its own, and returns it.
// It panics if ID cannot number it.
func (f *Rooted[ID]) Add() ID {
	x := f.roots.Add()
	f.parent = append(f.parent, x)
	return x
}

// Find returns the root of the tree of x.
func (f *Rooted[ID]) Find(x ID) ID { return f.roots.Find(x) }

// Parent returns the parent of x, or x and false if it is a root.
func (f *Rooted[ID]) Parent(x ID) (parent ID, ok bool) { return f.parent[x], f.parent[x] != x }

// Union merges the trees of x and y, and reports whether they were two.
// Rank decides which of the roots becomes the parent of the other.
func (f *Rooted[ID]) Union(x, y ID) bool {
	child, root := f.roots.link(f.Find(x), f.Find(y))
	f.parent[child] = root
	return child != root
}

// Attach makes the root of x a child of the root of y, whatever their ranks, and
// reports whether they were two. With it, Find takes amortised logarithmic time.
func (f *Rooted[ID]) Attach(x, y ID) bool {
	child, root := f.Find(x), f.Find(y)
	f.roots.up[child], f.parent[child] = root, root
	return child != root
}

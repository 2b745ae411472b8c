// Package query has the indexes that answer questions about a tree of nuclei in
// about the time that it takes to write the answer. All are immutable once built.
//
// They lean on one fact: nodes are numbered in preorder, so a subtree is a range of
// numbers, and so is any list that is kept in order of node.
package query

import (
	"iter"

	"github.com/nucleus/nucleus/hierarchy"
)

// A Node is the number of a nucleus.
type Node = hierarchy.Node

// An Outline is the nodes of a tree without their r-cliques. It is small, and a saved
// result can answer from it alone, before any r-clique has been listed.
type Outline struct {
	Parent []Node
	K      []int64
	MaxK   int64
	end    []Node // the subtree of n is the nodes n to end[n]-1
	first  []int  // how many r-cliques the nodes before n own
}

// NewOutline returns the outline of nodes in preorder that each own some number of
// r-cliques. It keeps parent and k.
func NewOutline(parent []Node, k []int64, own func(Node) int) *Outline {
	o := &Outline{Parent: parent, K: k, end: make([]Node, len(k)), first: make([]int, len(k)+1)}
	for n := range Node(len(k)) {
		o.MaxK, o.end[n], o.first[n+1] = max(o.MaxK, k[n]), n+1, o.first[n]+own(n)
	}
	for n := len(k) - 1; n > 0; n-- {
		o.end[parent[n]] = max(o.end[parent[n]], o.end[n])
	}
	return o
}

// OutlineOf returns the outline of a tree.
func OutlineOf(t *hierarchy.Tree[uint32]) *Outline {
	parent, k := make([]Node, t.Len()), make([]int64, t.Len())
	for n := range t.Subtree(hierarchy.Root) {
		parent[n], k[n] = t.Parent(n), t.K(n)
	}
	return NewOutline(parent, k, func(n Node) int { return len(t.OwnCliques(n)) })
}

// Len returns the number of nodes, the root included.
func (o *Outline) Len() int { return len(o.K) }

// NumCliques returns how many r-cliques the subtree of n has.
func (o *Outline) NumCliques(n Node) int { return o.first[o.end[n]] - o.first[n] }

// Children yields the children of n.
func (o *Outline) Children(n Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for child := n + 1; child < o.end[n] && yield(child); {
			child = o.end[child]
		}
	}
}

// Subtree yields n and all below it.
func (o *Outline) Subtree(n Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for below := n; below < o.end[n] && yield(below); {
			below++
		}
	}
}

// Path yields n and then its ancestors, up to the root.
func (o *Outline) Path(n Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for above := n; above != hierarchy.None && yield(above); {
			above = o.Parent[above]
		}
	}
}

// Contains reports whether inner is outer or lies below it.
func (o *Outline) Contains(outer, inner Node) bool { return outer <= inner && inner < o.end[outer] }

// At reports whether n is a nucleus at level k.
func (o *Outline) At(n Node, k int64) bool {
	return k <= o.K[n] && (n == hierarchy.Root || o.K[o.Parent[n]] < k)
}

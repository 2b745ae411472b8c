// Package hierarchy has the [Tree] of nuclei, the [Builder] interface, and three
// builders from Sarıyüce and Pinar's paper: [Naive], [DFT] and [FND]. The fourth is
// in package lcps. Each works on every clique space, and all give the same tree.
package hierarchy

import (
	"context"
	"iter"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique"
)

// A Builder finds the tree of a space. The options may be nil.
type Builder[ID constraints.Integer] interface {
	Build(ctx context.Context, space clique.CliqueSpace[ID], opts *clique.Options) (*Tree[ID], error)
}

// A Node is the number of a node in a [Tree].
type Node = int32

const (
	// Root is the node for the whole space. It has k = 0, and always exists.
	Root Node = 0
	// None is the parent of the root.
	None Node = -1
)

// A Tree has a node for each distinct nucleus with k ≥ 1, labelled with the highest
// k at which it is one, under the smallest nucleus that holds it. A child's k is
// above its parent's, and every node but the root owns some r-clique with its k.
//
// A tree is canonical. Its nodes are numbered in preorder, and siblings are ordered
// by falling number of r-cliques, then falling k, then their lowest own r-clique.
//
// It is immutable, and so safe for concurrent use. It takes an ID and 4 bytes for
// each r-clique, and 24 bytes for each node. Methods take constant time unless
// they say otherwise, and panic, as a slice does, for a number out of range.
type Tree[ID constraints.Integer] struct {
	parent []Node
	end    []Node // the subtree of n is the nodes n to end[n]-1
	k      []int64
	first  []int // n owns cliques[first[n]:first[n+1]]

	cliques []ID
	nodeOf  []Node
}

// Len returns the number of nodes, the root included.
func (t *Tree[ID]) Len() int { return len(t.k) }

// K returns the k of a node: each of its r-cliques lies in at least k of its s-cliques.
func (t *Tree[ID]) K(n Node) int64 { return t.k[n] }

// Parent returns the parent of a node, or [None] for the root.
func (t *Tree[ID]) Parent(n Node) Node { return t.parent[n] }

// Children yields the children of a node, the largest first.
func (t *Tree[ID]) Children(n Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for child := n + 1; child < t.end[n] && yield(child); {
			child = t.end[child]
		}
	}
}

// Subtree yields a node and all below it, in preorder.
func (t *Tree[ID]) Subtree(n Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for below := n; below < t.end[n] && yield(below); {
			below++
		}
	}
}

// Contains reports whether inner is outer or lies below it.
func (t *Tree[ID]) Contains(outer, inner Node) bool { return outer <= inner && inner < t.end[outer] }

// NodeOf returns the node that owns an r-clique: the deepest that holds it, whose
// k is the r-clique's own.
func (t *Tree[ID]) NodeOf(u ID) Node { return t.nodeOf[u] }

// Cliques returns the r-cliques of a nucleus: those of its whole subtree, in order
// of node and then id. The slice belongs to the tree and must not be modified.
func (t *Tree[ID]) Cliques(n Node) []ID { return slices.Clip(t.cliques[t.first[n]:t.first[t.end[n]]]) }

// OwnCliques returns those of a node's [Tree.Cliques] that are in no child.
func (t *Tree[ID]) OwnCliques(n Node) []ID { return slices.Clip(t.cliques[t.first[n]:t.first[n+1]]) }

// Equal reports whether two trees have the same nodes with the same r-cliques.
// Package cmp uses it. It takes linear time.
func (t *Tree[ID]) Equal(other *Tree[ID]) bool {
	if t == nil || other == nil {
		return t == other
	}
	return slices.Equal(t.parent, other.parent) && slices.Equal(t.k, other.k) && slices.Equal(t.nodeOf, other.nodeOf)
}

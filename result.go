package nucleus

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"sync"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
)

// ErrNotClique is wrapped by the error for vertices that are not an r-clique.
var ErrNotClique = errors.New("not a clique")

// A Result is the tree of nuclei of a graph with labels of type L.
// It is immutable, and safe for concurrent use.
type Result[L comparable] struct {
	graph *graph.Labeled[L]
	space clique.GraphSpace[uint32]
	tree  *hierarchy.Tree[uint32]
	sizes func() []hierarchy.Size // measured on first use
	maxK  int64
}

func newResult[L comparable](g *graph.Labeled[L], space clique.GraphSpace[uint32], tree *hierarchy.Tree[uint32], workers int) *Result[L] {
	res := &Result[L]{graph: g, space: space, tree: tree}
	for n := range tree.Subtree(hierarchy.Root) {
		res.maxK = max(res.maxK, tree.K(n))
	}
	res.sizes = sync.OnceValue(func() []hierarchy.Size {
		// The tree is the space's own and the options have served before, so this cannot fail.
		sizes, _ := tree.Sizes(context.Background(), space, &clique.Options{Workers: workers})
		return sizes
	})
	return res
}

// Graph returns the graph that was decomposed.
func (res *Result[L]) Graph() *graph.Labeled[L] { return res.graph }

// R returns the number of vertices in an r-clique.
func (res *Result[L]) R() int { return res.space.R() }

// S returns the number of vertices in an s-clique.
func (res *Result[L]) S() int { return res.space.S() }

// MaxK returns the highest k, which is 0 if the graph has no s-clique.
func (res *Result[L]) MaxK() int64 { return res.maxK }

// Len returns the number of nuclei, the root included.
func (res *Result[L]) Len() int { return res.tree.Len() }

// Root returns the whole graph as a nucleus with k = 0.
func (res *Result[L]) Root() Nucleus[L] { return Nucleus[L]{res, hierarchy.Root} }

// All yields the root and then every nucleus, in order of ID: each before its
// children, and the largest child first.
func (res *Result[L]) All() iter.Seq[Nucleus[L]] { return res.Root().Subtree() }

// Nucleus returns the nucleus with an ID.
func (res *Result[L]) Nucleus(id int) (Nucleus[L], error) {
	if id < 0 || id >= res.Len() {
		return Nucleus[L]{}, fmt.Errorf("no nucleus has the id %d: they run from 0 to %d", id, res.Len()-1)
	}
	return Nucleus[L]{res, hierarchy.Node(id)}, nil
}

// NucleusOf returns the deepest nucleus that holds the r-clique on the vertices,
// given in any order. Its k is the r-clique's own.
func (res *Result[L]) NucleusOf(vertices ...L) (Nucleus[L], error) {
	numbers := make([]graph.Vertex, len(vertices))
	for i, label := range vertices {
		var err error
		if numbers[i], err = res.graph.Lookup(label); err != nil {
			return Nucleus[L]{}, err
		}
	}
	u, ok := res.space.Find(numbers...)
	if !ok {
		return Nucleus[L]{}, fmt.Errorf("%w of size %d: %q", ErrNotClique, res.R(), fmt.Sprint(vertices))
	}
	return Nucleus[L]{res, res.tree.NodeOf(u)}, nil
}

// Numbers yields the vertices of every r-clique, with its k. The caller may keep
// the slices.
func (res *Result[L]) Numbers() iter.Seq2[[]L, int64] {
	return func(yield func([]L, int64) bool) {
		n := res.space.Len()
		labels := res.labeler(n)
		for u := range uint32(n) {
			if !yield(labels(u), res.tree.K(res.tree.NodeOf(u))) {
				return
			}
		}
	}
}

// labeler returns a function that gives the labels of an r-clique, for about n
// calls. It cuts its slices from blocks, to save an allocation for each.
func (res *Result[L]) labeler(n int) func(u uint32) []L {
	const cliquesInBlock = 256
	var block []L
	var vertices []graph.Vertex
	return func(u uint32) []L {
		vertices = res.space.AppendVertices(vertices[:0], u)
		r := len(vertices)
		if len(block) < r {
			block = make([]L, r*min(n, cliquesInBlock))
		}
		labels := block[:r:r]
		block = block[r:]
		for i, v := range vertices {
			labels[i] = res.graph.Label(v)
		}
		return labels
	}
}

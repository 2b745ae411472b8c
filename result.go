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
	"github.com/nucleus/nucleus/internal/query"
)

// ErrNotClique is wrapped by the error for vertices that are not an r-clique.
var ErrNotClique = errors.New("not a clique")

// A Result is the tree of nuclei of a graph with labels of type L.
// It is immutable, and safe for concurrent use.
//
// The first query of a kind builds an index, in about linear time. After that a
// query costs about the size of its answer.
type Result[L comparable] struct {
	graph *graph.Labeled[L]
	r, s  int

	// Each of these is computed on first use, so that neither Decompose nor Load
	// pays for what is never asked. The first three define the result.
	outline  func() *query.Outline
	cliques  func() query.Cliques
	sizes    func() []hierarchy.Size
	levels   func() *query.Levels
	members  func() *query.Members
	rankings [len(rankNames)]func() *query.Ranking
}

func newResult[L comparable](g *graph.Labeled[L], space clique.GraphSpace[uint32], tree *hierarchy.Tree[uint32], workers int) *Result[L] {
	return withIndexes(&Result[L]{
		graph: g, r: space.R(), s: space.S(),
		outline: sync.OnceValue(func() *query.Outline { return query.OutlineOf(tree) }),
		cliques: func() query.Cliques { return query.Cliques{Space: space, Owner: tree} },
		sizes: sync.OnceValue(func() []hierarchy.Size {
			// The tree is the space's own and the options have served before, so this cannot fail.
			sizes, _ := tree.Sizes(context.Background(), space, &clique.Options{Workers: workers})
			return sizes
		}),
	})
}

func withIndexes[L comparable](res *Result[L]) *Result[L] {
	res.levels = sync.OnceValue(func() *query.Levels { return query.NewLevels(res.outline()) })
	res.members = sync.OnceValue(func() *query.Members { return query.NewMembers(res.outline(), res.cliques()) })
	for by := range Rank(len(res.rankings)) {
		res.rankings[by] = sync.OnceValue(func() *query.Ranking { return by.rank(res.outline(), res.sizes()) })
	}
	return res
}

// Graph returns the graph that was decomposed.
func (res *Result[L]) Graph() *graph.Labeled[L] { return res.graph }

// R returns the number of vertices in an r-clique.
func (res *Result[L]) R() int { return res.r }

// S returns the number of vertices in an s-clique.
func (res *Result[L]) S() int { return res.s }

// MaxK returns the highest k, which is 0 if the graph has no s-clique.
func (res *Result[L]) MaxK() int64 { return res.outline().MaxK }

// Len returns the number of nuclei, the root included.
func (res *Result[L]) Len() int { return res.outline().Len() }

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
// given in any order. Its k is the r-clique's own. If they are no r-clique, the error
// wraps [ErrNotClique].
func (res *Result[L]) NucleusOf(vertices ...L) (Nucleus[L], error) {
	numbers, err := res.lookup(vertices)
	if err != nil {
		return Nucleus[L]{}, err
	}
	cliques := res.cliques()
	u, ok := cliques.Find(numbers...)
	if !ok {
		names := make([]string, len(vertices))
		for i, label := range vertices {
			names[i] = fmt.Sprint(label)
		}
		return Nucleus[L]{}, fmt.Errorf("%w of size %d: %q", ErrNotClique, res.R(), names)
	}
	return Nucleus[L]{res, cliques.NodeOf(u)}, nil
}

func (res *Result[L]) lookup(labels []L) ([]graph.Vertex, error) {
	vertices := make([]graph.Vertex, len(labels))
	for i, label := range labels {
		var err error
		if vertices[i], err = res.graph.Lookup(label); err != nil {
			return nil, err
		}
	}
	return vertices, nil
}

// Numbers yields the vertices of every r-clique, with its k. The caller may keep
// the slices.
func (res *Result[L]) Numbers() iter.Seq2[[]L, int64] {
	return func(yield func([]L, int64) bool) {
		cliques, k := res.cliques(), res.outline().K
		labels := res.labeler(cliques.Len())
		for u := range uint32(cliques.Len()) {
			if !yield(labels(u), k[cliques.NodeOf(u)]) {
				return
			}
		}
	}
}

// Vertices yields every vertex, in the graph's order, with the nucleus of the highest
// k that holds it: a row to join to a table of your own. Of several with that k it is
// the one with the lowest ID, and for a vertex in no s-clique it is the root.
func (res *Result[L]) Vertices() iter.Seq2[L, Nucleus[L]] {
	return func(yield func(L, Nucleus[L]) bool) {
		members := res.members()
		for v := range graph.Vertex(res.graph.NumVertices()) {
			if !yield(res.graph.Label(v), Nucleus[L]{res, members.Highest(v)}) {
				return
			}
		}
	}
}

// labeled yields the labels of each of some r-cliques.
func (res *Result[L]) labeled(cliques []uint32) iter.Seq[[]L] {
	return func(yield func([]L) bool) {
		labels := res.labeler(len(cliques))
		for _, u := range cliques {
			if !yield(labels(u)) {
				return
			}
		}
	}
}

// labeler returns a function that gives the labels of an r-clique, for about n
// calls. It cuts its slices from blocks, to save an allocation for each.
func (res *Result[L]) labeler(n int) func(u uint32) []L {
	const cliquesInBlock = 256
	space := res.cliques().Space
	var block []L
	var vertices []graph.Vertex
	return func(u uint32) []L {
		vertices = space.AppendVertices(vertices[:0], u)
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

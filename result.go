package nucleus

import (
	"errors"
	"fmt"
	"iter"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/label"
)

// Errors that queries and options may wrap.
var (
	// ErrArgument means that a level, an id or an option is out of range, or that
	// something that is needed is nil. It is [clique.ErrArgument].
	ErrArgument = clique.ErrArgument
	// ErrNotClique means that some vertices are not an r-clique.
	ErrNotClique = errors.New("not a clique")
)

// A Result is the tree of nuclei of a graph with labels of type L.
// It is immutable, and safe for concurrent use.
//
// The first query of a kind builds an [Index], in about linear time. After that a
// query costs about the size of its answer.
type Result[L comparable] struct {
	graph *graph.Labeled[L]
	r, s  int
	model Model
	*indexes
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
		return Nucleus[L]{}, job.BadArgument("no nucleus has the id %d: they run from 0 to %d", id, res.Len()-1)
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
	cliques := res.cliques.Get()
	u, ok := cliques.Find(numbers...)
	if !ok {
		names := make([]string, len(vertices))
		for i, vertex := range vertices {
			names[i] = label.Text(vertex)
		}
		return Nucleus[L]{}, fmt.Errorf("%w of size %d: %q", ErrNotClique, res.R(), names)
	}
	return Nucleus[L]{res, cliques.NodeOf(u)}, nil
}

func (res *Result[L]) lookup(labels []L) ([]graph.Vertex, error) {
	vertices := make([]graph.Vertex, len(labels))
	for i := range labels {
		var err error
		if vertices[i], err = res.graph.Lookup(labels[i]); err != nil {
			return nil, err
		}
	}
	return vertices, nil
}

// Numbers yields the vertices of every r-clique, with its k. The caller may keep
// the slices.
func (res *Result[L]) Numbers() iter.Seq2[[]L, int64] {
	return func(yield func([]L, int64) bool) {
		cliques, k := res.cliques.Get(), res.outline().K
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
		members := res.members.Get()
		for v := range graph.Vertex(res.graph.NumVertices()) {
			if !yield(res.graph.Label(v), Nucleus[L]{res, members.Highest(v)}) {
				return
			}
		}
	}
}

// Edges yields every edge, in the graph's order, with the nucleus of the highest k that
// holds it. Ties are settled as in [Result.Vertices]. A nucleus holds the edges of its
// r-cliques, and for r = 1 the edges among its vertices.
func (res *Result[L]) Edges() iter.Seq2[[2]L, Nucleus[L]] {
	return func(yield func([2]L, Nucleus[L]) bool) {
		highest := res.edges.Get()
		for u, v := range res.graph.Edges() {
			if !yield([2]L{res.graph.Label(u), res.graph.Label(v)}, Nucleus[L]{res, highest[0]}) {
				return
			}
			highest = highest[1:]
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
// calls. It cuts its slices from slabs, to save an allocation for each.
func (res *Result[L]) labeler(n int) func(u uint32) []L {
	const cliquesInSlab = 256
	space := res.cliques.Get().Space
	var slab []L
	var vertices []graph.Vertex
	return func(u uint32) []L {
		vertices = space.AppendVertices(vertices[:0], u)
		r := len(vertices)
		if len(slab) < r {
			slab = make([]L, r*min(n, cliquesInSlab))
		}
		labels := slab[:r:r]
		slab = slab[r:]
		for i, v := range vertices {
			labels[i] = res.graph.Label(v)
		}
		return labels
	}
}

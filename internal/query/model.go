package query

import (
	"slices"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
)

// Model mirrors nucleus.Model, which documents it.
type Model struct {
	Name, Settings string
	Decimals       int
	TwoSided       bool
	Left           int
}

// Butterfly is the s of a model whose items are connected through butterflies.
const Butterfly = 4

// A Scored is what package model has found, which lacks only its tree.
type Scored struct {
	Model  Model
	Graph  any // a *graph.Labeled[L]
	Items  Space
	Peeled *plain.Peeled[uint32]
}

// Complete builds the tree with a nucleus.Builder, and fills in a new *nucleus.Result[L].
// Package nucleus sets it, and so needs no public way to make a result from parts.
var Complete func(j *job.Job, result any, scored Scored, builder int) error

// Items returns the items of a result at (r,s). Those in butterflies are the left vertices for
// r = 1, and the edges for r = 2. Their spaces only name them, and list no s-cliques.
func (m Model) Items(j *job.Job, g *graph.Graph, r, s int) (Space, error) {
	if !m.TwoSided || s != Butterfly {
		return clique.New[uint32](j.Context(), g, r, s, nil)
	}
	vertices, err := clique.Vertices[uint32](j.Context(), g, nil)
	if err != nil || r == 1 {
		return tips{vertices, m.Left}, err
	}
	if err := job.CheckIDs[uint32](int64(g.NumEdges())+1, "edges"); err != nil {
		return nil, err
	}
	w := wings{vertices, job.Make[uint32](j, m.Left), job.Make[graph.Vertex](j, g.NumEdges())[:0]}
	for u := range graph.Vertex(m.Left) {
		w.first[u] = uint32(len(w.left))
		for range g.Degree(u) {
			w.left = append(w.left, u)
		}
	}
	return w, j.Err()
}

// tips are the left vertices.
type tips struct {
	Space
	left int
}

func (t tips) Len() int { return t.left }
func (t tips) S() int   { return Butterfly }

func (t tips) Find(vertices ...graph.Vertex) (uint32, bool) {
	u, ok := t.Space.Find(vertices...)
	return u, ok && int(u) < t.left
}

// wings are the edges of a graph with two sides, in the graph's order.
type wings struct {
	Space
	first []uint32       // of each left vertex
	left  []graph.Vertex // of each edge
}

func (w wings) Len() int { return len(w.left) }
func (w wings) R() int   { return 2 }
func (w wings) S() int   { return Butterfly }

func (w wings) AppendVertices(dst []graph.Vertex, e uint32) []graph.Vertex {
	u := w.left[e]
	return append(dst, u, w.Graph().Neighbors(u)[e-w.first[u]])
}

func (w wings) Find(vertices ...graph.Vertex) (uint32, bool) {
	if len(vertices) != 2 || int(slices.Min(vertices)) >= len(w.first) {
		return 0, false
	}
	u := slices.Min(vertices)
	at, ok := slices.BinarySearch(w.Graph().Neighbors(u), slices.Max(vertices))
	return w.first[u] + uint32(at), ok
}

// Reach returns a space whose AppendVertices gives the vertices that an item brings into a
// nucleus. Those are its own, except that a tip brings its neighbours too.
func Reach(items Space) Space {
	if t, ok := items.(tips); ok {
		return withNeighbors{t}
	}
	return items
}

type withNeighbors struct{ tips }

func (t withNeighbors) AppendVertices(dst []graph.Vertex, u uint32) []graph.Vertex {
	return append(append(dst, u), t.Graph().Neighbors(u)...)
}

// CountLeft returns how many left vertices each node has, or nil if there is one side.
func (m Model) CountLeft(j *job.Job, tree *hierarchy.Tree[uint32], items Space) ([]int, error) {
	if !m.TwoSided {
		return nil, nil
	}
	sizes, err := tree.Sizes(j.Context(), leftEnds{items, graph.Vertex(m.Left)}, nil)
	if err != nil {
		return nil, err
	}
	left := job.Make[int](j, len(sizes))
	for n, size := range sizes {
		left[n] = size.Vertices
	}
	left[hierarchy.Root] = m.Left
	return left, nil
}

type leftEnds struct {
	Space
	left graph.Vertex
}

func (s leftEnds) AppendVertices(dst []graph.Vertex, u uint32) []graph.Vertex {
	all := s.Space.AppendVertices(dst, u)
	if all[len(dst)] >= s.left {
		return all[:len(dst)]
	}
	return all[:len(dst)+1]
}

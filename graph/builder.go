package graph

import (
	"cmp"
	"context"
	"fmt"

	"github.com/nucleus/nucleus/internal/label"
)

// A Builder collects labelled vertices and edges, and numbers the vertices in
// order of first appearance. The zero value is ready to use.
type Builder[L comparable] struct {
	index  map[L]Vertex
	labels []L
	full   [][][2]Vertex // edges are kept in chunks, so that growing copies none
	chunk  [][2]Vertex
	check  func(L) error
	err    error
}

// AddVertex adds a vertex, unless one has that label already.
// Only isolated vertices need it.
func (b *Builder[L]) AddVertex(label L) { b.vertex(label) }

// AddEdge adds the edge between u and v, and the vertices that are new.
func (b *Builder[L]) AddEdge(u, v L) {
	if len(b.chunk) == pollEvery {
		b.full = append(b.full, b.chunk)
		b.chunk = make([][2]Vertex, 0, pollEvery)
	}
	b.chunk = append(b.chunk, [2]Vertex{b.vertex(u), b.vertex(v)})
}

func (b *Builder[L]) vertex(l L) Vertex {
	if b.index == nil {
		b.index, b.check = make(map[L]Vertex), label.Checker[L]()
	}
	if b.check != nil {
		if err := b.check(l); err != nil {
			b.err = cmp.Or(b.err, fmt.Errorf("graph: %w", err))
			return 0
		}
	}
	v, found := b.index[l]
	if !found {
		v = Vertex(len(b.labels))
		b.index[l], b.labels = v, append(b.labels, l)
	}
	return v
}

// Build returns the graph of all that was added, and empties the builder. If it fails, the
// builder stays as it was: after a cancelled context another call can succeed, and after
// a value that is no label, which wraps [ErrLabel], every call fails.
func (b *Builder[L]) Build(ctx context.Context) (*Labeled[L], error) {
	if b.err != nil {
		return nil, b.err
	}
	g, err := New(ctx, len(b.labels), append(b.full, b.chunk)...)
	if err != nil {
		return nil, err
	}
	labels := b.labels
	*b = Builder[L]{}
	return WithLabels(g, labels)
}

package graph

import (
	"context"
	"fmt"
)

// A Builder collects labelled vertices and edges, and numbers the vertices in
// order of first appearance. The zero value is ready to use.
type Builder[L comparable] struct {
	index  map[L]Vertex
	labels []L
	full   [][][2]Vertex // edges are kept in blocks, so that growing copies none
	block  [][2]Vertex
	err    error
}

// AddVertex adds a vertex, unless one has that label already.
// Only isolated vertices need it.
func (b *Builder[L]) AddVertex(label L) { b.vertex(label) }

// AddEdge adds the edge between u and v, and the vertices that are new.
func (b *Builder[L]) AddEdge(u, v L) {
	if len(b.block) == pollEvery {
		b.full = append(b.full, b.block)
		b.block = make([][2]Vertex, 0, pollEvery)
	}
	b.block = append(b.block, [2]Vertex{b.vertex(u), b.vertex(v)})
}

func (b *Builder[L]) vertex(label L) Vertex {
	if v, found := b.index[label]; found {
		return v
	}
	if b.index == nil {
		b.index = make(map[L]Vertex)
	}
	v := Vertex(len(b.labels))
	b.index[label] = v
	if label != label { //nolint:gocritic // true of a NaN
		b.err = fmt.Errorf("graph: the label %v is not equal to itself", label)
	}
	b.labels = append(b.labels, label)
	return v
}

// Build returns the graph of all that was added, and empties the builder.
func (b *Builder[L]) Build(ctx context.Context) (*Labeled[L], error) {
	b.full = append(b.full, b.block)
	labels, edges, err := b.labels, b.full, b.err
	*b = Builder[L]{}
	if err != nil {
		return nil, err
	}
	g, err := New(ctx, len(labels), edges...)
	if err != nil {
		return nil, err
	}
	return WithLabels(g, labels)
}

package graph

import (
	"errors"
	"fmt"
	"slices"
	"sync"
)

// The errors that [Labeled.Lookup] wraps.
var (
	ErrUnknownVertex   = errors.New("unknown vertex")
	ErrAmbiguousVertex = errors.New("several vertices have the label")
)

// A Labeled graph has a label of the caller's own type for each vertex.
// Two vertices may have the same label. It is safe for concurrent use.
type Labeled[L comparable] struct {
	*Graph
	labels []L
	index  func() map[L]Vertex // built on first use, as many programs never look a label up
}

// ambiguous stands in the index for a label that several vertices have.
const ambiguous = ^Vertex(0)

// WithLabels returns g with labels[v] as the label of each vertex v.
// It keeps the slice, which must not be modified afterwards.
func WithLabels[L comparable](g *Graph, labels []L) (*Labeled[L], error) {
	if len(labels) != g.NumVertices() {
		return nil, fmt.Errorf("graph: %d labels for %d vertices", len(labels), g.NumVertices())
	}
	index := sync.OnceValue(func() map[L]Vertex {
		index := make(map[L]Vertex, len(labels))
		for v, label := range labels {
			if _, taken := index[label]; taken {
				index[label] = ambiguous
			} else {
				index[label] = Vertex(v)
			}
		}
		return index
	})
	return &Labeled[L]{g, labels, index}, nil
}

// Label returns the label of v.
func (g *Labeled[L]) Label(v Vertex) L { return g.labels[v] }

// Labels returns a copy of all labels, in order of vertex.
func (g *Labeled[L]) Labels() []L { return slices.Clone(g.labels) }

// Lookup returns the one vertex that has the label. The first call indexes all labels.
func (g *Labeled[L]) Lookup(label L) (Vertex, error) {
	switch v, found := g.index()[label]; {
	case !found:
		return 0, fmt.Errorf("%w %q", ErrUnknownVertex, fmt.Sprint(label))
	case v == ambiguous:
		return 0, fmt.Errorf("%w %q", ErrAmbiguousVertex, fmt.Sprint(label))
	default:
		return v, nil
	}
}

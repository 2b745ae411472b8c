package graph

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/label"
)

// ErrLabel is wrapped by the error for a value that cannot serve as a label: one that is not
// equal to itself or cannot be compared, or whose text cannot be saved or loaded.
var ErrLabel = label.Err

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
	check  func(L) error       // nil if any L is a label
}

// ambiguous stands in the index for a label that several vertices have.
const ambiguous = ^Vertex(0)

// WithLabels returns g with labels[v] as the label of each vertex v.
// It keeps the slice, which must not be modified afterwards.
func WithLabels[L comparable](g *Graph, labels []L) (*Labeled[L], error) {
	if g == nil {
		return nil, job.BadArgument("graph: the graph is nil")
	}
	if len(labels) != g.NumVertices() {
		return nil, job.BadArgument("graph: %d labels for %d vertices", len(labels), g.NumVertices())
	}
	check := label.Checker[L]()
	index := sync.OnceValue(func() map[L]Vertex {
		index := make(map[L]Vertex, len(labels))
		for v, l := range labels {
			if check != nil && check(l) != nil {
				continue // no lookup can find it
			}
			if _, taken := index[l]; taken {
				index[l] = ambiguous
			} else {
				index[l] = Vertex(v)
			}
		}
		return index
	})
	return &Labeled[L]{g, labels, index, check}, nil
}

// Label returns the label of v.
func (g *Labeled[L]) Label(v Vertex) L { return g.labels[v] }

// Labels returns a copy of all labels, in order of vertex.
func (g *Labeled[L]) Labels() []L { return slices.Clone(g.labels) }

// Lookup returns the one vertex that has the label. The first call indexes all labels.
func (g *Labeled[L]) Lookup(l L) (Vertex, error) {
	if g.check != nil {
		if err := g.check(l); err != nil {
			return 0, fmt.Errorf("%w: %w", ErrUnknownVertex, err)
		}
	}
	switch v, found := g.index()[l]; {
	case !found:
		return 0, fmt.Errorf("%w %q", ErrUnknownVertex, label.Text(l))
	case v == ambiguous:
		return 0, fmt.Errorf("%w %q", ErrAmbiguousVertex, label.Text(l))
	default:
		return v, nil
	}
}

package graph

import (
	"context"
	"fmt"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/label"
)

// A Builder collects labelled vertices and edges, and numbers the vertices in
// order of first appearance. The zero value is ready to use.
//
// It numbers them in batches, on all cores. Integers and strings, named types of those
// included, are the fastest labels.
type Builder[L comparable] struct {
	numbering label.Numbering[L]
	waiting   [][2]L // to be numbered
	lone      int    // how many loops stand for a call of AddVertex
	err       error
}

// builderBatch is how many edges wait to be numbered: enough to pay for starting a team.
const builderBatch = 1 << 16

// AddVertex adds a vertex, unless one has that label already.
// Only isolated vertices need it.
func (b *Builder[L]) AddVertex(label L) {
	b.lone++
	b.AddEdge(label, label)
}

// AddEdge adds the edge between u and v, and the vertices that are new.
func (b *Builder[L]) AddEdge(u, v L) {
	if b.waiting = append(b.waiting, [2]L{u, v}); len(b.waiting) == builderBatch {
		b.flush()
	}
}

func (b *Builder[L]) flush() {
	if b.err == nil {
		b.err = job.Do(context.Background(), nil, func(j *job.Job) error {
			j.KeepScratch()
			return b.numbering.AddEdges(j, b.waiting)
		})
	}
	b.waiting = b.waiting[:0]
}

// Build returns the graph of all that was added, and empties the builder. If it fails, the
// builder stays as it was: after a cancelled context another call can succeed, and after
// a value that is no label, which wraps [ErrLabel], every call fails.
func (b *Builder[L]) Build(ctx context.Context) (*Labeled[L], error) {
	if b.flush(); b.err != nil {
		return nil, fmt.Errorf("graph: %w", b.err)
	}
	labels := b.numbering.Labels
	g, err := New(ctx, len(labels), b.numbering.Edges.Chunks()...)
	if err != nil {
		return nil, err
	}
	g.loops -= b.lone
	*b = Builder[L]{}
	return WithLabels(g, labels)
}

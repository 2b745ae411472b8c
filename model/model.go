// Package model gives weighted, directed, uncertain and two-mode graphs their trees of dense parts.
//
// One definition covers them. Items, which are vertices or edges, have a score that can only
// fall as other items leave. An item's k is the highest level for which some set of items, each
// with a score of at least k within the set, holds it. The nuclei at a level are the connected
// parts of the items with that k or more, and they nest as those of package nucleus do.
//
// [Decompose] takes edges in labels of your own type and a [Model], such as [Weighted], and
// returns an ordinary [nucleus.Result], in which the items take the place of the r-cliques.
// [Own] makes a model of a score of your own.
package model

import (
	"cmp"
	"context"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/label"
	"github.com/nucleus/nucleus/internal/query"
)

// A Model says what the items are, what their score is, and what connects them. The functions
// that return one keep any error in their arguments for [Model.Check] and [Decompose].
type Model struct {
	name, settings string
	kind           Kind
	r, s           int
	err            error
	peel           func(*task) (*plain.Peeled[uint32], error)
}

// A task is one decomposition.
type task struct {
	*job.Job
	*network
	items query.Space
	Model query.Model
	whole any  // the *Graph[L]
	small bool // the graph stays in the cache
}

// Kind returns the kind of graph that the model needs.
func (m Model) Kind() Kind { return m.kind }

// String returns the name with the settings, as [nucleus.Model] does.
func (m Model) String() string { return nucleus.Model{Name: m.name, Settings: m.settings}.String() }

// Check returns an error that wraps [nucleus.ErrArgument] unless the model is valid. It lets a
// program refuse one before it reads a graph.
func (m Model) Check() error {
	if m.peel == nil {
		return job.BadArgument("the model is the zero value")
	}
	return m.err
}

// Decompose returns the tree of the graph with the given edges under a model. It is [NewGraph]
// and then [DecomposeGraph]. A model that reads weights or probabilities needs one for each
// edge, and the others take nil. The options may be nil.
//
// If ctx is cancelled, it soon returns the context's error, and leaves no goroutine behind.
func Decompose[L comparable](ctx context.Context, edges [][2]L, weights []float64, m Model, opts *nucleus.Options) (*nucleus.Result[L], error) {
	if err := m.Check(); err != nil {
		return nil, err
	}
	opts = cmp.Or(opts, new(nucleus.Options))
	g, err := NewGraph(ctx, edges, weights, m.kind, &GraphOptions{Workers: opts.Workers, MemoryLimit: opts.MemoryLimit})
	if err != nil {
		return nil, err
	}
	return DecomposeGraph(ctx, g, m, opts)
}

// DecomposeGraph is [Decompose] for a graph that is already built, and is of the model's [Kind].
// One graph can serve any number of decompositions.
//
// Every builder gives the same tree. Peeling and building take one core.
func DecomposeGraph[L comparable](ctx context.Context, g *Graph[L], m Model, opts *nucleus.Options) (*nucleus.Result[L], error) {
	switch err := m.Check(); {
	case err != nil:
		return nil, err
	case g == nil || g.Labeled == nil:
		return nil, job.BadArgument("the graph is nil")
	case g.kind != m.kind:
		return nil, job.BadArgument("the model %s needs a graph of the kind %v, and this one is of the kind %v", m.name, m.kind, g.kind)
	}
	opts = cmp.Or(opts, new(nucleus.Options))
	return job.Run(ctx, &job.Options{Workers: opts.Workers, MemoryLimit: opts.MemoryLimit, Progress: opts.Progress},
		func(j *job.Job) (result *nucleus.Result[L], err error) {
			j.Holds(g.bytes() + label.Bytes(g.NumVertices(), g.Label))
			t := &task{Job: j, network: &g.network, whole: g}
			t.Model = query.Model{Name: m.name, Settings: m.settings, Decimals: g.decimals, TwoSided: g.kind == TwoSides, Left: g.left}
			if t.items, err = t.Model.Items(j, g.simple, m.r, m.s); err != nil {
				return nil, err
			}
			peeled, err := m.peel(t)
			if err != nil {
				return nil, err
			}
			result = new(nucleus.Result[L])
			return result, query.Complete(j, result, query.Scored{Model: t.Model, Graph: g.Labeled, Items: t.items, Peeled: peeled}, int(opts.Builder))
		})
}

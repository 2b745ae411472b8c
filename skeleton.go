package nucleus

import (
	"context"
	"fmt"
	"iter"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/query"
)

// Skeleton returns the maximal sub-nuclei with k ≥ 1, in order of their nucleus and
// then by falling number of r-cliques. The options may be nil.
//
// Unlike the other queries it goes through the s-cliques again, one by one and on one core.
// That takes as long as a few decompositions on most graphs, but ten or more where large
// cliques dominate, and the more the larger they are. The result does not keep the answer.
// It is an error for the tips and wings of package model.
func (res *Result[L]) Skeleton(ctx context.Context, opts *Options) ([]Subnucleus[L], error) {
	return job.Run(ctx, opts.job(), func(j *job.Job) ([]Subnucleus[L], error) {
		if err := res.Prepare(ctx, CliqueIndex); err != nil {
			return nil, err
		}
		subs, err := query.Skeleton(j, res.outline(), res.cliques.Get())
		if err != nil {
			return nil, err
		}
		whole, list := &skeleton[L]{res, subs}, make([]Subnucleus[L], len(subs))
		for id := range list {
			list[id] = Subnucleus[L]{whole, id}
		}
		return list, nil
	})
}

type skeleton[L comparable] struct {
	result *Result[L]
	subs   []query.Subnucleus
}

// A Subnucleus is the paper's T(r,s): a largest set of r-cliques with the same k that
// are connected through s-cliques with no member of a lower k. The r-cliques of a
// nucleus that are in none of its children fall into one or more of them.
type Subnucleus[L comparable] struct {
	skeleton *skeleton[L]
	id       int
}

func (t Subnucleus[L]) data() *query.Subnucleus { return &t.skeleton.subs[t.id] }

// ID returns its index in the answer of [Result.Skeleton].
func (t Subnucleus[L]) ID() int { return t.id }

// K returns the k of its r-cliques.
func (t Subnucleus[L]) K() int64 { return t.Nucleus().K() }

func (t Subnucleus[L]) formatK() string { return t.skeleton.result.model.FormatK(t.K()) }

// Nucleus returns the deepest nucleus that holds it.
func (t Subnucleus[L]) Nucleus() Nucleus[L] { return Nucleus[L]{t.skeleton.result, t.data().Node} }

// NumCliques returns how many r-cliques it has.
func (t Subnucleus[L]) NumCliques() int { return len(t.data().Cliques) }

// NumVertices returns how many vertices its r-cliques have.
func (t Subnucleus[L]) NumVertices() int { return t.data().NumVertices }

// Cliques yields the vertices of each of its r-cliques. The caller may keep the slices.
func (t Subnucleus[L]) Cliques() iter.Seq[[]L] { return t.skeleton.result.labeled(t.data().Cliques) }

// Vertices returns its vertices, in the graph's order, in time linear in its r-cliques.
func (t Subnucleus[L]) Vertices() []L {
	g, space := t.skeleton.result.graph, t.skeleton.result.cliques.Get().Space
	var vertices []graph.Vertex
	for _, u := range t.data().Cliques {
		vertices = space.AppendVertices(vertices, u)
	}
	return query.Labels(g, query.Distinct(vertices, g.NumVertices()))
}

// Touching returns the sub-nuclei that touch it, in order of ID. Two touch if some
// s-clique has an r-clique of each, and none with a k below both. Their k then
// differs, and the nucleus of the lower holds the higher.
func (t Subnucleus[L]) Touching() []Subnucleus[L] {
	touching := make([]Subnucleus[L], len(t.data().Touching))
	for i, id := range t.data().Touching {
		touching[i] = Subnucleus[L]{t.skeleton, int(id)}
	}
	return touching
}

// String describes it in a line.
func (t Subnucleus[L]) String() string {
	if t.skeleton == nil {
		return "no sub-nucleus"
	}
	return fmt.Sprintf("sub-nucleus %d of nucleus %d: k=%s, %d vertices", t.id, t.data().Node, t.formatK(), t.NumVertices())
}

package nucleus

import (
	"cmp"
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/query"
)

// Cut returns the nuclei at level k, in order of ID: those whose own K is at least k
// and whose parent's is not. Given vertices, it returns only the nuclei that hold
// them all.
//
// Level 0 is the root, and a level above [Result.MaxK] is empty. A negative k is an
// error, and so is a label that [graph.Labeled.Lookup] does not find.
func (res *Result[L]) Cut(k int64, holding ...L) ([]Nucleus[L], error) {
	if err := checkLevel(k); err != nil {
		return nil, err
	}
	if len(holding) == 0 {
		return res.list(res.levels().Cut(k)), nil
	}
	vertices, err := res.lookup(holding)
	if err != nil {
		return nil, err
	}
	outline, nodes := res.outline(), res.members.Get().Holding(vertices)
	return res.list(slices.DeleteFunc(nodes, func(n hierarchy.Node) bool { return !outline.At(n, k) })), nil
}

func checkLevel(k int64) error {
	if k < 0 {
		return job.BadArgument("k must not be negative, and is %d", k)
	}
	return nil
}

// Find returns every nucleus that holds all of one or more vertices, by falling k
// and then ID, so that the root is last. For r ≥ 2 they may be in several branches.
// An unknown label is an error that wraps [graph.ErrUnknownVertex].
//
// A nucleus can hold the vertices of an r-clique without the r-clique itself. Those
// that hold the r-clique are the [Nucleus.Path] of [Result.NucleusOf].
func (res *Result[L]) Find(vertices ...L) ([]Nucleus[L], error) {
	return res.search(vertices, (*query.Members).Holding)
}

// Deepest returns those of [Result.Find] that have none of the others inside them:
// one for each branch, and so at least one. The first has the highest k.
func (res *Result[L]) Deepest(vertices ...L) ([]Nucleus[L], error) {
	return res.search(vertices, (*query.Members).Deepest)
}

func (res *Result[L]) search(labels []L, ask func(*query.Members, []graph.Vertex) []hierarchy.Node) ([]Nucleus[L], error) {
	if len(labels) == 0 {
		return nil, job.BadArgument("a search needs at least one vertex")
	}
	vertices, err := res.lookup(labels)
	if err != nil {
		return nil, err
	}
	k, nodes := res.outline().K, ask(res.members.Get(), vertices)
	slices.SortFunc(nodes, func(a, b hierarchy.Node) int { return cmp.Or(cmp.Compare(k[b], k[a]), cmp.Compare(a, b)) })
	return res.list(nodes), nil
}

func (res *Result[L]) list(nodes []hierarchy.Node) []Nucleus[L] {
	nuclei := make([]Nucleus[L], len(nodes))
	for i, node := range nodes {
		nuclei[i] = Nucleus[L]{res, node}
	}
	return nuclei
}

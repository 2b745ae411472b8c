package nucleus

import (
	"context"
	"sync"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/query"
)

// An Index is something that a [Result] works out when a query first needs it.
// Each can take as long as a pass over all r-cliques.
type Index int

// The indexes, and what needs them.
const (
	SizeIndex   Index = iota // counts of vertices and edges, densities, and [Result.Top]
	CliqueIndex              // the r-cliques of a loaded result, as in [Result.Numbers]
	VertexIndex              // the vertices of nuclei, searches, and subgraphs
	EdgeIndex                // [Result.Edges]
)

// Prepare builds the given indexes now, unless they are built. No query needs that, but a
// query cannot be cancelled and Prepare can: it then soon returns the context's error, and
// the result stays usable.
func (res *Result[L]) Prepare(ctx context.Context, indexes ...Index) error {
	prepare := [...]func(context.Context) error{
		SizeIndex: res.sizes.Prepare, CliqueIndex: res.cliques.Prepare, VertexIndex: res.members.Prepare, EdgeIndex: res.edges.Prepare,
	}
	for _, index := range indexes {
		if index < 0 || int(index) >= len(prepare) {
			return job.BadArgument("unknown index %d", int(index))
		}
		if err := prepare[index](ctx); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// indexes are computed on first use, so that neither Decompose nor Load pays for what is
// never asked. The first four define the result. Those that are plain functions cost by
// the nuclei, not by the r-cliques.
type indexes struct {
	outline func() *query.Outline
	cliques *query.Lazy[query.Cliques]
	sizes   *query.Lazy[[]hierarchy.Size]
	left    []int // how many left vertices each node has; nil for one side

	members  *query.Lazy[*query.Members]
	edges    *query.Lazy[[]hierarchy.Node]
	levels   func() *query.Levels
	rankings [len(rankNames)]func() *query.Ranking
}

func newIndexes(outline func() *query.Outline, cliques *query.Lazy[query.Cliques], sizes *query.Lazy[[]hierarchy.Size], left []int) *indexes {
	x := &indexes{
		outline: outline, cliques: cliques, sizes: sizes, left: left,
		members: query.Derive(cliques, func(j *job.Job, c query.Cliques) *query.Members { return query.NewMembers(j, outline(), c) }),
		edges:   query.Derive(cliques, func(j *job.Job, c query.Cliques) []hierarchy.Node { return query.HighestOfEdges(j, outline(), c) }),
		levels:  sync.OnceValue(func() *query.Levels { return query.NewLevels(outline()) }),
	}
	for by := range Rank(len(x.rankings)) {
		x.rankings[by] = sync.OnceValue(func() *query.Ranking { return by.rank(outline(), sizes.Get(), x.density) })
	}
	return x
}

func newResult[L comparable](g *graph.Labeled[L], space clique.GraphSpace[uint32], tree *hierarchy.Tree[uint32], left []int, workers int) *Result[L] {
	return &Result[L]{g, space.R(), space.S(), Model{}, newIndexes(
		sync.OnceValue(func() *query.Outline { return query.OutlineOf(tree) }),
		query.Ready(query.Cliques{Space: space, Owner: tree}),
		query.NewLazy(workers, func(j *job.Job) ([]hierarchy.Size, error) {
			return tree.Sizes(j.Context(), query.Reach(space), &clique.Options{Workers: workers})
		}),
		left,
	)}
}

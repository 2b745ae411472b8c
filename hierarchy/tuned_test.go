package hierarchy_test

// These tests hold the tuned engine to the definition and to the plain algorithms: on
// tiny graphs with every threshold lowered, and on seeded graphs that pass the real ones.

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/graphtest"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/peel"
)

func TestEveryPathFollowsTheDefinition(t *testing.T) {
	t.Parallel()
	for _, sizes := range [][][2]int{{{1, 2}}, {{2, 3}}, {{3, 4}}, {{1, 3}, {1, 4}, {1, 5}}, {{2, 4}, {2, 5}}, {{3, 5}, {4, 5}, {3, 6}}} {
		t.Run(fmt.Sprint(sizes), rapid.MakeCheck(func(t *rapid.T) {
			ctx, workers := graphtest.Tuned(t)
			rs := rapid.SampledFrom(sizes).Draw(t, "sizes")
			rapid.SampledFrom([]func(context.Context, rapid.TB, *graph.Graph, int, int, int){
				checkDefinition[uint32], checkDefinition[int64],
			}).Draw(t, "id type")(ctx, t, graphtest.AnyGraph(20).Draw(t, "graph"), rs[0], rs[1], workers)
		}))
	}
}

// checkAgainstPlain compares the engine's tree and layers with those of Algorithms 8 and 1.
func checkAgainstPlain(ctx context.Context, t rapid.TB, g *graph.Graph, r, s int, teams ...int) {
	t.Helper()
	own := stored(must(clique.New[uint32](context.Background(), g, r, s, &clique.Options{Workers: 1})))
	tree, layers := must(hierarchy.FND[uint32]{}.Build(context.Background(), own, nil)), must(peel.Layers(context.Background(), own, nil))
	for _, workers := range teams {
		opts := &clique.Options{Workers: workers}
		space := must(clique.New[uint32](ctx, g, r, s, opts))
		if !tree.Equal(must(hierarchy.FND[uint32]{}.Build(ctx, space, opts))) {
			t.Fatalf("(%d,%d) with %d workers: the tree is not the plain one", r, s, workers)
		}
		if !slices.Equal(layers, must(peel.Layers(ctx, space, opts))) {
			t.Fatalf("(%d,%d) with %d workers: the layers are not the plain ones", r, s, workers)
		}
	}
}

// stored lists the s-cliques of a space once, as a space of a user's own.
func stored(space clique.CliqueSpace[uint32]) clique.CliqueSpace[uint32] {
	table, cursor := graphtest.Table[uint32]{Batches: make([][]uint32, space.Len()), GroupWidth: space.Width()}, space.Cursor()
	for u := range table.Batches {
		table.Batches[u] = slices.Clone(cursor(uint32(u)))
	}
	return table
}

// scattered returns cliques of about one size among n vertices, with some edges missing.
func scattered(seed uint64, n, cliques, size, holes int) (e graphtest.Edges) {
	rng := rand.New(rand.NewPCG(seed, 0))
	for range cliques {
		e.AddClique(rng.Perm(n)[:size+rng.IntN(2)]...)
	}
	for range holes {
		e[rng.IntN(len(e))] = e[0]
	}
	return e
}

// Cliques of one size fall in one round, where they overlap in every way.
func TestEveryPathOnOverlappingCliques(t *testing.T) {
	t.Parallel()
	for _, sizes := range [][2]int{{1, 2}, {2, 3}, {3, 4}, {2, 4}, {3, 5}} {
		t.Run(fmt.Sprint(sizes), rapid.MakeCheck(func(t *rapid.T) {
			ctx, workers := graphtest.Tuned(t)
			for seed := range uint64(3) {
				rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), seed))
				size := 4 + rng.IntN(5)
				edges := scattered(rng.Uint64(), size+3+rng.IntN(30), 2+rng.IntN(6), size, rng.IntN(4))
				checkAgainstPlain(ctx, t, edges.Graph(), sizes[0], sizes[1], workers)
			}
		}))
	}
}

// torus returns a triangulated torus, in which each edge is in two triangles.
func torus(rows, columns int) (e graphtest.Edges) {
	at := func(row, column int) int { return row%rows*columns + column%columns }
	for row := range rows {
		for column := range columns {
			e.AddClique(at(row, column), at(row+1, column), at(row+1, column+1))
		}
	}
	return e
}

// All of a torus falls in one round, and hangs together by long chains, not by cliques.
// Under a cone the same holds of its triangles.
func TestEveryPathOnThinNuclei(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		ctx, workers := graphtest.Tuned(t)
		rows, columns, r := rapid.IntRange(4, 9).Draw(t, "rows"), rapid.IntRange(4, 9).Draw(t, "columns"), rapid.IntRange(2, 3).Draw(t, "r")
		edges := torus(rows, columns)
		for v := range (r - 2) * rows * columns {
			edges.Add(v, rows*columns)
			edges.Add(v, rows*columns+1)
		}
		checkAgainstPlain(ctx, t, edges.Shuffled(rapid.Uint64().Draw(t, "seed")).Graph(), r, r+1, workers)
	})
}

func TestRealThresholds(t *testing.T) {
	t.Parallel()
	hubs := slices.Concat(graphtest.Social(2, 4000), graphtest.Windmill(400, 3, 3)).Shuffled(1)
	// The hubs' edges lie in more triangles than one part of a batch takes.
	books := graphtest.Windmill(4200, 4, 1)
	books.AddClique(graphtest.Span(5000, 70)...)
	// Edges of the cliques' level, which no collapse takes, are in their round.
	fringed := graphtest.Overlapping(2, 66, 1)
	for v := range 65 {
		fringed.Add(v, 200)
	}
	large := graphtest.Path(1 << 18)
	for i := range 1 << 16 {
		large.Add(i*7919%(1<<18), (i%9973)*(i%9973)%9973)
	}
	for name, test := range map[string]struct {
		edges graphtest.Edges
		r, s  int
	}{
		"social":               {graphtest.Social(1, 12_000), 2, 3},
		"hubs of edges":        {hubs, 2, 3},
		"hubs of triangles":    {hubs, 3, 4},
		"hubs of a general":    {hubs, 1, 4},
		"hubs of pivoting":     {hubs, 2, 4},
		"staircase":            {graphtest.Staircase(90), 2, 3},
		"books":                {books, 2, 3},
		"fringed cliques":      {fringed.Shuffled(1), 2, 3},
		"overlapping cliques":  {scattered(1, 450, 6, 75, 0), 2, 3},
		"overlapping of (3,4)": {scattered(1, 80, 2, 36, 1), 3, 4},
		"bundles of vertices":  {scattered(2, 50, 3, 17, 4), 1, 7},
		"bundles of edges":     {scattered(3, 40, 2, 17, 3), 2, 5},
		"peaks":                {scattered(4, 3000, 900, 4, 50), 1, 2},
	} {
		t.Run(name, func(t *testing.T) { checkAgainstPlain(t.Context(), t, test.edges.Graph(), test.r, test.s, 1, 2, 3) })
	}
	t.Run("many vertices on the team", func(t *testing.T) {
		checkAgainstPlain(job.WithTuning(t.Context(), job.Tuning{"work in lists for a team": 0}), t, large.Graph(), 1, 2, 2, 3)
	})
}

// Bundles are split many times over where cliques have holes and overlap.
func TestBundlesAgainstPlain(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		tuning, r := graphtest.AnyTuning().Draw(t, "tuning"), rapid.IntRange(1, 4).Draw(t, "r")
		tuning["s-cliques for an entry of a bundle"] = 0
		edges := scattered(rapid.Uint64().Draw(t, "seed"), 16, rapid.IntRange(2, 4).Draw(t, "cliques"), 8, rapid.IntRange(0, 6).Draw(t, "holes"))
		s := max(r+rapid.IntRange(1, 3).Draw(t, "s-r"), min(r+2, 5))
		checkAgainstPlain(job.WithTuning(t.Context(), tuning), t, edges.Graph(), r, s, rapid.IntRange(1, 3).Draw(t, "workers"))
	})
}

// Two cliques of 40 share 20 vertices, and one lacks an edge of its own. No search could visit
// their 10¹⁰ s-cliques.
func TestLargeSCostsByStructure(t *testing.T) {
	t.Parallel()
	edges := graphtest.Overlapping(2, 40, 20)
	tree, _ := build(edges[:len(edges)-1].Graph(), 3, 13)
	if want := []int64{0, 254186856, 348330136}; tree.Len() != 3 || !slices.Equal([]int64{tree.K(0), tree.K(1), tree.K(2)}, want) {
		t.Errorf("got %d nodes, the last with k = %d; want C(36,10) and C(37,10)", tree.Len(), tree.K(hierarchy.Node(tree.Len()-1)))
	}
}

// The losses to one triangle pass the real threshold for folding. The last vertex is in a
// clique of 20, and the others in one of 21.
func TestFoldedLosses(t *testing.T) {
	t.Parallel()
	edges := graphtest.Complete(22)
	ctx := job.WithTuning(t.Context(), job.Tuning{"s-cliques for an entry of a bundle": math.MaxInt})
	tree := must(hierarchy.FND[uint32]{}.Build(ctx, must(clique.New[uint32](ctx, edges[:len(edges)-2].Graph(), 3, 9, nil)), nil))
	if want := []int64{0, 12376, 18564}; tree.Len() != 3 || !slices.Equal([]int64{tree.K(0), tree.K(1), tree.K(2)}, want) {
		t.Errorf("got %d nodes, the last with k = %d; want C(17,6) and C(18,6)", tree.Len(), tree.K(hierarchy.Node(tree.Len()-1)))
	}
}

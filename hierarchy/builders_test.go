package hierarchy_test

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/exp/constraints"
	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/graphtest"
	"github.com/nucleus/nucleus/lcps"
)

var ctx = context.Background()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func builders[ID constraints.Integer]() []hierarchy.Builder[ID] {
	return []hierarchy.Builder[ID]{hierarchy.FND[ID]{}, hierarchy.Naive[ID]{}, hierarchy.DFT[ID]{}, lcps.Builder[ID]{}}
}

// A wrapped space is a user's own, and so goes to the plain algorithms.
type wrapped[ID constraints.Integer] struct{ clique.CliqueSpace[ID] }

// agreed returns the tree that all four builders give for all the spaces.
func agreed[ID constraints.Integer](ctx context.Context, t rapid.TB, workers int, spaces ...clique.CliqueSpace[ID]) (tree *hierarchy.Tree[ID]) {
	t.Helper()
	for _, space := range spaces {
		for _, builder := range builders[ID]() {
			got := must(builder.Build(ctx, space, &clique.Options{Workers: workers}))
			tree = cmp.Or(tree, got)
			if !tree.Equal(got) {
				t.Fatalf("%T on %T (-first +got):\n%s", builder, space, gocmp.Diff(tree, got))
			}
		}
	}
	return tree
}

// describe restates a tree as the brute force does.
func describe[ID constraints.Integer](ctx context.Context, tree *hierarchy.Tree[ID], space clique.GraphSpace[ID]) (nuclei []graphtest.Nucleus) {
	for n, size := range must(tree.Sizes(ctx, space, nil)) {
		n := hierarchy.Node(n)
		nucleus := graphtest.Nucleus{K: tree.K(n), ParentK: -1, Vertices: size.Vertices, Edges: size.Edges}
		if n != hierarchy.Root {
			nucleus.ParentK = tree.K(tree.Parent(n))
		}
		for _, u := range tree.Cliques(n) {
			nucleus.Cliques = append(nucleus.Cliques, graphtest.Key(space.AppendVertices(nil, u)))
		}
		slices.Sort(nucleus.Cliques)
		nuclei = append(nuclei, nucleus)
	}
	return graphtest.Sort(nuclei)
}

func checkDefinition[ID constraints.Integer](ctx context.Context, t rapid.TB, g *graph.Graph, r, s, workers int) {
	t.Helper()
	space := must(clique.New[ID](ctx, g, r, s, &clique.Options{Workers: workers}))
	want, got := graphtest.Nuclei(g, r, s), describe(ctx, agreed[ID](ctx, t, workers, space), space)
	if !slices.EqualFunc(want, got, func(a, b graphtest.Nucleus) bool {
		return a.K == b.K && a.ParentK == b.ParentK && a.Vertices == b.Vertices && a.Edges == b.Edges && slices.Equal(a.Cliques, b.Cliques)
	}) {
		t.Fatalf("(%d,%d) (-definition +got):\n%s", r, s, gocmp.Diff(want, got))
	}
}

func TestDefinition(t *testing.T) {
	t.Parallel()
	for _, sizes := range [][2]int{{1, 2}, {2, 3}, {3, 4}, {}} {
		t.Run(fmt.Sprint(sizes), rapid.MakeCheck(func(t *rapid.T) {
			sizes := cmp.Or(sizes, graphtest.AnySizes().Draw(t, "sizes"))
			rapid.SampledFrom([]func(context.Context, rapid.TB, *graph.Graph, int, int, int){
				checkDefinition[uint32], checkDefinition[int16], checkDefinition[uint64],
			}).Draw(t, "id type")(ctx, t, graphtest.AnyGraph(22).Draw(t, "graph"), sizes[0], sizes[1], 0)
		}))
	}
}

// Every labelled graph of up to 5 vertices goes through the three special spaces. All (r,s)
// take the graphs of up to 6 whose degrees do not rise, which include every shape.
func TestDefinitionOnEverySmallGraph(t *testing.T) {
	t.Parallel()
	for n := range 7 {
		pairs := graphtest.Complete(n)
		for mask := range 1 << len(pairs) {
			var edges graphtest.Edges
			for i, pair := range pairs {
				if mask>>i&1 == 1 {
					edges = append(edges, pair)
				}
			}
			g, sorted := must(graph.New(ctx, n, edges)), true
			for v := 1; v < n; v++ {
				sorted = sorted && g.Degree(graph.Vertex(v-1)) >= g.Degree(graph.Vertex(v))
			}
			for s := 2; s <= 6; s++ {
				for r := 1; r < s; r++ {
					if sorted || s == r+1 && s <= 4 && n < 6 {
						checkDefinition[uint32](ctx, t, g, r, s, 0)
					}
				}
			}
		}
	}
}

func TestBuildersAndSpacesAgree(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		g, sizes := graphtest.AnyGraph(60).Draw(t, "graph"), graphtest.AnySizes().Draw(t, "sizes")
		fast := must(clique.New[uint32](ctx, g, sizes[0], sizes[1], nil))
		general := must(clique.General[uint32](ctx, g, sizes[0], sizes[1], nil))
		want := must(hierarchy.FND[uint32]{}.Build(ctx, fast, nil))
		for _, space := range []clique.CliqueSpace[uint32]{fast, general, wrapped[uint32]{fast}} {
			for _, builder := range builders[uint32]() {
				if diff := gocmp.Diff(want, must(builder.Build(ctx, space, nil))); diff != "" {
					t.Fatalf("%T on %T (-want +got):\n%s", builder, space, diff)
				}
			}
		}
	})
}

func TestOwnSpace(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 30).Draw(t, "n")
		groups := graphtest.AnyGroups(n).Draw(t, "groups")
		ctx, workers := graphtest.Tuned(t)
		tree := agreed[int8](ctx, t, workers, graphtest.Hypergraph[int8](n, groups))
		var got []graphtest.Set
		for node := range tree.Subtree(hierarchy.Root) {
			set := graphtest.Set{K: tree.K(node), ParentK: -1}
			if node != hierarchy.Root {
				set.ParentK = tree.K(tree.Parent(node))
			}
			for _, u := range slices.Sorted(slices.Values(tree.Cliques(node))) {
				set.Members = append(set.Members, int(u))
			}
			got = append(got, set)
		}
		order := cmpopts.SortSlices(func(a, b graphtest.Set) int { return cmp.Or(int(a.K-b.K), slices.Compare(a.Members, b.Members)) })
		if diff := gocmp.Diff(graphtest.Sets(n, groups), got, order); diff != "" {
			t.Fatalf("(-definition +got):\n%s", diff)
		}
	})
}

// The id type is full, and the tree has more nodes than it could number.
func TestEveryIDInUse(t *testing.T) {
	var groups [][]int
	for u := range 256 {
		groups = append(groups, []int{u})
	}
	if tree := agreed[uint8](ctx, t, 0, graphtest.Hypergraph[uint8](256, groups)); tree.Len() != 257 {
		t.Errorf("got %d nodes, want 257", tree.Len())
	}
}

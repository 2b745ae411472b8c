package peel_test

import (
	"context"
	"fmt"
	"log"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
	"github.com/nucleus/nucleus/peel"
)

// The core numbers and onion layers of a triangle with a tail, and a lone vertex.
func Example() {
	ctx := context.Background()
	g, err := graph.New(ctx, 5, [][2]graph.Vertex{{0, 1}, {1, 2}, {2, 0}, {2, 3}})
	if err != nil {
		log.Fatal(err)
	}
	space, err := clique.Vertices[uint32](ctx, g, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(peel.Numbers(ctx, space, nil))
	fmt.Println(peel.Layers(ctx, space, nil))
	// Output:
	// [2 2 2 1 0] <nil>
	// [3 3 3 2 1] <nil>
}

func TestNumbersFollowTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, sizes := graphtest.AnyGraph(20).Draw(t, "graph"), graphtest.AnySizes().Draw(t, "sizes")
		want := map[string]int64{}
		for _, nucleus := range graphtest.Nuclei(g, sizes[0], sizes[1]) {
			for _, key := range nucleus.Cliques {
				want[key] = max(want[key], nucleus.K)
			}
		}
		space, err := clique.New[int32](t.Context(), g, sizes[0], sizes[1], nil)
		if err != nil {
			t.Fatal(err)
		}
		got, err := peel.Numbers(t.Context(), space, nil)
		if err != nil || len(got) != len(want) {
			t.Fatalf("got %d numbers and %v, want %d", len(got), err, len(want))
		}
		for u, k := range got {
			if key := graphtest.Key(space.AppendVertices(nil, int32(u))); k != want[key] {
				t.Fatalf("%s has k = %d, want %d", key, k, want[key])
			}
		}
	})
}

func TestLayersFollowTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const n = 25
		groups := graphtest.AnyGroups(n).Draw(t, "groups")
		got, err := peel.Layers(t.Context(), graphtest.Hypergraph[int](n, groups), nil)
		want, left := make([]int, n), graphtest.Span(0, n)
		for layer, k := 1, 0; len(left) > 0; layer++ {
			degree := make([]int, n)
			for _, u := range slices.Concat(groups...) {
				degree[u]++
			}
			k = max(k, degree[slices.MinFunc(left, func(u, v int) int { return degree[u] - degree[v] })])
			for _, u := range left {
				want[u] = layer
			}
			left = slices.DeleteFunc(left, func(u int) bool { return degree[u] <= k })
			groups = slices.DeleteFunc(groups, func(group []int) bool {
				return slices.ContainsFunc(group, func(u int) bool { return degree[u] <= k })
			})
		}
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %v and %v, want %v", got, err, want)
		}
	})
}

func TestLayersOfALongPath(t *testing.T) {
	const edges = 200_000
	space, err := clique.Vertices[uint32](t.Context(), graphtest.Path(edges).Graph(), nil)
	if err != nil {
		t.Fatal(err)
	}
	layers, err := peel.Layers(t.Context(), space, nil)
	if err != nil || len(layers) != edges+1 {
		t.Fatalf("got %d layers and %v", len(layers), err)
	}
	for v, layer := range layers {
		if want := 1 + min(v, edges-v); layer != want {
			t.Fatalf("vertex %d is in layer %d, want %d", v, layer, want)
		}
	}
}

package densest_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/densest"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
	"github.com/nucleus/nucleus/model"
)

type (
	labeled  = graph.Labeled[graph.Vertex]
	subgraph = densest.Subgraph[graph.Vertex]
)

// measures has the search for the most cliques of each size.
var measures = map[int]func(context.Context, *labeled, *densest.Options) (subgraph, error){2: densest.ByEdges[graph.Vertex], 3: densest.ByTriangles[graph.Vertex]}

func one([]graph.Vertex) int64 { return 1 }

// ofEverySubset returns the largest of the sets with the most weight of cliques for each vertex.
func ofEverySubset(g *graph.Graph, size int, weight func([]graph.Vertex) int64, decimals int) (best subgraph) {
	totals := make([]big.Int, 1<<g.NumVertices())
	for _, c := range graphtest.Cliques(g, size) {
		set := 0
		for _, v := range c {
			set |= 1 << v
		}
		totals[set].SetInt64(weight(c))
	}
	for v := range g.NumVertices() {
		for set := range totals {
			if set>>v&1 == 1 {
				totals[set].Add(&totals[set], &totals[set^1<<v])
			}
		}
	}
	chosen, highest := uint(0), new(big.Rat)
	for set := uint(1); set < uint(len(totals)); set++ {
		density := new(big.Rat).SetFrac(&totals[set], big.NewInt(int64(bits.OnesCount(set))))
		if order := density.Cmp(highest); order > 0 || order == 0 && bits.OnesCount(set) > bits.OnesCount(chosen) {
			chosen, highest = set, density
		}
	}
	for v := range graph.Vertex(g.NumVertices()) {
		if chosen>>v&1 == 1 {
			best.Vertices = append(best.Vertices, v)
		}
	}
	for u, v := range g.Edges() {
		best.NumEdges += int(chosen >> u & (chosen >> v) & 1)
	}
	best.Total = must(strconv.ParseFloat(fmt.Sprintf("%ve%d", &totals[chosen], -decimals), 64))
	return best
}

func isSame(a, b subgraph) bool {
	return slices.Equal(a.Vertices, b.Vertices) && a.NumEdges == b.NumEdges && a.Total == b.Total
}

// anyGraph draws graphs of cliques, and sparse ones, where cores tell little and sets tie.
func anyGraph(t *rapid.T) *graph.Graph {
	if rapid.Bool().Draw(t, "cliques") {
		return graphtest.AnyGraph(10).Draw(t, "graph")
	}
	return graphtest.Random(rapid.Uint64().Draw(t, "seed"), 10, rapid.Float64Range(0.1, 0.6).Draw(t, "p")).Graph()
}

func TestAgainstEverySubset(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGraph(t)
		tuned, _ := graphtest.Tuned(t)
		for size, find := range measures {
			want := ofEverySubset(g, size, one, 0)
			for _, ctx := range []context.Context{t.Context(), tuned} {
				if got := must(find(ctx, graphtest.SelfLabeled(g), nil)); !isSame(got, want) {
					t.Fatalf("by cliques of %d: got %v, want %v", size, got, want)
				}
			}
		}
	})
}

func TestWeightsAgainstEverySubset(t *testing.T) {
	kinds := []*rapid.Generator[float64]{
		rapid.SampledFrom([]float64{0, 0.1, 0.2, 0.3, 1}),                   // which tie only as decimals
		rapid.SampledFrom([]float64{1, 2, 4e17, 8e17}),                      // whose total passes 63 bits
		rapid.SampledFrom([]float64{1, 9e15, 9e15 + 1, 9e15 + 2, 9e15 + 3}), // whose densities no float tells apart
		rapid.Float64Range(0, 1000),
	}
	rapid.Check(t, func(t *rapid.T) {
		var edges [][2]graph.Vertex
		for u, v := range anyGraph(t).Edges() {
			edges = append(edges, [2]graph.Vertex{u, v})
		}
		weights := rapid.SliceOfN(rapid.SampledFrom(kinds).Draw(t, "kind"), len(edges), len(edges)).Draw(t, "weights")
		g := must(model.NewGraph(t.Context(), edges, weights, model.Weights, nil))
		decimals, _ := g.Decimals()
		want := ofEverySubset(g.Graph, 2, func(e []graph.Vertex) int64 { return g.Weights(e[0])[slices.Index(g.Neighbors(e[0]), e[1])] }, decimals)
		for i, v := range want.Vertices {
			want.Vertices[i] = g.Label(v)
		}
		tuned, _ := graphtest.Tuned(t)
		for _, ctx := range []context.Context{t.Context(), tuned} {
			if got := must(densest.ByWeight(ctx, g, nil)); !isSame(got, want) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	})
}

// TestLargeGraphs has answers that are known, and that only long paths of flow can prove.
func TestLargeGraphs(t *testing.T) {
	const side = 60
	var grid, rings graphtest.Edges
	for v := range side * side {
		if v%side > 0 {
			grid.Add(v, v-1)
		}
		if v >= side {
			grid.Add(v, v-side)
		}
	}
	// Rings of 1,000 and 1,001 vertices with one chord each differ by a millionth.
	for _, ring := range [][2]int{{0, 1000}, {1000, 1001}, {2001, 1000}} {
		for i := range ring[1] {
			rings.Add(ring[0]+i, ring[0]+(i+1)%ring[1])
		}
		rings.Add(ring[0], ring[0]+500)
	}
	for name, c := range map[string]struct {
		edges           graphtest.Edges
		size            int
		vertices, total int
	}{
		"grid": {grid, 2, side * side, len(grid)}, "path": {graphtest.Path(3000), 2, graphtest.Path(3000).Graph().NumVertices(), len(graphtest.Path(3000))},
		"rings": {rings, 2, 2000, 2002}, "clique": {graphtest.Complete(40), 3, 40, 40 * 39 * 38 / 6},
	} {
		got := must(measures[c.size](t.Context(), graphtest.SelfLabeled(c.edges.Shuffled(1).Graph()), nil))
		if len(got.Vertices) != c.vertices || got.Total != float64(c.total) {
			t.Errorf("%s: %v on %d vertices, want %d on %d", name, got.Total, len(got.Vertices), c.total, c.vertices)
		}
	}
}

// TestTuningChangesNothing takes the other paths on graphs beyond the brute force.
func TestTuningChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.SelfLabeled(graphtest.Random(rapid.Uint64().Draw(t, "seed"), 80, rapid.Float64Range(0.02, 0.2).Draw(t, "p")).Graph())
		tuned, _ := graphtest.Tuned(t)
		for _, find := range measures {
			if got, want := must(find(tuned, g, nil)), must(find(t.Context(), g, nil)); !reflect.DeepEqual(got, want) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	})
}

func TestACliqueNeedsNoRoomForItsTriangles(t *testing.T) {
	g := graphtest.SelfLabeled(graphtest.Complete(300).Graph())
	if got := must(densest.ByTriangles(t.Context(), g, &densest.Options{MemoryLimit: 8 << 20})); got.Total != 300*299*298/6 {
		t.Errorf("got %v", got.Total)
	}
}

func TestErrors(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	g := graphtest.SelfLabeled(graphtest.Complete(300)[1:].Graph())
	for size, find := range measures {
		if _, err := find(cancelled, g, nil); !errors.Is(err, context.Canceled) {
			t.Errorf("by cliques of %d, cancelled: %v", size, err)
		}
		if _, err := find(t.Context(), g, &densest.Options{MemoryLimit: 1 << 20}); !errors.Is(err, clique.ErrMemoryLimit) {
			t.Errorf("by cliques of %d, in a megabyte: %v", size, err)
		}
		if _, err := find(t.Context(), nil, nil); !errors.Is(err, nucleus.ErrArgument) {
			t.Errorf("by cliques of %d, of nil: %v", size, err)
		}
	}
	if _, err := densest.ByWeight(t.Context(), must(model.NewGraph(t.Context(), [][2]int{{1, 2}}, nil, model.Arcs, nil)), nil); !errors.Is(err, nucleus.ErrArgument) {
		t.Errorf("by the weight of arcs: %v", err)
	}
}

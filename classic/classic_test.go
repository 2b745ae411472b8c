package classic_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/classic"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
)

type (
	vertex = graph.Vertex
	edge   = [2]vertex
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func equal(t rapid.TB, what string, got, want any) {
	t.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		t.Fatalf("%s:\n got %v\nwant %v", what, got, want)
	}
}

func neighboursThat(g *graph.Graph, v vertex, test func(vertex) bool) (n int) {
	for _, w := range g.Neighbors(v) {
		if test(w) {
			n++
		}
	}
	return n
}

// onion peels a graph one round at a time, counting all degrees anew.
func onion(g *graph.Graph) (core, layer map[vertex]int) {
	core, layer = map[vertex]int{}, map[vertex]int{}
	left := func(v vertex) bool { return layer[v] == 0 }
	for k, round := 0, 1; len(layer) < g.NumVertices(); {
		low := graphtest.Filter(g, func(v vertex) bool { return left(v) && neighboursThat(g, v, left) <= k }, nil).Vertices
		for _, v := range low {
			core[v], layer[v] = k, round
		}
		if len(low) == 0 {
			k++
		} else {
			round++
		}
	}
	return core, layer
}

func TestCoresMatchBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.AnyGraph(30).Draw(t, "graph")
		cores := must(classic.NewCores(t.Context(), graphtest.SelfLabeled(g)))
		core, layer := onion(g)
		equal(t, "numbers", maps.Collect(cores.Numbers()), core)
		equal(t, "layers", maps.Collect(cores.Layers()), layer)
		equal(t, "degeneracy", cores.Degeneracy(), slices.Max(append(slices.Collect(maps.Values(core)), 0)))

		order := cores.Order()
		equal(t, "vertices of the order", slices.Sorted(slices.Values(order)), slices.Sorted(maps.Keys(core)))
		for i, v := range order {
			if later := neighboursThat(g, v, func(w vertex) bool { return slices.Contains(order[i:], w) }); later > core[v] {
				t.Fatalf("%d has %d later neighbours in %v", v, later, order)
			}
		}

		for _, k := range []int{0, 1, 2, 3, 4, 5, 6, 7, math.MaxInt} {
			inCore := func(v vertex) bool { return core[v] >= k }
			equal(t, "core", graphtest.PartOf(must(cores.Core(k))), graphtest.Filter(g, inCore, nil))
			equal(t, "shell", graphtest.PartOf(must(cores.Shell(k))), graphtest.Filter(g, func(v vertex) bool { return core[v] == k }, nil))
			equal(t, "crust", graphtest.PartOf(must(cores.Crust(k))), graphtest.Filter(g, func(v vertex) bool { return core[v] <= k }, nil))
			equal(t, "corona", graphtest.PartOf(must(cores.Corona(k))),
				graphtest.Filter(g, func(v vertex) bool { return inCore(v) && neighboursThat(g, v, inCore) == k }, nil))
		}
	})
}

func TestTrussesMatchBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.SelfLabeled(graphtest.AnyGraph(24).Draw(t, "graph"))
		left, triangles, trussness := map[edge]bool{}, map[edge]int{}, map[edge]int{}
		has := func(u, v vertex) bool { return left[edge{min(u, v), max(u, v)}] }
		support := func(e edge) int {
			return neighboursThat(g.Graph, e[0], func(w vertex) bool { return has(e[0], w) && has(e[1], w) })
		}
		for u, v := range g.Edges() {
			left[edge{u, v}] = true
		}
		for e := range left {
			triangles[e] = support(e)
		}
		for k := 0; len(left) > 0; k++ {
			for before := 0; before != len(left); {
				before = len(left)
				maps.DeleteFunc(left, func(e edge, _ bool) bool { return support(e) < k-2 })
			}
			for e := range left {
				trussness[e] = k
			}
			isEnd := func(v vertex) bool { return neighboursThat(g.Graph, v, func(w vertex) bool { return has(v, w) }) > 0 }
			equal(t, "truss", graphtest.PartOf(must(classic.Truss(t.Context(), g, k))), graphtest.Filter(g.Graph, isEnd, has))
		}
		equal(t, "triangles", maps.Collect(must(classic.EdgeTriangles(t.Context(), g))), triangles)
		equal(t, "trussness", maps.Collect(must(classic.Trussness(t.Context(), g))), trussness)
	})
}

func TestCliqueCommunitiesMatchBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, k := graphtest.AnyGraph(18).Draw(t, "graph"), rapid.IntRange(2, 6).Draw(t, "k")
		joined := func(cliques ...[]vertex) []vertex {
			return slices.Compact(slices.Sorted(slices.Values(slices.Concat(cliques...))))
		}
		var want [][]vertex
		for left := graphtest.Cliques(g, k); len(left) > 0; {
			reached := [][]vertex{left[0]}
			for i := 0; i < len(reached); i++ {
				left = slices.DeleteFunc(left, func(c []vertex) bool {
					adjacent := len(joined(c, reached[i])) <= k+1
					if adjacent {
						reached = append(reached, c)
					}
					return adjacent
				})
			}
			want = append(want, joined(reached...))
		}
		got := must(classic.CliqueCommunities(t.Context(), graphtest.SelfLabeled(g), k))
		slices.SortFunc(got, slices.Compare)
		slices.SortFunc(want, slices.Compare)
		equal(t, "communities", got, want)
	})
}

func TestCrustAndOnionOfALoneVertex(t *testing.T) {
	cores := must(classic.NewCores(t.Context(), graphtest.Lettered("abc cd e")))
	equal(t, "1-crust", must(cores.Crust(1)).Labels(), "[d e]")
	equal(t, "layers", maps.Collect(cores.Layers()), "map[a:3 b:3 c:3 d:2 e:1]")
}

func TestShellCoronaAndTrianglesOfADiamond(t *testing.T) {
	g := graphtest.Lettered("abc bcd")
	cores := must(classic.NewCores(t.Context(), g))
	equal(t, "2-shell", must(cores.Shell(2)).Labels(), "[a b c d]")
	equal(t, "2-corona", must(cores.Corona(2)).Labels(), "[a d]")
	equal(t, "triangles", maps.Collect(must(classic.EdgeTriangles(t.Context(), g))), "map[[a b]:1 [a c]:1 [b c]:2 [b d]:1 [c d]:1]")
}

func TestTrianglesThatShareAVertexDoNotPercolate(t *testing.T) {
	got := must(classic.CliqueCommunities(t.Context(), graphtest.Lettered("abc cde"), 3))
	slices.SortFunc(got, slices.Compare)
	equal(t, "communities", got, "[[a b c] [c d e]]")
}

func TestTrussNumbersAreThoseOfOtherLibraries(t *testing.T) {
	edges := func(words string, k int) int {
		return must(classic.Truss(t.Context(), graphtest.Lettered(words), k)).NumEdges()
	}
	equal(t, "edges", []int{edges("abcd de", 4), edges("abcd de", 5), edges("abcd defg ae", 4)}, []int{6, 0, 12})
}

func errorOf[T any](_ T, err error) error { return err }

func TestErrors(t *testing.T) {
	all := func(ctx context.Context, g *graph.Labeled[string]) []error {
		return []error{
			errorOf(classic.NewCores(ctx, g)), errorOf(classic.Trussness(ctx, g)), errorOf(classic.EdgeTriangles(ctx, g)),
			errorOf(classic.Truss(ctx, g, 3)), errorOf(classic.CliqueCommunities(ctx, g, 3)),
		}
	}
	g := graphtest.Lettered("abc")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for i, err := range all(cancelled, g) {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("call %d when cancelled: %v", i, err)
		}
	}
	for _, err := range all(t.Context(), nil) {
		equal(t, "with no graph", err, "the graph is nil")
	}
	cores := must(classic.NewCores(t.Context(), g))
	for i, err := range []error{
		errorOf(cores.Core(-1)), errorOf(cores.Shell(-1)), errorOf(cores.Crust(-1)), errorOf(cores.Corona(-1)),
		errorOf(classic.Truss(t.Context(), g, -1)), errorOf(classic.CliqueCommunities(t.Context(), g, 1)),
	} {
		if !strings.HasPrefix(fmt.Sprint(err), "k must be at least") {
			t.Errorf("call %d with a low k: %v", i, err)
		}
	}
}

package pivot_test

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/clique/internal/pivot"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
)

func TestCountsMatchAListing(t *testing.T) {
	c := pivot.Counter{Stopped: func() bool { return false }}
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.AnyGraph(140).Draw(t, "sparse graph")
		if rapid.Bool().Draw(t, "dense") {
			g = graphtest.Random(rapid.Uint64().Draw(t, "seed"), 15, 0.8).Graph()
		}
		size := rapid.IntRange(2, 7).Draw(t, "size")
		cliques, holding := graphtest.Cliques(g, size), map[[2]graph.Vertex]int64{}
		for _, clique := range cliques {
			for i, v := range clique {
				for _, u := range clique[:i+1] {
					holding[[2]graph.Vertex{u, v}]++
				}
			}
		}
		c.Reset(g.NumVertices())
		for u, v := range g.Edges() {
			c.AddEdge(int(u), int(v))
		}
		for _, detail := range []pivot.Detail{pivot.Total, pivot.PerVertex, pivot.PerEdge} {
			if got := c.Count(size, detail); got != int64(len(cliques)) {
				t.Fatalf("got %d cliques, want %d", got, len(cliques))
			}
			for u, v := range g.Edges() {
				if detail >= pivot.PerVertex && c.Vertex(int(v)) != holding[[2]graph.Vertex{v, v}] ||
					detail >= pivot.PerEdge && c.Edge(int(v), int(u)) != holding[[2]graph.Vertex{u, v}] {
					t.Fatalf("wrong count at the edge %d-%d", u, v)
				}
			}
		}
	})
}

func TestBinomial(t *testing.T) {
	for n := range 140 {
		for k := range n + 2 {
			want := int64(math.MaxInt64)
			if exact := new(big.Int).Binomial(int64(n), int64(k)); exact.IsInt64() {
				want = exact.Int64()
			}
			if got := pivot.Binomial(n, k); got != want {
				t.Errorf("Binomial(%d, %d) = %d, want %d", n, k, got, want)
			}
		}
	}
}

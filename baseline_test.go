package nucleus_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/dsf"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
)

func TestHypoCountsTheOutermostNuclei(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, r := graphtest.AnyGraph(24).Draw(t, "graph"), rapid.IntRange(1, 3).Draw(t, "r")
		want := len(slices.DeleteFunc(graphtest.Nuclei(g, r, r+1), func(n graphtest.Nucleus) bool { return n.ParentK != 0 }))
		space, err := clique.New[uint32](t.Context(), g, r, r+1, nil)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := hypo(t.Context(), space, nil); got != want || err != nil {
			t.Fatalf("got %d and %v, want %d", got, err, want)
		}
	})
}

func TestTCPIsAMaximumSpanningForest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.AnyGraph(24).Draw(t, "graph")
		ks := map[string]int64{}
		for _, nucleus := range graphtest.Nuclei(g, 2, 3) {
			for _, key := range nucleus.Cliques {
				ks[key] = max(ks[key], nucleus.K)
			}
		}
		k := func(u, v graph.Vertex) int32 { return int32(ks[graphtest.Key([]graph.Vertex{min(u, v), max(u, v)})]) }
		weight := func(x, u, v graph.Vertex) int32 { return min(k(x, u), k(x, v), k(u, v)) }
		space, err := clique.Edges[uint32](t.Context(), g, nil)
		if err != nil {
			t.Fatal(err)
		}
		index, err := tcp(t.Context(), space, nil)
		if err != nil || len(index) != g.NumVertices() {
			t.Fatalf("got %d forests and %v", len(index), err)
		}
		for x, forest := range index {
			x, sets := graph.Vertex(x), dsf.New[graph.Vertex](g.NumVertices())
			for level := int32(g.NumVertices()); level > 0; level-- {
				for _, b := range forest {
					if b.K != weight(x, b.U, b.V) || b.K == level && !sets.Union(b.U, b.V) {
						t.Fatalf("at %d, %v has the wrong weight or closes a cycle", x, b)
					}
				}
				for u, v := range g.Edges() {
					if weight(x, u, v) == level && sets.Find(u) != sets.Find(v) {
						t.Fatalf("at %d, the forest does not join %d and %d at k = %d", x, u, v, level)
					}
				}
			}
		}
	})
}

package nucleus_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/internal/graphtest"
)

// subnuclei follows Definition 5. It names the sub-nucleus of each r-clique by its
// first r-clique, and returns the pairs of names that touch.
func (m *queryModel) subnuclei(k map[string]int64) (name map[string]string, touch map[[2]string]bool) {
	var groups [][]string // the r-cliques of each s-clique, by rising k
	for _, large := range graphtest.Cliques(m.graph, m.S()) {
		inside := slices.DeleteFunc(slices.Clone(m.nuclei[0].cliques), func(c []graph.Vertex) bool { return !graphtest.Covers(large, c...) })
		group := cliqueKeys(slices.Values(inside))
		slices.SortFunc(group, func(a, b string) int { return int(k[a] - k[b]) })
		groups = append(groups, group)
	}
	name, touch = map[string]string{}, map[[2]string]bool{}
	for _, c := range slices.Concat(groups...) {
		name[c] = c
	}
	for changed := true; changed; {
		changed = false
		for _, group := range groups {
			for _, c := range group {
				if low := group[0]; k[c] == k[low] && name[c] != name[low] {
					first := min(name[c], name[low])
					name[c], name[low], changed = first, first, true
				}
			}
		}
	}
	for _, group := range groups {
		for _, c := range group {
			if a, b := name[group[0]], name[c]; a != b {
				touch[[2]string{a, b}], touch[[2]string{b, a}] = true, true
			}
		}
	}
	return name, touch
}

func TestSkeletonMatchesBruteForce(t *testing.T) {
	checkQuery(t, func(m *queryModel) {
		k, owner := map[string]int64{}, map[string]int{}
		for _, n := range m.nuclei { // a parent comes before its children
			for _, c := range n.Cliques {
				k[c], owner[c] = n.K, n.id
			}
		}
		wantName, wantTouch := m.subnuclei(k)

		name, touch := map[string]string{}, map[[2]string]bool{}
		skeleton := answer(m.Skeleton(m.Context(), nil))
		for id, sub := range skeleton {
			keys, model := cliqueKeys(sub.Cliques()), modelNucleus{cliques: slices.Collect(sub.Cliques())}
			vertices := graphtest.Filter(m.graph, func(v graph.Vertex) bool { return model.hasClique(v) }, nil).Vertices
			m.equal("sub-nucleus",
				[]any{sub.ID(), sub.K(), sub.Nucleus().ID(), sub.NumCliques(), sub.NumVertices(), sub.Vertices()},
				[]any{id, k[keys[0]], owner[keys[0]], len(keys), len(vertices), vertices})
			for _, c := range keys {
				name[c] = keys[0]
			}
			previous := -1
			for _, other := range sub.Touching() {
				m.equal("touching in order", previous < other.ID(), true)
				touch[[2]string{keys[0], cliqueKeys(other.Cliques())[0]}], previous = true, other.ID()
			}
		}
		m.equal("sub-nuclei", name, wantName)
		m.equal("touching", touch, wantTouch)
		m.equal("in order", slices.IsSortedFunc(skeleton, func(a, b nucleus.Subnucleus[graph.Vertex]) int {
			return slices.Compare([]int{a.Nucleus().ID(), -a.NumCliques()}, []int{b.Nucleus().ID(), -b.NumCliques()})
		}), true)
	})
}

func checkSkeletonCounts(t *testing.T, path string, want [3]int) {
	t.Helper()
	g, _, err := graphio.ReadFile(t.Context(), path, nil)
	if err != nil {
		t.Fatal(err)
	}
	for i, count := range want {
		result := answer(nucleus.DecomposeGraph(t.Context(), g, i+1, i+2, nil))
		if got := len(answer(result.Skeleton(t.Context(), nil))); got != count {
			t.Errorf("%s has %d sub-nuclei at (%d,%d), want %d", path, got, i+1, i+2, count)
		}
	}
}

func TestSkeletonOfSamples(t *testing.T) {
	checkSkeletonCounts(t, "examples/data/karate.txt", [3]int{16, 17, 3})
	checkSkeletonCounts(t, "examples/data/lesmis.txt", [3]int{38, 25, 20})
}

// publishedGraph returns the file of a graph in NUCLEUS_GRAPHS, or skips.
func publishedGraph(tb testing.TB, name string) string {
	tb.Helper()
	files := realGraphFiles(tb, name)
	if files == nil {
		tb.Skipf("%s is not set", graphsVariable)
	}
	return files[0]
}

// Table 3 of the paper has these counts, rounded.
func TestSkeletonOfThePapersGraphs(t *testing.T) {
	for name, want := range map[string][3]int{
		"socfb-MIT":        {2690, 27348, 77611},
		"socfb-Stanford3":  {4733, 56767, 185246},
		"socfb-Berkeley13": {8623, 106385, 206040},
	} {
		t.Run(name, func(t *testing.T) { checkSkeletonCounts(t, publishedGraph(t, name), want) })
	}
}

// A 40-clique has 10¹¹ 20-cliques, which must not be listed.
func TestSkeletonAtALargeS(t *testing.T) {
	edges := graphtest.Complete(40)
	edges.AddClique(append(graphtest.Span(0, 25), 40)...)
	for r := 1; r <= 2; r++ {
		result := answer(nucleus.DecomposeGraph(t.Context(), graphtest.SelfLabeled(edges.Graph()), r, 20, nil))
		skeleton := answer(result.Skeleton(t.Context(), nil))
		if len(skeleton) != 2 || skeleton[1].NumVertices() != 40 || !slices.Equal(skeleton[0].Touching(), skeleton[1:]) {
			t.Errorf("r = %d: %v", r, skeleton)
		}
	}
}

func TestSkeletonStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := decomposeLettered(t, "abcd de", 2, 3).Skeleton(ctx, &nucleus.Options{Progress: func(stage string, _, _ int64) {
		if stage == "skeleton" {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

package nucleus_test

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
)

func TestCutMatchesBruteForce(t *testing.T) {
	checkQuery(t, func(m *queryModel) {
		vertices := m.someVertices()
		for k := range m.MaxK() + 2 {
			m.equal("cut", nucleusIDs(answer(m.Cut(k))), m.where(func(n modelNucleus) bool { return n.isAt(k) }))
			m.equal("cut at vertices", nucleusIDs(answer(m.Cut(k, vertices...))),
				m.where(func(n modelNucleus) bool { return n.isAt(k) && graphtest.Covers(n.vertices, vertices...) }))
		}
		for n := range m.All() {
			want := m.nuclei[n.ID()]
			m.equal("vertices", n.Vertices(), want.vertices)
			m.equal("sizes", []int{n.NumCliques(), n.NumVertices(), n.NumEdges()}, []int{len(want.Cliques), want.Vertices, want.Edges})
		}
	})
}

func TestSearchMatchesBruteForce(t *testing.T) {
	checkQuery(t, func(m *queryModel) {
		vertices := m.someVertices()
		holds := func(n modelNucleus) bool { return graphtest.Covers(n.vertices, vertices...) }
		m.equal("find", nucleusIDs(answer(m.Find(vertices...))), m.deepestFirst(m.where(holds)))
		m.equal("deepest", nucleusIDs(answer(m.Deepest(vertices...))), m.deepestFirst(m.where(func(n modelNucleus) bool {
			return holds(n) && m.where(func(inner modelNucleus) bool { return holds(inner) && inner.isInside(n) }) == nil
		})))
		for _, clique := range m.nuclei[0].cliques {
			m.equal("path", nucleusIDs(slices.Collect(answer(m.NucleusOf(clique...)).Path())),
				m.deepestFirst(m.where(func(n modelNucleus) bool { return n.hasClique(clique...) })))
		}
	})
}

func TestVertexTableMatchesBruteForce(t *testing.T) {
	checkQuery(t, func(m *queryModel) {
		var rows []graph.Vertex
		for v, n := range m.Vertices() {
			rows = append(rows, v)
			m.equal("nucleus", n.ID(), m.deepestFirst(m.where(func(n modelNucleus) bool { return slices.Contains(n.vertices, v) }))[0])
		}
		m.equal("rows", rows, m.nuclei[0].vertices)
	})
}

func TestTopMatchesBruteForce(t *testing.T) {
	checkQuery(t, func(m *queryModel) {
		for _, by := range []nucleus.Rank{nucleus.ByDensity, nucleus.ByK, nucleus.BySize} {
			count := rapid.SampledFrom([]int{math.MaxInt, 2, 1, 0}).Draw(m.T, "count")
			opts := nucleus.TopOptions{By: by, MinVertices: rapid.IntRange(0, 8).Draw(m.T, "least"), Nested: rapid.Bool().Draw(m.T, "nested")}
			if rapid.Bool().Draw(m.T, "bounded") {
				opts.MaxVertices = opts.MinVertices + rapid.IntRange(1, 8).Draw(m.T, "range")
			}
			score := func(n modelNucleus) []float64 {
				size, k := float64(n.Vertices), float64(n.K)
				first := map[nucleus.Rank]float64{nucleus.ByDensity: float64(n.Edges) / (size * (size - 1)), nucleus.ByK: k, nucleus.BySize: size}
				return []float64{first[by], size, k, -float64(n.id)}
			}
			var want []int
			for _, n := range slices.SortedFunc(slices.Values(m.nuclei[1:]), func(a, b modelNucleus) int { return slices.Compare(score(b), score(a)) }) {
				nested := slices.ContainsFunc(want, func(id int) bool { return n.isInside(m.nuclei[id]) || m.nuclei[id].isInside(n) })
				fits := opts.MinVertices <= n.Vertices && n.Vertices <= cmp.Or(opts.MaxVertices, math.MaxInt)
				if fits && len(want) < count && (opts.Nested || !nested) {
					want = append(want, n.id)
				}
			}
			m.equal("top", nucleusIDs(answer(m.Top(count, &opts))), want)
		}
	})
}

// union returns the graph of the r-cliques of some nuclei.
func (m *queryModel) union(ids ...int) graphtest.Part[graph.Vertex] {
	has := func(vertices ...graph.Vertex) bool {
		return slices.ContainsFunc(ids, func(id int) bool { return id == 0 || m.nuclei[id].hasClique(vertices...) })
	}
	return graphtest.Filter(m.graph, func(v graph.Vertex) bool { return has(v) }, func(u, v graph.Vertex) bool { return m.R() == 1 || has(u, v) })
}

func TestSubgraphOfNucleusMatchesBruteForce(t *testing.T) {
	checkQuery(t, func(m *queryModel) {
		for n := range m.All() {
			g, holds := n.Subgraph(), func(v graph.Vertex) bool { return slices.Contains(m.nuclei[n.ID()].vertices, v) }
			m.equal("subgraph", graphtest.PartOf(g), m.union(n.ID()))
			m.equal("induced", graphtest.PartOf(n.InducedSubgraph()), graphtest.Filter(m.graph, holds, nil))

			again := answer(nucleus.DecomposeGraph(m.Context(), g, m.R(), m.S(), nil))
			if !slices.ContainsFunc(answer(again.Cut(n.K())), func(same nucleus.Nucleus[graph.Vertex]) bool {
				return slices.Equal(cliqueKeys(same.Cliques()), m.nuclei[n.ID()].Cliques)
			}) {
				m.Fatalf("%v is no nucleus of its own subgraph", n)
			}
		}
	})
}

func TestSubgraphOfLevelMatchesBruteForce(t *testing.T) {
	checkQuery(t, func(m *queryModel) {
		for k := range m.MaxK() + 2 {
			want := m.union(m.where(func(n modelNucleus) bool { return n.isAt(k) })...)
			m.equal("subgraph", graphtest.PartOf(answer(m.Subgraph(k))), want)

			lowest := map[graph.Vertex]graph.Vertex{} // that each vertex reaches
			for _, v := range want.Vertices {
				lowest[v] = v
			}
			for range want.Vertices {
				for _, e := range want.Edges {
					least := min(lowest[e[0]], lowest[e[1]])
					lowest[e[0]], lowest[e[1]] = least, least
				}
			}
			var got, parts []graphtest.Part[graph.Vertex]
			for _, first := range want.Vertices {
				if lowest[first] == first {
					parts = append(parts, graphtest.Filter(m.graph,
						func(v graph.Vertex) bool { return slices.Contains(want.Vertices, v) && lowest[v] == first },
						func(u, v graph.Vertex) bool { return slices.Contains(want.Edges, [2]graph.Vertex{u, v}) }))
				}
			}
			slices.SortStableFunc(parts, func(a, b graphtest.Part[graph.Vertex]) int { return len(b.Vertices) - len(a.Vertices) })
			for _, part := range answer(m.Components(k)) {
				got = append(got, graphtest.PartOf(part))
			}
			m.equal("components", got, parts)
		}
	})
}

func decomposeLettered(t *testing.T, words string, r, s int) *nucleus.Result[string] {
	return answer(nucleus.DecomposeGraph(t.Context(), graphtest.Lettered(words), r, s, nil))
}

func TestTrussIsNotAnInducedSubgraph(t *testing.T) {
	result := decomposeLettered(t, "abcd defg ae", 2, 3)
	truss := answer(result.Subgraph(2))
	if truss.NumVertices() != 7 || truss.NumEdges() != 12 || truss.HasEdge(answer(truss.Lookup("a")), answer(truss.Lookup("e"))) {
		t.Errorf("the 4-truss is %v", graphtest.PartOf(truss))
	}
}

func TestLevelsBeyondTheTree(t *testing.T) {
	star := decomposeLettered(t, "ab ac ad ae af", 1, 2)
	if star.MaxK() != 1 {
		t.Errorf("the largest k is %d", star.MaxK())
	}
	for _, k := range []int64{2, 1000, math.MaxInt64} {
		if n := len(answer(star.Cut(k))) + len(answer(star.Cut(k, "a"))) + answer(star.Subgraph(k)).NumVertices() + len(answer(star.Components(k))); n != 0 {
			t.Errorf("level %d is not empty", k)
		}
	}
}

func errorOfQuery[T any](_ T, err error) error { return err }

func TestBadQuestions(t *testing.T) {
	result := decomposeLettered(t, "abc cd", 2, 3)
	for want, errs := range map[string][]error{
		"k must not be negative, and is -1": {
			errorOfQuery(result.Cut(-1)), errorOfQuery(result.Cut(-1, "a")), errorOfQuery(result.Subgraph(-1)), errorOfQuery(result.Components(-1)),
		},
		`unknown vertex "z"`: {
			errorOfQuery(result.Find("a", "z")), errorOfQuery(result.Deepest("z")), errorOfQuery(result.Cut(9, "z")), errorOfQuery(result.NucleusOf("a", "z")),
		},
		"a search needs at least one vertex":                   {errorOfQuery(result.Find()), errorOfQuery(result.Deepest())},
		"the number of nuclei must not be negative, and is -1": {errorOfQuery(result.Top(-1, nil))},
		"unknown rank 3": {errorOfQuery(result.Top(1, &nucleus.TopOptions{By: 3}))},
		"a bound on the vertices must not be negative, and is -2": {errorOfQuery(result.Top(1, &nucleus.TopOptions{MaxVertices: -2}))},
		"no nucleus can have at least 5 and at most 4 vertices":   {errorOfQuery(result.Top(1, &nucleus.TopOptions{MinVertices: 5, MaxVertices: 4}))},
		`cannot rank by "weight": choose from density, k, size`:   {new(nucleus.Rank).UnmarshalText([]byte("weight"))},
	} {
		for _, err := range errs {
			if fmt.Sprint(err) != want {
				t.Errorf("got %v, want %s", err, want)
			}
		}
	}
	if _, err := result.Find("z"); !errors.Is(err, graph.ErrUnknownVertex) {
		t.Errorf("%v does not wrap ErrUnknownVertex", err)
	}
}

// Small answers from a large graph take the paths that use no table of all vertices.
func TestSmallAnswersOfALargeGraph(t *testing.T) {
	const blades = 2000
	g := graphtest.Windmill(blades, 1, 3).Shuffled(1).Graph()
	result := answer(nucleus.DecomposeGraph(t.Context(), graphtest.SelfLabeled(g), 2, 3, nil))
	var wg sync.WaitGroup // the indexes are built under the race detector's eyes
	for _, by := range []nucleus.Rank{nucleus.ByDensity, nucleus.ByDensity, nucleus.ByK} {
		wg.Go(func() {
			top := answer(result.Top(math.MaxInt, &nucleus.TopOptions{By: by}))
			if len(top) != blades || !slices.Equal(top, answer(result.Cut(2))) {
				t.Errorf("by %v there are %d nuclei", by, len(top))
			}
			for _, n := range top[:20] {
				vertices := n.Vertices()
				want := graphtest.Filter(g, func(v graph.Vertex) bool { return slices.Contains(vertices, v) }, nil)
				if got := graphtest.PartOf(n.Subgraph()); len(want.Edges) != 6 || got.String() != want.String() {
					t.Errorf("%v is %v, want %v", n, got, want)
				}
				if deepest := answer(result.Deepest(vertices...)); len(deepest) != 1 || deepest[0] != n {
					t.Errorf("the vertices of %v are in %v", n, deepest)
				}
			}
		})
	}
	wg.Wait()
}

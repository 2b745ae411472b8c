package nucleus_test

import (
	"bytes"
	"context"
	"fmt"
	"iter"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
)

// A queryModel is a result beside its nuclei by brute force.
type queryModel struct {
	*rapid.T
	*nucleus.Result[graph.Vertex]
	graph  *graph.Graph
	nuclei []modelNucleus // in order of ID
}

type modelNucleus struct {
	graphtest.Nucleus
	id       int
	cliques  [][]graph.Vertex
	vertices []graph.Vertex
}

// checkQuery tries a property on results that are computed, and on some that are loaded.
func checkQuery(t *testing.T, property func(*queryModel)) {
	t.Helper()
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		m := &queryModel{T: t, graph: graphtest.AnyGraph(16).Draw(t, "graph")}
		sizes := graphtest.AnySizes().Draw(t, "sizes")
		ctx, workers := graphtest.Tuned(t)
		opts := &nucleus.Options{Workers: workers}
		m.Result = answer(nucleus.DecomposeGraph(ctx, graphtest.SelfLabeled(m.graph), sizes[0], sizes[1], opts))
		if rapid.Bool().Draw(t, "saved") {
			m.Result = answer(nucleus.Load[graph.Vertex](ctx, bytes.NewReader(savedBytes(m.Result)), opts))
		}
		if rapid.Bool().Draw(t, "prepared") {
			m.equal("Prepare", m.Prepare(ctx, nucleus.SizeIndex, nucleus.CliqueIndex, nucleus.VertexIndex, nucleus.EdgeIndex), nil)
		}
		brute := graphtest.Nuclei(m.graph, m.R(), m.S())
		m.equal("nuclei", m.Len(), len(brute))
		for n := range m.All() {
			keys := cliqueKeys(n.Cliques())
			i := slices.IndexFunc(brute, func(b graphtest.Nucleus) bool { return b.K == n.K() && slices.Equal(b.Cliques, keys) })
			if i < 0 {
				t.Fatalf("%v is no nucleus", n)
			}
			model := modelNucleus{Nucleus: brute[i], id: n.ID(), cliques: slices.Collect(n.Cliques())}
			model.vertices = graphtest.Filter(m.graph, func(v graph.Vertex) bool { return n.K() == 0 || model.hasClique(v) }, nil).Vertices
			m.nuclei = append(m.nuclei, model)
		}
		property(m)
	})
}

// answer returns the value of a call that must not fail.
func answer[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func savedBytes[L comparable](result *nucleus.Result[L]) []byte {
	var file bytes.Buffer
	if err := result.Save(context.Background(), &file); err != nil {
		panic(err)
	}
	return file.Bytes()
}

func cliqueKeys(cliques iter.Seq[[]graph.Vertex]) (keys []string) {
	for clique := range cliques {
		keys = append(keys, graphtest.Key(clique))
	}
	slices.Sort(keys)
	return keys
}

func nucleusIDs[L comparable](nuclei []nucleus.Nucleus[L]) (ids []int) {
	for _, n := range nuclei {
		ids = append(ids, n.ID())
	}
	return ids
}

// hasClique reports whether the vertices are all in one of its r-cliques.
func (n modelNucleus) hasClique(vertices ...graph.Vertex) bool {
	return slices.ContainsFunc(n.cliques, func(c []graph.Vertex) bool { return graphtest.Covers(c, vertices...) })
}

func (n modelNucleus) isAt(k int64) bool { return n.ParentK < k && k <= n.K }

func (n modelNucleus) isInside(outer modelNucleus) bool {
	return n.K > outer.K && outer.hasClique(n.cliques[0]...)
}

// where returns the IDs of the nuclei that pass a test.
func (m *queryModel) where(test func(modelNucleus) bool) (ids []int) {
	for _, n := range m.nuclei {
		if test(n) {
			ids = append(ids, n.id)
		}
	}
	return ids
}

func (m *queryModel) deepestFirst(ids []int) []int {
	slices.SortStableFunc(ids, func(a, b int) int { return int(m.nuclei[b].K - m.nuclei[a].K) })
	return ids
}

// someVertices draws at least one vertex, or skips a graph that has none.
func (m *queryModel) someVertices() []graph.Vertex {
	if m.graph.NumVertices() == 0 {
		m.Skip("no vertex")
	}
	from := rapid.SampledFrom(m.nuclei).Draw(m.T, "from").vertices
	return rapid.SliceOfN(rapid.SampledFrom(from), 1, 3).Draw(m.T, "vertices")
}

func (m *queryModel) equal(what string, got, want any) {
	m.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		m.Fatalf("%s:\n got %v\nwant %v", what, got, want)
	}
}

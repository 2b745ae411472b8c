package nucleus_test

import (
	"fmt"
	"io"
	"testing"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/internal/graphtest"
)

// onQueryGraphs runs a benchmark on a seeded graph, and on a published one if it is there.
func onQueryGraphs(b *testing.B, published string, run func(*testing.B, *graph.Labeled[string])) {
	b.Run("graph=social", func(b *testing.B) {
		g := graphtest.Social(1, 200_000).Graph()
		var labels []string
		for _, v := range graphtest.SelfLabeled(g).Labels() {
			labels = append(labels, fmt.Sprint(v))
		}
		run(b, answer(graph.WithLabels(g, labels)))
	})
	b.Run("graph="+published, func(b *testing.B) {
		g, _, err := graphio.ReadFile(b.Context(), publishedGraph(b, published), nil)
		run(b, answer(g, err))
	})
}

// BenchmarkQuery times each question at (2,3) once its index is built, going round
// all vertices, nuclei or levels, and reports the mean size of an answer.
func BenchmarkQuery(b *testing.B) {
	onQueryGraphs(b, "cnr-2000", func(b *testing.B, g *graph.Labeled[string]) {
		result := answer(nucleus.DecomposeGraph(b.Context(), g, 2, 3, nil))
		const stride = 7919 // a prime, to spread the questions out
		pick := func(i, n int) int { return int(int64(i) * stride % int64(n)) }
		vertex := func(i int) string { return g.Label(graph.Vertex(pick(i, g.NumVertices()))) }
		node := func(i int) nucleus.Nucleus[string] { return answer(result.Nucleus(1 + pick(i, result.Len()-1))) }
		top := func(opts nucleus.TopOptions) func(int) int {
			return func(int) int { return len(answer(result.Top(10, &opts))) }
		}
		for _, q := range []struct {
			name string
			ask  func(i int) int
		}{
			{"cut", func(i int) int { return len(answer(result.Cut(1 + int64(i)%result.MaxK()))) }},
			{"cut-highest", func(int) int { return len(answer(result.Cut(result.MaxK()))) }},
			{"cut-vertex", func(i int) int { return len(answer(result.Cut(3, vertex(i)))) }},
			{"find", func(i int) int { return len(answer(result.Find(vertex(i)))) }},
			{"deepest-pair", func(i int) int { return len(answer(result.Deepest(vertex(i), vertex(i+1)))) }},
			{"top-density", top(nucleus.TopOptions{MinVertices: 100})},
			{"top-k", top(nucleus.TopOptions{By: nucleus.ByK})},
			{"top-size", top(nucleus.TopOptions{By: nucleus.BySize})},
			{"vertices", func(i int) int { return len(node(i).Vertices()) }},
			{"subgraph", func(i int) int { return node(i).Subgraph().NumEdges() }},
		} {
			b.Run("query="+q.name, func(b *testing.B) {
				b.ReportAllocs()
				q.ask(0)
				asked, items := 0, 0
				for ; b.Loop(); asked++ {
					items += q.ask(asked)
				}
				b.ReportMetric(float64(items)/float64(asked), "items/op")
			})
		}
	})
}

// BenchmarkSaved compares loading a result at (3,4) with computing it.
func BenchmarkSaved(b *testing.B) {
	onQueryGraphs(b, "socfb-Stanford3", func(b *testing.B, g *graph.Labeled[string]) {
		compute := func() *nucleus.Result[string] { return answer(nucleus.DecomposeGraph(b.Context(), g, 3, 4, nil)) }
		result := compute()
		file := savedBytes(result)
		for _, step := range []struct {
			name string
			run  func()
		}{
			{"compute", func() { compute() }},
			{"save", func() { answer(0, result.Save(b.Context(), io.Discard)) }},
			{"load", func() { answer(loadBytes[string](file)) }},
			{"load-and-list", func() { answer(loadBytes[string](file)).Root().Cliques() }},
		} {
			b.Run("step="+step.name, func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					step.run()
				}
			})
		}
	})
}

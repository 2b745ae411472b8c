package densest_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nucleus/nucleus/densest"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/internal/graphtest"
)

func benchmarkMeasures[L comparable](b *testing.B, g *graph.Labeled[L]) {
	run := func(name string, find func(context.Context, *graph.Labeled[L], *densest.Options) (densest.Subgraph[L], error)) {
		b.Run("by="+name, func(b *testing.B) {
			b.ReportAllocs()
			var found densest.Subgraph[L]
			for b.Loop() {
				found = must(find(b.Context(), g, nil))
			}
			b.ReportMetric(found.Density(), "density")
			b.ReportMetric(float64(len(found.Vertices)), "vertices")
		})
	}
	run("edges", densest.ByEdges)
	run("triangles", densest.ByTriangles)
}

// BenchmarkDensest takes a generated graph, and the edge lists in the folder that
// NUCLEUS_GRAPHS names. For those it also times reading.
func BenchmarkDensest(b *testing.B) {
	b.Run("graph=social", func(b *testing.B) { benchmarkMeasures(b, graphtest.SelfLabeled(graphtest.Social(1, 50_000).Graph())) })
	folder := os.Getenv("NUCLEUS_GRAPHS")
	if folder == "" {
		return
	}
	for _, file := range must(filepath.Glob(filepath.Join(folder, "*.txt*"))) {
		name, _, _ := strings.Cut(filepath.Base(file), ".txt")
		b.Run("graph="+name, func(b *testing.B) {
			read := func() *graph.Labeled[string] {
				g, _, err := graphio.ReadFile(b.Context(), file, nil)
				return must(g, err)
			}
			b.Run("by=reading", func(b *testing.B) {
				for b.Loop() {
					read()
				}
			})
			benchmarkMeasures(b, read())
		})
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

package model_test

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
	"github.com/nucleus/nucleus/model"
)

var builtIn = map[string]model.Model{
	"weighted": model.Weighted(), "in": model.In(0), "out": model.Out(0), "uncertain1": model.Uncertain(1, 0.5),
	"uncertain2": model.Uncertain(2, 0.1), "two-mode": model.TwoMode(3), "tip": model.Tip(), "wing": model.Wing(),
}

// randomWeights returns six random digits for each edge, or nil for a kind that takes none.
func randomWeights(kind model.Kind, edges int) (weights []float64) {
	rng := rand.New(rand.NewPCG(1, 2))
	for i := 0; i < edges && (kind == model.Weights || kind == model.Probabilities); i++ {
		weights = append(weights, float64(1+rng.IntN(1e6))/1e6)
	}
	return weights
}

func benchmarkModels(b *testing.B, edges func() graphtest.Edges) {
	b.Run("model=plain", func(b *testing.B) {
		g := answer(model.NewGraph(b.Context(), edges(), nil, model.Plain, nil))
		for b.ReportAllocs(); b.Loop(); {
			answer(nucleus.DecomposeGraph(b.Context(), g.Labeled, 1, 2, nil))
		}
	})
	for name, m := range builtIn {
		b.Run("model="+name, func(b *testing.B) {
			edges := edges()
			g := answer(model.NewGraph(b.Context(), edges, randomWeights(m.Kind(), len(edges)), m.Kind(), nil))
			for b.ReportAllocs(); b.Loop(); {
				answer(model.DecomposeGraph(b.Context(), g, m, nil))
			}
		})
	}
}

// BenchmarkModels times the tree of a graph that is already built.
func BenchmarkModels(b *testing.B) {
	for _, m := range []int{100_000, 1_000_000, 10_000_000} {
		b.Run(fmt.Sprint("edges=", m), func(b *testing.B) { benchmarkModels(b, func() graphtest.Edges { return graphtest.Social(1, m) }) })
	}
}

// BenchmarkFile is BenchmarkModels for the pairs of numbers in the file that NUCLEUS_ARCS names.
func BenchmarkFile(b *testing.B) {
	file, err := os.Open(os.Getenv("NUCLEUS_ARCS"))
	if err != nil {
		b.Skip("NUCLEUS_ARCS names no file")
	}
	defer file.Close()
	var edges graphtest.Edges
	for lines := bufio.NewScanner(file); lines.Scan(); {
		var e [2]graph.Vertex
		if _, err := fmt.Sscan(lines.Text(), &e[0], &e[1]); err == nil {
			edges = append(edges, e)
		}
	}
	benchmarkModels(b, func() graphtest.Edges { return edges })
}

// BenchmarkFromEdges times the whole way from a list of 10 million edges.
func BenchmarkFromEdges(b *testing.B) {
	edges := graphtest.Social(1, 10_000_000)
	weights := randomWeights(model.Weights, len(edges))
	b.Run("model=plain", func(b *testing.B) {
		for b.ReportAllocs(); b.Loop(); {
			answer(nucleus.Decompose(b.Context(), edges, 1, 2, nil))
		}
	})
	b.Run("model=weighted", func(b *testing.B) {
		for b.ReportAllocs(); b.Loop(); {
			answer(model.Decompose(b.Context(), edges, weights, model.Weighted(), nil))
		}
	})
}

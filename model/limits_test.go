package model_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
	"github.com/nucleus/nucleus/model"
)

// A fuse is a context that is cancelled when it has been asked so many times.
type fuse struct {
	context.Context
	left atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellingAtAnyPoint(t *testing.T) {
	edges := graphtest.Random(1, 40, 0.4)
	for name, m := range builtIn {
		weights, plenty := randomWeights(m.Kind(), len(edges)), &fuse{Context: t.Context()}
		plenty.left.Store(math.MaxInt32)
		answer(model.Decompose(plenty, edges, weights, m, nil))
		for looks, all := int64(0), math.MaxInt32-plenty.left.Load(); looks < all; looks += 1 + looks/30 {
			ctx := &fuse{Context: t.Context()}
			ctx.left.Store(looks)
			if result, err := model.Decompose(ctx, edges, weights, m, nil); !errors.Is(err, context.Canceled) || result != nil {
				t.Fatalf("%s, cancelled after %d of %d looks: %v", name, looks, all, err)
			}
		}
	}
}

func TestMemoryLimit(t *testing.T) {
	edges := graphtest.Path(20_000)
	for name, m := range builtIn {
		weights := randomWeights(m.Kind(), len(edges))
		if _, err := model.Decompose(t.Context(), edges, weights, m, &nucleus.Options{MemoryLimit: 200_000}); !errors.Is(err, clique.ErrMemoryLimit) {
			t.Errorf("%s, building: %v", name, err)
		}
		g := answer(model.NewGraph(t.Context(), edges, weights, m.Kind(), nil))
		if _, err := model.DecomposeGraph(t.Context(), g, m, &nucleus.Options{MemoryLimit: 1_000_000}); !errors.Is(err, clique.ErrMemoryLimit) {
			t.Errorf("%s, peeling: %v", name, err)
		}
		answer(model.DecomposeGraph(t.Context(), g, m, &nucleus.Options{MemoryLimit: 20_000_000}))
	}
}

// hubGraphs have vertices of degree n. A path among the leaves makes them fall one by one, and
// a biclique outlasts them all.
var hubGraphs = map[string]func(n int) graphtest.Edges{
	"right hub": func(n int) graphtest.Edges { return withHubs(n, 1, false) },
	"left hub":  func(n int) graphtest.Edges { return withHubs(n, 1, true) },
	"two right": func(n int) graphtest.Edges { return withHubs(n, 2, false) },
	"two left":  func(n int) graphtest.Edges { return withHubs(n, 2, true) },
}

func withHubs(n, hubs int, turned bool) (e graphtest.Edges) {
	for v := range n {
		for hub := range hubs {
			e.Add(v, n+hub)
		}
		if hubs == 1 {
			e.Add(v, v+1)
			e.Add(v, v+2)
		}
	}
	for i := range 500 * 500 * min(n/100_000, 1) {
		e.Add(2*n+i/500, 3*n+i%500)
	}
	for i := range e {
		if turned {
			e[i][0], e[i][1] = e[i][1], e[i][0]
		}
	}
	return e
}

// BenchmarkHubs shows that no model is quadratic in a degree of 100,000.
func BenchmarkHubs(b *testing.B) {
	for shape, edges := range hubGraphs {
		b.Run("shape="+shape, func(b *testing.B) { benchmarkModels(b, func() graphtest.Edges { return edges(100_000) }) })
	}
}

func TestTwoHubsHaveKnownNumbers(t *testing.T) {
	const n = 3000
	edges := withHubs(n, 2, false)
	edges.Add(0, 9*n) // which falls first, so that the rest is not the whole graph
	for m, want := range map[*model.Model]int64{new(model.Tip()): n - 1, new(model.Wing()): n - 1, new(model.TwoMode(n)): 2} {
		if result := answer(model.Decompose(t.Context(), edges, nil, *m, nil)); result.MaxK() != want || result.Len() != 2 {
			t.Errorf("%v: k = %d in %d nuclei, want %d in 2", m, result.MaxK(), result.Len(), want)
		}
	}
}

func TestDecimalWeights(t *testing.T) {
	for _, c := range []struct {
		weights []float64 // of one pair
		want    string
		rounded bool
	}{
		{[]float64{0.1, 0.2}, "0.3", false},
		{[]float64{1200, 300}, "1500", false},
		{[]float64{0.30000000000000004, 1}, "1.30000000000000004", false},
		{[]float64{1e-30, 2.5e-30}, "0." + strings.Repeat("0", 29) + "35", false},
		{[]float64{1e30, 5e29}, "15" + strings.Repeat("0", 29), false},
		{[]float64{1e6, 0.12345678901234568}, "1000000.123456789012", true},
		{[]float64{1e300, 1e-300}, "1" + strings.Repeat("0", 300), true},
		{[]float64{math.MaxFloat64, math.MaxFloat64}, "35953862697246314" + strings.Repeat("0", 292), false},
		{[]float64{5e-324}, "0." + strings.Repeat("0", 323) + "5", false},
		{[]float64{0, 0}, "0", false},
	} {
		g := answer(model.NewGraph(t.Context(), slices.Repeat([][2]int{{1, 2}}, len(c.weights)), c.weights, model.Weights, nil))
		result := answer(model.DecomposeGraph(t.Context(), g, model.Weighted(), nil))
		_, rounded := g.Decimals()
		if got := result.Model().FormatK(result.MaxK()); got != c.want || rounded != c.rounded {
			t.Errorf("%v add up to %s, rounded %v; want %s", c.weights, got, rounded, c.want)
		}
		if k := answer(result.Model().ParseK(c.want)); k != result.MaxK() {
			t.Errorf("%s is parsed as %d, want %d", c.want, k, result.MaxK())
		}
	}
}

func TestGraphOfKeepsLoneVertices(t *testing.T) {
	simple, edges := graphtest.Lettered("ab cb bd e"), [][2]graph.Vertex{{0, 1}, {2, 1}, {1, 3}, {0, 1}}
	sides := answer(model.GraphOf(t.Context(), simple, edges, nil, model.TwoSides, nil))
	if got := fmt.Sprint(graphtest.PartOf(sides.Labeled), sides.NumLeft(), sides.Kind()); got != "[a b c e b d] [[a b] [b d] [c b]] 4 TwoSides" {
		t.Errorf("two sides: %s", got)
	}
	arcs := answer(model.GraphOf(t.Context(), simple, edges, nil, model.Arcs, nil))
	if got := fmt.Sprint(arcs.In(1), arcs.Out(1), arcs.Weights(1), arcs.Probabilities(1)); got != "[0 2] [3] [] []" {
		t.Errorf("arcs: %s", got)
	}
}

func TestBadArguments(t *testing.T) {
	ctx, edges := t.Context(), [][2]int{{1, 2}, {2, 3}}
	decompose := func(weights []float64, m model.Model) error {
		_, err := model.Decompose(ctx, edges, weights, m, nil)
		return err
	}
	build := func(kind model.Kind, weights []float64, opts model.GraphOptions) error {
		_, err := model.NewGraph(ctx, edges, weights, kind, &opts)
		return err
	}
	of := func(g *graph.Labeled[string], edges ...[2]graph.Vertex) error {
		_, err := model.GraphOf(ctx, g, edges, nil, model.Arcs, nil)
		return err
	}
	on := func(g *model.Graph[int], m model.Model, builder nucleus.Builder) error {
		_, err := model.DecomposeGraph(ctx, g, m, &nucleus.Options{Builder: builder})
		return err
	}
	own := func(start, lose int64) model.Model {
		return model.Own("own", model.Plain, func(*model.Graph[int]) model.Score {
			return model.Score{Start: func(v graph.Vertex) int64 { return start + int64(v) }, Lose: func(_, _ graph.Vertex) int64 { return lose }}
		})
	}
	arcs, path, halves := answer(model.NewGraph(ctx, edges, nil, model.Arcs, nil)), graphtest.Lettered("ab bc"), []float64{0.5, 0.5}
	_, skeleton := answer(model.Decompose(ctx, edges, nil, model.Wing(), nil)).Skeleton(ctx, nil)
	for want, err := range map[string]error{
		"zero value":                 decompose(nil, model.Model{}),
		"and there are 1":            decompose([]float64{1}, model.Weighted()),
		"takes no weights":           decompose(halves, model.Tip()),
		"edge 1 must be finite":      decompose([]float64{1, -1}, model.Weighted()),
		"and is NaN":                 decompose([]float64{1, math.NaN()}, model.Weighted()),
		"from 0 to 1, and is 1.5":    decompose([]float64{1, 1.5}, model.Uncertain(1, 0.5)),
		"eta must be above 0":        decompose(halves, model.Uncertain(1, 0)),
		"r = 1 or r = 2":             decompose(halves, model.Uncertain(3, 0.5)),
		"at least 0, and is -1":      decompose(nil, model.In(-1)),
		"at least 1, and is 0":       decompose(nil, model.TwoMode(0)),
		"cannot rise, and is 9":      decompose(nil, own(1, 9)),
		"cannot rise, and is -1":     decompose(nil, own(-1, 0)),
		"a name and a score":         decompose(nil, model.Own[int]("", model.Plain, nil)),
		"needs Start":                decompose(nil, model.Own("own", model.Plain, func(*model.Graph[int]) model.Score { return model.Score{} })),
		"and the graph is a":         decompose(nil, model.Own("own", model.Plain, func(*model.Graph[string]) model.Score { return model.Score{} })),
		"unknown kind Kind(9)":       build(9, nil, model.GraphOptions{}),
		"repeats is negative":        build(model.Plain, nil, model.GraphOptions{MinRepeats: -1}),
		"have repeats to combine":    build(model.Arcs, nil, model.GraphOptions{Repeats: model.Max}),
		`last, not by "any"`:         build(model.Weights, halves, model.GraphOptions{Repeats: model.Any}),
		`any, not by "sum"`:          build(model.Probabilities, halves, model.GraphOptions{Repeats: model.Sum}),
		"the graph is nil":           errors.Join(of(nil), on(nil, model.Tip(), 0)),
		"outside a graph":            of(path, [2]graph.Vertex{0, 7}),
		"vertex 0 are not the same":  of(path, [2]graph.Vertex{0, 2}),
		"vertex 1 are not the same":  of(path, [2]graph.Vertex{0, 1}),
		"this one is of the kind Ar": on(arcs, model.Tip(), 0),
		"at least 0, and is -2":      on(arcs, model.Out(-2), 0),
		"unknown builder":            on(arcs, model.In(0), 9),
		"tips and wings":             skeleton,
	} {
		if !errors.Is(err, nucleus.ErrArgument) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

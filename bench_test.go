package nucleus_test

// These benchmarks run on seeded graphs, or on the edge lists in the folder that
// NUCLEUS_GRAPHS names. All but the last time the way from adjacency arrays to the result.
// docs/performance.md shows how to compare them with benchstat.

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"slices"
	"sync"
	"testing"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/graphtest"
	"github.com/nucleus/nucleus/lcps"
	"github.com/nucleus/nucleus/peel"
)

// A method is a way to go on from a space.
type method struct {
	name string
	run  func(context.Context, clique.GraphSpace[uint32], *clique.Options) error
}

func methodOf[S, T any](name string, run func(context.Context, S, *clique.Options) (T, error)) method {
	return method{name, func(ctx context.Context, space clique.GraphSpace[uint32], opts *clique.Options) error {
		_, err := run(ctx, space.(S), opts)
		return err
	}}
}

var fnd = methodOf("fnd", hierarchy.FND[uint32]{}.Build)

func (m method) measure(b *testing.B, g *graph.Graph, r, s, workers int) {
	b.ReportAllocs()
	opts := &clique.Options{Workers: workers}
	cliques := 0
	for b.Loop() {
		space, err := clique.New[uint32](b.Context(), g, r, s, opts)
		if err == nil {
			cliques, err = space.Len(), m.run(b.Context(), space, opts)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(max(cliques, 1)), "ns/r-clique")
}

// eachGraph runs a benchmark on each real graph, if there are any, or else on seeded ones.
func eachGraph(b *testing.B, run func(*testing.B, *graph.Graph)) {
	names := realGraphs(b)
	for _, name := range names {
		b.Run("graph="+name, func(b *testing.B) { run(b, readRealGraph(b, name).Graph) })
	}
	if len(names) == 0 {
		b.Run("graph=social", func(b *testing.B) { run(b, graphtest.Social(1, 100_000).Shuffled(1).Graph()) })
	}
}

// BenchmarkPaper is the paper's comparison, on one worker as it was there.
func BenchmarkPaper(b *testing.B) {
	methods := []method{
		fnd,
		methodOf("naive", hierarchy.Naive[uint32]{}.Build),
		methodOf("dft", hierarchy.DFT[uint32]{}.Build),
		methodOf("lcps", lcps.Builder[uint32]{}.Build),
		methodOf("hypo", hypo),
		methodOf("peel", peel.Numbers[uint32]),
	}
	eachGraph(b, func(b *testing.B, g *graph.Graph) {
		for r := 1; r <= 3; r++ {
			methods := methods
			if r == 2 {
				methods = append(slices.Clone(methods), methodOf("tcp", tcp))
			}
			for _, m := range methods {
				b.Run(fmt.Sprintf("rs=%d%d/method=%s", r, r+1, m.name), func(b *testing.B) { m.measure(b, g, r, r+1, 1) })
			}
		}
		b.Run("rs=12/method=gonum", func(b *testing.B) { measureGonum(b, g) })
	})
}

// measureGonum times gonum's k-cores, which are sets of vertices with no tree.
func measureGonum(b *testing.B, g *graph.Graph) {
	theirs := simple.NewUndirectedGraph()
	for u, v := range g.Edges() {
		theirs.SetEdge(simple.Edge{F: simple.Node(u), T: simple.Node(v)})
	}
	b.ReportAllocs()
	for b.Loop() {
		topo.DegeneracyOrdering(theirs)
	}
}

func BenchmarkWorkers(b *testing.B) {
	eachGraph(b, func(b *testing.B, g *graph.Graph) {
		for r := 1; r <= 3; r++ {
			for workers := 1; workers <= runtime.GOMAXPROCS(0); workers *= 2 {
				b.Run(fmt.Sprintf("rs=%d%d/workers=%d", r, r+1, workers), func(b *testing.B) { fnd.measure(b, g, r, r+1, workers) })
			}
		}
	})
}

func BenchmarkGeneral(b *testing.B) {
	eachGraph(b, func(b *testing.B, g *graph.Graph) {
		for _, sizes := range [][2]int{{1, 3}, {1, 4}, {2, 4}, {3, 5}, {4, 5}} {
			b.Run(fmt.Sprintf("rs=%d%d", sizes[0], sizes[1]), func(b *testing.B) {
				if os.Getenv(graphsVariable) == "" && sizes[0] > 2 {
					g = graphtest.Social(1, 10_000).Graph()
				}
				fnd.measure(b, g, sizes[0], sizes[1], 0)
			})
		}
	})
}

// BenchmarkGrowth runs each shape at two sizes, which should cost about the same for
// each r-clique. NUCLEUS_LARGE makes them those of docs/performance.md.
func BenchmarkGrowth(b *testing.B) {
	pick := func(small, large []int) []int {
		if os.Getenv("NUCLEUS_LARGE") != "" {
			return large
		}
		return small
	}
	counts := pick([]int{10_000, 100_000}, []int{100_000, 1_000_000})
	for _, shape := range []struct {
		name  string
		rs    []int
		sizes []int
		edges func(n int) graphtest.Edges
	}{
		{"social", []int{1, 2}, pick([]int{50_000, 500_000}, []int{5e6, 50e6}), func(n int) graphtest.Edges { return graphtest.Social(1, n) }},
		{"path", []int{1, 2, 3}, counts, graphtest.Path},
		{"star", []int{1, 2, 3}, counts, func(n int) graphtest.Edges { return graphtest.Windmill(n, 1, 1) }},
		{"book", []int{2, 3}, counts, func(n int) graphtest.Edges { return graphtest.Windmill(n, 2, 2) }},
		{"triangles", []int{1, 2, 3}, counts, graphtest.Triangles},
		{"staircase", []int{1}, pick([]int{300, 900}, []int{2000, 6000}), graphtest.Staircase},
		{"cliques", []int{2, 3}, pick([]int{45, 135}, []int{90, 270}), func(n int) graphtest.Edges { return graphtest.Overlapping(4, n, n/3).Shuffled(1) }},
	} {
		for _, size := range shape.sizes {
			g := sync.OnceValue(func() *graph.Graph { return shape.edges(size).Graph() })
			for _, r := range shape.rs {
				b.Run(fmt.Sprintf("shape=%s/rs=%d%d/size=%d", shape.name, r, r+1, size), func(b *testing.B) { fnd.measure(b, g(), r, r+1, 0) })
			}
		}
	}
}

// BenchmarkDecompose is all that a caller waits for at (1,2): from labelled edges to the tree.
func BenchmarkDecompose(b *testing.B) {
	edges := graphtest.Social(1, 1_000_000)
	b.Run("labels=dense", decomposing(edges, func(v uint32) int { return int(v) }))
	b.Run("labels=sparse", decomposing(edges, func(v uint32) int64 { return int64(v) * 1_000_000_007 }))
	b.Run("labels=string", decomposing(edges, func(v uint32) string { return fmt.Sprint("user-", v) }))
	b.Run("labels=struct", decomposing(edges, func(v uint32) struct{ bank, id uint32 } { return struct{ bank, id uint32 }{v % 7, v} }))
}

func decomposing[L comparable](edges graphtest.Edges, label func(uint32) L) func(*testing.B) {
	return func(b *testing.B) {
		labelled := make([][2]L, len(edges))
		for i, e := range edges {
			labelled[i] = [2]L{label(e[0]), label(e[1])}
		}
		b.ReportAllocs()
		for b.Loop() {
			if _, err := nucleus.Decompose(b.Context(), labelled, 1, 2, nil); err != nil {
				b.Fatal(err)
			}
		}
	}
}

package dynamic_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/dynamic"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/internal/graphtest"
)

// A load is a graph, and its edges in a seeded random order.
type load struct {
	graph *graph.Labeled[string]
	edges [][2]string
}

// eachLoad runs a benchmark on a generated graph, and on the edge lists in the folder
// that NUCLEUS_GRAPHS names.
func eachLoad(b *testing.B, run func(*testing.B, load)) {
	use := func(b *testing.B, g *graph.Labeled[string], _ graphio.Summary, err error) {
		if err != nil {
			b.Fatal(err)
		}
		edges := graphtest.PartOf(g).Edges
		rand.New(rand.NewPCG(1, 2)).Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
		run(b, load{g, edges})
	}
	b.Run("graph=social", func(b *testing.B) {
		var text strings.Builder
		for _, e := range graphtest.Social(1, 50_000) {
			fmt.Fprintln(&text, e[0], e[1])
		}
		g, summary, err := graphio.Read(b.Context(), strings.NewReader(text.String()), nil)
		use(b, g, summary, err)
	})
	if folder := os.Getenv("NUCLEUS_GRAPHS"); folder != "" {
		for _, file := range must(filepath.Glob(filepath.Join(folder, "*.txt*"))) {
			name, _, _ := strings.Cut(filepath.Base(file), ".txt")
			b.Run("graph="+name, func(b *testing.B) {
				g, summary, err := graphio.ReadFile(b.Context(), file, nil)
				use(b, g, summary, err)
			})
		}
	}
}

// eachMode runs a benchmark on each load for cores, cores with their tree, and trusses.
func eachMode(b *testing.B, run func(b *testing.B, l load, r int, opts *dynamic.Options)) {
	eachLoad(b, func(b *testing.B, l load) {
		b.Run("keep=cores", func(b *testing.B) { run(b, l, 1, &dynamic.Options{}) })
		b.Run("keep=tree", func(b *testing.B) { run(b, l, 1, &dynamic.Options{KeepTree: true}) })
		b.Run("keep=trusses", func(b *testing.B) { run(b, l, 2, &dynamic.Options{}) })
	})
}

// timeUpdates deletes edges one at a time, and inserts them again. With the tree, each
// update is followed by a query for all nuclei around one of its ends. The slowest
// update is by each one's best time, which leaves out the machine's own pauses.
func timeUpdates(b *testing.B, g *graph.Labeled[string], edges [][2]string, r int, opts *dynamic.Options) {
	if len(edges) == 0 {
		b.Skip("there is no edge to delete")
	}
	b.ReportAllocs()
	var total [2]time.Duration
	best := make([]time.Duration, 2*len(edges))
	for b.Loop() {
		b.StopTimer()
		d := must(dynamic.New(b.Context(), g, r, opts))
		runtime.GC()
		b.StartTimer()
		for i := range best {
			phase, e, start := i/len(edges), edges[i%len(edges)], time.Now()
			if phase == 0 {
				must(d.Delete(e[0], e[1]))
			} else {
				must(d.Insert(e[0], e[1]))
			}
			if opts.KeepTree {
				must(d.Around(b.Context(), 0, e[0]))
			}
			took := time.Since(start)
			total[phase] += took
			best[i] = min(cmp.Or(best[i], took), took)
		}
	}
	b.ReportMetric(total[0].Seconds()*1e6/float64(b.N*len(edges)), "µs/delete")
	b.ReportMetric(total[1].Seconds()*1e6/float64(b.N*len(edges)), "µs/insert")
	b.ReportMetric(slices.Max(best).Seconds()*1e6, "slowest-µs")
}

func BenchmarkUpdates(b *testing.B) {
	eachMode(b, func(b *testing.B, l load, r int, opts *dynamic.Options) {
		timeUpdates(b, l.graph, l.edges[:min(2000, len(l.edges))], r, opts)
	})
}

// BenchmarkSplit cuts a graph in two, where a breadth-first search has reached half of its
// vertices, and mends it. On a road network that is the worst case for the tree.
func BenchmarkSplit(b *testing.B) {
	eachLoad(b, func(b *testing.B, l load) {
		g := l.graph
		near := make([]bool, g.NumVertices())
		queue := []graph.Vertex{must(g.Lookup(l.edges[0][0]))}
		near[queue[0]] = true
		for i := 0; i < len(queue) && len(queue) < len(near)/2; i++ {
			for _, v := range g.Neighbors(queue[i]) {
				if !near[v] {
					near[v], queue = true, append(queue, v)
				}
			}
		}
		cut := slices.DeleteFunc(l.edges, func(e [2]string) bool { return near[must(g.Lookup(e[0]))] == near[must(g.Lookup(e[1]))] })
		timeUpdates(b, g, cut, 1, &dynamic.Options{KeepTree: true})
	})
}

// BenchmarkDecompose is what an update would cost without this package, once the graph is built.
func BenchmarkDecompose(b *testing.B) {
	eachLoad(b, func(b *testing.B, l load) {
		for r := 1; r <= 2; r++ {
			b.Run(fmt.Sprint("r=", r), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					must(nucleus.DecomposeGraph(b.Context(), l.graph, r, r+1, nil))
				}
			})
		}
	})
}

func BenchmarkNew(b *testing.B) {
	eachMode(b, func(b *testing.B, l load, r int, opts *dynamic.Options) {
		b.ReportAllocs()
		for b.Loop() {
			must(dynamic.New(b.Context(), l.graph, r, opts))
		}
	})
}

// BenchmarkBatch deletes a share of the edges in one batch and inserts them in another.
// It reports how many of the two were rebuilt, and their time over that of single updates.
func BenchmarkBatch(b *testing.B) {
	eachMode(b, func(b *testing.B, l load, r int, opts *dynamic.Options) {
		for _, percent := range []int{1, 4, 16, 64} {
			b.Run(fmt.Sprint("percent=", percent), func(b *testing.B) {
				b.ReportAllocs()
				var batches [2][]dynamic.Update[string]
				for _, e := range l.edges[:len(l.edges)*percent/100] {
					batches[0] = append(batches[0], dynamic.Update[string]{U: e[0], V: e[1], Delete: true})
					batches[1] = append(batches[1], dynamic.Update[string]{U: e[0], V: e[1]})
				}
				d := must(dynamic.New(b.Context(), l.graph, r, opts))
				start := time.Now()
				for _, u := range batches[0] {
					must(d.Delete(u.U, u.V))
				}
				for _, u := range batches[1] {
					must(d.Insert(u.U, u.V))
				}
				singly, rebuilds := time.Since(start), d.Counts().Rebuilds
				for b.Loop() {
					for _, batch := range batches {
						if _, _, err := d.Apply(b.Context(), batch); err != nil {
							b.Fatal(err)
						}
					}
				}
				b.ReportMetric(float64(d.Counts().Rebuilds-rebuilds)/float64(b.N), "rebuilds/op")
				b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/singly.Seconds(), "of-singly")
			})
		}
	})
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

package nucleus_test

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
)

// restate describes a result as the brute force does, given the vertex of each label.
func restate[L comparable](result *nucleus.Result[L], vertex func(L) graph.Vertex) (nuclei []graphtest.Nucleus) {
	for n := range result.All() {
		d := graphtest.Nucleus{K: n.K(), ParentK: -1, Vertices: n.NumVertices(), Edges: n.NumEdges()}
		if parent, ok := n.Parent(); ok {
			d.ParentK = parent.K()
		}
		for labels := range n.Cliques() {
			var vertices []graph.Vertex
			for _, label := range labels {
				vertices = append(vertices, vertex(label))
			}
			slices.Sort(vertices)
			d.Cliques = append(d.Cliques, graphtest.Key(vertices))
		}
		slices.Sort(d.Cliques)
		nuclei = append(nuclei, d)
	}
	return graphtest.Sort(nuclei)
}

func sameVertex(v graph.Vertex) graph.Vertex { return v }

func TestRenamingAndShufflingChangeOnlyNames(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const n = 40
		edges, sizes := graphtest.AnyEdges(n).Draw(t, "edges"), graphtest.AnySizes().Draw(t, "sizes")
		want := answer(nucleus.Decompose(t.Context(), edges, sizes[0], sizes[1], nil))

		names := rapid.SliceOfNDistinct(rapid.Int64(), n, n, rapid.ID).Draw(t, "names")
		shuffled := rapid.Permutation(edges).Draw(t, "order")
		got := answer(nucleus.DecomposeSeq(t.Context(), func(yield func(u, v int64) bool) {
			for i, e := range shuffled {
				if !yield(names[e[i%2]], names[e[1-i%2]]) {
					return
				}
			}
		}, sizes[0], sizes[1], &nucleus.Options{Builder: rapid.SampledFrom(everyBuilder).Draw(t, "builder")}))

		original := func(name int64) graph.Vertex { return graph.Vertex(slices.Index(names, name)) }
		if diff := cmp.Diff(restate(want, sameVertex), restate(got, original)); diff != "" {
			t.Fatalf("(-original +renamed):\n%s", diff)
		}
	})
}

func TestBadCalls(t *testing.T) {
	edges := letterEdges("abcd")
	decompose := func(r, s int, opts nucleus.Options) error {
		_, err := nucleus.Decompose(t.Context(), edges, r, s, &opts)
		return err
	}
	_, nilGraph := nucleus.DecomposeGraph[string](t.Context(), nil, 1, 2, nil)
	_, nilEdges := nucleus.DecomposeSeq[string](t.Context(), nil, 1, 2, nil)
	for _, test := range []struct {
		err, wraps error
		want       string
	}{
		{decompose(0, 2, nucleus.Options{}), clique.ErrSizes, "r must be at least 1"},
		{decompose(3, 3, nucleus.Options{}), clique.ErrSizes, "s must be greater than r"},
		{decompose(2, 3, nucleus.Options{MemoryLimit: 100}), clique.ErrMemoryLimit, "6 edges need about"},
		{decompose(2, 3, nucleus.Options{Builder: 9}), nil, "unknown builder 9"},
		{decompose(2, 3, nucleus.Options{Workers: -2}), nil, "workers is negative"},
		{nilGraph, nil, "is nil"},
		{nilEdges, nil, "is nil"},
	} {
		if test.err == nil || !strings.Contains(test.err.Error(), test.want) || test.wraps != nil && !errors.Is(test.err, test.wraps) {
			t.Errorf("got %v, want %q", test.err, test.want)
		}
	}
}

func TestBuilderAsText(t *testing.T) {
	for _, want := range everyBuilder {
		var got nucleus.Builder
		if err := got.UnmarshalText([]byte(strings.ToUpper(string(answer(want.MarshalText()))))); err != nil || got != want {
			t.Errorf("%v came back as %v, %v", want, got, err)
		}
	}
	if err := new(nucleus.Builder).UnmarshalText([]byte("fast")); err == nil || !strings.Contains(err.Error(), "lcps") {
		t.Errorf("got %v, want an error that lists the builders", err)
	}
}

// The work is cancelled at the first report of each stage in turn, and must then not
// get to another.
func TestCancelAtEveryStage(t *testing.T) {
	edges := graphtest.Social(1, 6000)
	for _, sizes := range [][2]int{{1, 2}, {2, 3}, {3, 4}, {1, 3}} {
		for _, builder := range everyBuilder[1:] {
			for _, stage := range []string{"index", "count", "peel", "build"} {
				ctx, cancel := context.WithCancel(t.Context())
				before, reached := runtime.NumGoroutine(), false
				opts := &nucleus.Options{Builder: builder, Workers: 3, Progress: func(now string, _, _ int64) {
					if reached && now != stage {
						t.Errorf("%v, %v: went on to %s after a cancel in %s", sizes, builder, now, stage)
					}
					if now == stage {
						reached = true
						cancel()
					}
				}}
				result, err := nucleus.Decompose(ctx, edges, sizes[0], sizes[1], opts)
				if cancel(); reached && (result != nil || !errors.Is(err, context.Canceled)) || !reached && sizes[1] > 2 {
					t.Errorf("%v, %v, %s: reached is %t, and the error is %v", sizes, builder, stage, reached, err)
				}
				awaitGoroutines(t, before)
			}
		}
	}
}

// awaitGoroutines fails unless the goroutines fall back to n. One that has finished
// its work may still be counted for a moment.
func awaitGoroutines(t *testing.T, n int) {
	for tries := 0; runtime.NumGoroutine() > n; tries++ {
		if time.Sleep(time.Millisecond); tries == 10_000 {
			t.Fatalf("%d goroutines are left, want %d", runtime.NumGoroutine(), n)
		}
	}
}

func TestCancelEndlessEdges(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := nucleus.DecomposeSeq(ctx, func(yield func(u, v int) bool) {
		for i := 0; yield(i, i+1); i++ {
			if i == 1000 {
				cancel()
			}
		}
	}, 1, 2, nil)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
}

// A program that tests its own pipeline with a fake clock must not hang on our workers.
func TestRunsInABubble(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		opts := &nucleus.Options{Workers: 2, Progress: func(string, int64, int64) { time.Sleep(time.Second) }}
		if result := answer(nucleus.Decompose(t.Context(), graphtest.Complete(120), 2, 3, opts)); result.MaxK() != 118 {
			t.Errorf("the highest k is %d, want 118", result.MaxK())
		}
	})
}

func TestProgress(t *testing.T) {
	for _, builder := range everyBuilder {
		var stages []string
		var left int64
		answer(nucleus.Decompose(t.Context(), graphtest.Social(1, 6000), 2, 3, &nucleus.Options{
			Builder: builder,
			Progress: func(stage string, done, total int64) {
				if done < 0 || done > total {
					t.Errorf("%v: %s is at %d of %d", builder, stage, done, total)
				}
				stages, left = append(stages, stage), total-done
			},
		}))
		if got := fmt.Sprint(slices.Compact(stages)); got != "[index count peel build]" || left != 0 {
			t.Errorf("%v: the stages were %s, and ended with %d left", builder, got, left)
		}
	}
}

func TestConcurrentReaders(t *testing.T) {
	edges := graphtest.Social(3, 1500)
	want := restate(answer(nucleus.Decompose(t.Context(), edges, 2, 3, nil)), sameVertex)
	shared := answer(nucleus.Decompose(t.Context(), edges, 2, 3, nil))
	var readers sync.WaitGroup
	for range 4 {
		readers.Go(func() {
			for edge, k := range shared.Numbers() {
				if n := answer(shared.NucleusOf(edge...)); n.K() != k {
					t.Errorf("%v has k = %d, but is in %v", edge, k, n)
				}
			}
			if !cmp.Equal(want, restate(shared, sameVertex)) {
				t.Error("a reader saw another tree")
			}
		})
	}
	readers.Wait()
}

func TestImportsStayLight(t *testing.T) {
	out, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", ".").Output()
	if errors.Is(err, exec.ErrNotFound) {
		t.Skip("no go command")
	}
	if err != nil || len(out) == 0 {
		t.Fatalf("go list: %v", err)
	}
	for path := range strings.FieldsSeq(string(out)) {
		if !strings.HasPrefix(path, "github.com/nucleus/nucleus") && !strings.HasPrefix(path, "golang.org/x/") {
			t.Errorf("importing nucleus pulls in %s", path)
		}
	}
}

package dynamic_test

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/dynamic"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
)

func errorOf[T any](_ T, err error) error { return err }

func TestErrors(t *testing.T) {
	ctx := t.Context()
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	g := graphtest.Lettered("abc cd")
	d := must(dynamic.New(ctx, g, 2, nil))
	anything := must(dynamic.New[any](ctx, nil, 1, nil))
	twins := must(dynamic.New(ctx, must(graph.WithLabels(g.Graph, []int{1, 2, 2, 3})), 1, nil))
	for i, c := range [][2]error{
		{errorOf(dynamic.New(ctx, g, 0, nil)), clique.ErrSizes},
		{errorOf(dynamic.New(ctx, g, 3, nil)), clique.ErrSizes},
		{errorOf(dynamic.New(cancelled, g, 1, nil)), context.Canceled},
		{errorOf(dynamic.New(ctx, g, 2, &dynamic.Options{Decompose: nucleus.Options{MemoryLimit: 1}})), clique.ErrMemoryLimit},
		{errorOf(dynamic.New(ctx, g, 1, &dynamic.Options{Decompose: nucleus.Options{Workers: -1}})), nucleus.ErrArgument},
		{errorOf(dynamic.New(ctx, must(graph.WithLabels(g.Graph, []any{1, 2, 3, []int{}})), 1, nil)), graph.ErrLabel},
		{errorOf(dynamic.FromResult[int](ctx, nil, nil)), nucleus.ErrArgument},
		{errorOf(dynamic.FromResult(ctx, must(nucleus.DecomposeGraph(ctx, g, 1, 3, nil)), nil)), clique.ErrSizes},
		{errorOf(d.K("a")), nucleus.ErrArgument},
		{errorOf(d.Around(ctx, -1, "a")), nucleus.ErrArgument},
		{errorOf(d.Members(ctx, 1)), nucleus.ErrArgument},
		{errorOf(d.SharedK(ctx, "a", "z")), graph.ErrUnknownVertex},
		{errorOf(d.SharedK(cancelled, "a", "b")), context.Canceled},
		{errorOf(d.Around(cancelled, 1, "a")), context.Canceled},
		{errorOf(d.Snapshot(cancelled)), context.Canceled},
		{errorOf(anything.Insert(1, math.NaN())), graph.ErrLabel},
		{errorOf(anything.Insert(1, []int{})), graph.ErrLabel},
		{errorOf(anything.Delete([1]any{map[int]int{}}, 1)), graph.ErrLabel},
		{errorOf(anything.K(func() {})), graph.ErrLabel},
		{errorOf(anything.Around(ctx, 0, []int{})), graph.ErrLabel},
		{errorOf(twins.Insert(4, 2)), graph.ErrAmbiguousVertex},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
	if anything.NumVertices() != 0 || twins.NumVertices() != 4 || anything.Counts() != (dynamic.Counts{}) {
		t.Error("a refused update has left a trace")
	}
}

func TestFromSavedResult(t *testing.T) {
	var file bytes.Buffer
	if err := must(nucleus.DecomposeGraph(t.Context(), graphtest.Lettered("abc bcd"), 2, 3, nil)).Save(t.Context(), &file); err != nil {
		t.Fatal(err)
	}
	d := must(dynamic.FromResult(t.Context(), must(nucleus.Load[string](t.Context(), &file, nil)), nil))
	if changes := must(d.Insert("a", "d")); len(changes) != 6 || must(d.K("c", "b")) != 2 {
		t.Errorf("closing a 4-clique gives %v", changes)
	}
}

func insertions(edges graphtest.Edges) (updates []dynamic.Update[float64]) {
	for _, e := range edges {
		updates = append(updates, dynamic.Update[float64]{U: float64(e[0]), V: float64(e[1])})
	}
	return updates
}

// TestLargeBatch has a bad update near its end, which stops it whichever way it takes.
func TestLargeBatch(t *testing.T) {
	good := insertions(graphtest.Social(1, 4000))
	batch := append(slices.Clone(good), dynamic.Update[float64]{U: -1, V: math.NaN()}, dynamic.Update[float64]{U: -1, V: -2})
	for r := 1; r <= 2; r++ {
		var want map[[2]float64]int64
		for _, c := range []struct{ limit, rebuilds int64 }{{0, 1}, {50_000, 0}} {
			d := must(dynamic.New[float64](t.Context(), nil, r, &dynamic.Options{Decompose: nucleus.Options{MemoryLimit: c.limit}}))
			changes, applied, err := d.Apply(t.Context(), batch)
			if applied != len(good) || !errors.Is(err, graph.ErrLabel) || d.Counts().Rebuilds != c.rebuilds {
				t.Fatalf("r = %d, limit %d: applied %d of %d, %v, %+v", r, c.limit, applied, len(good), err, d.Counts())
			}
			if want == nil {
				want = map[[2]float64]int64{}
				for c, k := range must(d.Snapshot(t.Context())).Numbers() {
					want[[2]float64{c[0], c[r-1]}] = k
				}
				if _, _, err := d.Apply(t.Context(), []dynamic.Update[float64]{{U: 1, V: -1}, {U: 2, V: -1}}); err != nil || d.Counts().Rebuilds != 1 {
					t.Errorf("a small batch gives %v and %+v", err, d.Counts())
				}
			}
			got := map[[2]float64]int64{}
			for _, change := range changes {
				got[[2]float64{change.Vertices[0], change.Vertices[r-1]}] = change.After
			}
			if !maps.Equal(got, want) {
				t.Errorf("r = %d, limit %d: the changes do not lead to the snapshot", r, c.limit)
			}
		}
	}
}

func TestSnapshotStaysAsItWas(t *testing.T) {
	d := must(dynamic.New(t.Context(), graphtest.Lettered("abcd de"), 1, &dynamic.Options{ForgetIsolated: true}))
	snapshot := must(d.Snapshot(t.Context()))
	var reader sync.WaitGroup
	check := func() {
		if got := must(snapshot.Cut(1, "e"))[0].Vertices(); !slices.Equal(got, []string{"a", "b", "c", "d", "e"}) || snapshot.MaxK() != 3 {
			t.Errorf("got %v and k = %d", got, snapshot.MaxK())
		}
	}
	reader.Go(check)
	must(d.Delete("d", "e"))
	must(d.Delete("a", "b"))
	must(d.Insert("z", "a"))
	reader.Wait()
	check()
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// TestMemoryFollowsTheGraph slides a window over edges whose labels never come back, and then empties it.
func TestMemoryFollowsTheGraph(t *testing.T) {
	const window, short = 5000, 15_000
	for r := 1; r <= 2; r++ {
		random, edges := rand.New(rand.NewPCG(1, 2)), make([][2]int, window)
		base := liveHeap()
		d := must(dynamic.New[int](t.Context(), nil, r, &dynamic.Options{KeepTree: true, ForgetIsolated: true}))
		var early int64
		for i := range 10 * short {
			e := &edges[i%window]
			must(d.Delete(e[0], e[1]))
			group := i / 20 * 10
			*e = [2]int{group + random.IntN(11), group + random.IntN(11)}
			if must(d.Insert(e[0], e[1])); i == short {
				early = liveHeap() - base
			}
		}
		late := liveHeap() - base
		for _, e := range edges[10:] {
			must(d.Delete(e[0], e[1]))
		}
		if drained := liveHeap() - base; late > early*5/4 || drained > early/2 {
			t.Errorf("r = %d: %d bytes, then %d after ten times the updates, and %d when nearly empty", r, early, late, drained)
		}
		for c, k := range must(d.Snapshot(t.Context())).Numbers() {
			if got := must(d.K(c...)); got != k {
				t.Errorf("r = %d: after shrinking, k of %v is %d and not %d", r, c, got, k)
			}
		}
		runtime.KeepAlive(edges)
	}
}

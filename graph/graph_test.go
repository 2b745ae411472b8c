package graph_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
	"github.com/nucleus/nucleus/internal/job"
)

func TestNewAgreesWithASetOfEdges(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 12).Draw(t, "vertices")
		vertex := rapid.Uint32Max(uint32(n - 1))
		edge := rapid.Custom(func(t *rapid.T) [2]graph.Vertex { return [2]graph.Vertex{vertex.Draw(t, "u"), vertex.Draw(t, "v")} })
		parts := rapid.SliceOfN(rapid.SliceOf(edge), 0, 4).Draw(t, "edges")
		given := slices.Concat(parts...)
		want, loops := make(map[[2]graph.Vertex]bool), 0
		for _, e := range given {
			if e[0] == e[1] {
				loops++
			} else {
				want[e], want[[2]graph.Vertex{e[1], e[0]}] = true, true
			}
		}

		ctx, workers := graphtest.Tuned(t)
		g, err := job.Run(ctx, &job.Options{Workers: workers}, func(j *job.Job) (*graph.Graph, error) { return graph.New(j.Context(), n, parts...) })
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(given, slices.Concat(parts...)) {
			t.Error("the edges were modified")
		}
		gotLoops, repeats := g.Dropped()
		if g.NumVertices() != n || g.NumEdges() != len(want)/2 || gotLoops != loops || repeats != len(given)-loops-len(want)/2 {
			t.Errorf("%d vertices, %d edges, %d loops, %d repeats", g.NumVertices(), g.NumEdges(), gotLoops, repeats)
		}
		var wantEdges, gotEdges [][2]graph.Vertex
		for u := range graph.Vertex(n) {
			var neighbors []graph.Vertex
			for v := range graph.Vertex(n) {
				e := [2]graph.Vertex{u, v}
				if g.HasEdge(u, v) != want[e] {
					t.Errorf("HasEdge%v is %t", e, !want[e])
				}
				if want[e] {
					neighbors = append(neighbors, v)
				}
				if want[e] && u < v {
					wantEdges = append(wantEdges, e)
				}
			}
			if !slices.Equal(g.Neighbors(u), neighbors) || g.Degree(u) != len(neighbors) {
				t.Errorf("vertex %d has degree %d and neighbours %v, want %v", u, g.Degree(u), g.Neighbors(u), neighbors)
			}
		}
		for u, v := range g.Edges() {
			gotEdges = append(gotEdges, [2]graph.Vertex{u, v})
		}
		if !slices.Equal(gotEdges, wantEdges) {
			t.Errorf("the edges are %v, want %v", gotEdges, wantEdges)
		}
	})
}

func TestZeroValueIsEmpty(t *testing.T) {
	var g graph.Graph
	for u, v := range g.Edges() {
		t.Errorf("edge %d-%d", u, v)
	}
	if g.NumVertices() != 0 || g.NumEdges() != 0 {
		t.Errorf("%d vertices and %d edges", g.NumVertices(), g.NumEdges())
	}
}

func TestNewRefuses(t *testing.T) {
	if _, err := graph.New(t.Context(), -1); err == nil {
		t.Error("a negative size was accepted")
	}
	if _, err := graph.New(t.Context(), 2, [][2]graph.Vertex{{0, 2}}); err == nil {
		t.Error("an edge outside the graph was accepted")
	}
	if _, err := graph.New(t.Context(), math.MaxInt); !errors.Is(err, graph.ErrTooLarge) {
		t.Errorf("the largest int: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := graph.New(ctx, 2, [][2]graph.Vertex{{0, 1}}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestFailedBuildLosesNothing(t *testing.T) {
	var b graph.Builder[float64]
	b.AddEdge(1, 2)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := b.Build(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	b.AddEdge(2, 3)
	if g, err := b.Build(t.Context()); err != nil || g.NumEdges() != 2 {
		t.Errorf("after a cancelled Build: %v, %v", g, err)
	}
	b.AddEdge(1, math.NaN())
	for range 2 {
		if _, err := b.Build(t.Context()); !errors.Is(err, graph.ErrLabel) {
			t.Errorf("got %v, want ErrLabel", err)
		}
	}
}

func TestBuilder(t *testing.T) {
	const length = 150_000 // several chunks of edges
	var b graph.Builder[int]
	for i := range length {
		b.AddEdge(-i, -i-1)
	}
	g, err := b.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if g.NumEdges() != length {
		t.Errorf("%d edges", g.NumEdges())
	}
	for u, v := range g.Edges() {
		if v != u+1 || g.Label(v) != -int(v) {
			t.Fatalf("edge %d-%d ends at the label %d", u, v, g.Label(v))
		}
	}
	if g, err := b.Build(t.Context()); err != nil || g.NumVertices() != 0 {
		t.Errorf("the builder was not emptied: %v", err)
	}
}

func TestBuilderRefusesNaN(t *testing.T) {
	var b graph.Builder[float64]
	b.AddEdge(1, math.NaN())
	if _, err := b.Build(t.Context()); err == nil {
		t.Error("no error")
	}
}

func TestLabels(t *testing.T) {
	g, _ := graph.New(t.Context(), 3)
	if _, err := graph.WithLabels(g, []string{"a"}); err == nil {
		t.Error("too few labels were accepted")
	}
	labeled, _ := graph.WithLabels(g, []string{"a", "b", "a"})
	if v, err := labeled.Lookup("b"); v != 1 || err != nil {
		t.Errorf("b: %d, %v", v, err)
	}
	for label, want := range map[string]error{"a": graph.ErrAmbiguousVertex, "c": graph.ErrUnknownVertex} {
		if _, err := labeled.Lookup(label); !errors.Is(err, want) {
			t.Errorf("%s: %v, want %v", label, err, want)
		}
	}
}

package clique_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/exp/constraints"
	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/clique/cliquetest"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
)

func checkSpace[ID constraints.Integer](t *rapid.T, g *graph.Graph, r, s int) {
	space, err := clique.New[ID](t.Context(), g, r, s, nil)
	if err != nil {
		t.Fatal(err)
	}
	if err := cliquetest.TestSpace(space); err != nil {
		t.Fatal(err)
	}
	var cliques [][]graph.Vertex
	ids := 0
	cursor := space.Cursor()
	for u := ID(0); int(u) < space.Len(); u++ {
		vertices := space.AppendVertices([]graph.Vertex{99}, u)[1:]
		cliques = append(cliques, vertices)
		if found, ok := space.Find(rapid.Permutation(vertices).Draw(t, "order")...); !ok || found != u {
			t.Fatalf("Find(%v) = %d, %t, want %d", vertices, found, ok, u)
		}
		ids += len(cursor(u))
	}
	slices.SortFunc(cliques, slices.Compare)
	if diff := cmp.Diff(graphtest.Cliques(g, r), cliques, cmpopts.EquateEmpty()); diff != "" {
		t.Fatalf("r-cliques (-want +got):\n%s", diff)
	}
	if want := len(graphtest.Cliques(g, s)) * space.Width() * (space.Width() + 1); ids != want {
		t.Fatalf("the cursor gave %d ids, want %d", ids, want)
	}

	other := rapid.SliceOfN(rapid.Uint32Range(0, 13), r-1, r+1).Draw(t, "any vertices")
	_, want := slices.BinarySearchFunc(cliques, slices.Sorted(slices.Values(other)), slices.Compare)
	if _, got := space.Find(other...); got != want {
		t.Fatalf("Find(%v) found it: %t, want %t", other, got, want)
	}
}

func TestSpacesKeepTheContract(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, sizes := graphtest.AnyGraph(12).Draw(t, "graph"), graphtest.AnySizes().Draw(t, "sizes")
		rapid.SampledFrom([]func(*rapid.T, *graph.Graph, int, int){
			checkSpace[uint32], checkSpace[int16], checkSpace[int64],
		}).Draw(t, "id type")(t, g, sizes[0], sizes[1])
	})
}

func TestBadSizes(t *testing.T) {
	for _, sizes := range [][2]int{{0, 1}, {-1, 2}, {2, 2}, {3, 2}, {math.MaxInt, math.MinInt}} {
		if _, err := clique.New[uint32](t.Context(), new(graph.Graph), sizes[0], sizes[1], nil); !errors.Is(err, clique.ErrSizes) {
			t.Errorf("%v: got %v, want ErrSizes", sizes, err)
		}
	}
}

func TestTooManyCliques(t *testing.T) {
	for _, test := range []struct {
		n, r int
		want string
	}{
		{256, 1, ""}, {257, 1, "257 vertices"}, {23, 2, ""}, {24, 2, "276 edges"},
		{12, 3, ""}, {13, 3, "286 triangles"}, {10, 4, ""}, {11, 4, "330 4-cliques"},
	} {
		_, err := clique.New[uint8](t.Context(), graphtest.Complete(test.n).Graph(), test.r, test.r+1, nil)
		if test.want == "" && err == nil {
			continue
		}
		if test.want == "" || !errors.Is(err, clique.ErrTooManyCliques) || !strings.Contains(err.Error(), test.want) {
			t.Errorf("the %d-cliques of K%d in a uint8: got %v, want %q", test.r, test.n, err, test.want)
		}
	}
}

// These would take terabytes, so the test ends only if they are refused in time.
func TestRefusedBeforeAllocating(t *testing.T) {
	g := graphtest.Complete(100).Graph()
	for _, test := range []struct {
		r     int
		limit int64
		want  string
	}{
		{1, 1000, "100 vertices need about"},
		{2, 100_000, "4950 edges need about"},
		{3, 1e6, "161700 triangles need about"},
		{8, 1e9, "186087894300 8-cliques need about"},
		{12, 0, "1050421051106700 12-cliques need about"},
	} {
		_, err := clique.New[uint64](t.Context(), g, test.r, test.r+1, &clique.Options{MemoryLimit: test.limit})
		if !errors.Is(err, clique.ErrMemoryLimit) || !strings.Contains(err.Error(), test.want) {
			t.Errorf("r = %d: got %v, want %q", test.r, err, test.want)
		}
	}
}

func TestBadArguments(t *testing.T) {
	g := graphtest.Complete(4).Graph()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for want, err := range map[string]error{
		"graph is nil":        second(clique.Edges[uint32](t.Context(), nil, nil)),
		"workers is negative": second(clique.Edges[uint32](t.Context(), g, &clique.Options{Workers: -1})),
		"limit is negative":   second(clique.Edges[uint32](t.Context(), g, &clique.Options{MemoryLimit: -1})),
		"context canceled":    second(clique.Vertices[uint32](cancelled, g, nil)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func second[T any](_ T, err error) error { return err }

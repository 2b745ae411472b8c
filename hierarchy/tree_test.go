package hierarchy_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/graphtest"
)

func build(g *graph.Graph, r, s int) (*hierarchy.Tree[uint32], clique.GraphSpace[uint32]) {
	space := must(clique.New[uint32](ctx, g, r, s, nil))
	return must(hierarchy.FND[uint32]{}.Build(ctx, space, nil)), space
}

func TestMethodsAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Isolated vertices make small nuclei take the sorting path of Vertices.
		g := must(graph.New(ctx, rapid.SampledFrom([]int{50, 20_000}).Draw(t, "n"), graphtest.AnyEdges(50).Draw(t, "edges")))
		sizes := graphtest.AnySizes().Draw(t, "sizes")
		tree, space := build(g, sizes[0], sizes[1])
		for n := range tree.Subtree(hierarchy.Root) {
			nodes, cliques, largest := []hierarchy.Node{n}, tree.OwnCliques(n), len(tree.Cliques(n))
			for child := range tree.Children(n) {
				if tree.Parent(child) != n || tree.K(child) <= tree.K(n) || len(tree.Cliques(child)) > largest {
					t.Fatalf("node %d is out of place under %d", child, n)
				}
				largest = len(tree.Cliques(child))
				nodes, cliques = slices.AppendSeq(nodes, tree.Subtree(child)), append(cliques, tree.Cliques(child)...)
			}
			if !slices.Equal(nodes, slices.Collect(tree.Subtree(n))) || !slices.Equal(cliques, tree.Cliques(n)) {
				t.Fatalf("node %d is not its own part and its children", n)
			}
			for other := range tree.Subtree(hierarchy.Root) {
				if tree.Contains(n, other) != slices.Contains(nodes, other) {
					t.Fatalf("Contains(%d, %d) = %t", n, other, tree.Contains(n, other))
				}
			}
			if slices.ContainsFunc(tree.OwnCliques(n), func(u uint32) bool { return tree.NodeOf(u) != n }) {
				t.Fatalf("node %d owns an r-clique of another", n)
			}
			var want []graph.Vertex
			for _, u := range cliques {
				want = space.AppendVertices(want, u)
			}
			slices.Sort(want)
			if got := tree.Vertices(space, n); n != hierarchy.Root && !slices.Equal(got, slices.Compact(want)) {
				t.Fatalf("Vertices(%d) = %v", n, got)
			} else if n == hierarchy.Root && len(got) != g.NumVertices() {
				t.Fatalf("the root has %d vertices", len(got))
			}
		}
	})
}

func TestSizesAroundAHub(t *testing.T) {
	tree, space := build(graphtest.Windmill(3000, 1, 3).Graph(), 2, 3)
	want := append([]hierarchy.Size{{Vertices: 9001, Edges: 18000}}, slices.Repeat([]hierarchy.Size{{Vertices: 4, Edges: 6}}, 3000)...)
	if diff := cmp.Diff(want, must(tree.Sizes(ctx, space, nil))); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	if _, err := tree.Sizes(ctx, must(clique.Vertices[uint32](ctx, space.Graph(), nil)), nil); err == nil {
		t.Error("the tree was measured in another space")
	}
}

func TestDeepTree(t *testing.T) {
	const n = 1200
	tree, space := build(graphtest.Staircase(n).Graph(), 1, 2)
	if tree.Len() != n {
		t.Fatalf("got %d nodes, want %d", tree.Len(), n)
	}
	for k, size := range must(tree.Sizes(ctx, space, nil))[1:] {
		k++
		want := hierarchy.Size{Vertices: 2*n - k, Edges: n*(n-1) - k*(k-1)/2}
		if node := hierarchy.Node(k); tree.K(node) != int64(k) || tree.Parent(node) != node-1 || size != want {
			t.Fatalf("node %d has k = %d, parent %d and size %v, want size %v", k, tree.K(node), tree.Parent(node), size, want)
		}
	}
}

func TestHugeK(t *testing.T) {
	g := graphtest.Overlapping(2, 40, 1)
	g.AddClique(graphtest.Span(100, 44)...)
	for _, test := range []struct {
		r    int
		want []int64
	}{
		{1, []int64{0, 68923264410, 800472431850}},              // C(39,19) and C(43,19)
		{2, []int64{0, 353697121050, 33578000610, 33578000610}}, // C(42,18) and C(38,18)
	} {
		tree, space := build(g.Graph(), test.r, 20)
		var got []int64
		for n := range tree.Subtree(hierarchy.Root) {
			got = append(got, tree.K(n))
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("(%d,20): got k = %v, want %v", test.r, got, test.want)
		}
		if _, err := (hierarchy.DFT[uint32]{}).Build(ctx, space, &clique.Options{MemoryLimit: 1 << 30}); !errors.Is(err, clique.ErrMemoryLimit) {
			t.Errorf("(%d,20) by a traversal: got %v, want ErrMemoryLimit", test.r, err)
		}
	}
	space := must(clique.New[uint32](ctx, graphtest.Complete(80).Graph(), 1, 40, nil))
	if _, err := (hierarchy.FND[uint32]{}).Build(ctx, space, nil); !errors.Is(err, clique.ErrTooManyCliques) {
		t.Errorf("k = C(79,39): got %v, want ErrTooManyCliques", err)
	}
}

func TestNewTreeIsCanonical(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want, space := build(graphtest.AnyGraph(40).Draw(t, "graph"), 2, 3)
		nodes := slices.Collect(want.Subtree(hierarchy.Root))
		name := append([]hierarchy.Node{hierarchy.Root}, rapid.Permutation(nodes[1:]).Draw(t, "names")...)
		d := hierarchy.Draft{Parent: slices.Repeat([]hierarchy.Node{hierarchy.None}, len(nodes)), K: make([]int64, len(nodes))}
		for _, n := range nodes[1:] {
			d.Parent[name[n]], d.K[name[n]] = name[want.Parent(n)], want.K(n)
		}
		for u := range uint32(space.Len()) {
			d.NodeOf = append(d.NodeOf, name[want.NodeOf(u)])
		}
		if diff := cmp.Diff(want, must(hierarchy.NewTree[uint32](ctx, d, nil)), cmpopts.EquateEmpty()); diff != "" {
			t.Fatalf("(-want +got):\n%s", diff)
		}
	})
}

func TestEqualTellsTreesApart(t *testing.T) {
	type nodes = []hierarchy.Node
	var trees []*hierarchy.Tree[int]
	for _, d := range []hierarchy.Draft{
		{Parent: nodes{-1, 0, 1}, K: []int64{0, 1, 2}, NodeOf: nodes{1, 1, 2}},
		{Parent: nodes{-1, 0, 0}, K: []int64{0, 1, 2}, NodeOf: nodes{1, 1, 2}},
		{Parent: nodes{-1, 0, 1}, K: []int64{0, 1, 3}, NodeOf: nodes{1, 1, 2}},
		{Parent: nodes{-1, 0, 1}, K: []int64{0, 1, 2}, NodeOf: nodes{1, 2, 1}},
	} {
		trees = append(trees, must(hierarchy.NewTree[int](ctx, d, nil)))
	}
	for i, tree := range append(trees, nil) {
		if cmp.Equal(trees[0], tree) != (i == 0) {
			t.Errorf("tree %d: Equal is wrong", i)
		}
	}
}

func TestBadDrafts(t *testing.T) {
	type nodes = []hierarchy.Node
	for want, d := range map[string]hierarchy.Draft{
		"node 0 must":             {},
		"2 parents and 1 values":  {Parent: nodes{-1, 0}, K: []int64{0}},
		"parent of node 1":        {Parent: nodes{-1, 2, 1}, K: []int64{0, 1, 1}, NodeOf: nodes{1, 2}},
		"parent of node 2":        {Parent: nodes{-1, 0, 7}, K: []int64{0, 1, 2}, NodeOf: nodes{1, 2}},
		"in node -1 of 1":         {Parent: nodes{-1}, K: []int64{0}, NodeOf: nodes{-1}},
		"node 1 owns no r-clique": {Parent: nodes{-1, 0}, K: []int64{0, 1}, NodeOf: nodes{0}},
	} {
		if _, err := hierarchy.NewTree[int](ctx, d, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

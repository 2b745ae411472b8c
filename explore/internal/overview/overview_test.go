package overview

import (
	"slices"
	"testing"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
)

// decompose gives all vertices one label, as files may.
func decompose(t *testing.T, edges graphtest.Edges, r int) (*nucleus.Result[int], *Overview) {
	t.Helper()
	g := edges.Graph()
	results := make([]*nucleus.Result[int], 2)
	for i, labels := range [][]int{graphtest.Span(0, g.NumVertices()), make([]int, g.NumVertices())} {
		labeled, err := graph.WithLabels(g, labels)
		if err != nil {
			t.Fatal(err)
		}
		if results[i], err = nucleus.DecomposeGraph(t.Context(), labeled, r, r+1, nil); err != nil {
			t.Fatal(err)
		}
	}
	o, err := New(t.Context(), results[1], "")
	if err != nil {
		t.Fatal(err)
	}
	return results[0], o
}

func TestNodesAreTheNuclei(t *testing.T) {
	for r := 1; r <= 3; r++ {
		result, whole := decompose(t, graphtest.Social(1, 5000), r)
		for _, size := range []int{1, 2, result.Len() / 3, result.Len()} {
			o := whole.Pruned(size)
			if len(o.Nodes) != size {
				t.Fatalf("r=%d: %d nodes, want %d", r, len(o.Nodes), size)
			}
			for i, node := range o.Nodes {
				n, _ := result.Nucleus(node.ID)
				var members []int
				for _, v := range o.Members(i) {
					members = append(members, int(v))
				}
				if slices.Sort(members); !slices.Equal(members, n.Vertices()) || node.K != n.K() {
					t.Fatalf("r=%d, %d nodes: %v has k=%d and members %v", r, size, n, node.K, members)
				}
				if parent, ok := n.Parent(); ok && o.Nodes[node.Parent].ID != parent.ID() {
					t.Fatalf("r=%d, %d nodes: %v has the wrong parent", r, size, n)
				}
			}
		}
	}
}

func TestAChainListsEachVertexOnce(t *testing.T) {
	_, o := decompose(t, graphtest.Staircase(40), 2)
	listed := 0
	for _, node := range o.Nodes {
		listed += len(node.Listed)
	}
	if len(o.Nodes) < 30 || listed != o.Graph.NumVertices() {
		t.Errorf("%d nodes list %d of %d vertices", len(o.Nodes), listed, o.Graph.NumVertices())
	}
}

func TestPruningKeepsTheLargestAndTheHighest(t *testing.T) {
	edges := graphtest.Overlapping(50, 3, 2) // one large nucleus with k = 1
	for i := range 20 {
		edges.AddClique(graphtest.Span(100+4*i, 4)...)
	}
	edges.AddClique(graphtest.Span(200, 6)...)
	_, o := decompose(t, edges, 2)
	var got []int64
	for _, node := range o.Pruned(4).Nodes {
		got = append(got, node.K)
	}
	if want := []int64{0, 1, 4, 2}; !slices.Equal(got, want) {
		t.Errorf("k = %v, want %v", got, want)
	}
}

func TestCount(t *testing.T) {
	for n, want := range map[int]string{0: "0 edges", 1: "1 edge", 999: "999 edges", 1000: "1,000 edges", 123456789: "123,456,789 edges"} {
		if got := Clique(2).Count(n); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

package gonumgraph_test

import (
	"context"
	"errors"
	"fmt"
	"go/build"
	"log"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/gonumgraph"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func sortedIDs(nodes []gonum.Node) (ids []int64) {
	for _, node := range nodes {
		ids = append(ids, node.ID())
	}
	slices.Sort(ids)
	return ids
}

func TestCoresMatchGonums(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := gonumgraph.To(graphtest.AnyGraph(40).Draw(t, "graph"))
		result := must(gonumgraph.Decompose(t.Context(), g, 1, 2, nil))
		_, shells := topo.DegeneracyOrdering(g)
		got := make([][]int64, result.MaxK()+1)
		for id, n := range result.Vertices() {
			got[n.K()] = append(got[n.K()], id)
		}
		if len(got) != len(shells) {
			t.Fatalf("the shells are %v, and gonum has %v", got, shells)
		}
		for k, shell := range shells {
			if !slices.Equal(got[k], sortedIDs(shell)) {
				t.Fatalf("shell %d is %v, and gonum has %v", k, got[k], sortedIDs(shell))
			}
		}
	})
}

func TestEveryKindOfGraphGivesTheSameCopy(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		edges := graphtest.AnyEdges(16).Draw(t, "edges")
		id := func(v graph.Vertex) int64 { return (int64(v) - 5) << 40 }
		undirected, directed, weighted := simple.NewUndirectedGraph(), simple.NewDirectedGraph(), simple.NewWeightedDirectedGraph(0, 0)
		lines, arcs := multi.NewUndirectedGraph(), multi.NewDirectedGraph()
		kinds := []interface {
			gonumgraph.Graph
			AddNode(gonum.Node)
		}{undirected, directed, weighted, lines, arcs}

		var labels []int64
		for v := range graph.Vertex(edges.Graph().NumVertices()) {
			labels = append(labels, id(v))
			for _, g := range kinds {
				g.AddNode(simple.Node(id(v)))
			}
		}
		for _, e := range edges {
			u, v := simple.Node(id(e[0])), simple.Node(id(e[1]))
			lines.SetLine(lines.NewLine(u, v))
			arcs.SetLine(arcs.NewLine(v, u))
			if u != v {
				undirected.SetEdge(simple.Edge{F: u, T: v})
				directed.SetEdge(simple.Edge{F: v, T: u})
				weighted.SetWeightedEdge(simple.WeightedEdge{F: u, T: v, W: -1})
			}
		}
		want := must(graph.WithLabels(edges.Graph(), labels))
		back := must(gonumgraph.Subgraph(arcs, want))
		for _, g := range append(kinds, back) {
			if got := graphtest.PartOf(must(gonumgraph.From(t.Context(), g))); got.String() != graphtest.PartOf(want).String() {
				t.Fatalf("%T gives %v, want %v", g, got, graphtest.PartOf(want))
			}
		}
		if loops, repeats := must(gonumgraph.From(t.Context(), undirected)).Dropped(); loops+repeats > 0 {
			t.Fatalf("a simple graph has %d loops and %d repeats", loops, repeats)
		}
	})
}

func TestErrors(t *testing.T) {
	g := gonumgraph.To(graphtest.Lettered("ab").Graph)
	if _, err := gonumgraph.Decompose(t.Context(), nil, 1, 2, nil); err == nil {
		t.Error("no error for no graph")
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := gonumgraph.From(cancelled, g); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
	for second, want := range map[int64]error{0: graph.ErrAmbiguousVertex, 7: graph.ErrUnknownVertex} {
		part := must(graph.WithLabels(graphtest.Lettered("ab").Graph, []int64{0, second}))
		if _, err := gonumgraph.Subgraph(g, part); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func TestPackageNucleusNeedsNoGonum(t *testing.T) {
	const module = "github.com/nucleus/nucleus"
	queue := []string{module}
	for i := 0; i < len(queue); i++ {
		for _, path := range must(build.ImportDir(filepath.Join("..", strings.TrimPrefix(queue[i], module)), 0)).Imports {
			if strings.HasPrefix(path, "gonum.org/") {
				t.Errorf("%s imports %s", queue[i], path)
			} else if strings.HasPrefix(path, module) && !slices.Contains(queue, path) {
				queue = append(queue, path)
			}
		}
	}
}

type person struct {
	id   int64
	name string
}

func (p person) ID() int64 { return p.id }

func Example() {
	ann, bob, cy, dee := person{1, "Ann"}, person{2, "Bob"}, person{3, "Cy"}, person{4, "Dee"}
	follows := simple.NewDirectedGraph()
	for _, e := range [][2]person{{ann, bob}, {bob, ann}, {bob, cy}, {cy, ann}, {dee, cy}} {
		follows.SetEdge(follows.NewEdge(e[0], e[1]))
	}

	result, err := gonumgraph.Decompose(context.Background(), follows, 2, 3, nil)
	if err != nil {
		log.Fatal(err)
	}
	deepest, err := result.Deepest(ann.ID())
	if err != nil {
		log.Fatal(err)
	}
	circle, err := gonumgraph.Subgraph(follows, deepest[0].Subgraph())
	if err != nil {
		log.Fatal(err)
	}
	for nodes := circle.Nodes(); nodes.Next(); {
		fmt.Println(nodes.Node().(person).name, circle.From(nodes.Node().ID()).Len())
	}
	// Unordered output:
	// Ann 2
	// Bob 2
	// Cy 2
}

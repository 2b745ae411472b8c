package graphtest

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graph"
)

// Lettered returns a graph with letters as labels, in which each word is a clique:
// "abcd de f" is a 4-clique with a tail, and a lone vertex.
func Lettered(words string) *graph.Labeled[string] {
	var b graph.Builder[string]
	for word := range strings.FieldsSeq(words) {
		letters := strings.Split(word, "")
		for i, v := range letters {
			b.AddVertex(v)
			for _, u := range letters[:i] {
				b.AddEdge(u, v)
			}
		}
	}
	g, err := b.Build(context.Background())
	if err != nil {
		panic(err) // nothing cancels
	}
	return g
}

// SelfLabeled returns g with each vertex as its own label.
func SelfLabeled(g *graph.Graph) *graph.Labeled[graph.Vertex] {
	labels := make([]graph.Vertex, g.NumVertices())
	for v := range labels {
		labels[v] = graph.Vertex(v)
	}
	labeled, err := graph.WithLabels(g, labels)
	if err != nil {
		panic(err) // there is a label for each vertex
	}
	return labeled
}

// A Part describes a graph in its labels, so that two can be compared.
type Part[L comparable] struct {
	Vertices []L
	Edges    [][2]L
}

// PartOf lists the vertices and edges of g in its own order.
func PartOf[L comparable](g *graph.Labeled[L]) Part[L] {
	p := Part[L]{Vertices: append([]L(nil), g.Labels()...)}
	for u, v := range g.Edges() {
		p.Edges = append(p.Edges, [2]L{g.Label(u), g.Label(v)})
	}
	return p
}

// Filter returns the part of g with the vertices that pass, and with those edges
// among them that pass. A nil edge test passes all.
func Filter(g *graph.Graph, vertex func(graph.Vertex) bool, edge func(u, v graph.Vertex) bool) (p Part[graph.Vertex]) {
	for v := range graph.Vertex(g.NumVertices()) {
		if vertex(v) {
			p.Vertices = append(p.Vertices, v)
		}
	}
	for u, v := range g.Edges() {
		if vertex(u) && vertex(v) && (edge == nil || edge(u, v)) {
			p.Edges = append(p.Edges, [2]graph.Vertex{u, v})
		}
	}
	return p
}

// String gives all of it, for a failure or a comparison.
func (p Part[L]) String() string { return fmt.Sprint(p.Vertices, p.Edges) }

// Covers reports whether set has all of the vertices.
func Covers(set []graph.Vertex, vertices ...graph.Vertex) bool {
	return !slices.ContainsFunc(vertices, func(v graph.Vertex) bool { return !slices.Contains(set, v) })
}

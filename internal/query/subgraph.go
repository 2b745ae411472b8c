package query

// These functions cut labelled graphs out of larger ones, at a cost that does not grow
// with the rest. Vertices are given in increasing order, and keep it.

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/nucleus/nucleus/dsf"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/kernel"
)

// fewOf reports whether a list is so much shorter than the graph's n vertices that
// sorting or searching it beats a table with a place for each of those.
func fewOf(vertices []graph.Vertex, n int) bool { return len(vertices) < n/256 }

// Distinct sorts vertices of a graph that has n, and drops repeats, in place.
func Distinct(vertices []graph.Vertex, n int) []graph.Vertex {
	if fewOf(vertices, n) {
		slices.Sort(vertices)
		return slices.Compact(vertices)
	}
	seen := kernel.NewBits(n)
	for _, v := range vertices {
		seen.Add(uint(v))
	}
	vertices = vertices[:0]
	for v := range seen.All() {
		vertices = append(vertices, graph.Vertex(v))
	}
	return vertices
}

// Labels returns the labels of the vertices.
func Labels[L comparable](g *graph.Labeled[L], vertices []graph.Vertex) []L {
	labels := make([]L, len(vertices))
	for i, v := range vertices {
		labels[i] = g.Label(v)
	}
	return labels
}

// Induced returns the vertices with all edges among them.
func Induced[L comparable](g *graph.Labeled[L], vertices []graph.Vertex) *graph.Labeled[L] {
	var edges [][2]graph.Vertex
	var common kernel.Matches[uint32]
	places := kernel.Iota[uint32](nil, len(vertices))
	for i, v := range vertices {
		common.Len = 0
		common.Join(
			kernel.List[uint32]{Keys: vertices[i+1:], Values: places[i+1:]},
			kernel.List[uint32]{Keys: g.Neighbors(v), Values: g.Neighbors(v)})
		for _, place := range common.Left[:common.Len] {
			edges = append(edges, [2]graph.Vertex{graph.Vertex(i), place})
		}
	}
	return buildPart(g, vertices, edges)
}

// OfCliques returns the vertices with the edges of some cliques among them, which
// are all of one size, each in increasing order.
func OfCliques[L comparable](g *graph.Labeled[L], vertices []graph.Vertex, cliques iter.Seq[[]graph.Vertex]) *graph.Labeled[L] {
	place := placer(vertices, g.NumVertices())
	var edges [][2]graph.Vertex
	seen := map[[2]graph.Vertex]bool{} // only cliques larger than an edge can share one
	for clique := range cliques {
		for i, v := range clique {
			for _, u := range clique[:i] {
				if edge := [2]graph.Vertex{u, v}; len(clique) > 2 {
					if seen[edge] {
						continue
					}
					seen[edge] = true
				}
				edges = append(edges, [2]graph.Vertex{place(u), place(v)})
			}
		}
	}
	return buildPart(g, vertices, edges)
}

// placer returns a function that finds the place of one of the vertices.
func placer(vertices []graph.Vertex, n int) func(graph.Vertex) graph.Vertex {
	if fewOf(vertices, n) {
		return func(v graph.Vertex) graph.Vertex {
			place, _ := slices.BinarySearch(vertices, v)
			return graph.Vertex(place)
		}
	}
	places := make([]graph.Vertex, n)
	for place, v := range vertices {
		places[v] = graph.Vertex(place)
	}
	return func(v graph.Vertex) graph.Vertex { return places[v] }
}

// buildPart cannot fail: nothing cancels it, and a part of a graph is a valid graph.
func buildPart[L comparable](g *graph.Labeled[L], vertices []graph.Vertex, edges [][2]graph.Vertex) *graph.Labeled[L] {
	part, _ := graph.New(context.Background(), len(vertices), edges)
	labeled, _ := graph.WithLabels(part, Labels(g, vertices))
	return labeled
}

// Components returns the connected parts of g by falling number of vertices, and
// then in order of their first.
func Components[L comparable](g *graph.Labeled[L]) []*graph.Labeled[L] {
	forest := dsf.New[graph.Vertex](g.NumVertices())
	for u, v := range g.Edges() {
		forest.Union(u, v)
	}
	var sets [][]graph.Vertex
	setOf := make([]int, g.NumVertices()) // by root, and counted from 1
	for v := range graph.Vertex(g.NumVertices()) {
		set := &setOf[forest.Find(v)]
		if *set == 0 {
			sets = append(sets, nil)
			*set = len(sets)
		}
		sets[*set-1] = append(sets[*set-1], v)
	}
	slices.SortStableFunc(sets, func(a, b []graph.Vertex) int { return cmp.Compare(len(b), len(a)) })
	parts := make([]*graph.Labeled[L], len(sets))
	for i, set := range sets {
		parts[i] = Induced(g, set)
	}
	return parts
}

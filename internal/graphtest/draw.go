// Package graphtest has what the tests of several packages share: rapid generators
// of graphs with deep trees, and the nuclei by brute force.
package graphtest

import (
	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/graph"
)

// AnyEdges draws the edges of a graph on up to n ≥ 2 vertices, loops and repeats among
// them. Random edges alone give flat trees, so it plants cliques that overlap, nest
// and hang on thin bridges, and then takes a few edges out again.
func AnyEdges(n int) *rapid.Generator[Edges] {
	return rapid.Custom(func(t *rapid.T) Edges {
		name := rapid.Permutation(Span(0, n)).Draw(t, "names")
		vertex := rapid.IntRange(0, n-1)
		stretch := func(first, size int) []int { return name[first:min(first+size, n)] }
		var e Edges
		for range rapid.IntRange(0, 2+n/2).Draw(t, "parts") {
			// Small draws are the likeliest, which would crowd all parts at the start.
			first := vertex.Draw(t, "first") * 7919 % n
			members := stretch(first, 8-rapid.IntRange(0, 6).Draw(t, "size"))
			switch rapid.SampledFrom([]string{"clique", "shell", "bridge", "scatter"}).Draw(t, "kind") {
			case "clique":
				e.AddClique(members...)
			case "shell": // each further vertex sees less of the core
				core := members[:(len(members)+1)/2+len(members)/4]
				e.AddClique(core...)
				for i, v := range stretch(first+len(core), len(core)) {
					e.AddClique(append([]int{v}, core[i+1:]...)...)
				}
			case "bridge":
				e.AddClique(stretch(first, 2)...)
				e.Add(members[0], name[vertex.Draw(t, "to")])
			case "scatter":
				e.AddClique(rapid.SliceOfN(vertex, 2, 5).Draw(t, "members")...)
			}
		}
		for range min(len(e), rapid.IntRange(0, 4).Draw(t, "holes")) {
			hole := rapid.IntRange(0, len(e)-1).Draw(t, "hole")
			e = append(e[:hole], e[hole+1:]...)
		}
		return e
	})
}

// AnyGraph draws the graph of [AnyEdges].
func AnyGraph(n int) *rapid.Generator[*graph.Graph] {
	return rapid.Map(AnyEdges(n), Edges.Graph)
}

// AnySizes draws an (r,s), most often one with a special space.
func AnySizes() *rapid.Generator[[2]int] {
	return rapid.SampledFrom([][2]int{{2, 3}, {3, 4}, {1, 2}, {1, 3}, {2, 4}, {1, 4}, {2, 5}, {3, 5}, {4, 5}, {1, 6}, {2, 6}, {4, 6}})
}

package nucleus

import (
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/query"
)

// Subgraph returns the nucleus as a graph, which [DecomposeGraph] takes again: its
// vertices, in their order, and the edges of its r-cliques. For r = 1, and for the
// root, those are all edges among its vertices.
func (n Nucleus[L]) Subgraph() *graph.Labeled[L] { return n.result.union(n.node) }

// InducedSubgraph returns its vertices with all edges among them, which are those
// that [Nucleus.NumEdges] counts. For r ≥ 2 that may be more than [Nucleus.Subgraph].
func (n Nucleus[L]) InducedSubgraph() *graph.Labeled[L] {
	if n.node == hierarchy.Root {
		return n.result.graph
	}
	return query.Induced(n.result.graph, n.result.members.Get().Vertices(n.node))
}

// Subgraph returns all nuclei at level k as one graph, connected or not: the union of
// their [Nucleus.Subgraph]. At (1,2) it is the usual k-core, and at (2,3) the k-dense
// subgraph that NetworkX calls the (k+2)-truss. Levels are as in [Result.Cut].
func (res *Result[L]) Subgraph(k int64) (*graph.Labeled[L], error) {
	if err := checkLevel(k); err != nil {
		return nil, err
	}
	return res.union(res.levels().Cut(k)...), nil
}

// Components returns the connected parts of [Result.Subgraph], by falling number of
// vertices. At (2,3) they are the connected (k+2)-trusses: sharing a vertex is enough
// to be in one, where a nucleus must hang together by triangles.
func (res *Result[L]) Components(k int64) ([]*graph.Labeled[L], error) {
	g, err := res.Subgraph(k)
	if err != nil {
		return nil, err
	}
	return query.Components(g), nil
}

// union returns the graph of some nuclei, none of which is inside another.
func (res *Result[L]) union(nodes ...hierarchy.Node) *graph.Labeled[L] {
	if len(nodes) == 1 && nodes[0] == hierarchy.Root {
		return res.graph
	}
	vertices := res.members.Get().Vertices(nodes...)
	if res.r == 1 {
		return query.Induced(res.graph, vertices)
	}
	cliques := res.cliques.Get()
	return query.OfCliques(res.graph, vertices, func(yield func([]graph.Vertex) bool) {
		var clique []graph.Vertex
		for _, n := range nodes {
			for _, u := range cliques.Cliques(n) {
				if clique = cliques.AppendVertices(clique[:0], u); !yield(clique) {
					return
				}
			}
		}
	})
}

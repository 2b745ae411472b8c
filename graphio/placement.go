package graphio

import (
	"context"
	"slices"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
)

// A placement has the id of the nucleus of each vertex, and of each edge in the
// order of [graph.Graph.Edges].
type placement struct {
	vertex, edge []int32
	k            []int64 // of each nucleus
}

func place[L comparable](ctx context.Context, result *nucleus.Result[L]) (placement, error) {
	const pollEvery = 1 << 14
	g := result.Graph().Graph
	p := placement{make([]int32, g.NumVertices()), make([]int32, g.NumEdges()), make([]int64, result.Len())}
	edges, parent := newEdgeNumbers(g), make([]int32, result.Len())
	var clique []graph.Vertex
	steps := 0
	for n := range result.All() {
		id := int32(n.ID())
		above, ok := n.Parent()
		if !ok {
			continue // everything starts in the root
		}
		p.k[id], parent[id] = n.K(), int32(above.ID())
		claim := func(holder *int32) {
			if p.k[id] > p.k[*holder] {
				*holder = id
			}
		}
		for v := range n.OwnVertexNumbers() {
			if steps++; steps%pollEvery == 0 && ctx.Err() != nil {
				return p, ctx.Err()
			}
			claim(&p.vertex[v])
			for _, u := range clique {
				claim(&p.edge[edges.number(u, v)])
			}
			if clique = append(clique, v); len(clique) == result.R() {
				clique = clique[:0]
			}
		}
	}
	if result.R() == 1 {
		p.placeEdgesByEndpoints(g, parent)
	}
	return p, nil
}

// placeEdgesByEndpoints puts each edge in the deepest nucleus that has both its
// ends. Unless s is 2, those may be in different branches.
func (p placement) placeEdgesByEndpoints(g *graph.Graph, parent []int32) {
	// Ids are in preorder, so a subtree is a range of them.
	last := make([]int32, len(parent))
	for id := int32(len(parent) - 1); id > 0; id-- {
		last[id] = max(last[id], id)
		last[parent[id]] = max(last[parent[id]], last[id])
	}
	e := 0
	for u, v := range g.Edges() {
		id, other := min(p.vertex[u], p.vertex[v]), max(p.vertex[u], p.vertex[v])
		for last[id] < other {
			id = parent[id]
		}
		p.edge[e] = id
		e++
	}
}

// edgeNumbers finds the position of an edge in the order of [graph.Graph.Edges].
type edgeNumbers struct {
	g    *graph.Graph
	base []int // plus the position among a vertex's neighbours, for those above it
}

func newEdgeNumbers(g *graph.Graph) edgeNumbers {
	base, next := make([]int, g.NumVertices()), 0
	for u := range graph.Vertex(len(base)) {
		below, _ := slices.BinarySearch(g.Neighbors(u), u)
		base[u] = next - below
		next += g.Degree(u) - below
	}
	return edgeNumbers{g, base}
}

func (e edgeNumbers) number(u, v graph.Vertex) int {
	at, _ := slices.BinarySearch(e.g.Neighbors(min(u, v)), max(u, v))
	return e.base[min(u, v)] + at
}

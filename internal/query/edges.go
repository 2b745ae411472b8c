package query

import (
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
)

// HighestOfEdges returns the first node with the highest k that holds each edge, in
// the order of [graph.Graph.Edges]. A node holds the edges of its r-cliques, and for
// r = 1 the edges among its vertices. If the job stops, the answer is void.
func HighestOfEdges(j *job.Job, o *Outline, c Cliques) []Node {
	g := c.Graph()
	if c.R() == 1 {
		highest := job.Make[Node](j, g.NumEdges())[:0]
		for u, v := range g.Edges() {
			if len(highest)%pollEvery == 0 && j.Err() != nil {
				break
			}
			if int(v) >= c.Len() { // among tips, an edge goes with its left end
				v = u
			}
			// Unless s is 2, the ends may be in different branches.
			n, other := min(c.NodeOf(u), c.NodeOf(v)), max(c.NodeOf(u), c.NodeOf(v))
			for !o.Contains(n, other) {
				n = o.Parent[n]
			}
			highest = append(highest, n)
		}
		return highest
	}
	highest, positions := job.Make[Node](j, g.NumEdges()), edgePositions(g) // all start in the root
	var scratch []graph.Vertex
	for n := Node(1); int(n) < o.Len(); n++ {
		for vertices := range c.ownVertices(j, n, &scratch) {
			for i, v := range vertices {
				for _, u := range vertices[:i] {
					at, _ := slices.BinarySearch(g.Neighbors(u), v)
					if holder := &highest[positions[u]+at]; o.K[n] > o.K[*holder] {
						*holder = n
					}
				}
			}
		}
	}
	return highest
}

// edgePositions returns for each vertex what to add to the position of a higher
// neighbour in its list, to get the position of their edge.
func edgePositions(g *graph.Graph) []int {
	positions, next := make([]int, g.NumVertices()), 0
	for u := range graph.Vertex(len(positions)) {
		lower, _ := slices.BinarySearch(g.Neighbors(u), u)
		positions[u] = next - lower
		next += g.Degree(u) - lower
	}
	return positions
}

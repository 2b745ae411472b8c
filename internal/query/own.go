package query

import (
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
)

// Own returns the vertices of a node that are in none of its children, in increasing order.
func (m *Members) Own(n Node) []graph.Vertex {
	if n != hierarchy.Root {
		return slices.Sorted(slices.Values(m.vertices[m.upTo[n+1]:m.upTo[n]]))
	}
	var vertices []graph.Vertex
	for v := range graph.Vertex(len(m.start) - 1) {
		if len(m.tipsOf(v)) == 0 {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

package nucleus

import "github.com/nucleus/nucleus/graph"

// OwnVertices returns those of its vertices that are in none of its children, in
// increasing order. Unlike [Nucleus.Vertices] it gives not labels but numbers in
// [Result.Graph], which tell apart vertices with one label.
//
// A nucleus's vertices are the union of the OwnVertices of its [Nucleus.Subtree], so
// these lists describe the whole tree in little space, however deep it is.
func (n Nucleus[L]) OwnVertices() []graph.Vertex { return n.result.members().Own(n.node) }

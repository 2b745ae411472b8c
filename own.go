package nucleus

import "github.com/nucleus/nucleus/graph"

// OwnVertices returns those of its vertices that are in none of its children, in
// increasing order. It gives their numbers in [Result.Graph], which tell apart
// vertices with one label. The lists of a subtree together are the vertices of its top,
// so they can stand for every nucleus's in little space, however deep the tree is.
func (n Nucleus[L]) OwnVertices() []graph.Vertex { return n.result.members().Own(n.node) }

package nucleus

import (
	"fmt"
	"iter"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/query"
)

// A Nucleus is a node of a [Result]: a small value that can be copied and compared.
// The zero value is no nucleus, and its methods must not be called.
//
// It is a set of r-cliques, not an induced subgraph: for r ≥ 2 siblings may share
// vertices. The first call that needs a count of vertices or edges measures all
// nuclei, in about linear time, and later ones take constant time.
type Nucleus[L comparable] struct {
	result *Result[L]
	node   hierarchy.Node
}

// ID returns its number, which is 0 for the root. The same edges in the same order
// give the same IDs, whatever the options.
func (n Nucleus[L]) ID() int { return int(n.node) }

// Result returns the result that it is a node of.
func (n Nucleus[L]) Result() *Result[L] { return n.result }

// K returns the highest k at which it is a nucleus. For a weighted graph, see [Model.Decimals].
func (n Nucleus[L]) K() int64 { return n.result.outline().K[n.node] }

// Parent returns the smallest nucleus around it, or false if it is the root.
func (n Nucleus[L]) Parent() (parent Nucleus[L], ok bool) {
	if n.node == hierarchy.Root {
		return Nucleus[L]{}, false
	}
	return Nucleus[L]{n.result, n.result.outline().Parent[n.node]}, true
}

// Children yields the nuclei directly inside it, the largest first.
func (n Nucleus[L]) Children() iter.Seq[Nucleus[L]] {
	return n.result.nuclei(n.result.outline().Children(n.node))
}

// Subtree yields it and all nuclei inside it, in order of ID.
func (n Nucleus[L]) Subtree() iter.Seq[Nucleus[L]] {
	return n.result.nuclei(n.result.outline().Subtree(n.node))
}

// Path yields it and then each nucleus around it, up to the root.
func (n Nucleus[L]) Path() iter.Seq[Nucleus[L]] {
	return n.result.nuclei(n.result.outline().Path(n.node))
}

func (res *Result[L]) nuclei(nodes iter.Seq[hierarchy.Node]) iter.Seq[Nucleus[L]] {
	return func(yield func(Nucleus[L]) bool) {
		for node := range nodes {
			if !yield(Nucleus[L]{res, node}) {
				return
			}
		}
	}
}

// NumCliques returns how many r-cliques it has, those of its children included.
func (n Nucleus[L]) NumCliques() int { return n.result.outline().NumCliques(n.node) }

// NumVertices returns how many vertices its r-cliques have. The root has all.
func (n Nucleus[L]) NumVertices() int { return n.result.sizes.Get()[n.node].Vertices }

// NumEdges returns how many edges the graph has among its vertices.
func (n Nucleus[L]) NumEdges() int { return n.result.sizes.Get()[n.node].Edges }

// Density returns the share of its pairs of vertices that are edges, from 0 to 1. If the
// result's [Model] has two sides, only the pairs of a left and a right vertex count.
func (n Nucleus[L]) Density() float64 { return n.result.density(n.node) }

// Cliques yields the vertices of each of its r-cliques. The caller may keep the slices.
func (n Nucleus[L]) Cliques() iter.Seq[[]L] {
	return n.result.labeled(n.result.cliques.Get().Cliques(n.node))
}

// Vertices returns its vertices, in the graph's order.
func (n Nucleus[L]) Vertices() []L {
	if n.node == hierarchy.Root {
		return n.result.graph.Labels()
	}
	return query.Labels(n.result.graph, n.result.members.Get().Vertices(n.node))
}

// OwnVertices returns those of its vertices that are in none of its children, in
// increasing order. Unlike [Nucleus.Vertices] it gives not labels but numbers in
// [Result.Graph], which tell apart vertices with one label.
//
// A nucleus's vertices are the union of the OwnVertices of its [Nucleus.Subtree], so
// these lists describe the whole tree in little space, however deep it is.
func (n Nucleus[L]) OwnVertices() []graph.Vertex { return n.result.members.Get().Own(n.node) }

// String describes it in a line.
func (n Nucleus[L]) String() string {
	if n.result == nil {
		return "no nucleus"
	}
	return fmt.Sprintf("nucleus %d: k=%s, %d vertices, density %.2f", n.ID(), n.result.model.FormatK(n.K()), n.NumVertices(), n.Density())
}

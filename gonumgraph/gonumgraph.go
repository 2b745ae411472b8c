// Package gonumgraph takes the graphs of gonum.org/v1/gonum, and gives nuclei back as
// such graphs. A vertex's label is its node's ID.
//
// Any graph will do: directed, weighted or with parallel lines. As everywhere in this
// module, direction and weights are ignored, and loops and repeated edges are dropped.
package gonumgraph

import (
	"context"
	"fmt"
	"slices"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
)

// A Graph has the methods that [gonum.Graph] and [gonum.Multigraph] share and this
// package needs.
type Graph interface {
	Node(id int64) gonum.Node
	Nodes() gonum.Nodes
	From(id int64) gonum.Nodes
}

// Decompose returns the tree of the (r,s) nuclei of g, as [nucleus.Decompose] does.
func Decompose(ctx context.Context, g Graph, r, s int, opts *nucleus.Options) (*nucleus.Result[int64], error) {
	labeled, err := From(ctx, g)
	if err != nil {
		return nil, err
	}
	return nucleus.DecomposeGraph(ctx, labeled, r, s, opts)
}

// From copies g, isolated nodes included. Vertices are in order of ID, so the copy
// does not depend on the order in which gonum's maps give them.
func From(ctx context.Context, g Graph) (*graph.Labeled[int64], error) {
	if g == nil {
		return nil, job.BadArgument("the graph is nil")
	}
	var ids []int64
	for nodes := g.Nodes(); nodes != nil && nodes.Next(); {
		ids = append(ids, nodes.Node().ID())
	}
	slices.Sort(ids)
	var b graph.Builder[int64]
	for _, id := range ids {
		b.AddVertex(id)
	}
	// An undirected graph gives each edge from both ends, which is no repeat.
	_, undirected := g.(gonum.Undirected)
	if _, ok := g.(gonum.UndirectedMultigraph); ok {
		undirected = true
	}
	for _, u := range ids {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for to := g.From(u); to != nil && to.Next(); {
			if v := to.Node().ID(); u <= v || !undirected {
				b.AddEdge(u, v)
			}
		}
	}
	return b.Build(ctx)
}

// To returns g as a gonum graph whose IDs are the numbers of its vertices, so that
// [graph.Labeled.Label] gives a node's label, of whatever type that is.
func To(g *graph.Graph) *simple.UndirectedGraph {
	nodes := make([]gonum.Node, g.NumVertices())
	for v := range nodes {
		nodes[v] = simple.Node(v)
	}
	return connect(nodes, g)
}

// Subgraph returns a part of source, such as a [nucleus.Nucleus.Subgraph], as a gonum
// graph on source's own nodes, which thus keep their types and attributes. It fails
// if source lacks one of them.
func Subgraph(source Graph, part *graph.Labeled[int64]) (*simple.UndirectedGraph, error) {
	nodes, seen := make([]gonum.Node, part.NumVertices()), make(map[int64]bool, part.NumVertices())
	for v, id := range part.Labels() {
		if seen[id] {
			return nil, fmt.Errorf("%w %d", graph.ErrAmbiguousVertex, id)
		}
		if nodes[v], seen[id] = source.Node(id), true; nodes[v] == nil {
			return nil, fmt.Errorf("%w %d: the source has no such node", graph.ErrUnknownVertex, id)
		}
	}
	return connect(nodes, part.Graph), nil
}

func connect(nodes []gonum.Node, g *graph.Graph) *simple.UndirectedGraph {
	out := simple.NewUndirectedGraph()
	for _, node := range nodes {
		out.AddNode(node)
	}
	for u, v := range g.Edges() {
		out.SetEdge(simple.Edge{F: nodes[u], T: nodes[v]})
	}
	return out
}

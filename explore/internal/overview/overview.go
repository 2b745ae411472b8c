// Package overview flattens a result into what the explorer's page and figure show.
//
// Listing each nucleus's vertices would take space quadratic in the tree's depth. So
// a node lists only those that no nucleus inside it has, and its members are the
// union of the lists of its subtree, which in preorder is one run of nodes.
package overview

import (
	"cmp"
	"context"
	"slices"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/label"
)

// An Overview is a tree of nuclei whose labels are text.
type Overview struct {
	Title string
	R, S  int
	Model nucleus.Model
	Nodes []Node // in preorder, from the root
	Graph *graph.Graph
	Name  func(graph.Vertex) string
}

// A Node is a nucleus.
type Node struct {
	ID     int // in the result; its index too, unless the overview is pruned
	Parent int // an index into the nodes, or -1
	End    int // the index after its subtree
	Peak   int // the index of the first node with the highest k in its subtree

	K                        int64
	Cliques, Vertices, Edges int
	Left                     int // of its vertices, if there are two sides
	Density                  float64

	Listed []graph.Vertex // with those of the nodes below it, its members
}

// New returns the overview of a result, in time about linear in its r-cliques.
func New[L comparable](ctx context.Context, res *nucleus.Result[L], title string) (*Overview, error) {
	if err := res.Prepare(ctx, nucleus.SizeIndex, nucleus.VertexIndex); err != nil {
		return nil, err
	}
	g := res.Graph()
	o := &Overview{
		Title: title, R: res.R(), S: res.S(), Model: res.Model(), Graph: g.Graph,
		Nodes: make([]Node, res.Len()),
		Name:  func(v graph.Vertex) string { return label.Text(g.Label(v)) },
	}
	for n := range res.All() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		i := n.ID()
		o.Nodes[i] = Node{
			ID: i, Parent: -1, K: n.K(), Listed: n.OwnVertices(),
			Cliques: n.NumCliques(), Vertices: n.NumVertices(), Edges: n.NumEdges(), Left: n.NumLeft(), Density: n.Density(),
		}
		if parent, ok := n.Parent(); ok {
			o.Nodes[i].Parent = parent.ID()
		}
	}
	connect(o.Nodes)
	return o, nil
}

// connect sets End and Peak from Parent.
func connect(nodes []Node) {
	for i := range nodes {
		nodes[i].End, nodes[i].Peak = i+1, i
	}
	for i := len(nodes) - 1; i > 0; i-- {
		parent := &nodes[nodes[i].Parent]
		parent.End = max(parent.End, nodes[i].End)
		if peak := nodes[i].Peak; nodes[peak].K >= nodes[parent.Peak].K {
			parent.Peak = peak
		}
	}
}

// Members returns the vertices of a node, in the order of [Overview.ByDegree].
func (o *Overview) Members(node int) []graph.Vertex {
	var members []graph.Vertex
	for _, below := range o.Nodes[node:o.Nodes[node].End] {
		members = append(members, below.Listed...)
	}
	slices.SortFunc(members, o.ByDegree)
	return slices.Compact(members)
}

// ByDegree compares vertices by falling degree, and then by number. Where there is
// room for only a few names, these are the ones that a reader is likely to know.
func (o *Overview) ByDegree(u, v graph.Vertex) int {
	return cmp.Or(cmp.Compare(o.Graph.Degree(v), o.Graph.Degree(u)), cmp.Compare(u, v))
}

// Ranked returns the indexes of the nodes in order of compare, and then of index.
func (o *Overview) Ranked(compare func(i, j int) int) []int {
	order := make([]int, len(o.Nodes))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(compare(i, j), cmp.Compare(i, j)) })
	return order
}

// Pruned returns an overview with at most n ≥ 1 nodes: half of them the largest, and the
// rest those that lead to the highest k. Each has the same members as before.
func (o *Overview) Pruned(n int) *Overview {
	if len(o.Nodes) <= n {
		return o
	}
	keep := o.foremost(n)
	pruned := *o
	pruned.Nodes = make([]Node, 0, n)
	heir := make([]int, len(o.Nodes)) // the new index of the node, or of its nearest kept ancestor
	for i, node := range o.Nodes {
		if i > 0 {
			node.Parent = heir[node.Parent]
		}
		if keep[i] {
			heir[i] = len(pruned.Nodes)
			node.Listed = slices.Clip(node.Listed) // so that appending copies it
			pruned.Nodes = append(pruned.Nodes, node)
		} else {
			heir[i] = node.Parent
			pruned.Nodes[node.Parent].Listed = append(pruned.Nodes[node.Parent].Listed, node.Listed...)
		}
	}
	connect(pruned.Nodes)
	return &pruned
}

// foremost chooses n nodes. Both its orders put a parent before its children, so
// the nodes form a tree.
func (o *Overview) foremost(n int) []bool {
	bySize := func(i, j int) int { return cmp.Compare(o.Nodes[j].Cliques, o.Nodes[i].Cliques) }
	byPeak := func(i, j int) int {
		return cmp.Or(cmp.Compare(o.Nodes[o.Nodes[j].Peak].K, o.Nodes[o.Nodes[i].Peak].K), bySize(i, j))
	}

	keep := make([]bool, len(o.Nodes))
	for _, i := range slices.Concat(o.Ranked(bySize)[:n/2], o.Ranked(byPeak)) {
		if n > 0 && !keep[i] {
			keep[i] = true
			n--
		}
	}
	return keep
}

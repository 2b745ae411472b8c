// Package coretree keeps the tree of connected k-cores current, with the size of each.
//
// Between updates the tree is that of package hierarchy: every node but the root owns
// a vertex with its k, and a child's k is above its parent's. An update is told which
// vertices changed their k, and a vertex's k here is that of its node until it is moved.
//
// A node's size covers its subtree. An edge counts for the node of its end with the lower k.
// If both ends have the same k they have the same node, and each brings half of the edge,
// so that a vertex can be moved with its share. Sizes change only through [shift].
//
// The problem and the outline are from Lin, Zhang, Lin, Zhang and Tian, "Hierarchical Core
// Maintenance on Large Dynamic Graphs".
package coretree

import (
	"context"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/dynamic/internal/lean"
	"github.com/nucleus/nucleus/hierarchy"
)

// A Graph gives the neighbours of a vertex, as they are now.
type Graph interface {
	Neighbors(v uint32) []uint32
}

// A Tree is the tree of the cores of a graph.
type Tree struct {
	// Work grows by one for each neighbour that is looked at.
	Work int64

	graph  Graph
	root   *Node
	nodeOf []*Node
	index  []int32 // of each vertex, in its node's own

	split split
}

// A Node is a connected core, or the root.
type Node struct {
	k        int32
	index    int32 // in its parent's children
	search   int32 // that has claimed it, and zero between updates
	parent   *Node
	children []*Node
	own      []uint32
	size     size // not kept for the root
}

type size struct{ vertices, halfEdges int64 }

// K returns the k of the core.
func (n *Node) K() int32 { return n.k }

// Parent returns the node around it, which is nil for the root.
func (n *Node) Parent() *Node { return n.parent }

// Size returns the size of a node other than the root.
func (n *Node) Size() hierarchy.Size {
	return hierarchy.Size{Vertices: int(n.size.vertices), Edges: int(n.size.halfEdges / 2)}
}

// New builds the tree of g, whose (1,2) space is at present the given one.
func New(ctx context.Context, g Graph, space clique.GraphSpace[uint32], opts *clique.Options) (*Tree, error) {
	built, err := hierarchy.FND[uint32]{}.Build(ctx, space, opts)
	if err != nil {
		return nil, err
	}
	sizes, err := built.Sizes(ctx, space, opts)
	if err != nil {
		return nil, err
	}
	t := &Tree{graph: g}
	t.extend(space.Len())
	nodes := make([]*Node, built.Len())
	for id := range built.Subtree(hierarchy.Root) {
		n := &Node{k: int32(built.K(id)), size: size{int64(sizes[id].Vertices), 2 * int64(sizes[id].Edges)}}
		if nodes[id] = n; id != hierarchy.Root {
			nodes[built.Parent(id)].addChild(n)
		}
		for _, v := range built.OwnCliques(id) {
			t.addOwn(n, v)
		}
	}
	t.root = nodes[hierarchy.Root]
	return t, nil
}

// AddVertex adds the next vertex, which has no edges.
func (t *Tree) AddVertex() {
	v := len(t.nodeOf)
	t.extend(v + 1)
	t.addOwn(t.root, uint32(v))
}

func (t *Tree) extend(n int) {
	t.nodeOf, t.index = lean.Extend(t.nodeOf, n), lean.Extend(t.index, n)
	t.split.marks = lean.Extend(t.split.marks, n)
}

// Holding returns the deepest node that holds all of one or more vertices.
func (t *Tree) Holding(vertices ...uint32) *Node {
	a := t.nodeOf[vertices[0]]
	for _, v := range vertices[1:] {
		for b := t.nodeOf[v]; a != b; {
			if a.k >= b.k {
				a = a.parent
			} else {
				b = b.parent
			}
		}
	}
	return a
}

// Draft returns the tree as a draft, whose r-cliques are the given vertices in their
// order. They must include all that have an edge.
func (t *Tree) Draft(vertices []uint32) hierarchy.Draft {
	draft := hierarchy.Draft{Parent: []hierarchy.Node{hierarchy.None}, NodeOf: make([]hierarchy.Node, len(vertices))}
	nodes, idOf := []*Node{t.root}, make([]hierarchy.Node, len(t.nodeOf))
	for id := hierarchy.Root; int(id) < len(nodes); id++ { // it grows
		draft.K = append(draft.K, int64(nodes[id].k))
		for _, v := range nodes[id].own {
			idOf[v] = id
		}
		for _, child := range nodes[id].children {
			nodes, draft.Parent = append(nodes, child), append(draft.Parent, id)
		}
	}
	for i, v := range vertices {
		draft.NodeOf[i] = idOf[v]
	}
	return draft
}

// neighbors returns the neighbours of v, and books the work.
func (t *Tree) neighbors(v uint32) []uint32 {
	neighbors := t.graph.Neighbors(v)
	t.Work += int64(len(neighbors))
	return neighbors
}

// ownerOf returns the node that an edge counts for.
func (t *Tree) ownerOf(u, v uint32) *Node {
	if t.nodeOf[v].k < t.nodeOf[u].k {
		return t.nodeOf[v]
	}
	return t.nodeOf[u]
}

// shift books that something of size s has gone from one node to another.
func shift(from, to *Node, s size) {
	for from != to {
		if from.k >= to.k {
			from.size = size{from.size.vertices - s.vertices, from.size.halfEdges - s.halfEdges}
			from = from.parent
		} else {
			to.size = size{to.size.vertices + s.vertices, to.size.halfEdges + s.halfEdges}
			to = to.parent
		}
	}
}

// moveVertex moves v, with some halves of edges, to another node.
func (t *Tree) moveVertex(v uint32, to *Node, halfEdges int64) {
	from := t.nodeOf[v]
	shift(from, to, size{1, halfEdges})
	last := from.own[len(from.own)-1]
	from.own[t.index[v]], t.index[last] = last, t.index[v]
	from.own = lean.Delete(from.own, len(from.own)-1)
	t.addOwn(to, v)
}

func (t *Tree) addOwn(n *Node, v uint32) {
	t.nodeOf[v], t.index[v] = n, int32(len(n.own))
	n.own = append(n.own, v)
}

// newChild returns a new and empty node under n.
func (n *Node) newChild(k int32) *Node {
	child := &Node{k: k}
	n.addChild(child)
	return child
}

func (n *Node) addChild(child *Node) {
	child.parent, child.index = n, int32(len(n.children))
	n.children = append(n.children, child)
}

// leaveParent takes n out of its parent's children.
func (n *Node) leaveParent() {
	siblings := n.parent.children
	last := siblings[len(siblings)-1]
	siblings[n.index], last.index = last, n.index
	n.parent.children = lean.Delete(siblings, len(siblings)-1)
}

// moveUnder gives n another parent.
func (n *Node) moveUnder(parent *Node) {
	shift(n.parent, parent, n.size)
	n.leaveParent()
	parent.addChild(n)
}

// prune removes n if it owns no vertex any more, and leaves its children to its parent.
func (n *Node) prune() {
	if len(n.own) > 0 || n.parent == nil {
		return
	}
	n.leaveParent()
	for _, child := range n.children {
		n.parent.addChild(child)
	}
}

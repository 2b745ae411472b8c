package block

// Once every k is known, a block builds the tree of the s-cliques that it holds. Each
// of its nodes is part of one nucleus of the whole graph, with the same k. To merge all
// these trees in one place would be right, but where ids say little about the graph
// they have nearly a node for each r-clique.
//
// So blocks first agree on names. A node's label is some node, of any block, that lies
// within the same nucleus; two nodes with the same k and label are thus the same
// nucleus, and make one piece. The best label, that of the highest k, passes from child
// to parent, from an r-clique to its copies, and by shortcuts (shortcut.go). This may
// stop after any round, since the merge joins whatever is still apart. If it runs to the
// end, there are no more labels than leaves in the whole tree, whatever the partition.

import (
	"cmp"
	"math"
	"slices"

	"github.com/nucleus/nucleus/hierarchy"
)

// A label has a node's number in its low bits, then its block, and then its k,
// inverted so that a lower label is better. A k that is clipped only ranks worse.
const (
	nodeBits  = 31
	blockBits = 16
	topK      = 1<<16 - 1
	noLabel   = math.MaxInt64
)

func newLabel(k int64, block int, n hierarchy.Node) int64 {
	return ((topK-min(k, topK))<<blockBits|int64(block))<<nodeBits | int64(n)
}

// nodes is the record of a block's tree, in preorder.
type nodes struct {
	parent []hierarchy.Node
	k      []int64
	own    []int64          // how many of the block's own r-cliques a node owns,
	lowest [MaxR][]int64    // and the vertex ids of the first of them
	of     []hierarchy.Node // by r-clique
}

func (t *nodes) columns(c *coder) {
	column(c, &t.parent)
	column(c, &t.k)
	column(c, &t.own)
	for i := range t.lowest {
		column(c, &t.lowest[i])
	}
	column(c, &t.of)
}

// labels is the record of the label of each node, and of what each copy's owner last
// said of it.
type labels struct{ ofNode, heard []int64 }

func (l *labels) columns(c *coder) {
	column(c, &l.ofNode)
	column(c, &l.heard)
}

// A grove is a block's tree with its labels.
type grove struct {
	nodes   nodes
	labels  labels
	borders borders
}

func (s *step) grow() error {
	sp, b, err := s.loadSpace()
	if err != nil {
		return err
	}
	var k numbers
	if err := s.load(boundsPart, &k); err != nil {
		return err
	}
	tree, err := treeOf(s.ctx, sp, k)
	if err != nil {
		return err
	}
	g := &grove{describe(tree, sp), labels{
		ofNode: slices.Repeat([]int64{noLabel}, tree.Len()),
		heard:  slices.Repeat([]int64{noLabel}, sp.Len()),
	}, *b}
	s.save(nodesPart, &g.nodes)

	// A node that has only copies waits for their labels. One of its own could win,
	// and their owners would never hear of it.
	next := slices.Clone(g.labels.ofNode)
	for n := hierarchy.Root + 1; int(n) < len(next); n++ {
		if g.nodes.own[n] > 0 {
			next[n] = newLabel(g.nodes.k[n], s.Block, n)
		}
	}
	s.relabel(g, next)
	return nil
}

func describe(tree *hierarchy.Tree[uint32], sp *space) nodes {
	t := nodes{own: make([]int64, tree.Len()), of: make([]hierarchy.Node, sp.Len())}
	for n := range tree.Subtree(hierarchy.Root) {
		t.parent, t.k = append(t.parent, tree.Parent(n)), append(t.k, tree.K(n))
	}
	for u := range t.of {
		t.of[u] = tree.NodeOf(uint32(u))
	}
	for i := range t.lowest {
		t.lowest[i] = make([]int64, tree.Len())
	}
	for _, own := range sp.sorted(sp.own) {
		n := t.of[own.id]
		if t.own[n]++; t.own[n] == 1 {
			for i, v := range own.vertices[:sp.r] {
				t.lowest[i][n] = sp.local.ids[v]
			}
		}
	}
	return t
}

func (s *step) loadGrove() (*grove, error) {
	g := new(grove)
	return g, cmp.Or(s.load(nodesPart, &g.nodes), s.load(labelsPart, &g.labels), s.load(bordersPart, &g.borders))
}

// listen returns the grove with the labels that have come in.
func (s *step) listen() (*grove, error) {
	g, err := s.loadGrove()
	if err != nil {
		return nil, err
	}
	s.Tally.HeldCliques = int64(len(g.nodes.of))
	return g, s.hear(&g.borders, g.labels.heard)
}

func (s *step) spread() error {
	g, err := s.listen()
	if err != nil {
		return err
	}
	old, next := g.labels.ofNode, slices.Clone(g.labels.ofNode)
	for u, n := range g.nodes.of {
		next[n] = min(next[n], g.labels.heard[u])
	}
	queries, err := s.takeShortcuts(g, next)
	if err != nil {
		return err
	}
	s.relabel(g, next)
	s.sendShortcuts(g, old, queries)
	s.Tally.Forest = g.forest().size()
	return nil
}

// relabel gives each node but the root the best of the next labels in its subtree,
// and tells the peers.
func (s *step) relabel(g *grove, next []int64) {
	old := g.labels.ofNode
	for n, parent := range slices.Backward(g.nodes.parent) {
		if parent > hierarchy.Root {
			next[parent] = min(next[parent], next[n])
		}
		if next[n] < old[n] {
			s.Tally.Changed++
		}
	}
	s.tell(&g.borders, func(u uint32) (int64, bool) {
		n := g.nodes.of[u]
		return next[n], next[n] < old[n]
	})
	g.labels.ofNode = next
	s.save(labelsPart, &g.labels)
}

// offer changes no label, so what a block has heard is what the owners go by.
func (s *step) offer() error {
	g, err := s.listen()
	if err != nil {
		return err
	}
	f := g.forest()
	s.Tally.Forest = f.size()
	s.send(0, f)
	return nil
}

// pieces returns the forest of the grove's own nodes, with no links, and the piece of
// each node.
func (g *grove) pieces() (f *forest, pieceOf []uint32) {
	f, pieceOf = new(forest), make([]uint32, len(g.nodes.k))
	for n, k := range g.nodes.k {
		p := piece{name: name{k, g.labels.ofNode[n]}, cliques: g.nodes.own[n]}
		for i := range p.lowest {
			p.lowest[i] = g.nodes.lowest[i][n]
		}
		pieceOf[n] = f.add(p)
	}
	return f, pieceOf
}

// forest links the grove's pieces to their parents, and to the pieces that the owners
// of their copies know them as.
func (g *grove) forest() *forest {
	f, pieceOf := g.pieces()
	for n, parent := range g.nodes.parent {
		if parent > hierarchy.Root {
			f.links = append(f.links, [2]uint32{pieceOf[n], pieceOf[parent]})
		}
	}
	for u, label := range g.labels.heard {
		if n := g.nodes.of[u]; label != noLabel && label != g.labels.ofNode[n] {
			f.links = append(f.links, [2]uint32{pieceOf[n], f.add(piece{name: name{g.nodes.k[n], label}})})
		}
	}
	f.prune()
	return f
}

package block

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
)

// merge joins the forests of all blocks. Their pieces and links are the vertices and
// edges of a small graph whose numbers k are known, and its tree is the answer.
// Each block is told the node of each of its pieces.
func (s *step) merge() error {
	var whole, offered forest
	pieces := make([][]uint32, s.Blocks()) // the numbers in whole of each block's
	err := s.receive(&offered, func(from int) {
		for _, p := range offered.pieces {
			pieces[from] = append(pieces[from], whole.add(p))
		}
		for _, link := range offered.links {
			whole.links = append(whole.links, [2]uint32{pieces[from][link[0]], pieces[from][link[1]]})
		}
		s.Tally.Forest += offered.size()
	})
	if err != nil {
		return err
	}
	g, err := graph.New(s.ctx, len(whole.pieces), whole.links)
	if err != nil {
		return err
	}
	sp, err := clique.Vertices[uint32](s.ctx, g, alone)
	if err != nil {
		return err
	}
	k := make([]int64, len(whole.pieces))
	for i, p := range whole.pieces {
		k[i] = p.k
	}
	tree, err := treeOf(s.ctx, sp, k)
	if err != nil {
		return err
	}
	var ids []int64
	s.Saved[TreeTable], ids = tabulate(tree, whole.pieces)
	s.Tally.Nuclei = int64(tree.Len() - 1)
	for to, offered := range pieces {
		reply := make(numbers, len(offered))
		for i, p := range offered {
			reply[i] = ids[tree.NodeOf(p)]
		}
		s.send(to, &reply)
	}
	return nil
}

// tabulate returns the text of a tree of pieces, and the id that it gives each node.
// The tree's own order counts pieces, which depend on the partition. This one counts
// r-cliques as the library does, and breaks ties by vertex ids, so that it does not.
func tabulate(tree *hierarchy.Tree[uint32], pieces []piece) (table []byte, ids []int64) {
	own, total := make([]piece, tree.Len()), make([]int64, tree.Len())
	for i, p := range pieces {
		own[tree.NodeOf(uint32(i))].absorb(p)
	}
	for n := hierarchy.Node(tree.Len() - 1); n >= hierarchy.Root; n-- {
		if total[n] += own[n].cliques; n != hierarchy.Root {
			total[tree.Parent(n)] += total[n]
		}
	}
	lastFirst := func(a, b hierarchy.Node) int {
		return cmp.Or(
			cmp.Compare(total[a], total[b]),
			cmp.Compare(tree.K(a), tree.K(b)),
			slices.Compare(own[b].lowest[:], own[a].lowest[:]),
		)
	}
	table, ids = []byte("id\tparent\tk\tcliques\n"), make([]int64, tree.Len())
	stack := []hierarchy.Node{hierarchy.Root}
	for id := int64(0); len(stack) > 0; id++ {
		n, parent := stack[len(stack)-1], int64(hierarchy.None)
		if n != hierarchy.Root {
			parent = ids[tree.Parent(n)]
		}
		ids[n] = id
		table = fmt.Appendf(table, "%d\t%d\t%d\t%d\n", id, parent, tree.K(n), total[n])
		stack = append(stack[:len(stack)-1], slices.SortedFunc(tree.Children(n), lastFirst)...)
	}
	return table, ids
}

func (s *step) write() error {
	sp, _, err := s.loadSpace()
	if err != nil {
		return err
	}
	g, err := s.loadGrove()
	if err != nil {
		return err
	}
	var ids numbers // of each piece's node; the inbox is one packet
	if err := s.receive(&ids, func(int) {}); err != nil {
		return err
	}
	_, pieceOf := g.pieces()

	var table []byte
	for i := range s.R {
		table = fmt.Appendf(table, "v%d\t", i+1)
	}
	table = append(table, "k\tnode\n"...)
	for _, own := range sp.sorted(sp.own) {
		n := g.nodes.of[own.id]
		table = s.appendIDs(table, sp.local, own.vertices[:s.R])
		table = append(strconv.AppendInt(table, g.nodes.k[n], 10), '\t')
		table = append(strconv.AppendInt(table, ids[pieceOf[n]], 10), '\n')
	}
	s.Saved[CliqueTable] = table
	return nil
}

// appendIDs appends the ids of vertices, in increasing order and each with a tab.
func (p Plan) appendIDs(row []byte, l *local, vertices []graph.Vertex) []byte {
	if p.Unsigned {
		slices.SortFunc(vertices, func(u, v graph.Vertex) int { return cmp.Compare(uint64(l.ids[u]), uint64(l.ids[v])) })
	}
	for _, v := range vertices {
		if p.Unsigned {
			row = strconv.AppendUint(row, uint64(l.ids[v]), 10)
		} else {
			row = strconv.AppendInt(row, l.ids[v], 10)
		}
		row = append(row, '\t')
	}
	return row
}

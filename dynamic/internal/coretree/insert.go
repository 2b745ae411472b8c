package coretree

// Insert follows the insertion of the edge between u and v, by which some vertices rose by one.
// It costs the depth of the tree, the degrees of those, and the smaller of any two nodes that merge.
func (t *Tree) Insert(u, v uint32, risen []uint32) {
	t.join(t.nodeOf[u], t.nodeOf[v])
	shift(t.root, t.ownerOf(u, v), size{halfEdges: 2})
	if len(risen) > 0 {
		t.raise(risen)
	}
}

// join connects two nodes at the lower k of the two, and so at all below. It closes their
// paths to the root like a zip.
func (t *Tree) join(a, b *Node) {
	for a != b {
		if a.k < b.k || a.k == b.k && a.weight() > b.weight() {
			a, b = b, a
		}
		parent := a.parent
		switch {
		case a.k == b.k:
			t.merge(a, b)
		case parent.k < b.k:
			a.moveUnder(b)
		}
		a = parent
	}
}

// weight is what it costs to merge n into another node.
func (n *Node) weight() int { return len(n.own) + len(n.children) }

// merge gives all that one node has to another with the same k, and removes it.
func (t *Tree) merge(from, to *Node) {
	t.Work += int64(from.weight())
	shift(from, to, from.size)
	from.leaveParent()
	for _, v := range from.own {
		t.addOwn(to, v)
	}
	for _, child := range from.children {
		to.addChild(child)
	}
}

// raise moves vertices up by one level. Those that one edge lifts are connected, and so
// come from one node and form one core, together with the children that they touch.
func (t *Tree) raise(risen []uint32) {
	old := t.nodeOf[risen[0]]
	core := old.newChild(old.k + 1)
	s := t.begin(old)
	search := s.start()
	for _, v := range risen {
		edges := int64(0)
		for _, w := range t.neighbors(v) {
			switch n := t.nodeOf[w]; {
			case n == core:
				edges++
			case n.k > old.k:
				edges++
				s.claimBranch(search, n)
			}
		}
		t.moveVertex(v, core, 2*edges)
	}
	for _, child := range s.children {
		t.join(t.nodeOf[risen[0]], child)
	}
	s.end()
	old.prune()
}

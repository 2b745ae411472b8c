package coretree

// Delete follows the deletion of the edge between u and v, by which some vertices fell by one.
// It costs the depth of the tree, the degrees of those, and the searches of split.go.
func (t *Tree) Delete(u, v uint32, fallen []uint32) {
	core := t.ownerOf(u, v)
	shift(core, t.root, size{halfEdges: 2})
	seeds := t.split.seeds[:0]
	seeds = append(seeds, u, v)
	if len(fallen) > 0 {
		seeds = t.lower(core, fallen, seeds)
	}
	t.split.seeds = seeds

	// Below the edge's own core no vertex has left, and so only its ends can have come apart.
	// Once they are together, they are so in all cores around.
	t.divide(core, seeds)
	for around := core.parent; around != t.root && t.divide(around, seeds[:2]); {
		around = around.parent
	}
}

// lower moves vertices of a core down by one level, and appends to seeds their neighbours in it.
func (t *Tree) lower(core *Node, fallen, seeds []uint32) []uint32 {
	if core.parent.k < core.k-1 {
		core.moveUnder(core.parent.newChild(core.k - 1))
	}
	marks := t.split.marks
	for _, v := range fallen {
		edges := int64(0)
		for _, w := range t.neighbors(v) {
			if t.nodeOf[w].k < core.k {
				continue
			}
			if edges++; !marks[w].isSeed {
				marks[w].isSeed, seeds = true, append(seeds, w)
			}
		}
		t.moveVertex(v, core.parent, 2*edges)
	}
	for _, v := range seeds {
		marks[v].isSeed = false
	}
	return seeds
}

// divide splits a core into its connected parts, each of which has one of the seeds, and
// reports whether there were several. Seeds that are no longer in the core are ignored.
func (t *Tree) divide(core *Node, seeds []uint32) bool {
	s := t.begin(core)
	staying, divided := s.separate(seeds)
	if divided {
		for _, v := range s.vertices {
			if part := s.leader(s.marks[v].search); part != staying && t.nodeOf[v] == core {
				t.moveVertex(v, s.nodeFor(part), t.halfEdgesOf(v))
			}
		}
		for _, child := range s.children {
			if part := s.leader(child.search); part != staying {
				child.moveUnder(s.nodeFor(part))
			}
		}
		for _, search := range s.searches {
			if search.node != nil {
				search.node.prune()
			}
		}
	}
	s.end()
	core.prune()
	return divided
}

// halfEdgesOf returns the share of v in the edges that count for its node.
func (t *Tree) halfEdgesOf(v uint32) (halves int64) {
	k := t.nodeOf[v].k
	for _, w := range t.neighbors(v) {
		switch other := t.nodeOf[w].k; {
		case other > k:
			halves += 2
		case other == k:
			halves++
		}
	}
	return halves
}

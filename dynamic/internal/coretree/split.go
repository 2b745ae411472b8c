package coretree

// To find the parts of a core, a search starts from each seed, and they take turns. Two that
// meet go on as one, and one that runs dry has found a part. When only one is left, all the
// rest is its part, unseen. So a split costs about its smaller parts, and no split costs the
// way around the gap.
//
// The core's children are known to be connected. Searches therefore meet as soon as they
// touch the same child, which in a dense graph is at once. And as children touch only the
// core's own vertices, a sweep over those also finds the parts. It takes over when the
// children prove to be the longer way. That keeps an update linear in the graph even if it
// splits every core on a long path.

import "slices"

// turnLength is how many neighbours a search looks at in one turn, so that a hub does
// not hold up the others.
const turnLength = 16

const none = ^uint32(0)

// A split is the state of the searches in one core.
type split struct {
	tree     *Tree
	core     *Node
	searches []search // from 1
	running  int      // how many lead themselves and have not run dry
	marks    []mark   // by vertex

	// What has been claimed: vertices, nodes below the core, and of those the core's children.
	vertices        []uint32
	nodes, children []*Node

	seeds []uint32
	turns []int32
}

type search struct {
	leader      int32  // itself, or a search that it has met
	first, last uint32 // its queue of vertices, linked through their marks
	done        int    // how many neighbours of the first it has looked at
	turns       int    // how many it has had, with those of its followers
	node        *Node  // for its part
}

type mark struct {
	search int32 // that has claimed the vertex, or 0
	next   uint32
	isSeed bool // while seeds are collected
}

func (t *Tree) begin(core *Node) *split {
	s := &t.split
	s.tree, s.core, s.running = t, core, 0
	s.searches = append(s.searches[:0], search{})
	return s
}

// end takes back all claims.
func (s *split) end() {
	for _, v := range s.vertices {
		s.marks[v] = mark{}
	}
	for _, n := range s.nodes {
		n.search = 0
	}
	s.vertices, s.nodes, s.children = s.vertices[:0], s.nodes[:0], s.children[:0]
}

// separate runs the searches, and reports whether the core has several parts. If so, all
// that is not in the part of the search that it returns has been claimed.
func (s *split) separate(seeds []uint32) (staying int32, divided bool) {
	turns := s.turns[:0]
	for _, v := range seeds {
		if s.tree.nodeOf[v].k >= s.core.k && s.marks[v].search == 0 {
			id := s.start()
			s.claim(id, v)
			turns = append(turns, id)
		}
	}
	s.turns = turns

	// A sweep looks at k or more neighbours for each of the core's own vertices.
	budget := int64(len(s.core.own)) * int64(s.core.k)
	for s.running > 1 {
		turns = slices.DeleteFunc(turns, s.isOver)
		for _, id := range turns {
			if s.running == 1 || s.isOver(id) {
				continue
			}
			if budget -= s.takeTurn(id); budget < 0 {
				return s.sweep()
			}
			divided = divided || s.searches[s.leader(id)].first == none
		}
	}
	if !divided {
		return 0, false
	}
	return turns[slices.IndexFunc(turns, func(id int32) bool { return !s.isOver(id) })], true
}

func (s *split) start() int32 {
	id := int32(len(s.searches))
	s.searches = append(s.searches, search{leader: id, first: none})
	s.running++
	return id
}

// isOver reports whether a search follows another or has run dry.
func (s *split) isOver(id int32) bool {
	return s.searches[id].leader != id || s.searches[id].first == none
}

// takeTurn advances a search, and returns how much of that work was inside a child.
func (s *split) takeTurn(id int32) (inChild int64) {
	current := &s.searches[id]
	v := current.first
	rest := s.tree.graph.Neighbors(v)[current.done:]
	current.turns++
	if len(rest) > turnLength {
		rest = rest[:turnLength]
		current.done += turnLength
	} else {
		current.first, current.done = s.marks[v].next, 0
	}
	s.tree.Work += int64(len(rest))
	s.claimAll(id, rest)
	if s.searches[s.leader(id)].first == none {
		s.running--
	}
	if s.tree.nodeOf[v] == s.core {
		return 0
	}
	return int64(len(rest))
}

// sweep ends the searches by claiming the neighbours of all the core's own vertices.
func (s *split) sweep() (staying int32, divided bool) {
	for _, v := range s.core.own {
		if s.marks[v].search == 0 {
			s.claim(s.start(), v)
		}
		s.claimAll(s.marks[v].search, s.tree.neighbors(v))
	}
	staying = s.leader(1)
	for id := range s.searches[1:] {
		divided = divided || s.leader(int32(id+1)) != staying
	}
	return staying, divided
}

// claimAll claims those of the vertices that are in the core.
func (s *split) claimAll(id int32, vertices []uint32) {
	for _, v := range vertices {
		if s.tree.nodeOf[v].k >= s.core.k {
			s.claim(id, v)
		}
	}
}

// claim queues v for a search, or lets that meet the search that has v.
func (s *split) claim(id int32, v uint32) {
	if other := s.marks[v].search; other != 0 {
		s.meet(id, other)
		return
	}
	id = s.leader(id)
	s.marks[v] = mark{search: id, next: none}
	s.vertices = append(s.vertices, v)
	s.enqueue(id, v, v)
	s.claimBranch(id, s.tree.nodeOf[v])
}

// claimBranch claims n and the nodes around it that are below the core.
func (s *split) claimBranch(id int32, n *Node) {
	for ; n != s.core; n = n.parent {
		if n.search != 0 {
			s.meet(id, n.search)
			return
		}
		n.search = id
		s.nodes = append(s.nodes, n)
		if n.parent == s.core {
			s.children = append(s.children, n)
		}
	}
}

// enqueue appends a chain of vertices to the queue of a search.
func (s *split) enqueue(id int32, first, last uint32) {
	to := &s.searches[id]
	if to.first == none {
		to.first = first
	} else {
		s.marks[to.last].next = first
	}
	to.last = last
}

// meet unites two searches. The one that has done less follows, and will begin its first vertex again.
func (s *split) meet(a, b int32) {
	if a, b = s.leader(a), s.leader(b); a == b {
		return
	}
	if s.searches[a].turns <= s.searches[b].turns {
		a, b = b, a
	}
	follower := &s.searches[b]
	follower.leader = a
	s.searches[a].turns += follower.turns
	if follower.first != none {
		s.enqueue(a, follower.first, follower.last)
	}
	s.running--
}

func (s *split) leader(id int32) int32 {
	for s.searches[id].leader != id {
		step := &s.searches[id]
		step.leader = s.searches[step.leader].leader
		id = step.leader
	}
	return id
}

// nodeFor returns the node for the part of a search, beside the core.
func (s *split) nodeFor(id int32) *Node {
	if s.searches[id].node == nil {
		s.searches[id].node = s.core.parent.newChild(s.core.k)
	}
	return s.searches[id].node
}

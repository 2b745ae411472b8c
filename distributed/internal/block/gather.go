package block

// The first rounds bring a block its edges. It is dealt all those of its own vertices.
// For r ≥ 2, an s-clique around an r-clique with the lead u also has edges v-w between
// neighbours of u, where v is in the r-clique and so comes after u. The block sends
// u's neighbours to the owner of v, who answers with the edges that exist. Of the two
// lists that meet it is always the shorter that travels, never a hub's.

import (
	"slices"

	"github.com/nucleus/nucleus/graph"
)

// eachPeer calls visit once with each other block that owns a neighbour of u that
// passes the filter.
func (l *local) eachPeer(u graph.Vertex, filter func(v graph.Vertex) bool, visit func(peer int32)) {
	last := l.me
	for _, v := range l.Neighbors(u) {
		if peer := l.owners[v]; peer != last && peer != l.me && filter(v) {
			visit(peer)
			last = peer
		}
	}
}

func (s *step) deal() error {
	var packet, dealt pairs[int64]
	err := s.receive(&packet, func(int) {
		dealt.left, dealt.right = append(dealt.left, packet.left...), append(dealt.right, packet.right...)
	})
	if err != nil {
		return err
	}
	for i, u := range dealt.left {
		if s.owner(u) == s.Block {
			s.Tally.Digest += Edge{u, dealt.right[i]}.hash()
		}
	}
	ids := slices.Concat(slices.Compact(slices.Clone(dealt.left)), dealt.right)
	slices.Sort(ids)
	ids = slices.Compact(ids)
	l := s.newLocal(ids, make([]uint32, len(ids)))
	if err := s.setEdges(l, l.appendEdges(make([][2]graph.Vertex, 0, len(dealt.left)), dealt)); err != nil {
		return err
	}

	// A peer holds just those of our vertices that are next to its own, in the same
	// order, so it needs no ids beside their degrees.
	degrees := mailbag[numbers]{}
	for u, end := l.span(s.Block); u < end; u++ {
		l.degrees[u] = uint32(l.Degree(u))
		l.eachPeer(u, func(graph.Vertex) bool { return true }, func(peer int32) {
			list := degrees.to(peer)
			*list = append(*list, int64(l.degrees[u]))
		})
		lower, _ := slices.BinarySearch(l.Neighbors(u), u)
		s.Tally.Vertices++
		s.Tally.Edges += int64(l.Degree(u) - lower)
	}
	post(s, mainTopic, degrees)
	s.saveGraph(l)
	return nil
}

func (s *step) receiveDegrees(l *local) error {
	var degrees numbers
	return s.receive(&degrees, func(from int) {
		first, _ := l.span(from)
		for i, degree := range degrees {
			l.degrees[int(first)+i] = uint32(degree)
		}
	})
}

// questions is the record of some leads, each with its neighbours in other blocks.
type questions struct {
	leads, neighbors []int64
	ends             []int // of each lead's neighbours
}

func (q *questions) columns(c *coder) {
	column(c, &q.leads)
	column(c, &q.ends)
	column(c, &q.neighbors)
}

func (s *step) ask() error {
	l, err := s.loadGraph()
	if err != nil {
		return err
	}
	if err := s.receiveDegrees(l); err != nil {
		return err
	}
	bag := mailbag[questions]{}
	var foreign []int64
	for u, end := l.span(s.Block); u < end; u++ {
		foreign = foreign[:0]
		for _, v := range l.Neighbors(u) {
			if l.owners[v] != l.me {
				foreign = append(foreign, l.ids[v])
			}
		}
		if len(foreign) < 2 {
			continue
		}
		l.eachPeer(u, func(v graph.Vertex) bool { return l.compare(u, v) < 0 }, func(peer int32) {
			q := bag.to(peer)
			q.leads, q.neighbors = append(q.leads, l.ids[u]), append(q.neighbors, foreign...)
			q.ends = append(q.ends, len(q.neighbors))
		})
	}
	post(s, mainTopic, bag)
	s.saveGraph(l)
	return nil
}

func (s *step) answer() error {
	l, err := s.loadGraph()
	if err != nil {
		return err
	}
	a := newAnswerer(l)
	var q questions
	return s.receive(&q, func(from int) {
		start := 0
		for i, lead := range q.leads {
			a.mark(lead, q.neighbors[start:q.ends[i]])
			start = q.ends[i]
		}
		if edges := a.take(); len(edges.left) > 0 {
			s.send(from, edges)
		}
	})
}

// An answerer collects the edges that one block has asked for, each once. It knows
// an edge by its place among all lists of neighbours.
type answerer struct {
	*local
	start  []int // the place of each vertex's first neighbour
	marked []bool
	places []int
	known  []graph.Vertex
}

func newAnswerer(l *local) *answerer {
	start := make([]int, len(l.ids)+1)
	for v := range l.ids {
		start[v+1] = start[v] + l.Degree(graph.Vertex(v))
	}
	return &answerer{local: l, start: start, marked: make([]bool, 2*l.NumEdges())}
}

// mark marks the edges among the neighbours of a lead that start at a vertex of
// this block that comes after the lead.
func (a *answerer) mark(lead int64, neighbors []int64) {
	u, _ := a.find(lead)
	a.known = a.known[:0]
	for _, id := range neighbors {
		if w, ok := a.find(id); ok {
			a.known = append(a.known, w)
		}
	}
	for _, v := range a.known {
		if a.owners[v] != a.me || a.compare(v, u) < 0 {
			continue
		}
		rest, place := a.Neighbors(v), a.start[v]
		for _, w := range a.known {
			i, adjacent := slices.BinarySearch(rest, w)
			rest, place = rest[i:], place+i
			if adjacent && !a.marked[place] {
				a.marked[place] = true
				a.places = append(a.places, place)
			}
		}
	}
}

// take returns the marked edges, and clears the marks.
func (a *answerer) take() *pairs[int64] {
	slices.Sort(a.places)
	var edges pairs[int64]
	for _, place := range a.places {
		after, _ := slices.BinarySearch(a.start, place+1)
		v := after - 1
		edges.add(a.ids[v], a.ids[a.Neighbors(graph.Vertex(v))[place-a.start[v]]])
		a.marked[place] = false
	}
	a.places = a.places[:0]
	return &edges
}

// complete returns the local graph, with what the last of these rounds has sent it.
func (s *step) complete() (*local, error) {
	l, err := s.loadGraph()
	if err != nil {
		return nil, err
	}
	if s.R == 1 {
		return l, s.receiveDegrees(l)
	}
	var edges [][2]graph.Vertex
	for u, v := range l.Edges() {
		edges = append(edges, [2]graph.Vertex{u, v})
	}
	var answer pairs[int64]
	if err := s.receive(&answer, func(int) { edges = l.appendEdges(edges, answer) }); err != nil {
		return nil, err
	}
	return l, s.setEdges(l, edges)
}

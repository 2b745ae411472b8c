package block

import (
	"cmp"
	"slices"

	"github.com/nucleus/nucleus/graph"
)

// A local graph is what a block holds. Its vertices are the block's own and their
// neighbours, numbered in order of id, so each owner's vertices are consecutive.
type local struct {
	*graph.Graph
	ids     []int64
	degrees []uint32 // in the whole graph
	owners  []int32
	me      int32
}

// savedGraph is the record of a local graph.
type savedGraph struct {
	ids     []int64
	degrees []uint32
	edges   pairs[graph.Vertex]
}

func (g *savedGraph) columns(c *coder) {
	column(c, &g.ids)
	column(c, &g.degrees)
	g.edges.columns(c)
}

// newLocal returns a local graph that has no edges yet.
func (s *step) newLocal(ids []int64, degrees []uint32) *local {
	l := &local{ids: ids, degrees: degrees, owners: make([]int32, len(ids)), me: int32(s.Block)}
	for v, id := range ids {
		l.owners[v] = int32(s.owner(id))
	}
	return l
}

func (s *step) setEdges(l *local, edges [][2]graph.Vertex) (err error) {
	if l.Graph, err = graph.New(s.ctx, len(l.ids), edges); err == nil {
		s.Tally.HeldEdges = int64(l.NumEdges())
	}
	return err
}

func (s *step) saveGraph(l *local) {
	saved := savedGraph{ids: l.ids, degrees: l.degrees}
	for u, v := range l.Edges() {
		saved.edges.add(u, v)
	}
	s.save(graphPart, &saved)
}

func (s *step) loadGraph() (*local, error) {
	var saved savedGraph
	if err := s.load(graphPart, &saved); err != nil {
		return nil, err
	}
	edges := make([][2]graph.Vertex, len(saved.edges.left))
	for i := range edges {
		edges[i] = [2]graph.Vertex{saved.edges.left[i], saved.edges.right[i]}
	}
	l := s.newLocal(saved.ids, saved.degrees)
	return l, s.setEdges(l, edges)
}

func (l *local) find(id int64) (graph.Vertex, bool) {
	v, ok := slices.BinarySearch(l.ids, id)
	return graph.Vertex(v), ok
}

// appendEdges appends edges that are given by the ids of local vertices.
func (l *local) appendEdges(edges [][2]graph.Vertex, ends pairs[int64]) [][2]graph.Vertex {
	var u graph.Vertex
	for i, id := range ends.left {
		if id != l.ids[u] {
			u, _ = l.find(id)
		}
		v, _ := l.find(ends.right[i])
		edges = append(edges, [2]graph.Vertex{u, v})
	}
	return edges
}

// span returns the vertices, from lo up to hi, that a block owns.
func (l *local) span(block int) (lo, hi graph.Vertex) {
	first, _ := slices.BinarySearch(l.owners, int32(block))
	end, _ := slices.BinarySearch(l.owners, int32(block)+1)
	return graph.Vertex(first), graph.Vertex(end)
}

// compare orders vertices by degree and then id, as every block does.
func (l *local) compare(u, v graph.Vertex) int {
	return cmp.Or(cmp.Compare(l.degrees[u], l.degrees[v]), cmp.Compare(u, v))
}

// lead returns the first vertex of a clique in that order.
func (l *local) lead(vertices []graph.Vertex) graph.Vertex {
	return slices.MinFunc(vertices, l.compare)
}

// owner returns the block that owns a clique.
func (l *local) owner(vertices []graph.Vertex) int32 { return l.owners[l.lead(vertices)] }

// Package butterfly counts, destroys and follows the butterflies of a graph with two sides, in
// memory linear in its edges.
//
// # Words
//
//	butterfly  two left and two right vertices with all four edges
//	rank       the place of a vertex by degree, a hub last
//	wedge      a path from a top vertex through a middle to an end, both of a lower rank
//	bloom      the wedges from one top to one end; any two of them make a butterfly
//
// Every butterfly is in exactly one bloom: that of its highest vertex and the one opposite. An
// edge leads to as many wedges as its lower end has neighbours, so a hub costs only by its own
// edges. Counting and linking go by blooms,
// one top at a time, and visit no butterfly. Only [Graph.Destroy] does.
package butterfly

import (
	"iter"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// SearchCost is what it costs to look an edge up, in neighbours read.
var SearchCost = job.NewThreshold("cost of a search for a butterfly's edge", 16, 1, 2)

// A Graph knows its vertices by rank, and its edges by their places in [graph.Graph.Edges].
// If the job stops, what its methods find is void.
type Graph struct {
	job    *job.Job
	source *graph.Graph
	left   graph.Vertex
	vertex []graph.Vertex // at each rank
	first  []uint32       // the first edge of each left vertex

	// The arcs of a rank are in no order, and those that are left come first.
	arcs  []arc
	spans []span
	ends  [][2]end // of each edge

	perRank []uint32 // scratch, which is 0 between uses
	wedges  []wedge
	found   [][2]uint32

	searchCost int
}

type (
	arc  struct{ to, edge uint32 }
	span struct{ start, degree uint32 }
	end  struct{ rank, place uint32 } // of the edge in that rank's arcs
)

// Bytes returns about how much memory the work on g takes.
func Bytes(g *graph.Graph) float64 { return 48*float64(g.NumVertices()) + 64*float64(g.NumEdges()) }

// New returns the graph of source, whose first vertices are the left side. It must have fewer than 2³¹ edges.
func New(j *job.Job, source *graph.Graph, left int) *Graph {
	n, m := source.NumVertices(), source.NumEdges()
	g := &Graph{
		job: j, source: source, left: graph.Vertex(left), vertex: job.Scratch[graph.Vertex](j, n), first: job.Scratch[uint32](j, left),
		arcs: job.Scratch[arc](j, 2*m), spans: job.Scratch[span](j, n), ends: job.Scratch[[2]end](j, m), perRank: job.Scratch[uint32](j, n),
		searchCost: SearchCost.In(j),
	}
	rank := g.rankByDegree()
	e := uint32(0)
	for u := graph.Vertex(0); u < g.left && j.Err() == nil; u++ {
		g.first[u] = e
		for _, v := range source.Neighbors(u) {
			g.ends[e] = [2]end{g.add(rank[u], arc{rank[v], e}), g.add(rank[v], arc{rank[u], e})}
			e++
		}
	}
	job.Free(j, rank)
	return g
}

// rankByDegree sets the vertices and the starts of the spans, and returns the rank of each vertex.
func (g *Graph) rankByDegree() []uint32 {
	rank, next := job.Scratch[uint32](g.job, len(g.vertex)), job.Scratch[uint32](g.job, len(g.vertex)+1)
	defer job.Free(g.job, next)
	for v := range graph.Vertex(len(rank)) {
		next[g.source.Degree(v)+1]++
	}
	for degree := range rank {
		next[degree+1] += next[degree]
	}
	for v := range graph.Vertex(len(rank)) {
		at := &next[g.source.Degree(v)]
		rank[v], g.vertex[*at] = *at, v
		*at++
	}
	start := uint32(0)
	for r, v := range g.vertex {
		g.spans[r].start, start = start, start+uint32(g.source.Degree(v))
	}
	return rank
}

func (g *Graph) add(rank uint32, a arc) end {
	s := &g.spans[rank]
	g.arcs[s.start+s.degree] = a
	s.degree++
	return end{rank, s.degree - 1}
}

func (g *Graph) arcsOf(rank uint32) []arc {
	s := g.spans[rank]
	return g.arcs[s.start : s.start+s.degree]
}

// Drop takes an edge out, in constant time.
func (g *Graph) Drop(e uint32) {
	for side, at := range g.ends[e] {
		arcs := g.arcsOf(at.rank)
		last := uint32(len(arcs) - 1)
		arcs[at.place], arcs[last] = arcs[last], arcs[at.place]
		g.ends[arcs[at.place].edge][side].place, g.ends[e][side].place = at.place, last
		g.spans[at.rank].degree--
	}
}

// Restore puts all edges back.
func (g *Graph) Restore() {
	for r, v := range g.vertex {
		g.spans[r].degree = uint32(g.source.Degree(v))
	}
}

// Edges yields the edges that are left.
func (g *Graph) Edges() iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		for r, v := range g.vertex {
			if v >= g.left {
				continue
			}
			for _, a := range g.arcsOf(uint32(r)) {
				if !yield(a.edge) {
					return
				}
			}
		}
	}
}

// edge returns the edge between two ranks of different sides, if it is left. Neither may be isolated.
func (g *Graph) edge(a, b uint32) (uint32, bool) {
	u, v := min(g.vertex[a], g.vertex[b]), max(g.vertex[a], g.vertex[b])
	at, ok := kernel.Search(g.source.Neighbors(u), v)
	e := g.first[u] + uint32(at)
	return e, ok && g.ends[e][0].place < g.spans[g.ends[e][0].rank].degree
}

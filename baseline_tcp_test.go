package nucleus_test

import (
	"context"
	"slices"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/dsf"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A branch joins two neighbours of a vertex. K is the lowest k in their triangle.
type branch struct {
	U, V graph.Vertex
	K    int32
}

// tcp peels the (2,3) space and builds Huang and others' triangle-connectivity-
// preserving index: for each vertex, a maximum spanning forest of its neighbours.
func tcp(ctx context.Context, space clique.GraphSpace[uint32], opts *clique.Options) ([][]branch, error) {
	return job.Run(ctx, (*job.Options)(opts), func(j *job.Job) ([][]branch, error) {
		tuned, _ := engine.Tuned[uint32](space)
		peeled, err := engine.Run(j, tuned, engine.Levels)
		if err != nil {
			return nil, err
		}
		t, err := newTrusses(j, space, peeled)
		if err != nil {
			return nil, err
		}
		n := space.Graph().NumVertices()
		index := make([][]branch, n)
		const grain = 32
		return index, j.For("", n, grain, func() func(lo, hi int) {
			e := ego{trusses: t, spokes: make([]arc, n)}
			return func(lo, hi int) {
				for x := lo; x < hi; x++ {
					index[x] = e.forest(graph.Vertex(x))
				}
			}
		})
	})
}

type arc struct {
	to graph.Vertex
	k  int32
}

// trusses lists the edges with k > 0 at each vertex v: from start[2v] those to a
// vertex of higher degree, and from start[2v+1] the others.
type trusses struct {
	start []int
	arcs  []arc
}

func newTrusses(j *job.Job, space clique.GraphSpace[uint32], peeled *engine.Result[uint32]) (t trusses, err error) {
	g := space.Graph()
	each := func(lo, hi int, visit func(bin int, a arc)) {
		ends := make([]graph.Vertex, 2)
		for e := lo; e < hi; e++ {
			if k := int32(peeled.K[peeled.Piece[e]]); k > 0 {
				ends = space.AppendVertices(ends[:0], uint32(e))
				down := kernel.One(g.Degree(ends[1]) < g.Degree(ends[0]))
				visit(2*int(ends[0])+down, arc{ends[1], k})
				visit(2*int(ends[1])+1-down, arc{ends[0], k})
			}
		}
	}
	t.arcs = job.Make[arc](j, 2*space.Len())
	t.start, err = j.Sort(job.Sort{
		Sources: space.Len(), Bins: 2 * g.NumVertices(), Entries: len(t.arcs),
		Count: func(lo, hi int, tally []int) { each(lo, hi, func(bin int, _ arc) { tally[bin]++ }) },
		Place: func(lo, hi int, next []int) {
			each(lo, hi, func(bin int, a arc) { t.arcs[next[bin]], next[bin] = a, next[bin]+1 })
		},
	})
	return t, err
}

// An ego builds the forest of one vertex at a time, by Kruskal's algorithm.
type ego struct {
	trusses
	spokes        []arc    // for each neighbour, its position and its edge's k
	found, sorted []branch // between positions
	next          []int
}

func (e *ego) forest(x graph.Vertex) []branch {
	arcs, highest := e.arcs[e.start[2*x]:e.start[2*x+2]], int32(0)
	if len(arcs) == 0 {
		return nil
	}
	for i, a := range arcs {
		e.spokes[a.to], highest = arc{graph.Vertex(i), a.k}, max(highest, a.k)
	}
	e.found = e.found[:0]
	for i, a := range arcs {
		e.appendTriangles(graph.Vertex(i), a)
	}
	for _, a := range arcs {
		e.spokes[a.to] = arc{}
	}

	sets, forest := dsf.New[graph.Vertex](len(arcs)), make([]branch, 0, len(arcs)-1)
	for _, b := range e.byFallingK(highest) {
		if sets.Union(b.U, b.V) {
			if forest = append(forest, branch{arcs[b.U].to, arcs[b.V].to, b.K}); len(forest) == cap(forest) {
				break
			}
		}
	}
	return forest
}

// appendTriangles finds the triangles on a spoke whose other neighbour has a higher degree.
func (e *ego) appendTriangles(position graph.Vertex, spoke arc) {
	up, n := e.arcs[e.start[2*spoke.to]:e.start[2*spoke.to+1]], len(e.found)
	found := slices.Grow(e.found, len(up))[:n+len(up)]
	for _, rim := range up {
		other := e.spokes[rim.to]
		found[n] = branch{position, other.to, min(spoke.k, rim.k, other.k)}
		n += kernel.One(other.k > 0)
	}
	e.found = found[:n]
}

func (e *ego) byFallingK(highest int32) []branch {
	e.next = append(e.next[:0], make([]int, highest+1)...)
	for _, b := range e.found {
		e.next[highest-b.K+1]++
	}
	for i := range highest {
		e.next[i+1] += e.next[i]
	}
	e.sorted = append(e.sorted[:0], e.found...)
	for _, b := range e.found {
		e.sorted[e.next[highest-b.K]] = b
		e.next[highest-b.K]++
	}
	return e.sorted
}

package block

// A block numbers its r-cliques itself. What it saves goes by those ids, so they are part
// of the format, while the library's may change with any release. A vertex is its own id.
// Edges and triangles are in lexical order of their vertices' ranks, which are the places
// in the order in which peel removes them.

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
)

// cliques is the r-cliques of a graph. The vertices of each are in order of rank.
type cliques struct {
	clique.CliqueSpace[uint32]
	r        int
	vertices []graph.Vertex
}

// of returns the vertices of u.
func (c *cliques) of(u uint32) []graph.Vertex { return c.vertices[int(u)*c.r:][:c.r] }

func newCliques(ctx context.Context, g *graph.Graph, r int) (*cliques, error) {
	n := g.NumVertices()
	cores, err := clique.Vertices[uint32](ctx, g, alone)
	if err != nil {
		return nil, err
	}
	if r == 1 {
		vertices := make([]graph.Vertex, n)
		for v := range vertices {
			vertices[v] = graph.Vertex(v)
		}
		return &cliques{cores, r, vertices}, nil
	}
	if err := checkCount(g.NumEdges()); err != nil {
		return nil, err
	}
	order, err := peel(ctx, cores, make([]int64, n), slices.Repeat([]bool{true}, n))
	if err != nil {
		return nil, err
	}
	o := orient(g, order)
	list := o.edges
	if r == 3 {
		list = o.triangles
	}
	f := &fans{r: r, vertices: n}
	if err := list(ctx, f); err != nil {
		return nil, err
	}
	f.index()
	vertices := f.ranks
	for i, rank := range vertices {
		vertices[i] = order[rank]
	}
	f.ranks = nil
	return &cliques{f, r, vertices}, nil
}

func checkCount(cliques int) error {
	if uint64(cliques) >= math.MaxUint32 {
		return fmt.Errorf("%w for one block: use more blocks", clique.ErrTooManyCliques)
	}
	return nil
}

// An oriented graph has each edge at its end of lower rank. An edge's place in heads is
// its id.
type oriented struct {
	start []uint32 // by rank
	heads []uint32
}

func orient(g *graph.Graph, order []graph.Vertex) oriented {
	rank := make([]uint32, len(order))
	for i, v := range order {
		rank[v] = uint32(i)
	}
	o := oriented{make([]uint32, len(order)+1), make([]uint32, 0, g.NumEdges())}
	for tail, v := range order {
		for _, w := range g.Neighbors(v) {
			if rank[w] > uint32(tail) {
				o.heads = append(o.heads, rank[w])
			}
		}
		slices.Sort(o.heads[o.start[tail]:])
		o.start[tail+1] = uint32(len(o.heads))
	}
	return o
}

// edges adds every edge to f. Its faces are its ends.
func (o oriented) edges(ctx context.Context, f *fans) error {
	f.start = make([]int, f.vertices+1)
	f.ranks, f.faces = make([]uint32, 0, 2*len(o.heads)), make([]uint32, 0, 2*len(o.heads))
	for a := range uint32(f.vertices) {
		for _, b := range o.heads[o.start[a]:o.start[a+1]] {
			f.ranks, f.faces = append(f.ranks, a, b), append(f.faces, b, a)
		}
	}
	return ctx.Err()
}

// triangles adds every triangle to f. Its faces are its edges.
func (o oriented) triangles(ctx context.Context, f *fans) error {
	f.start = make([]int, len(o.heads)+1)
	edgeTo := make([]uint32, f.vertices) // the last edge with that head, plus one
	for a := range uint32(f.vertices) {
		first, end := o.start[a], o.start[a+1]
		for ac := first; ac < end; ac++ {
			edgeTo[o.heads[ac]] = ac + 1
		}
		for ab := first; ab < end; ab++ {
			b := o.heads[ab]
			for bc := o.start[b]; bc < o.start[b+1]; bc++ {
				if c := o.heads[bc]; edgeTo[c] > first {
					f.ranks, f.faces = append(f.ranks, a, b, c), append(f.faces, bc, edgeTo[c]-1, ab)
				}
			}
		}
		if err := cmp.Or(poll(ctx, int(a)), checkCount(f.Len())); err != nil {
			return err
		}
	}
	return nil
}

package block

// A block numbers its r-cliques itself. What it saves goes by those ids, so they are part
// of the format, while the library's may change with any release. A vertex is its own id.
// Edges and triangles are in lexical order of their vertices' ranks, which are the places
// in the order in which peel removes them.
//
// No s-clique is stored. An r-clique has r faces, each without one of its vertices, the
// apex. Each face lists the r-cliques around it by apex, and the s-cliques of an r-clique
// are the apexes that all its faces have in common.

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

// fans is the space of edges or of triangles.
type fans struct {
	r, vertices int
	// Each r-clique has r of these: the ranks of its vertices, and the face without each.
	ranks, faces []uint32
	start        []int // of each face's blades
	blades       []blade
}

// A blade is an r-clique, as one of its faces sees it.
type blade struct{ apex, id uint32 }

// index lists the blades of each face. As the ids are in lexical order, the apexes rise.
func (f *fans) index() {
	for _, face := range f.faces {
		f.start[face]++
	}
	for face := range len(f.start) - 1 {
		f.start[face+1] += f.start[face]
	}
	f.blades = make([]blade, len(f.faces))
	for i, face := range slices.Backward(f.faces) {
		f.start[face]--
		f.blades[f.start[face]] = blade{f.ranks[i], uint32(i / f.r)}
	}
}

func (f *fans) fan(face uint32) []blade { return f.blades[f.start[face]:f.start[face+1]] }

func (f *fans) Len() int   { return len(f.faces) / f.r }
func (f *fans) Width() int { return f.r }

func (f *fans) Cursor() func(uint32) []uint32 {
	c := &cursor{fans: f, tables: make([]table, f.r)}
	for i := range c.tables {
		c.tables[i] = table{face: noFace, byApex: slices.Repeat([]entry{{face: noFace}}, f.vertices)}
	}
	return c.list
}

const (
	noFace = math.MaxUint32
	// searchCost is about how many blades can be entered in a table in the time of one
	// binary search.
	searchCost = 16
)

// A table finds the blades of the face that was last entered in it. It is never cleared.
type table struct {
	face   uint32
	byApex []entry
}

type entry struct{ face, id uint32 }

type cursor struct {
	*fans
	tables []table // one for each side, as neighbouring ids share faces
	batch  []uint32
}

// list goes through the shortest fan of u, and looks for each apex in the others.
func (c *cursor) list(u uint32) []uint32 {
	r, faces := c.r, c.faces[int(u)*c.r:][:c.r]
	shortest := 0
	for side, face := range faces {
		if len(c.fan(face)) < len(c.fan(faces[shortest])) {
			shortest = side
		}
	}
	candidates := c.fan(faces[shortest])
	if len(candidates) == 1 { // u itself
		return nil
	}
	next, last := (shortest+1)%r, (shortest+r-1)%r
	second, third := c.enter(next, faces[next], candidates), []entry(nil)
	if r == 3 {
		third = c.enter(last, faces[last], candidates)
	}
	batch, n := slices.Grow(c.batch[:0], r*len(candidates))[:r*len(candidates)], 0
	c.batch = batch
	if r == 2 {
		for _, b := range candidates {
			e := second[b.apex]
			batch[n], batch[n+1] = b.id, e.id
			if e.face == faces[next] {
				n += 2
			}
		}
		return batch[:n]
	}
	for _, b := range candidates {
		e, f := second[b.apex], third[b.apex]
		batch[n], batch[n+1], batch[n+2] = b.id, e.id, f.id
		if (e.face^faces[next])|(f.face^faces[last]) == 0 {
			n += 3
		}
	}
	return batch[:n]
}

// enter returns a table that has every blade of a face whose apex is wanted.
func (c *cursor) enter(side int, face uint32, wanted []blade) []entry {
	t, fan := &c.tables[side], c.fan(face)
	switch {
	case t.face == face:
	case len(fan) > searchCost*len(wanted):
		t.face = noFace
		for _, w := range wanted {
			i, found := slices.BinarySearchFunc(fan, w.apex, func(b blade, apex uint32) int { return cmp.Compare(b.apex, apex) })
			if fan = fan[i:]; found {
				t.byApex[w.apex] = entry{face, fan[0].id}
			}
		}
	default:
		t.face = face
		for _, b := range fan {
			t.byApex[b.apex] = entry{face, b.id}
		}
	}
	return t.byApex
}

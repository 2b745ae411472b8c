package live

import (
	"context"
	"slices"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/dynamic/internal/lean"
	"github.com/nucleus/nucleus/dynamic/internal/numbers"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/kernel"
)

// pollEvery is how many edges or vertices are handled between two looks at the context.
const pollEvery = 1 << 10

// trusses is the (2,3) space. An item is an edge, and its groups are its triangles,
// which are not stored.
type trusses struct {
	*Graph
	items   [][]uint32 // for each vertex, beside its neighbours
	cliques []Clique   // by item
	free    []uint32   // items whose edges are gone
	matches kernel.Matches[uint32]
}

// newTrusses numbers the edges of l as its static space does.
func newTrusses(ctx context.Context, l *Graph, static clique.GraphSpace[uint32]) (*trusses, error) {
	t := &trusses{Graph: l, items: make([][]uint32, len(l.neighbors)), cliques: make([]Clique, l.edges)}
	for v, neighbors := range l.neighbors {
		t.items[v] = make([]uint32, len(neighbors), cap(neighbors))
	}
	var ends []graph.Vertex
	for x := range uint32(l.edges) {
		if x%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		ends = static.AppendVertices(ends[:0], x)
		t.cliques[x] = Clique(ends)
		for i, v := range ends {
			at, _ := l.find(v, ends[1-i])
			t.items[v][at] = x
		}
	}
	return t, nil
}

// Groups implements [numbers.Space]. It also serves an edge that has just been deleted.
func (t *trusses) Groups(x uint32) numbers.Groups {
	u, v, m := t.cliques[x][0], t.cliques[x][1], &t.matches
	m.Len = 0
	m.Join(kernel.List[uint32]{Keys: t.neighbors[u], Values: t.items[u]}, kernel.List[uint32]{Keys: t.neighbors[v], Values: t.items[v]})
	return numbers.Groups{A: m.Left[:m.Len], B: m.Right[:m.Len]}
}

// Prefetch implements [numbers.Space].
func (t *trusses) Prefetch(x uint32) {
	for _, v := range t.cliques[x] {
		kernel.Prefetch(t.neighbors[v])
		kernel.Prefetch(t.items[v])
	}
}

func (t *trusses) addVertex(graph.Vertex) { t.items = append(t.items, nil) }

func (t *trusses) insert(edge Clique, at [2]int) {
	x := uint32(len(t.cliques))
	if last := len(t.free) - 1; last >= 0 {
		x, t.free = t.free[last], t.free[:last]
		t.cliques[x] = edge
	} else {
		t.cliques = append(t.cliques, edge)
	}
	for i, v := range edge {
		t.items[v] = slices.Insert(t.items[v], at[i], x)
	}
	triangles := t.Groups(x)
	t.numbers.Add(x, triangles)
	t.Log.Add(edge, Absent, t.numbers.K(x))
	t.record(t.numbers.Link(x, triangles), +1)
}

func (t *trusses) delete(edge Clique, at [2]int) {
	x := t.items[edge[0]][at[0]]
	for i, v := range edge {
		t.items[v] = lean.Delete(t.items[v], at[i])
	}
	t.Log.Add(edge, t.numbers.K(x), Absent)
	t.record(t.numbers.Unlink(x, t.Groups(x), true), -1)
	t.numbers.Remove(x)
	t.free = append(t.free, x)
}

func (t *trusses) item(edge Clique) (uint32, bool) {
	if at, found := t.find(edge[0], edge[1]); found {
		return t.items[edge[0]][at], true
	}
	return 0, false
}

func (t *trusses) clique(x uint32) Clique          { return t.cliques[x] }
func (t *trusses) itemsAt(v graph.Vertex) []uint32 { return t.items[v] }

func (t *trusses) rebuildWork() int64 {
	const perVertex, perEdge, perTriangle = 40, 80, 6
	return perVertex*int64(len(t.neighbors)) + perEdge*int64(t.edges) + perTriangle*t.numbers.NumGroups()
}

func (t *trusses) logMovesSince(old *Graph) {
	for edge := range old.Edges() {
		if before, after := old.K(edge), t.K(edge); before != after {
			t.Log.Add(edge, before, after)
		}
	}
	for edge := range t.Edges() {
		if !old.hasEdge(edge) {
			t.Log.Add(edge, Absent, t.K(edge))
		}
	}
}

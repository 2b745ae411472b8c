// Package live holds a graph that changes, with the k of its vertices or edges.
// It knows vertices by number, and leaves their labels to package dynamic.
package live

import (
	"context"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/dynamic/internal/coretree"
	"github.com/nucleus/nucleus/dynamic/internal/lean"
	"github.com/nucleus/nucleus/dynamic/internal/numbers"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/peel"
)

// Absent is the k of an r-clique that is not in the graph.
const Absent = -1

// Limit is the most vertices, and the most edges.
const Limit = math.MaxInt32 - 1

// A Clique is an edge with the lower vertex first, or a vertex twice.
type Clique [2]graph.Vertex

// Between returns the clique of u and v.
func Between(u, v graph.Vertex) Clique { return Clique{min(u, v), max(u, v)} }

// key orders cliques by their first vertex and then their second.
func (c Clique) key() uint64 { return uint64(c[0])<<32 | uint64(c[1]) }

// A Graph is sorted lists of neighbours, and the k of each r-clique.
type Graph struct {
	// Log has the moves of the updates.
	Log Log
	// Tree is the tree of cores, or nil if it is not kept.
	Tree *coretree.Tree

	r         int
	neighbors [][]graph.Vertex
	edges     int
	space     space
	numbers   *numbers.Keeper
	edits     int64   // their work
	reached   []int32 // scratch for a flood
}

// A space is what differs between (1,2) and (2,3). Its items are the r-cliques.
type space interface {
	numbers.Space
	// addVertex, insert and delete follow an edit of the neighbours. For an edge,
	// at is where each end is or was in the other's list.
	addVertex(v graph.Vertex)
	insert(edge Clique, at [2]int)
	delete(edge Clique, at [2]int)

	item(c Clique) (x uint32, ok bool)
	clique(x uint32) Clique
	// itemsAt returns the items that have the vertex.
	itemsAt(v graph.Vertex) []uint32
	// rebuildWork estimates the cost of [Draft.Build], by figures fitted to social, web and road graphs.
	rebuildWork() int64
	// logMovesSince logs how the k differ from those of an earlier graph, with no more vertices.
	logMovesSince(old *Graph)
}

// New decomposes g at (r,r+1), where r is 1 or 2. Only at r = 1 can it keep the tree.
func New(ctx context.Context, g *graph.Graph, r int, keepTree bool, opts *clique.Options) (*Graph, error) {
	if g.NumEdges() > Limit {
		return nil, fmt.Errorf("%w: the limit is %d edges", clique.ErrTooManyCliques, Limit)
	}
	static, err := clique.New[uint32](ctx, g, r, r+1, opts)
	if err != nil {
		return nil, err
	}
	layers, err := peel.Layers(ctx, static, opts)
	if err != nil {
		return nil, err
	}
	l := &Graph{r: r, neighbors: make([][]graph.Vertex, g.NumVertices()), edges: g.NumEdges()}
	for v := range l.neighbors {
		l.neighbors[v] = append([]graph.Vertex(nil), g.Neighbors(graph.Vertex(v))...)
	}
	if r == 1 {
		l.space = &cores{Graph: l}
	} else if l.space, err = newTrusses(ctx, l, static); err != nil {
		return nil, err
	}
	if l.numbers, err = numbers.New(ctx, l.space, sortByLayer(layers)); err != nil {
		return nil, err
	}
	if keepTree && r == 1 {
		if l.Tree, err = coretree.New(ctx, l, static, opts); err != nil {
			return nil, err
		}
	}
	return l, nil
}

// sortByLayer returns the items by rising layer, which runs from 1 to at most their number.
func sortByLayer(layers []int) []uint32 {
	start := make([]uint32, len(layers)+2)
	for _, layer := range layers {
		start[layer+1]++
	}
	for layer := range start[1:] {
		start[layer+1] += start[layer]
	}
	sequence := make([]uint32, len(layers))
	for x, layer := range layers {
		sequence[start[layer]] = uint32(x)
		start[layer]++
	}
	return sequence
}

// NumVertices returns the number of vertices.
func (l *Graph) NumVertices() int { return len(l.neighbors) }

// NumEdges returns the number of edges.
func (l *Graph) NumEdges() int { return l.edges }

// Neighbors returns the neighbours of v in increasing order, until the next update.
func (l *Graph) Neighbors(v graph.Vertex) []graph.Vertex { return l.neighbors[v] }

// Edges yields all edges in increasing order.
func (l *Graph) Edges() iter.Seq[Clique] {
	return func(yield func(Clique) bool) {
		for u := range graph.Vertex(len(l.neighbors)) {
			higher, _ := l.find(u, u)
			for _, v := range l.neighbors[u][higher:] {
				if !yield(Clique{u, v}) {
					return
				}
			}
		}
	}
}

// hasEdge reports whether the edge is there. Its ends need not be.
func (l *Graph) hasEdge(edge Clique) bool {
	if int(edge[1]) >= len(l.neighbors) {
		return false
	}
	_, found := l.find(edge[0], edge[1])
	return found
}

// K returns the k of an r-clique among its vertices, or [Absent].
func (l *Graph) K(c Clique) int32 {
	if x, ok := l.space.item(c); ok {
		return l.numbers.K(x)
	}
	return Absent
}

// AddVertex adds v, unless it is there already, as that of a forgotten label is.
// It logs no move.
func (l *Graph) AddVertex(v graph.Vertex) {
	for len(l.neighbors) <= int(v) {
		l.neighbors = append(l.neighbors, nil)
		l.space.addVertex(graph.Vertex(len(l.neighbors) - 1))
	}
}

// Insert adds an edge between two vertices, and reports whether it is new.
func (l *Graph) Insert(edge Clique) bool {
	at, found := l.locate(edge)
	if found {
		return false
	}
	for i, v := range edge {
		l.neighbors[v] = slices.Insert(l.neighbors[v], at[i], edge[1-i])
	}
	l.edges++
	l.space.insert(edge, at)
	return true
}

// Delete removes an edge between two vertices, and reports whether it was there.
func (l *Graph) Delete(edge Clique) bool {
	at, found := l.locate(edge)
	if !found {
		return false
	}
	for i, v := range edge {
		l.neighbors[v] = lean.Delete(l.neighbors[v], at[i])
	}
	l.edges--
	l.space.delete(edge, at)
	return true
}

// locate returns where each end of an edge is, or would be, in the other's list.
func (l *Graph) locate(edge Clique) (at [2]int, found bool) {
	// The lists are seldom in the cache, and each step of a search would wait for the last.
	kernel.Prefetch(l.neighbors[edge[0]])
	kernel.Prefetch(l.neighbors[edge[1]])
	for i, v := range edge {
		at[i], found = l.find(v, edge[1-i])
		l.edits += editWork + int64(len(l.neighbors[v])-at[i])/movesPerWork
	}
	return at, found
}

// find returns where v is, or would be, among the neighbours of u.
func (l *Graph) find(u, v graph.Vertex) (at int, found bool) {
	list := l.neighbors[u]
	if len(list) == 0 {
		return 0, false
	}
	at, found = kernel.Search(list, v)
	return at + kernel.One(list[at] < v), found
}

// record notes that the k of some items has just changed by one, up or down.
func (l *Graph) record(moved []uint32, change int32) {
	for _, x := range moved {
		k := l.numbers.K(x)
		l.Log.Add(l.space.clique(x), k-change, k)
	}
}

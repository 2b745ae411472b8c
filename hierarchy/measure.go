package hierarchy

// Nuclei with r ≥ 2 share vertices, so their sizes do not add up along the tree.
// But along a chain of first children each nucleus contains the next, and one pass
// over the top one measures them all: a vertex counts from the deepest node of the
// chain that holds it, and an edge from where both its ends count. A first child is
// the largest, so an r-clique lies under at most log₂ n chains.

import (
	"context"
	"slices"
	"sync"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A Size counts the vertices of a nucleus, and the graph's edges among them.
type Size struct{ Vertices, Edges int }

// Density returns the share of the pairs of vertices that are edges, or 0 if there
// is no pair.
func (s Size) Density() float64 {
	if s.Vertices < 2 {
		return 0
	}
	return 2 * float64(s.Edges) / (float64(s.Vertices) * float64(s.Vertices-1))
}

// Sizes returns the size of every node, in close to linear time however deep the
// tree is. The root has the whole graph. The tree must be that of the space.
func (t *Tree[ID]) Sizes(ctx context.Context, space clique.GraphSpace[ID], opts *clique.Options) ([]Size, error) {
	if space == nil || space.Len() != len(t.nodeOf) {
		return nil, job.BadArgument("the tree is not that of the space")
	}
	return job.Run(ctx, (*job.Options)(opts), func(j *job.Job) ([]Size, error) {
		g := space.Graph()
		sizes := job.Make[Size](j, t.Len())
		sizes[Root] = Size{g.NumVertices(), g.NumEdges()}
		// A long chain is shared by the team, and the others are dealt out.
		isLong := func(n Node) bool { return len(t.Cliques(n)) >= sharedChain.In(j) }
		isTop := func(n Node) bool { return t.parent[n] == Root || t.parent[n] != n-1 }
		newMeasurer := func() *measurer[ID] {
			return &measurer[ID]{Tree: t, job: j, space: space, sizes: sizes, depth: job.Scratch[uint32](j, g.NumVertices()), searchCost: searchCost.In(j)}
		}
		leader := sync.OnceValue(newMeasurer)
		for n := Node(1); int(n) < t.Len(); n++ {
			if isTop(n) && isLong(n) {
				leader().chain(n, true)
			}
		}
		const grain = 64
		return sizes, j.For("", t.Len(), grain, func() func(lo, hi int) {
			own := sync.OnceValue(newMeasurer)
			return func(lo, hi int) {
				for n := Node(max(lo, 1)); n < Node(hi); n++ {
					if isTop(n) && !isLong(n) {
						own().chain(n, false)
					}
				}
			}
		})
	})
}

// sharedChain is the number of r-cliques from which a chain's edges are counted by all workers.
var sharedChain = job.NewThreshold("r-cliques of a shared chain", 1<<14, 1, 9)

// searchCost is what it costs to look an edge up, in neighbours read. A hub may be in very
// many small nuclei, which must not each read all its edges.
var searchCost = job.NewThreshold("cost of an edge's search", 8, 1, 1)

type measurer[ID constraints.Integer] struct {
	*Tree[ID]
	job      *job.Job
	space    clique.GraphSpace[ID]
	sizes    []Size
	depth    []uint32 // for each vertex, how many nodes of the chain hold it
	edges    []int    // for each depth, how many edges have it as the lesser of their ends
	vertices []graph.Vertex
	scratch  []graph.Vertex

	searchCost int
}

// chain measures top and its chain of first children, which follow it in preorder.
func (m *measurer[ID]) chain(top Node, shared bool) {
	bottom := top
	for m.end[bottom] > bottom+1 {
		bottom++
	}
	m.vertices = m.vertices[:0]
	for n := bottom; n >= top; n-- {
		depth := uint32(n-top) + 1
		m.mark(depth, m.OwnCliques(n))
		if n < bottom {
			m.mark(depth, m.cliques[m.first[m.end[n+1]]:m.first[m.end[n]]]) // the other children
		}
		m.sizes[n].Vertices = len(m.vertices)
	}
	m.edges = append(m.edges[:0], make([]int, bottom-top+2)...)
	if shared {
		m.countTogether()
	} else {
		m.countEdges(m.vertices, m.edges)
	}
	for n, edges := bottom, 0; n >= top; n-- {
		edges += m.edges[n-top+1]
		m.sizes[n].Edges = edges
	}
	for _, v := range m.vertices {
		m.depth[v] = 0
	}
}

func (m *measurer[ID]) mark(depth uint32, cliques []ID) {
	const pollEvery = 1 << 16
	for i, u := range cliques {
		if i%pollEvery == 0 && m.job.Err() != nil {
			return
		}
		m.scratch = m.space.AppendVertices(m.scratch[:0], u)
		for _, v := range m.scratch {
			if m.depth[v] == 0 {
				m.depth[v] = depth
				m.vertices = append(job.Grow(m.job, m.vertices, 1), v)
			}
		}
	}
}

// countTogether is countEdges for all vertices of the chain, on all workers.
func (m *measurer[ID]) countTogether() {
	const grain = 1 << 10
	tallies := make(chan []int, m.job.Workers())
	_ = m.job.For("", len(m.vertices), grain, func() func(lo, hi int) { // Sizes looks at the job
		tally := make([]int, len(m.edges))
		tallies <- tally
		return func(lo, hi int) { m.countEdges(m.vertices[lo:hi], tally) }
	})
	close(tallies)
	for tally := range tallies {
		for depth, edges := range tally {
			m.edges[depth] += edges
		}
	}
}

// countEdges counts by depth the edges from some of the chain's vertices to lower ones.
func (m *measurer[ID]) countEdges(vertices []graph.Vertex, edges []int) {
	const ahead = 4
	g, depth := m.space.Graph(), m.depth
	for i, v := range vertices {
		if m.job.Err() != nil {
			return
		}
		if i+ahead < len(vertices) {
			kernel.Prefetch(g.Neighbors(vertices[i+ahead]))
		}
		own := depth[v]
		if g.Degree(v)/m.searchCost > len(m.vertices) {
			for _, w := range m.vertices {
				edges[min(own, depth[w])] += kernel.One(w < v && g.HasEdge(v, w))
			}
			continue
		}
		for _, w := range g.Neighbors(v) {
			if w > v {
				break
			}
			lesser, _ := kernel.MinMax(own, depth[w])
			edges[lesser]++
		}
	}
}

// Vertices returns the vertices of a node's r-cliques, in increasing order and in
// time about linear in those. The root has every vertex of the graph.
// The tree must be that of the space.
func (t *Tree[ID]) Vertices(space clique.GraphSpace[ID], n Node) []graph.Vertex {
	var vertices []graph.Vertex
	all, cliques := space.Graph().NumVertices(), t.Cliques(n)
	switch {
	case n == Root:
		vertices = make([]graph.Vertex, all)
		for v := range vertices {
			vertices[v] = graph.Vertex(v)
		}
	case len(cliques) < kernel.Words(all)/16: // sorting is cheaper than a bit for each vertex
		for _, u := range cliques {
			vertices = space.AppendVertices(vertices, u)
		}
		slices.Sort(vertices)
		vertices = slices.Compact(vertices)
	default:
		seen := kernel.NewBits(all)
		for _, u := range cliques {
			vertices = space.AppendVertices(vertices[:0], u)
			for _, v := range vertices {
				seen.Add(uint(v))
			}
		}
		vertices = slices.Grow(vertices[:0], seen.Common(seen))
		for v := range seen.All() {
			vertices = append(vertices, graph.Vertex(v))
		}
	}
	return vertices
}

package graphtest

// The random graphs here are seeded, so the same arguments always give the same graph.

import (
	"context"
	"math/rand/v2"

	"github.com/nucleus/nucleus/graph"
)

// Edges is a graph under construction. It may hold loops and repeats.
type Edges [][2]graph.Vertex

// Graph builds the graph, on the vertices up to the highest that has an edge.
func (e Edges) Graph() *graph.Graph {
	n := 0
	for _, edge := range e {
		n = max(n, int(edge[0])+1, int(edge[1])+1)
	}
	g, err := graph.New(context.Background(), n, e)
	if err != nil {
		panic(err) // n covers every vertex, and nothing cancels
	}
	return g
}

// Add adds one edge.
func (e *Edges) Add(u, v int) { *e = append(*e, [2]graph.Vertex{graph.Vertex(u), graph.Vertex(v)}) }

// AddClique adds every edge among the vertices.
func (e *Edges) AddClique(vertices ...int) {
	for i, v := range vertices {
		for _, u := range vertices[:i] {
			e.Add(u, v)
		}
	}
}

// Span returns the n vertices from first on.
func Span(first, n int) []int {
	vertices := make([]int, n)
	for i := range vertices {
		vertices[i] = first + i
	}
	return vertices
}

// Complete returns the clique on n vertices.
func Complete(n int) Edges { return Overlapping(1, n, 0) }

// Overlapping returns a row of cliques of one size, each sharing some vertices with the next.
func Overlapping(cliques, size, shared int) (e Edges) {
	for i := range cliques {
		e.AddClique(Span(i*(size-shared), size)...)
	}
	return e
}

// Path returns a path of n edges.
func Path(n int) Edges { return Overlapping(n, 2, 1) }

// Triangles returns n separate triangles.
func Triangles(n int) Edges { return Overlapping(n, 3, 0) }

// Windmill returns n cliques that all share the same hubs, and have some vertices
// of their own. One hub and one of their own make a star.
func Windmill(n, hubs, own int) (e Edges) {
	e.AddClique(Span(0, hubs)...)
	for i := range n {
		blade := Span(hubs+i*own, own)
		e.AddClique(blade...)
		for _, v := range blade {
			for hub := range hubs {
				e.Add(hub, v)
			}
		}
	}
	return e
}

// Staircase returns a clique of n vertices, and n-1 more that are joined to its
// first 1, 2, 3, … vertices. Its tree is a chain about n deep for any small (r,s).
func Staircase(n int) Edges {
	e := Complete(n)
	for step := 1; step < n; step++ {
		for v := range step {
			e.Add(v, n+step-1)
		}
	}
	return e
}

// Random returns a graph on n vertices that has each edge with probability p.
func Random(seed uint64, n int, p float64) (e Edges) {
	e.addRandom(rand.New(rand.NewPCG(seed, 0)), Span(0, n), p)
	return e
}

func (e *Edges) addRandom(rng *rand.Rand, vertices []int, p float64) {
	for i, v := range vertices {
		for _, u := range vertices[:i] {
			if rng.Float64() < p {
				e.Add(u, v)
			}
		}
	}
}

// Social returns about m edges that look like a social network: overlapping
// communities of many sizes and densities, and far edges with a few hubs. Its local
// structure does not depend on m, so the work grows in step with it.
func Social(seed uint64, m int) Edges {
	const (
		edgesPerVertex = 16
		reach          = 600 // how far apart the members of a community are
	)
	rng := rand.New(rand.NewPCG(seed, 0))
	n := max(m/edgesPerVertex, reach)
	e := make(Edges, 0, m+reach*reach/8)
	for len(e) < m {
		before, first := len(e), rng.IntN(n)
		members := make([]int, 4+int(96*cube(rng.Float64())))
		for i := range members {
			members[i] = (first + rng.IntN(reach)) % n
		}
		e.addRandom(rng, members, 0.25+0.7*cube(rng.Float64()))
		for range (len(e) - before) / 4 {
			e.Add(rng.IntN(n), int(float64(n)*cube(rng.Float64())))
		}
	}
	return e
}

func cube(x float64) float64 { return x * x * x }

// Shuffled returns the same graph with its vertices renamed at random.
func (e Edges) Shuffled(seed uint64) Edges {
	name := rand.New(rand.NewPCG(seed, 1)).Perm(e.Graph().NumVertices())
	renamed := make(Edges, 0, len(e))
	for _, edge := range e {
		renamed.Add(name[edge[0]], name[edge[1]])
	}
	return renamed
}

package graph

import (
	"context"
	"fmt"
	"slices"

	"github.com/nucleus/nucleus/internal/job"
)

// pollEvery is how many edges or vertices are handled between two looks at the
// context: a few milliseconds of work.
const pollEvery = 1 << 16

// New returns the graph on the vertices 0 to n-1 with the given edges, which
// may come in several slices. It neither keeps nor modifies them.
func New(ctx context.Context, n int, edges ...[][2]Vertex) (*Graph, error) {
	switch {
	case n < 0:
		return nil, job.BadArgument("graph: the number of vertices is negative: %d", n)
	case n > maxVertices:
		return nil, fmt.Errorf("graph: %w: %d, and the limit is %d", ErrTooLarge, n, maxVertices)
	}
	g := &Graph{start: make([]int, n+2)}
	if err := eachChunk(ctx, edges, g.count); err != nil {
		return nil, err
	}
	for v := 2; v < len(g.start); v++ {
		g.start[v] += g.start[v-1]
	}
	g.adjacent = job.Make[Vertex](g.start[n+1])
	if err := eachChunk(ctx, edges, g.place); err != nil {
		return nil, err
	}
	g.start = g.start[:n+1]
	if err := g.simplify(ctx); err != nil {
		return nil, err
	}
	return g, nil
}

// eachChunk calls do on successive chunks of the edges until ctx is done.
func eachChunk(ctx context.Context, edges [][][2]Vertex, do func([][2]Vertex) error) error {
	for _, part := range edges {
		for chunk := range slices.Chunk(part, pollEvery) {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := do(chunk); err != nil {
				return err
			}
		}
	}
	return nil
}

// count adds to the degree of v in start[v+2]. The prefix sums then leave v's
// first free slot in start[v+1], which place advances to where v+1 starts.
func (g *Graph) count(edges [][2]Vertex) error {
	degree := g.start[2:]
	for _, e := range edges {
		switch {
		case uint64(max(e[0], e[1])) >= uint64(len(degree)):
			return job.BadArgument("graph: edge %d-%d is outside a graph of %d vertices", e[0], e[1], len(degree))
		case e[0] == e[1]:
			g.loops++
		default:
			degree[e[0]]++
			degree[e[1]]++
		}
	}
	return nil
}

func (g *Graph) place(edges [][2]Vertex) error {
	next, adjacent := g.start[1:], g.adjacent
	for _, e := range edges {
		if u, v := e[0], e[1]; u != v {
			adjacent[next[u]] = v
			next[u]++
			adjacent[next[v]] = u
			next[v]++
		}
	}
	return nil
}

// simplify sorts each list of neighbours and closes the gaps that its repeats leave.
func (g *Graph) simplify(ctx context.Context) error {
	end := 0
	for v := range g.NumVertices() {
		if err := ctx.Err(); err != nil {
			return err
		}
		list := g.adjacent[g.start[v]:g.start[v+1]]
		slices.Sort(list)
		g.start[v] = end
		end += copy(g.adjacent[end:], slices.Compact(list))
	}
	g.repeats = (len(g.adjacent) - end) / 2
	g.start[g.NumVertices()] = end
	g.adjacent = g.adjacent[:end]
	return nil
}

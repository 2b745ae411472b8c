package graph

import (
	"context"
	"fmt"
	"slices"

	"github.com/nucleus/nucleus/internal/job"
)

// New returns the graph on the vertices 0 to n-1 with the given edges, which
// may come in several slices. It neither keeps nor modifies them.
//
// It works on all cores, and refuses a graph that the process has no memory for.
func New(ctx context.Context, n int, edges ...[][2]Vertex) (*Graph, error) {
	switch {
	case n < 0:
		return nil, job.BadArgument("graph: the number of vertices is negative: %d", n)
	case n > maxVertices:
		return nil, fmt.Errorf("graph: %w: %d, and the limit is %d", ErrTooLarge, n, maxVertices)
	}
	m := 0
	for _, part := range edges {
		m += len(part)
	}
	return job.Run(ctx, nil, func(j *job.Job) (*Graph, error) {
		if m < bucketsFrom.In(j) || n == 0 {
			return direct(j, n, edges)
		}
		return throughBuckets(j, n, m, edges)
	})
}

// bucketsFrom is the number of edges from which buckets.go is faster than this file.
var bucketsFrom = job.NewThreshold("edges for buckets", 1<<13, 0, 0)

func outside(e [2]Vertex, n int) error {
	return job.BadArgument("graph: edge %d-%d is outside a graph of %d vertices", e[0], e[1], n)
}

// direct counts the degrees, places each edge at both its ends, and sorts each list.
func direct(j *job.Job, n int, edges [][][2]Vertex) (*Graph, error) {
	// The degree of v is counted in start[v+2]. The prefix sums then leave v's first free slot
	// in start[v+1], which placing advances to where v+1 starts.
	g := &Graph{start: job.Make[int](j, n+2)}
	for _, part := range edges {
		for _, e := range part {
			switch {
			case uint64(max(e[0], e[1])) >= uint64(n):
				return nil, outside(e, n)
			case e[0] == e[1]:
				g.loops++
			default:
				g.start[e[0]+2]++
				g.start[e[1]+2]++
			}
		}
	}
	for v := 2; v < len(g.start); v++ {
		g.start[v] += g.start[v-1]
	}
	g.adjacent = job.Make[Vertex](j, g.start[n+1])
	for _, part := range edges {
		place(part, g.start[1:], g.adjacent)
	}
	g.start = g.start[:n+1]
	g.simplify(j)
	return g, j.Err()
}

func place(edges [][2]Vertex, next []int, adjacent []Vertex) {
	for _, e := range edges {
		if u, v := e[0], e[1]; u != v {
			adjacent[next[u]] = v
			next[u]++
			adjacent[next[v]] = u
			next[v]++
		}
	}
}

// simplify sorts each list of neighbours and closes the gaps that its repeats leave.
func (g *Graph) simplify(j *job.Job) {
	end := 0
	for lo, hi := range j.Chunks(g.NumVertices()) {
		for v := lo; v < hi; v++ {
			list := g.adjacent[g.start[v]:g.start[v+1]]
			slices.Sort(list)
			g.start[v] = end
			end += copy(g.adjacent[end:], slices.Compact(list))
		}
	}
	g.repeats = (len(g.adjacent) - end) / 2
	g.start[g.NumVertices()] = end
	g.adjacent = g.adjacent[:end]
}

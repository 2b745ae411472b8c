package model

import (
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// fold returns a value beside each neighbour in g: those of the pair's listed edges, combined in
// the order of the list. It is an error unless the list has just the edges of g, and loops.
//
// Searching for each edge in turn would miss the cache several times. So the edges are first
// sorted by their lower end, and the values are then mirrored to the higher.
func fold[T any](b *builder, g *graph.Graph, value func(i int) T, combine func(earlier, later T) T) (lists[T], error) {
	const grain = 1 << 10
	n := g.NumVertices()
	rows, err := byLowerEnd(b, n, value)
	defer job.Free(b.Job, rows.values)
	l := lists[T]{job.Make[int](b.Job, n+1), job.Make[T](b.Job, 2*g.NumEdges())}
	for v := range graph.Vertex(n) {
		l.start[v+1] = l.start[v] + g.Degree(v)
	}
	if err == nil {
		err = b.For("", n, grain, func() func(lo, hi int) {
			var seen []bool
			return func(lo, hi int) {
				for u := graph.Vertex(lo); u < graph.Vertex(hi); u++ {
					higher := higherNeighbors(g, u)
					seen = append(seen[:0], make([]bool, len(higher))...)
					if !foldRows(rows.of(u), u, higher, l.of(u)[g.Degree(u)-len(higher):], seen, combine) {
						b.Fail(job.BadArgument("the edges of vertex %d are not the same in the list and in the graph", u))
					}
				}
			}
		})
	}
	if err != nil {
		return l, err
	}
	next := job.Scratch[int](b.Job, n)
	defer job.Free(b.Job, next)
	copy(next, l.start)
	for u := graph.Vertex(0); int(u) < n && b.Err() == nil; u++ {
		lower := next[u] - l.start[u] // they have all been here
		values := l.of(u)[lower:]
		for at, v := range g.Neighbors(u)[lower:] {
			l.values[next[v]] = values[at]
			next[v]++
		}
	}
	return l, b.Err()
}

// A row is a listed edge, without its lower end.
type row[T any] struct {
	higher graph.Vertex
	value  T
}

func byLowerEnd[T any](b *builder, n int, value func(i int) T) (lists[row[T]], error) {
	rows := job.Scratch[row[T]](b.Job, len(b.edges))
	start, err := b.Sort(job.Sort{
		Sources: len(b.edges), Bins: n, Entries: len(b.edges),
		Count: func(lo, hi int, tally []int) {
			for _, e := range b.edges[lo:hi] {
				tally[min(e[0], e[1])]++
			}
		},
		Place: func(lo, hi int, next []int) {
			for i, e := range b.edges[lo:hi] {
				at := &next[min(e[0], e[1])]
				rows[*at] = row[T]{max(e[0], e[1]), value(lo + i)}
				*at++
			}
		},
	})
	return lists[row[T]]{start, rows}, err
}

func higherNeighbors(g *graph.Graph, u graph.Vertex) []graph.Vertex {
	neighbors := g.Neighbors(u)
	if len(neighbors) == 0 || neighbors[0] > u {
		return neighbors
	}
	at, _ := kernel.Search(neighbors, u)
	return neighbors[at+1:]
}

// foldRows sets the value of each higher neighbour of u, and reports whether those are just the rows' ends.
func foldRows[T any](rows []row[T], u graph.Vertex, higher []graph.Vertex, values []T, seen []bool, combine func(T, T) T) bool {
	distinct := 0
	for _, r := range rows {
		if r.higher == u {
			continue
		}
		switch at, found := kernel.Search(higher, r.higher); {
		case !found:
			return false
		case seen[at]:
			values[at] = combine(values[at], r.value)
		default:
			values[at], seen[at] = r.value, true
			distinct++
		}
	}
	return distinct == len(higher)
}

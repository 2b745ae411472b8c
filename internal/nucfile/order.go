package nucfile

// A file lists the r-cliques in an order of its own definition: by the sorted places
// of their vertices in a vertex order that it stores. A writer chooses the vertex
// order that makes this the order of its ids. A reader whose engine has the same one
// needs no translation, and any other sorts its ids.

import (
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/internal/query"
)

// An Ordered space with r ≥ 2 numbers its r-cliques as a file with its VertexOrder does.
type Ordered interface {
	VertexOrder() []graph.Vertex
}

// orderOf returns the vertex order in which to write a space. For r = 1 a file has none.
func orderOf(space query.Space) []graph.Vertex {
	if space.R() == 1 {
		return nil
	}
	if ordered, ok := space.(Ordered); ok {
		return ordered.VertexOrder()
	}
	return kernel.Iota[graph.Vertex](nil, space.Graph().NumVertices())
}

// idsInOrder returns a function that gives the id of each r-clique of a file. If the job
// stops, those are void.
func idsInOrder(j *job.Job, space query.Space, order []graph.Vertex) func(i int) uint32 {
	if ordered, ok := space.(Ordered); space.R() == 1 || ok && slices.Equal(order, ordered.VertexOrder()) {
		return func(i int) uint32 { return uint32(i) }
	}
	ids := sortIDs(j, space, order)
	return func(i int) uint32 { return ids[i] }
}

// sortIDs is a radix sort whose digits are the places of an r-clique's vertices.
func sortIDs(j *job.Job, space query.Space, order []graph.Vertex) []uint32 {
	n, r := space.Len(), space.R()
	if n == 0 {
		return nil // and r may be any number
	}
	place := make([]uint32, len(order))
	for i, v := range order {
		place[v] = uint32(i)
	}
	digits, ids, sorted := job.Scratch[uint32](j, n*r)[:0], job.Make[uint32](j, n), job.Make[uint32](j, n)
	for u := range ids {
		if u%pollEvery == 0 && j.Err() != nil {
			return ids
		}
		ids[u] = uint32(u)
		digits = space.AppendVertices(digits, uint32(u))
		own := digits[u*r:]
		for i, v := range own {
			own[i] = place[v]
		}
		slices.Sort(own)
	}
	next := make([]int, len(order)+1)
	for column := r - 1; column >= 0 && j.Err() == nil; column-- {
		clear(next)
		for u := range n {
			next[digits[u*r+column]+1]++
		}
		for digit := range order {
			next[digit+1] += next[digit]
		}
		for _, u := range ids {
			slot := &next[digits[int(u)*r+column]]
			sorted[*slot] = u
			*slot++
		}
		ids, sorted = sorted, ids
	}
	return ids
}

// Package graph holds simple undirected graphs as immutable sorted adjacency
// arrays.
//
// A [Graph] numbers its vertices from 0. A [Labeled] graph also knows each
// vertex by a label of the caller's own type, and a [Builder] makes one from
// labelled edges. Direction is ignored, and loops and repeated edges are
// dropped and counted.
//
// # Labels
//
// A label is any value that can be a key of a map and is equal to itself. Tables,
// exports, pictures, saved results and errors all give it the same text, by the first of
// these rules that fits its type:
//
//  1. A string is itself, and an integer is decimal, whatever methods they have.
//  2. A type with the method MarshalText, other than a pointer, has that text.
//  3. A float or a bool is as package fmt prints a plain one, and an array of bytes is
//     hexadecimal.
//  4. An interface has the text of the value in it.
//  5. A type with the method String or Error has that text.
//  6. A struct is {a b} and an array [a b], with a part in Go's double quotes if it is
//     empty or has a space or such a quote.
//  7. Any other is as package fmt prints it.
//
// Under rules 1, 3 and 6, and under 2 with UnmarshalText, the text tells the value: two
// labels have two texts, and a result can be saved and loaded. Under the others, and for a
// struct or an array with such a part, it may not, and a result cannot be saved.
package graph

import (
	"iter"
	"slices"

	"github.com/nucleus/nucleus/internal/label"
)

// A Vertex is the number of a vertex, from 0 to [Graph.NumVertices]-1.
type Vertex = uint32

const maxVertices = label.MaxVertices

// ErrTooLarge is wrapped by the error for a graph of 2³¹ vertices or more, or 2²⁷
// on a 32-bit machine.
var ErrTooLarge = label.ErrTooMany

// A Graph is a simple undirected graph. It is immutable, and so safe for
// concurrent use. It takes 8 bytes for each vertex and 8 for each edge.
// The zero value is the empty graph.
//
// A method that takes a vertex needs one below [Graph.NumVertices], as a slice needs
// an index in range.
type Graph struct {
	start          []int // the neighbours of v are adjacent[start[v]:start[v+1]]
	adjacent       []Vertex
	loops, repeats int
}

// NumVertices returns the number of vertices, isolated ones included.
func (g *Graph) NumVertices() int { return max(len(g.start)-1, 0) }

// NumEdges returns the number of edges.
func (g *Graph) NumEdges() int { return len(g.adjacent) / 2 }

// Dropped returns how many of the edges that the graph was made from were
// loops, and how many repeated an earlier edge in either direction.
func (g *Graph) Dropped() (loops, repeats int) { return g.loops, g.repeats }

// Degree returns the number of neighbours of v.
func (g *Graph) Degree(v Vertex) int { return g.start[v+1] - g.start[v] }

// Neighbors returns the neighbours of v in increasing order.
// The slice belongs to the graph and must not be modified.
func (g *Graph) Neighbors(v Vertex) []Vertex {
	end := g.start[v+1]
	return g.adjacent[g.start[v]:end:end]
}

// HasEdge reports whether u and v are adjacent, in time logarithmic in the
// smaller degree.
func (g *Graph) HasEdge(u, v Vertex) bool {
	if g.Degree(v) < g.Degree(u) {
		u, v = v, u
	}
	_, found := slices.BinarySearch(g.Neighbors(u), v)
	return found
}

// Edges yields every edge once, as u < v, in increasing order.
func (g *Graph) Edges() iter.Seq2[Vertex, Vertex] {
	return func(yield func(u, v Vertex) bool) {
		for u := range Vertex(g.NumVertices()) {
			for _, v := range g.Neighbors(u) {
				if u < v && !yield(u, v) {
					return
				}
			}
		}
	}
}

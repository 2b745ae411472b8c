// Package collect numbers the ids in a file and collects its edges. Every
// reader hands both to a [Sink].
package collect

import (
	"context"
	"math"

	"github.com/nucleus/nucleus/graph"
)

// A Sink takes the edges of one file. Their ends are either all provisional
// numbers from [Sink.Vertex] and [Sink.Numbered], which [Sink.Finish] makes
// final, or all final numbers from 0, in a format that numbers its vertices.
// The zero value is empty and ready.
type Sink struct {
	ids   vertexTable
	edges edgeList
}

// Vertex returns the provisional number of an id. Those count from 0, in order of first appearance.
func (s *Sink) Vertex(id []byte) graph.Vertex { return s.ids.vertex(id) }

// Numbered is [Sink.Vertex] for an id that is a plain decimal number.
func (s *Sink) Numbered(id uint64) graph.Vertex { return s.ids.numbered(id) }

// Add adds an edge, which may be a loop or a repeat.
func (s *Sink) Add(u, v graph.Vertex) { s.edges.add(u, v) }

// NumEdges returns how many edges were added.
func (s *Sink) NumEdges() int { return s.edges.count }

// NumIDs returns how many ids there are, and how many of them are not plain numbers.
func (s *Sink) NumIDs() (all, words int) { return s.ids.count, len(s.ids.text) }

// NumberRange returns the least and the greatest id that is a plain number, if there is one.
func (s *Sink) NumberRange() (least, most uint64) {
	least = math.MaxUint64
	s.ids.eachNumbered(func(id uint64, _ graph.Vertex) { least, most = min(least, id), max(most, id) })
	return least, most
}

// Finish gives the ids their final numbers: plain numbers first, in increasing
// order, and then the others in order of first appearance. It returns the ids
// in that order, and the final number for each provisional one.
func (s *Sink) Finish() (ids []string, final []graph.Vertex) { return s.ids.finish(&s.edges) }

// Graph returns the graph of the edges on so many vertices.
func (s *Sink) Graph(ctx context.Context, vertices int) (*graph.Graph, error) {
	return graph.New(ctx, vertices, s.edges.blocks()...)
}

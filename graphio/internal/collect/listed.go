package collect

import (
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
)

// Listed returns a copy of the edges, in the order of the file, before [Sink.Graph] frees them.
func (s *Sink) Listed() [][2]graph.Vertex {
	edges := job.Make[[2]graph.Vertex](s.Job, s.NumEdges())[:0]
	for _, chunk := range s.edges.Chunks() {
		edges = append(edges, chunk...)
	}
	return edges
}

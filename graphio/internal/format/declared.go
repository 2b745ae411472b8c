package format

import (
	"math"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/report"
)

// Formats that declare their size number the vertices from 1. Nothing is
// allocated for those until the edges have been read, and then only if the file
// is large enough to vouch for them.
const (
	// MaxDeclared is the most vertices that a file may declare.
	MaxDeclared = math.MaxInt32
	// verticesPerEdge is how many declared vertices each edge vouches for.
	verticesPerEdge = 16
)

// FreeVertices may be declared without any edge. It is a variable for the fuzz
// tests, which would spend all their time on such vertices.
var FreeVertices = 10_000_000

// Vouch checks that the file is large enough for the n vertices that the given line declares.
func (f *File) Vouch(line int, n uint64) error {
	if limit := min(uint64(FreeVertices)+verticesPerEdge*uint64(f.Sink.NumEdges()), MaxDeclared); n > limit {
		return report.ErrorAt(line, "%w: %d are declared, and the limit for a file of %s is %d",
			graph.ErrTooLarge, n, report.Count(f.Sink.NumEdges(), "edge", "edges"), limit)
	}
	const labelBytes = 32
	return f.Sink.Job.Afford(int64(n), "vertices", labelBytes*float64(n))
}

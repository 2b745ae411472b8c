package collect

import (
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
)

// The blocks of an edgeList double in length between these bounds.
const (
	firstBlock   = 1 << 6
	largestBlock = 1 << 20
)

// An edgeList keeps edges in blocks, so that growing copies none.
type edgeList struct {
	full  [][][2]graph.Vertex
	block [][2]graph.Vertex
	count int
}

func (l *edgeList) add(u, v graph.Vertex) {
	if len(l.block) == cap(l.block) {
		l.grow()
	}
	l.block = append(l.block, [2]graph.Vertex{u, v})
	l.count++
}

func (l *edgeList) grow() {
	l.full = append(l.full, l.block)
	l.block = job.Make[[2]graph.Vertex](min(max(2*len(l.block), firstBlock), largestBlock))[:0]
}

func (l *edgeList) blocks() [][][2]graph.Vertex { return append(slices.Clip(l.full), l.block) }

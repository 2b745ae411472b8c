package label

import (
	"unsafe"

	"github.com/nucleus/nucleus/internal/job"
)

// The chunks of an edge list double in length from firstChunk up to largestChunk.
const firstChunk = 1 << 6

var largestChunk = job.NewThreshold("edges in a chunk", 1<<20, 1, 9)

// Edges is a list of numbered edges. It is kept in chunks of scratch, so that growing copies
// nothing, and so that graph.New can free each as soon as it has read it. The zero value is empty.
type Edges struct {
	full  [][][2]uint32
	chunk [][2]uint32
	count int
}

// Len returns the number of edges.
func (e *Edges) Len() int { return e.count }

// Chunks returns all edges.
func (e *Edges) Chunks() [][][2]uint32 { return append(e.full, e.chunk) }

// Add adds an edge.
func (e *Edges) Add(j *job.Job, u, v uint32) {
	if len(e.chunk) == cap(e.chunk) {
		e.grow(j, 1)
	}
	e.chunk = append(e.chunk, [2]uint32{u, v})
	e.count++
}

// Extend adds n edges, which the caller must fill in.
func (e *Edges) Extend(j *job.Job, n int) [][2]uint32 {
	if cap(e.chunk)-len(e.chunk) < n {
		e.grow(j, n)
	}
	e.chunk, e.count = e.chunk[:len(e.chunk)+n], e.count+n
	return e.chunk[len(e.chunk)-n:]
}

func (e *Edges) grow(j *job.Job, n int) {
	chunk := job.Scratch[[2]uint32](j, max(n, min(max(2*cap(e.chunk), firstChunk), largestChunk.In(j))))
	if cap(e.chunk) > 0 {
		e.full = append(e.full, e.chunk)
	}
	e.chunk = chunk[:0]
}

// Ends returns the endpoints of some edges as one list, in the same memory.
func Ends[T any](edges [][2]T) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(edges))), 2*len(edges))
}

package clique

import (
	"slices"

	"github.com/nucleus/nucleus/clique/internal/pivot"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// An extender finds the ways to extend a clique by some number of vertices, the
// need. It takes them from the candidates: the sorted ranks that are adjacent to the
// whole clique. It belongs to one goroutine.
type extender struct {
	*oriented
	job         *job.Job // nil if nothing can stop it
	matrixLimit int

	narrowed []kernel.Matches[uint32] // the candidates that are left, by need
	first    kernel.Matches[uint32]
	counter  pivot.Counter
	// The edges among the candidates that the counter was given.
	local     kernel.Matches[uint32]
	localEnds []int
	positions []uint32
}

// smallMatrix is how many candidates always make a bit matrix: four words to a row.
var smallMatrix = job.NewThreshold("small matrix", 256, 0, 0)

func newExtender(o *oriented, j *job.Job) *extender {
	x := &extender{oriented: o, job: j, matrixLimit: max(smallMatrix.In(j), o.degeneracy)}
	x.counter.Stopped = x.stopped
	return x
}

func (x *extender) stopped() bool { return x.job != nil && x.job.Err() != nil }

// beyond returns the candidates above both ends of an edge.
func (x *extender) beyond(e int) []uint32 {
	return kernel.Intersect(&x.first, x.after(e), x.out(x.head[e]))
}

// countBeyond returns the number of extensions of an edge above both its ends.
func (x *extender) countBeyond(e, need int) int64 {
	if need == 1 { // needs no list of the candidates
		return int64(kernel.Count(x.after(e), x.out(x.head[e])))
	}
	return x.count(x.beyond(e), need)
}

// each calls visit with every candidate that may be the lowest of need more
// vertices, and with the candidates that are then left for the others.
func (x *extender) each(candidates []uint32, need int, visit func(v uint32, rest []uint32)) {
	if need > len(candidates) {
		return
	}
	if need >= len(x.narrowed) {
		x.narrowed = append(x.narrowed, make([]kernel.Matches[uint32], need+1-len(x.narrowed))...)
	}
	for i, v := range candidates[:len(candidates)-need+1] {
		if need == 1 {
			visit(v, nil)
		} else if rest := kernel.Intersect(&x.narrowed[need], candidates[i+1:], x.out(v)); len(rest) >= need-1 && !x.stopped() {
			visit(v, rest)
		}
	}
}

// appendCliques appends the ranks of each extension of clique to dst, in order.
func (x *extender) appendCliques(dst, clique, candidates []uint32, need int) []uint32 {
	if need == 0 {
		return append(dst, clique...)
	}
	clique = slices.Grow(clique, need)
	x.each(candidates, need, func(v uint32, rest []uint32) {
		dst = x.appendCliques(dst, append(clique, v), rest, need-1)
	})
	return dst
}

// count returns the number of extensions, or math.MaxInt64 if that is less.
func (x *extender) count(candidates []uint32, need int) (total int64) {
	switch {
	case need > len(candidates):
	case need == 1:
		total = int64(len(candidates))
	case need == 2:
		for i, v := range candidates {
			total += int64(kernel.Count(candidates[i+1:], x.out(v)))
		}
	case x.fitsCounter(candidates):
		x.load(candidates, nil)
		total = x.counter.Count(need, pivot.Total)
	default:
		x.each(candidates, need, func(_ uint32, rest []uint32) { total = pivot.Sum(total, x.count(rest, need-1)) })
	}
	return total
}

// fitsCounter reports whether the candidates are few enough for a bit matrix. The
// neighbours of a hub are not, but choosing one leaves at most the degeneracy.
func (x *extender) fitsCounter(candidates []uint32) bool { return len(candidates) <= x.matrixLimit }

// load gives the counter the graph on the candidates, less the edges in goneEdges
// if that is not nil.
func (x *extender) load(candidates []uint32, goneEdges kernel.Bits) {
	x.counter.Reset(len(candidates))
	x.positions = kernel.Iota(x.positions, max(len(candidates), x.degeneracy))
	x.local.Len, x.localEnds = 0, x.localEnds[:0]
	for i, v := range candidates {
		x.local.Join(
			kernel.List[uint32]{Keys: candidates[i+1:], Values: x.positions[i+1:]},
			kernel.List[uint32]{Keys: x.out(v), Values: x.positions})
		x.localEnds = append(x.localEnds, x.local.Len)
	}
	x.localEdges(candidates, func(u, v, e int) {
		if goneEdges == nil || !goneEdges.Has(uint(e)) {
			x.counter.AddEdge(u, v)
		}
	})
}

// localEdges calls visit with the positions and the number of each edge among the
// candidates that were last loaded.
func (x *extender) localEdges(candidates []uint32, visit func(u, v, e int)) {
	i := 0
	for u, end := range x.localEnds {
		for first := x.start[candidates[u]]; i < end; i++ {
			visit(u, int(x.local.Left[i]), first+int(x.local.Right[i]))
		}
	}
}

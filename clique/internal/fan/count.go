package fan

import (
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// Count implements part of engine.Index. It takes the edges into one head at a time, and reads
// only the edges out of their tails, which no hub has many of. The triangle of a tail w with
// an x out of it counts for the edge from w, and for that from x if there is one.
func (x Edges[ID]) Count(j *job.Job, store func(first int, counts []int64)) error {
	return job.Do(j.Context(), j.Options(), func(j *job.Job) error { return x.count(j, store) }) // which frees the marks
}

func (x Edges[ID]) count(j *job.Job, store func(first int, counts []int64)) error {
	const grain = 64
	return j.For(job.StageCount, len(x.spans), grain, func() func(lo, hi int) {
		c := triangleCounter{Oriented: x.Oriented, marks: job.Scratch[uint32](j, len(x.spans))}
		return func(lo, hi int) {
			for v := lo; v < hi && j.Err() == nil; v++ {
				fan := x.Fan(uint32(v))
				counts := c.count(fan.Keys, len(fan.Keys)-(x.Start[v+1]-x.Start[v]))
				for i, count := range counts {
					if count > 0 {
						store(int(fan.Values[i]), counts[i:i+1])
					}
				}
			}
		}
	})
}

type triangleCounter struct {
	*Oriented
	// A mark is odd for a neighbour of the head, and above that bit tallies the tails that lead to it.
	marks  []uint32
	outs   []span
	counts []int64
}

// count returns the triangles of the edges into a head, whose tails are its first neighbours.
func (c *triangleCounter) count(neighbors []uint32, tails int) []int64 {
	if tails == 0 || len(neighbors) == 1 {
		return nil
	}
	c.outs, c.counts = resize(c.outs, tails), resize(c.counts, tails)
	outs, counts, marks := c.outs, c.counts, c.marks
	for i, w := range neighbors[:tails] { // in a pass of its own, so that the cache misses overlap
		outs[i] = span{c.Start[w], c.Start[w+1]}
	}
	for _, w := range neighbors {
		marks[w] = 1
	}
	for i := -lookahead; i < tails; i++ {
		if next := i + lookahead; next < tails {
			kernel.Prefetch(c.Head[outs[next].lo:outs[next].hi])
		}
		if i >= 0 {
			counts[i] = int64(tally(marks, c.Head[outs[i].lo:outs[i].hi]))
		}
	}
	for i, w := range neighbors[:tails] {
		counts[i] += int64(marks[w] / 2)
	}
	for _, w := range neighbors {
		marks[w] = 0
	}
	return counts
}

// tally adds one to the tally of each head, and returns how many of them are marked.
//
//go:noinline
func tally(marks, heads []uint32) (marked uint32) {
	for _, v := range heads {
		mark := marks[v]
		marks[v] = mark + 2
		marked += mark & 1
	}
	return marked
}

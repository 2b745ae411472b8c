package fan

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// Count implements part of engine.Index. It marks the neighbours of one vertex at a time, and counts
// each edge to a vertex of lower degree by reading that one's list. No edge thus pays
// for a hub.
func (x Edges[ID]) Count(j *job.Job, store func(first int, counts []int64)) error {
	const grain = 64
	return j.For(job.StageCount, len(x.spans), grain, func() func(lo, hi int) {
		c := triangleCounter[ID]{Index: x.Index, marks: make([]uint8, len(x.spans))}
		return func(lo, hi int) {
			for v := lo; v < hi && j.Err() == nil; v++ {
				c.count(uint32(v), store)
			}
		}
	})
}

type triangleCounter[ID constraints.Integer] struct {
	*Index[ID]
	marks  []uint8
	lesser []lesserEdge[ID]
	counts []int64
}

// A lesserEdge leads to a vertex that comes first by degree and then number.
type lesserEdge[ID constraints.Integer] struct {
	id  ID
	fan span
}

func (c *triangleCounter[ID]) count(v uint32, store func(first int, counts []int64)) {
	own := c.Fan(v)
	lesser, n := resize(c.lesser, len(own.Keys)), 0
	for i, w := range own.Keys { // in a pass of its own, so that the cache misses overlap
		lesser[i] = lesserEdge[ID]{own.Values[i], c.spans[w]}
	}
	for i, w := range own.Keys {
		edge := lesser[i]
		lesser[n] = edge
		n += kernel.One(edge.fan.hi-edge.fan.lo < len(own.Keys)+kernel.One(w < v))
	}
	c.lesser, c.counts = lesser[:n], resize(c.counts, n)
	if n == 0 {
		return
	}
	setMarks(c.marks, own.Keys, 1)
	for i := -lookahead; i < n; i++ {
		if next := i + lookahead; next < n {
			kernel.Prefetch(c.list(lesser[next].fan).Keys)
		}
		if i >= 0 {
			c.counts[i] = countMarks(c.marks, c.list(lesser[i].fan).Keys)
		}
	}
	setMarks(c.marks, own.Keys, 0)
	for i, edge := range c.lesser {
		store(int(edge.id), c.counts[i:i+1])
	}
}

func setMarks(marks []uint8, at []uint32, mark uint8) {
	for _, v := range at {
		marks[v] = mark
	}
}

func countMarks(marks []uint8, at []uint32) (n int64) {
	for ; len(at) >= 4; at = at[4:] {
		n += int64(marks[at[0]] + marks[at[1]] + marks[at[2]] + marks[at[3]])
	}
	for _, v := range at {
		n += int64(marks[v])
	}
	return n
}

package butterfly

import (
	"slices"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

type wedge struct {
	middle, end  uint32
	upper, lower uint32 // the edges at the top, and at the end
}

// blooms calls visit with the wedges of each top, while perRank has the size of the bloom at
// each end. It leaves out a top whose middles are all done, unless that is nil. It returns how
// many steps it took.
func (g *Graph) blooms(stage string, done func(middle uint32) bool, visit func(top uint32, wedges []wedge)) (steps int64) {
	size := g.perRank
	known := kernel.NewBits(len(g.spans)) // to be done
	isOpen := func(a arc) bool {
		if !known.Has(uint(a.to)) && done(a.to) {
			known.Add(uint(a.to))
		}
		return !known.Has(uint(a.to))
	}
	for i := 0; i < len(g.spans) && g.job.Err() == nil; i++ {
		if stage != "" {
			_ = g.job.Step(stage, i, len(g.spans)) // for the progress
		}
		top := uint32(len(g.spans) - 1 - i)
		if done != nil && !slices.ContainsFunc(g.arcsOf(top), func(a arc) bool { return a.to < top && isOpen(a) }) {
			continue
		}
		wedges := g.wedges[:0]
		steps += 1 + int64(g.spans[top].degree)
		for _, upper := range g.arcsOf(top) {
			if upper.to > top {
				continue
			}
			arcs, n := g.arcsOf(upper.to), len(wedges)
			wedges = job.Grow(g.job, wedges, len(arcs))[:n+len(arcs)]
			for _, lower := range arcs {
				wedges[n] = wedge{upper.to, lower.to, upper.edge, lower.edge}
				n += kernel.One(lower.to < top)
			}
			wedges, steps = wedges[:n], steps+int64(len(arcs))
		}
		for i := range wedges {
			size[wedges[i].end]++
		}
		visit(top, wedges)
		for i := range wedges {
			size[wedges[i].end] = 0
		}
		g.wedges = wedges
	}
	return steps
}

// CountAtEdges sets the number of butterflies of each edge that is left, and returns how many
// steps that took. It reports progress under the stage's name, if that has one.
func (g *Graph) CountAtEdges(counts []int64, stage string) (steps int64) {
	for e := range g.Edges() {
		counts[e] = 0
	}
	return g.blooms(stage, nil, func(_ uint32, wedges []wedge) {
		for _, w := range wedges {
			others := int64(g.perRank[w.end] - 1)
			counts[w.upper] += others
			counts[w.lower] += others
		}
	})
}

// CountAtLeft adds the number of butterflies of each left vertex to counts.
func (g *Graph) CountAtLeft(counts []int64) {
	twice := job.Scratch[int64](g.job, len(g.vertex)) // by rank
	defer job.Free(g.job, twice)
	g.blooms(job.StageCount, nil, func(top uint32, wedges []wedge) {
		if g.vertex[top] >= g.left {
			for _, w := range wedges {
				twice[w.middle] += 2 * int64(g.perRank[w.end]-1)
			}
			return
		}
		sum := int64(0)
		for _, w := range wedges {
			others := int64(g.perRank[w.end] - 1)
			twice[w.end] += others
			sum += others
		}
		twice[top] += sum
	})
	for r, v := range g.vertex {
		if v < g.left {
			counts[v] += twice[r] / 2
		}
	}
}

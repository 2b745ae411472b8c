package butterfly

import (
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
)

// A butterfly connects its items up to the lowest k among them. In a bloom it is enough to follow
// the butterflies that each wedge makes with the one best wedge.

// LinkLeft returns a space of pairs that connects the left vertices, at every level, just as their
// butterflies do. It takes their k, and their order by that.
func (g *Graph) LinkLeft(k []int64, order []uint32) plain.Space[uint32] {
	f := newForest(g.job, k, order)
	best := job.Scratch[uint32](g.job, len(g.vertex)) // for each end, its middle with the highest k
	g.blooms(job.StageBuild, func(top uint32, wedges []wedge) {
		if u := g.vertex[top]; u < g.left {
			for _, w := range wedges {
				if g.perRank[w.end] > 1 {
					g.perRank[w.end] = 0
					f.link(u, g.vertex[w.end])
				}
			}
			return
		}
		for _, w := range wedges {
			best[w.end] = g.vertex[w.middle]
		}
		for _, w := range wedges {
			if v := g.vertex[w.middle]; f.level[v] > f.level[best[w.end]] {
				best[w.end] = v
			}
		}
		for _, w := range wedges {
			f.link(g.vertex[w.middle], best[w.end])
		}
	})
	return f.space()
}

// LinkEdges is [Graph.LinkLeft] for the edges.
func (g *Graph) LinkEdges(k []int64, order []uint32) plain.Space[uint32] {
	f := newForest(g.job, k, order)
	best := job.Scratch[[2]uint32](g.job, len(g.vertex)) // for each end, the edges of its highest wedge, the lower first
	g.blooms(job.StageBuild, func(_ uint32, wedges []wedge) {
		for i := range wedges {
			w := &wedges[i]
			if f.level[w.upper] < f.level[w.lower] {
				w.upper, w.lower = w.lower, w.upper
			}
			best[w.end] = [2]uint32{w.lower, w.upper}
		}
		for _, w := range wedges {
			if f.level[w.lower] > f.level[best[w.end][0]] {
				best[w.end] = [2]uint32{w.lower, w.upper}
			}
		}
		for _, w := range wedges {
			if b := best[w.end]; b[0] != w.lower {
				f.link(w.lower, w.upper)
				f.link(w.lower, b[0])
				f.link(w.lower, b[1])
			}
		}
	})
	return f.space()
}

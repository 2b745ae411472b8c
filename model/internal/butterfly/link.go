package butterfly

import (
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
)

// A butterfly connects its items up to the lowest k among them. In a bloom it is enough to follow
// the butterflies that each wedge makes with the one best wedge. A top is passed over if all items
// at its middles are settled.

// LinkLeft gives the peeled left vertices a space of pairs that connects them, at every level, just
// as their butterflies do.
func (g *Graph) LinkLeft(p *plain.Peeled[uint32]) {
	f := newForest(g.job, p)
	best := job.Scratch[uint32](g.job, len(g.vertex)) // for each end, its middle with the highest k
	settled := func(middle uint32) bool {
		if v := g.vertex[middle]; v < g.left {
			return f.settled[v] || f.isIdle(v)
		}
		return !slices.ContainsFunc(g.source.Neighbors(g.vertex[middle]), func(u graph.Vertex) bool { return !f.settled[u] && !f.isIdle(u) })
	}
	g.blooms(job.StageBuild, settled, func(top uint32, wedges []wedge) {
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
	p.Space = f.space()
}

// LinkEdges is [Graph.LinkLeft] for the edges.
func (g *Graph) LinkEdges(p *plain.Peeled[uint32]) {
	f := newForest(g.job, p)
	best := job.Scratch[[2]uint32](g.job, len(g.vertex)) // for each end, the edges of its highest wedge, the lower first
	settled := func(middle uint32) bool {
		return !slices.ContainsFunc(g.arcsOf(middle), func(a arc) bool { return !f.settled[a.edge] && !f.isIdle(a.edge) })
	}
	g.blooms(job.StageBuild, settled, func(_ uint32, wedges []wedge) {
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
	p.Space = f.space()
}

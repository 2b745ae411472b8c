package butterfly

import (
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/internal/label"
	"github.com/nucleus/nucleus/model/internal/peeling"
)

// Destroy takes an edge out, and lowers the scores of the other edges of its butterflies. It
// returns about how many steps that took.
//
// One end of the edge is the pivot. For each neighbour of the other end, it finds the
// neighbours in common with the pivot: by marks if the two lists are alike in length, and by
// searching for each of the shorter otherwise. So no hub's list is read for a short one.
func (g *Graph) Destroy(e uint32, q *peeling.Queue) (steps int64) {
	g.Drop(e)
	pivot, other, reach := g.choose(g.ends[e][0].rank, g.ends[e][1].rank)
	own := g.arcsOf(pivot)
	marked := int64(len(own)/g.searchCost) <= reach
	if marked {
		for _, a := range own {
			g.perRank[a.to] = a.edge + 1
		}
		steps += int64(len(own))
	}
	for _, a := range g.arcsOf(other) {
		arcs := g.arcsOf(a.to)
		var found [][2]uint32
		switch {
		case marked && len(arcs)/g.searchCost <= len(own):
			found, steps = g.scan(arcs), steps+int64(len(arcs))
		case len(arcs) < len(own):
			found, steps = g.search(arcs, pivot), steps+int64(len(arcs))*int64(g.searchCost)
		default:
			found, steps = g.search(own, a.to), steps+int64(len(own))*int64(g.searchCost)
		}
		q.LowerEach(label.Ends(found))
		q.Lower(a.edge, int64(len(found)))
		steps += 1 + int64(len(found))
	}
	if marked {
		for _, a := range own {
			g.perRank[a.to] = 0
		}
	}
	return steps
}

// choose returns as other the end with the lower reach, and that reach. It does not read a list
// that is longer than the other way would be.
func (g *Graph) choose(a, b uint32) (pivot, other uint32, reach int64) {
	if g.spans[a].degree < g.spans[b].degree {
		a, b = b, a
	}
	if reach = g.reach(b, a); int64(g.spans[a].degree) < reach {
		if turned := g.reach(a, b); turned < reach {
			return b, a, turned
		}
	}
	return a, b, reach
}

// reach returns the steps from the neighbours of other to those of the pivot.
func (g *Graph) reach(other, pivot uint32) (steps int64) {
	searching := int64(g.spans[pivot].degree) * int64(g.searchCost)
	for _, a := range g.arcsOf(other) {
		steps += min(int64(g.spans[a.to].degree), searching)
	}
	return steps
}

// scan returns the edge of each arc that leads to a mark, with the edge of that mark.
func (g *Graph) scan(arcs []arc) [][2]uint32 {
	g.found = job.Grow(g.job, g.found, len(arcs))
	found, marks, n := g.found[:len(arcs)], g.perRank, 0
	for _, a := range arcs {
		mark := marks[a.to]
		found[n] = [2]uint32{a.edge, mark - 1}
		n += kernel.One(mark != 0)
	}
	return found[:n]
}

// search returns the edge of each arc that leads to a neighbour of a rank, with the edge from there.
func (g *Graph) search(arcs []arc, rank uint32) [][2]uint32 {
	g.found = job.Grow(g.job, g.found, len(arcs))
	found := g.found
	for _, a := range arcs {
		if e, ok := g.edge(a.to, rank); ok {
			found = append(found, [2]uint32{a.edge, e})
		}
	}
	return found
}

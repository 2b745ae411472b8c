package flow

// The flow is Goldberg and Tarjan's push-relabel, first in first out, with only the
// vertices as nodes: u has an arc to each fellow member of an edge in which it has a share.
// A vertex's distance is never above the length of its shortest path to spare capacity,
// and shares move only to a vertex that is one nearer. A push to v opens arcs from v to
// the edge's other members, but none of those is nearer than v, so that bound holds.

import (
	"math"

	"github.com/nucleus/nucleus/internal/job"
)

// unreachable is the distance of a vertex with no path to spare capacity.
const unreachable = math.MaxUint32

// A router finds maximum flows in a network.
type router struct {
	*network
	capacity int64

	start, slots []uint32 // the slots of v are slots[start[v]:start[v+1]]
	next         []uint32 // the first of those that may still lead nearer
	distance     []uint32
	over, later  []uint32 // the vertices above the capacity: this turn's and the next's
}

func newRouter(n *network) *router {
	each := func() []uint32 { return job.Scratch[uint32](n.job, len(n.Vertices)+1) }
	return &router{network: n, slots: job.Scratch[uint32](n.job, len(n.Members)), start: each(), next: each(), distance: each(), over: each(), later: each()}
}

// route moves shares until no vertex above the capacity has a path to one below it. It
// returns the distances to those.
func (r *router) route(capacity int64) []uint32 {
	r.capacity = capacity
	r.index()
	for r.measure(); len(r.over) > 0 && r.job.Err() == nil; r.measure() {
		// Distances go stale. Measuring them again costs about as much as this.
		for budget := len(r.Members); budget > 0 && len(r.over) > 0; {
			r.later = r.later[:0]
			for _, u := range r.over {
				budget -= r.discharge(u)
			}
			r.over, r.later = r.later, r.over
		}
	}
	return r.distance
}

// index lists the slots of each vertex.
func (r *router) index() {
	n := len(r.Vertices)
	r.start, r.next, r.distance = r.start[:n+1], r.next[:n], r.distance[:n]
	clear(r.start)
	for _, v := range r.Members {
		r.start[v+1]++
	}
	for v := range n {
		r.start[v+1] += r.start[v]
	}
	copy(r.next, r.start)
	for slot, v := range r.Members {
		r.slots[r.next[v]] = uint32(slot)
		r.next[v]++
	}
}

// edgeOf returns the slots of the edge that a slot belongs to.
func (r *router) edgeOf(slot uint32) (first, end uint32) {
	first = slot - slot%uint32(r.Arity)
	return first, first + uint32(r.Arity)
}

// measure makes the distances exact by a search from the spare capacity, and lists the
// vertices above the capacity that it reaches.
func (r *router) measure() {
	copy(r.next, r.start)
	queue := r.later[:0]
	for v, load := range r.load {
		if r.distance[v] = unreachable; load < r.capacity {
			r.distance[v], queue = 0, append(queue, uint32(v))
		}
	}
	for i := 0; i < len(queue) && len(queue) < len(r.load); i++ {
		v := queue[i]
		for _, slot := range r.slots[r.start[v]:r.start[v+1]] {
			for fellow, end := r.edgeOf(slot); fellow < end; fellow++ {
				if u := r.Members[fellow]; r.distance[u] == unreachable && r.share[fellow] > 0 {
					r.distance[u], queue = r.distance[v]+1, append(queue, u)
				}
			}
		}
	}
	r.over = r.over[:0]
	for i := len(queue) - 1; i >= 0; i-- { // the farthest first, so that loads gather on their way
		if r.load[queue[i]] > r.capacity {
			r.over = append(r.over, queue[i])
		}
	}
}

// discharge passes on what u has above the capacity. If some is left, u moves one step
// farther away and waits for the next turn. It returns about how many slots it has looked at.
func (r *router) discharge(u uint32) (work int) {
	nearer, from := r.distance[u]-1, r.next[u]
	for at := from; at < r.start[u+1] && r.distance[u] > 0; at++ {
		slot := r.slots[at]
		for fellow, end := r.edgeOf(slot); fellow < end && r.share[slot] > 0; fellow++ {
			if r.distance[r.Members[fellow]] != nearer {
				continue
			}
			if r.push(slot, fellow); r.load[u] == r.capacity {
				r.next[u] = at
				return int(at-from) + 1
			}
		}
	}
	r.next[u] = r.start[u]
	r.distance[u]++
	r.later = append(r.later, u)
	return int(r.start[u+1]-from) + 1
}

// push moves as much as it may of one slot's share to another of the same edge.
func (r *router) push(from, to uint32) {
	u, v := r.Members[from], r.Members[to]
	moved := min(r.share[from], r.load[u]-r.capacity)
	if r.load[v] <= r.capacity && r.load[v]+moved > r.capacity {
		r.later = append(r.later, v)
	}
	r.share[from] -= moved
	r.share[to] += moved
	r.load[u] -= moved
	r.load[v] += moved
}

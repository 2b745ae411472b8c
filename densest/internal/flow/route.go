package flow

// The flow is Goldberg and Tarjan's push-relabel, first in first out, with only the
// vertices as nodes: u has an arc to each fellow member of an edge in which it has a share.
// A vertex's distance is never above the length of its shortest path to spare capacity,
// and shares move only to a vertex that is one nearer. A push to v opens arcs from v to
// the edge's other members, but none of those is nearer than v, so that bound holds.

import (
	"math"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// unreachable is the distance of a vertex with no path to spare capacity.
const unreachable = math.MaxUint32

// A router finds maximum flows in a network.
type router struct {
	*network
	capacity int64

	start, slots []uint32 // the slots of v are slots[start[v]:start[v+1]]
	fellows      []uint32 // for each of those, the members of the edge's other slots, from the next on
	next         []uint32 // the first of those that may still lead nearer
	distance     []uint32
	over, later  []uint32 // the vertices above the capacity: this turn's and the next's
}

func newRouter(n *network) *router {
	each := func() []uint32 { return job.Scratch[uint32](n.job, len(n.Vertices)+1) }
	return &router{
		network: n, slots: job.Scratch[uint32](n.job, len(n.Members)), fellows: job.Scratch[uint32](n.job, (n.Arity-1)*len(n.Members)),
		start: each(), next: each(), distance: each(), over: each(), later: each(),
	}
}

// route moves shares until no vertex above the capacity has a path to one below it. It
// returns the distances to those.
func (r *router) route(capacity int64) []uint32 {
	r.capacity = capacity
	r.index()
	for r.measure(); len(r.over) > 0 && r.job.Err() == nil; r.measure() {
		// Distances go stale. Measuring them again costs about as much as this.
		for budget := len(r.Members) / 2; budget > 0 && len(r.over) > 0; {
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
	for first := 0; first < len(r.Members); first += r.Arity {
		edge := r.Members[first:][:r.Arity]
		for i, v := range edge {
			at := int(r.next[v])
			r.slots[at] = uint32(first + i)
			r.next[v]++
			for step := 1; step < len(edge); step++ {
				r.fellows[at*(len(edge)-1)+step-1] = edge[wrap(i+step, len(edge))]
			}
		}
	}
}

// wrap is i % n for i < 2n.
func wrap(i, n int) int { return i - n*kernel.One(i >= n) }

// arcs returns the range of fellows that a vertex has from one of its slots on.
func (r *router) arcs(v, from uint32) (begin, end int) {
	return int(from) * (r.Arity - 1), int(r.start[v+1]) * (r.Arity - 1)
}

// ends returns the two slots of an index into the fellows, and where the first is listed.
// Searches look at a fellow's distance first, as that is in the cache and these are not.
func (r *router) ends(arc int) (own, fellow, at uint32) {
	at = uint32(arc / (r.Arity - 1))
	own = r.slots[at]
	place := own % uint32(r.Arity)
	return own, own - place + uint32(wrap(int(place)+1+arc%(r.Arity-1), r.Arity)), at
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
		begin, end := r.arcs(v, r.start[v])
		for arc, u := range r.fellows[begin:end] {
			if r.distance[u] != unreachable {
				continue
			}
			if _, fellow, _ := r.ends(begin + arc); r.share[fellow] > 0 {
				r.distance[u], queue = r.distance[v]+1, append(queue, u)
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
// farther away and waits for the next turn. It returns about how many arcs it has looked at.
func (r *router) discharge(u uint32) (work int) {
	begin, end := r.arcs(u, r.next[u])
	if distance := r.distance; distance[u] > 0 {
		nearer := distance[u] - 1
		for arc, v := range r.fellows[begin:end] {
			if distance[v] != nearer {
				continue
			}
			if own, fellow, at := r.ends(begin + arc); r.share[own] > 0 {
				if r.push(own, fellow); r.load[u] == r.capacity {
					r.next[u] = at
					return arc + 1
				}
			}
		}
	}
	r.next[u] = r.start[u]
	r.distance[u]++
	r.later = append(r.later, u)
	return end - begin + 1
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

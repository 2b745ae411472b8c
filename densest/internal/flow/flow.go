// Package flow finds the largest densest set of vertices of a weighted hypergraph, exactly.
//
// Each edge shares its weight out among its members, and the load of a vertex is the sum
// of its shares. Give every vertex a capacity λ, and let those above it pass shares on,
// from member to member, until no path leads from one above λ to one below. That is a
// maximum flow. The vertices that then have no path to one below λ are the largest set S
// that maximises weight(S) − λ|S|. If λ is at most the highest density, S holds the
// answer. So Solve keeps only S, raises λ to its density, and goes on with the shares as
// they are. That is Newton's method, which ends after a few flows.
//
// All is in integers. Shares are in units of 1/scale, and λ is rounded down to those.
// Two densities on n vertices differ by 1/n² or more, so a scale of n² loses nothing.
// Where the weights leave no room for it in 63 bits, one more flow settles the remainder.
package flow

import (
	"math"
	"math/bits"
	"slices"

	"github.com/nucleus/nucleus/internal/job"
)

// MaxSlots bounds the members of all edges together.
const MaxSlots = min(math.MaxUint32, math.MaxInt/2)

// A Hypergraph has edges with the same number of members. A slot is an index into Members.
type Hypergraph struct {
	Vertices []uint32 // the caller's name for each vertex
	Arity    int
	Members  []uint32 // those of each edge in turn, as indexes into Vertices
	Weights  []int64  // of each edge, or nil if all are 1; above 0, and below 2⁶² in sum at any vertex
}

// Bytes returns about how much memory a hypergraph and Solve need for so many slots.
func Bytes(slots int64, arity int) float64 { return float64(12+4*arity) * float64(slots) }

// A network is a hypergraph whose weights are shared out.
type network struct {
	Hypergraph
	job   *job.Job
	scale int64
	share []int64 // of each slot
	load  []int64 // of each vertex
}

// scaleBits bounds the scale, so that tests reach the last flow without huge weights.
var scaleBits = job.NewThreshold("densest.scaleBits", 62, 0, 8)

// A Set is some vertices, and the weight of the edges among them.
type Set struct {
	Vertices []uint32
	Total    Sum
}

// Solve returns the answer, or no vertices if there is no edge. It overwrites h's slices.
func Solve(j *job.Job, h Hypergraph) (Set, error) {
	if len(h.Members) == 0 {
		return Set{}, nil
	}
	n := &network{Hypergraph: h, job: j, share: job.Scratch[int64](j, len(h.Members)), load: job.Scratch[int64](j, len(h.Vertices))}
	r := newRouter(n)
	n.shareOut()
	for capacity := n.estimate(); j.Err() == nil; {
		n.keep(r.route(capacity))
		size := int64(len(n.Vertices))
		if mean, _ := SumOf(n.load).Over(size); mean > capacity {
			capacity = mean
			continue
		}
		if n.scale >= size*size {
			break
		}
		if n.keep(r.route(n.magnify(capacity))); int64(len(n.Vertices)) == size {
			break
		}
		n.shareOut()
		capacity = n.estimate()
	}
	found := Set{Vertices: n.Vertices}
	for edge := range len(n.Members) / n.Arity {
		found.Total.Add(n.weight(edge))
	}
	return found, j.Err()
}

func (n *network) weight(edge int) int64 {
	if n.Weights == nil {
		return 1
	}
	return n.Weights[edge]
}

// shareOut chooses the largest scale at which no load can overflow, and divides each edge equally.
func (n *network) shareOut() {
	clear(n.load)
	for edge := range len(n.Members) / n.Arity {
		for _, v := range n.Members[edge*n.Arity:][:n.Arity] {
			n.load[v] += n.weight(edge)
		}
	}
	n.scale = 1 << min(63-bits.Len64(uint64(slices.Max(n.load))), scaleBits.In(n.job))
	clear(n.load)
	for edge := range len(n.Members) / n.Arity {
		left := n.weight(edge) * n.scale
		part := left / int64(n.Arity)
		for slot := edge * n.Arity; slot < (edge+1)*n.Arity; slot++ {
			if left -= part; slot == (edge+1)*n.Arity-1 {
				part += left
			}
			n.share[slot] = part
			n.load[n.Members[slot]] += part
		}
	}
}

// sweeps is how often the loads are evened out before the first flow.
var sweeps = job.NewThreshold("densest.sweeps", 4, 0, 2)

// estimate evens out the loads, and returns the highest density, in units of the scale, of
// a set of the most loaded vertices. That is often the answer's, and spares all flows but one.
func (n *network) estimate() (density int64) {
	for i := 0; i < sweeps.In(n.job) && n.job.Err() == nil; i++ {
		n.sweep()
	}
	order, rank := job.Scratch[uint64](n.job, len(n.load)), job.Scratch[uint32](n.job, len(n.load))
	gain := job.Scratch[int64](n.job, len(n.load))
	defer func() { job.Free(n.job, order); job.Free(n.job, rank); job.Free(n.job, gain) }()
	for v, load := range n.load { // any order gives a density that some set has, so a rough one will do
		order[v], gain[v] = uint64(^math.Float32bits(float32(load)))<<32|uint64(v), 0
	}
	slices.Sort(order)
	for i, key := range order {
		rank[uint32(key)] = uint32(i)
	}
	for edge := range len(n.Members) / n.Arity {
		var last uint32
		for _, v := range n.Members[edge*n.Arity:][:n.Arity] {
			last = max(last, rank[v])
		}
		gain[last] += n.weight(edge)
	}
	var total Sum
	for i, g := range gain {
		total.Add(g * n.scale)
		mean, _ := total.Over(int64(i + 1))
		density = max(density, mean)
	}
	return density
}

// sweep lets the members of each edge even out their loads, pair by pair.
func (n *network) sweep() {
	members, share, load := n.Members, n.share, n.load
	for first := 0; first < len(members); first += n.Arity {
		for a := first; a < first+n.Arity-1; a++ {
			for b := a + 1; b < first+n.Arity; b++ {
				u, v := members[a], members[b]
				moved := max(min((load[u]-load[v])>>1, share[a]), -share[b])
				share[a], share[b] = share[a]-moved, share[b]+moved
				load[u], load[v] = load[u]-moved, load[v]+moved
			}
		}
	}
}

// magnify is for loads that are all at the capacity or above, by less than one unit on
// average. It multiplies the scale by their number n, which makes their mean whole, and
// returns that as the capacity. Less than n² will flow, so it cuts larger shares down to
// that, and counts loads from the old capacity. After that flow the shares are void.
func (n *network) magnify(capacity int64) (mean int64) {
	size := int64(len(n.Vertices))
	for v, load := range n.load {
		n.load[v] = (load - capacity) * size
		mean += load - capacity
	}
	for slot, share := range n.share {
		n.share[slot] = min(share, size) * size
	}
	return mean
}

// keep drops the vertices that have a path to spare capacity, and their edges. The others have
// no share in those, or they would have a path too, so their loads stand. It overwrites distance.
func (n *network) keep(distance []uint32) {
	if n.job.Err() != nil {
		return
	}
	number, kept := distance, 0
	for v, d := range distance {
		if number[v] = unreachable; d == unreachable {
			number[v], n.Vertices[kept], n.load[kept] = uint32(kept), n.Vertices[v], n.load[v]
			kept++
		}
	}
	if kept == len(n.Vertices) {
		return
	}
	n.Vertices, n.load = n.Vertices[:kept], n.load[:kept]
	edges := 0
	for edge := range len(n.Members) / n.Arity {
		var highest uint32
		for i := range n.Arity {
			from, to := edge*n.Arity+i, edges*n.Arity+i
			n.Members[to], n.share[to] = number[n.Members[from]], n.share[from]
			highest = max(highest, n.Members[to])
		}
		if highest != unreachable {
			if n.Weights != nil {
				n.Weights[edges] = n.Weights[edge]
			}
			edges++
		}
	}
	n.Members, n.share = n.Members[:edges*n.Arity], n.share[:edges*n.Arity]
}

package bundle

import (
	"fmt"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique/internal/pivot"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

var errTooMany = fmt.Errorf("%w: the s-cliques fall into too many bundles", job.ErrTooManyCliques)

// heavyCliques is how many r-cliques of a bundle make more losses than the cache holds.
const heavyCliques = 1 << 16

// BeforeRound implements part of engine.Index. It collapses the whole frontier, with a task
// for each bundle that is in the lists of all vertices of one of its r-cliques.
func (x *Index[ID]) BeforeRound(j *job.Job, round engine.Round[ID]) (engine.Collapse[ID], error) {
	for _, h := range x.hitters {
		x.add(j, h.born)
		h.born = h.born[len(h.born):]
	}
	x.forget()
	slices.Sort(round.Frontier) // so that r-cliques with one beginning are together
	var ranks, previous []uint32
	for lo, hi := range j.Chunks(len(round.Frontier)) {
		for _, u := range round.Frontier[lo:hi] {
			x.removed.Add(uint(u))
			previous, ranks = ranks, x.AppendRanks(previous[:0], int(u))
			x.accuse(j, ranks, previous)
		}
	}
	hired, longest := 0, 0
	for _, b := range x.suspects {
		longest = max(longest, len(x.bundles[b]))
	}
	heavy := pivot.Binomial(longest, x.R) > heavyCliques
	return engine.Collapse[ID]{Len: len(round.Frontier), Tasks: len(x.suspects), Heavy: heavy, Worker: func() func(int, *engine.Losses[ID]) {
		if hired++; hired > len(x.hitters) {
			x.hitters = append(x.hitters, &hitter[ID]{index: x, walker: x.newWalker(j), splitter: splitter{job: j, r: x.R}})
		}
		return x.hitters[hired-1].hit
	}}, j.Err()
}

// A search is what a round knows of its frontier.
type search struct {
	touched      kernel.Bits // the ranks in it
	touchedRanks []uint32
	suspects     []uint32
	// common has, for each prefix of the last r-clique, the bundles that may have it and
	// are not known to be closed.
	common  [][]uint32
	matches []kernel.Matches[uint32]
}

// forget ends the last round.
func (x *Index[ID]) forget() {
	for _, b := range x.suspects {
		x.closed[b] = len(x.bundles[b]) == 0
	}
	for _, rank := range x.touchedRanks {
		x.touched.Remove(uint(rank))
	}
	x.suspects, x.touchedRanks = x.suspects[:0], x.touchedRanks[:0]
}

// accuse adds the suspects for an r-clique, which follows the previous one.
func (x *Index[ID]) accuse(j *job.Job, ranks, previous []uint32) {
	for d := sharedPrefix(ranks, previous); d < len(ranks); d++ {
		rank := ranks[d]
		if !x.touched.Has(uint(rank)) {
			x.touched.Add(uint(rank))
			x.touchedRanks = append(x.touchedRanks, rank)
		}
		if x.common[d] = x.lists[rank]; d > 0 {
			x.common[d] = kernel.Intersect(&x.matches[d], x.common[d-1], x.lists[rank])
		} else if x.R > 1 {
			x.matches[0].Keys = append(x.matches[0].Keys[:0], x.lists[rank]...)
			x.common[0] = x.open(x.matches[0].Keys)
		}
	}
	before := len(x.suspects)
	for _, b := range x.common[x.R-1] {
		if !x.closed[b] {
			x.closed[b], x.suspects = true, append(job.Grow(j, x.suspects, 1), b)
		}
	}
	for d := 0; d < x.R-1 && len(x.suspects) > before; d++ {
		x.common[d] = x.open(x.common[d])
	}
}

// open drops the bundles that are closed.
func (x *Index[ID]) open(bundles []uint32) []uint32 {
	n := 0
	for _, b := range bundles {
		bundles[n] = b
		n += kernel.One(!x.closed[b])
	}
	return bundles[:n]
}

// A hitter is one worker's state in the rounds.
type hitter[ID constraints.Integer] struct {
	index    *Index[ID]
	walker   walker
	splitter splitter
	born     List // the parts that are yet to be numbered
	out      *engine.Losses[ID]

	// The bundle in hand, and the same on only the vertices of the frontier.
	ranks, touchedRanks []uint32
	whole               part
	touched             [1]part
	places              []uint32 // of those vertices among all

	doomed []uint32 // its r-cliques in the frontier, each as r positions
	cause  ID       // one of those
	packed []uint32
}

// hit takes the frontier out of a suspect.
func (h *hitter[ID]) hit(task int, out *engine.Losses[ID]) {
	bundle := &h.index.bundles[h.index.suspects[task]]
	h.ranks, h.whole = h.walker.unpack(*bundle, 0, h.ranks, h.whole.roles)
	h.out = out
	start, all := len(out.Victims), h.findTouched()
	if h.doomed = h.doomed[:0]; all { // then the whole bundle is likely to go, and one walk will do
		h.walker.walk(h.ranks, len(h.ranks), h.touched[:], func(r *row) { h.noteDoomed(r); h.charge(r) })
	} else {
		h.walker.walk(h.touchedRanks, len(h.touchedRanks), h.touched[:], h.noteDoomed)
	}
	if len(h.doomed) == 0 {
		out.Victims, out.Amounts = out.Victims[:start], out.Amounts[:start]
		return
	}
	parts := h.splitter.split(h.whole, h.doomed)
	if !all || len(parts) > 1 {
		out.Victims, out.Amounts = out.Victims[:start], out.Amounts[:start]
		h.walker.walk(h.ranks, len(h.ranks), parts, h.charge)
	}
	out.CausedBy(h.cause)

	// The last part, which holds the fewest vertices, takes the bundle's place.
	*bundle = (*bundle)[:0]
	for i, p := range parts[1:] {
		if i == len(parts)-2 {
			*bundle = h.pack(*bundle, p)
		} else {
			h.packed = h.pack(h.packed[:0], p)
			h.keep(h.packed)
		}
	}
}

// keep adds a bundle to the newborn. Those stay where they are, so room comes in slabs.
func (h *hitter[ID]) keep(bundle []uint32) {
	const slab = 1 << 13
	if cap(h.born)-len(h.born) <= len(bundle) {
		h.born = job.Grow(h.walker.job, h.born, slab+len(bundle))
	}
	h.born.Add(h.walker.job, bundle)
}

func (h *hitter[ID]) pack(dst []uint32, p part) []uint32 {
	for i, role := range p.roles {
		if role != absent {
			dst = append(dst, h.ranks[i]+Held*uint32(role))
		}
	}
	return dst
}

// findTouched reports whether that is all vertices.
func (h *hitter[ID]) findTouched() (all bool) {
	ranks, roles, places := h.touchedRanks[:0], h.touched[0].roles[:0], h.places[:0]
	for i, rank := range h.ranks {
		if h.index.touched.Has(uint(rank)) {
			ranks, roles, places = append(ranks, rank), append(roles, h.whole.roles[i]), append(places, uint32(i))
		}
	}
	h.touchedRanks, h.touched[0], h.places = ranks, part{roles, h.whole.need, h.whole.optional}, places
	return len(ranks) == len(h.ranks)
}

func (h *hitter[ID]) noteDoomed(r *row) {
	h.doomed = job.Grow(h.walker.job, h.doomed, len(r.offsets)*h.index.R)
	for i, offset := range r.offsets {
		if u := r.first + int(offset); h.index.removed.Has(uint(u)) && r.counts[i] > 0 {
			for _, position := range r.chosen {
				h.doomed = append(h.doomed, h.places[position])
			}
			h.doomed, h.cause = append(h.doomed, h.places[r.positions[i]]), ID(u)
		}
	}
}

// charge posts the losses of a row. Those of the frontier only connect it.
func (h *hitter[ID]) charge(r *row) {
	out, n := h.out, len(h.out.Victims)
	victims := job.Grow(h.walker.job, out.Victims, len(r.offsets))[:n+len(r.offsets)]
	amounts := job.Grow(h.walker.job, out.Amounts, len(r.offsets))[:len(victims)]
	for i, offset := range r.offsets {
		victims[n], amounts[n] = ID(r.first+int(offset)), r.counts[i]
		n += kernel.One(r.counts[i] > 0)
	}
	out.Victims, out.Amounts = victims[:n], amounts[:n]
}

package clique

import (
	"maps"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique/internal/pivot"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A destroyer removes r-cliques from a general space. It turns back as soon as an
// added vertex brings an r-clique that is gone, and charges those that it brings
// once, with the number of s-cliques found below. For r ≤ 2 what is left is still a
// graph, so the pivot counter gives those numbers without a search.
type destroyer[ID constraints.Integer] struct {
	*walker[ID]
	out *engine.Losses[ID]
	// The losses to the current r-clique start at first, and are folded when they
	// reach foldAt.
	first, foldAt int
	minFold       int
	brought       []ID // by each candidate, before pivoting
}

// minFold is how many losses to one r-clique may pile up unfolded.
var minFold = job.NewThreshold("losses before a fold", 1<<16, 1, 6)

func (d *destroyer[ID]) remove(batch []ID, gone kernel.Bits, out *engine.Losses[ID]) {
	d.gone, d.out = gone, out
	for _, u := range batch {
		d.first, d.foldAt = len(out.Victims), len(out.Victims)+d.minFold
		d.destroy(d.begin(u), d.space.s-d.space.r)
		out.CausedBy(u)
		gone.Add(uint(u))
	}
}

// destroy posts the losses from the live extensions of the clique, and returns
// their number. It overwrites the candidates.
func (d *destroyer[ID]) destroy(candidates []uint32, need int) (total int64) {
	if need == 0 {
		return 1
	}
	if need > 1 {
		candidates = d.keepLive(candidates)
		if len(candidates) >= need && d.space.r <= 2 && d.fitsCounter(candidates) {
			return d.destroyByPivoting(candidates, need)
		}
	}
	d.each(candidates, need, func(v uint32, rest []uint32) {
		added, live := d.push(v)
		if live {
			n := d.destroy(rest, need-1)
			d.charge(added, n)
			total += n
		}
		d.pop(v, added)
	})
	return total
}

// keepLive drops the candidates that bring an r-clique that is gone, and leaves
// what the others bring in brought.
func (d *destroyer[ID]) keepLive(candidates []uint32) []uint32 {
	kept := candidates[:0]
	d.brought = d.brought[:0]
	for _, v := range candidates {
		added, live := d.push(v)
		if live {
			kept, d.brought = append(kept, v), append(d.brought, added...)
		}
		d.pop(v, added)
	}
	return kept
}

func (d *destroyer[ID]) destroyByPivoting(candidates []uint32, need int) int64 {
	detail, goneEdges := pivot.PerVertex, kernel.Bits(nil)
	if d.space.r == 2 {
		detail, goneEdges = pivot.PerEdge, d.gone
	}
	d.load(candidates, goneEdges)
	total := d.counter.Count(need, detail)
	if total == 0 {
		return 0
	}
	each := len(d.brought) / len(candidates)
	for i := range candidates {
		d.charge(d.brought[i*each:][:each], d.counter.Vertex(i))
	}
	if detail == pivot.PerEdge {
		d.localEdges(candidates, func(u, v, e int) {
			if n := d.counter.Edge(u, v); n > 0 {
				d.out.Add(ID(e), n)
			}
		})
	}
	return total
}

func (d *destroyer[ID]) charge(victims []ID, amount int64) {
	if amount == 0 {
		return
	}
	for _, v := range victims {
		d.out.Add(v, amount)
	}
	if len(d.out.Victims) >= d.foldAt {
		d.fold()
	}
}

// fold adds up the losses of each victim, so that they take memory by the
// r-cliques and not by the s-cliques.
func (d *destroyer[ID]) fold() {
	out, sums := d.out, make(map[ID]int64)
	for i := d.first; i < len(out.Victims); i++ {
		sums[out.Victims[i]] += out.Amounts[i]
	}
	out.Victims, out.Amounts = out.Victims[:d.first], out.Amounts[:d.first]
	for _, v := range slices.Sorted(maps.Keys(sums)) {
		out.Add(v, sums[v])
	}
	d.foldAt = len(out.Victims) + max(d.minFold, len(sums))
}

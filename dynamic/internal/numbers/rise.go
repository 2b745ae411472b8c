package numbers

// An item that owns more than k groups cannot be peeled where it stands. A rise peels
// its level again from there on, but visits only the items that this makes a difference to:
//
//   - An item that has too many groups when its turn comes is passed over. It becomes a
//     candidate for the next level, and offers the groups that it owns to their other members.
//   - One that has few enough is peeled where it stands, which destroys the groups on offer
//     to it. A candidate that is left with few enough is peeled right after it.
//   - The candidates that remain at the end hold each other up, and open the next level.
//
// Throughout, item.owned counts what an item owns and what is on offer to it, as far as that
// is not destroyed. Offers are kept in a list for each member, and so only a candidate's
// groups are ever listed, once. The order is edited at the end, so that ranks hold still.

import (
	"cmp"
	"slices"

	"github.com/nucleus/nucleus/dynamic/internal/order"
)

// A role is what an item is to a rise.
type role uint8

const (
	bystander role = iota
	waiting        // for its turn
	candidate
)

// An offer is a group that a candidate owned.
type offer struct {
	members   [3]uint32    // the candidate first; the last two may be the same
	next      [3]offerLink // in the list of each member
	destroyed bool
}

// An offerLink is 4 times the number of an offer, from 1, plus the index of a member.
type offerLink uint32

// rise is the scratch space of a rise.
type rise struct {
	overfull   []uint32
	turns      queue
	offers     []offer
	candidates []uint32 // in order, with those that were peeled since
	peeled     []uint32 // runs of an item that stays in place, and the candidates to go after it
	runs       []int    // where each run ends
}

// Link counts groups of x that have just entered the space, and returns the items whose
// k rose by one. The answer is good until the next call.
func (p *Keeper) Link(x uint32, groups Groups) []uint32 {
	p.moved = p.moved[:0]
	overfull := p.rise.overfull[:0]
	for i, a := range groups.A {
		if owner := p.count(x, a, groups.B[i], 1); p.items[owner].owned > p.K(owner) {
			overfull = append(overfull, owner)
		}
	}
	p.rise.overfull = overfull
	p.Work += int64(len(groups.A))

	// A rise touches no item above its level, and those that it lifts come before all there.
	slices.SortFunc(overfull, func(a, b uint32) int { return cmp.Compare(p.K(a), p.K(b)) })
	for len(overfull) > 0 {
		k := p.K(overfull[0])
		for ; len(overfull) > 0 && p.K(overfull[0]) == k; overfull = overfull[1:] {
			p.await(overfull[0])
		}
		p.peelAgain(k)
	}
	return p.moved
}

// await gives x a turn, unless it has one.
func (p *Keeper) await(x uint32) {
	if p.items[x].role == bystander {
		p.items[x].role = waiting
		p.rise.turns.push(turn{p.order.Ranks[x], x})
	}
}

// peelAgain is one rise, from the waiting items of level k.
func (p *Keeper) peelAgain(k int32) {
	r := &p.rise
	r.offers, r.candidates, r.peeled, r.runs = r.offers[:0], r.candidates[:0], r.peeled[:0], r.runs[:0]
	for len(r.turns) > 0 {
		p.Work += ListingWork
		x := r.turns.pop()
		if p.items[x].owned > k {
			p.passOver(x, k)
			continue
		}
		start := len(r.peeled)
		r.peeled = append(r.peeled, x)
		for i := start; i < len(r.peeled); i++ { // it grows
			p.peel(r.peeled[i], k)
		}
		r.runs = append(r.runs, len(r.peeled))
	}
	start := 0
	for _, end := range r.runs {
		for i := start + 1; i < end; i++ {
			p.order.Remove(r.peeled[i])
			p.order.InsertAfter(r.peeled[i-1], r.peeled[i])
		}
		start = end
	}
	p.lift(k)
}

// passOver makes x a candidate.
func (p *Keeper) passOver(x uint32, k int32) {
	r, ranks := &p.rise, p.order.Ranks
	p.items[x].role = candidate
	r.candidates = append(r.candidates, x)
	after, above, beyond := ranks[x], order.Floor(k+1), order.Floor(k+2)
	groups := p.list(x)
	for i, a := range groups.A {
		b := groups.B[i]
		if min(ranks[a], ranks[b])-after >= beyond-after {
			continue // x does not own it, or no other member would notice if x rose
		}
		r.offers = append(r.offers, offer{members: [3]uint32{x, a, b}})
		o := &r.offers[len(r.offers)-1]
		for j, y := range o.distinct() {
			if ranks[y] >= above {
				continue
			}
			member := &p.items[y]
			o.next[j], member.offers = member.offers, offerLink(4*len(r.offers)+j)
			if y != x {
				member.owned++
				p.await(y)
			}
		}
	}
}

func (o *offer) distinct() []uint32 { return o.members[:3-one(o.members[1] == o.members[2])] }

// peel leaves x at level k, as the owner of the offers that it is still in.
func (p *Keeper) peel(x uint32, k int32) {
	r, above := &p.rise, order.Floor(k+1)
	for link := p.items[x].offers; link != 0; {
		o := &r.offers[link/4-1]
		if link = o.next[link%4]; o.destroyed {
			continue
		}
		o.destroyed = true
		for _, y := range o.distinct() {
			if y == x || p.order.Ranks[y] >= above {
				continue
			}
			member := &p.items[y]
			if member.owned--; member.role == candidate && member.owned == k {
				r.peeled = append(r.peeled, y)
			}
		}
	}
	p.items[x].role, p.items[x].offers = bystander, 0
}

// lift moves the remaining candidates to the start of level k+1, in their order. All their
// remaining groups support them there, and each offer goes back to the one that made it.
func (p *Keeper) lift(k int32) {
	r := &p.rise
	lifted := slices.DeleteFunc(r.candidates, func(x uint32) bool { return p.items[x].role != candidate })
	if len(lifted) == 0 {
		return
	}
	for _, x := range lifted {
		p.items[x] = item{support: p.items[x].owned, owned: p.items[x].owned}
	}
	for i := range r.offers {
		if o := &r.offers[i]; !o.destroyed {
			for _, y := range o.distinct()[1:] {
				p.items[y].owned -= one(p.K(y) == k)
				p.items[y].support += one(p.K(y) == k+1)
			}
		}
	}
	for _, x := range slices.Backward(lifted) {
		p.order.Remove(x)
		p.order.Prepend(k+1, x)
	}
	p.moved = append(p.moved, lifted...)
}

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
// is not destroyed, and a group is destroyed once it has a peeled member. The order is edited
// at the end, so that ranks hold still.
//
// Offers are remembered, in a list for each item, so that only the groups of candidates have
// to be listed. A rise through a large clique has too many, and lists groups again instead.

import (
	"cmp"
	"iter"
	"slices"

	"github.com/nucleus/nucleus/dynamic/internal/lean"
	"github.com/nucleus/nucleus/dynamic/internal/order"
)

// maxOffers keeps the offers to 8 MB, which is enough for the largest rises in a social
// network of half a million edges. Tests lower it.
var maxOffers = 1 << 19

// A role is what an item is to a rise.
type role uint8

const (
	bystander role = iota
	waiting        // for its turn
	candidate
	peeled
)

// An offer is a group that a candidate owned, as one other member sees it.
type offer struct {
	to, from, third uint32 // in a group of two, the third is the one that it goes to
	next            uint32 // in the member's list, or 0
}

// rise is the scratch space of a rise.
type rise struct {
	overfull   []uint32
	turns      queue
	offers     []offer  // from 1
	candidates []uint32 // in order, with those that were peeled since
	peeled     []uint32 // runs of an item that stays in place, and the candidates to go after it
	runs       []int    // where each run ends
}

// remembers reports whether the rise still has all its offers.
func (r *rise) remembers() bool { return len(r.offers) <= maxOffers }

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

// await gives x a turn.
func (p *Keeper) await(x uint32) {
	p.items[x].role = waiting
	p.rise.turns.push(turn{p.order.Ranks[x], x})
}

// peelAgain is one rise, from the waiting items of level k.
func (p *Keeper) peelAgain(k int32) {
	r := &p.rise
	r.offers, r.candidates, r.peeled, r.runs = append(r.offers[:0], offer{}), r.candidates[:0], r.peeled[:0], r.runs[:0]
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
	for _, x := range r.peeled {
		p.items[x].role, p.items[x].offers = bystander, 0
	}
}

// passOver makes x a candidate.
func (p *Keeper) passOver(x uint32, k int32) {
	r := &p.rise
	p.items[x].role = candidate
	r.candidates = append(r.candidates, x)
	if len(r.turns) > 0 {
		p.space.Prefetch(r.turns[0].item)
	}
	for o := range p.offersOf(x, k) {
		if member := &p.items[o.to]; p.K(o.to) == k {
			o.next, member.offers = member.offers, uint32(len(r.offers))
			if member.owned++; member.role == bystander {
				p.await(o.to)
			}
		}
		if r.remembers() {
			r.offers = append(lean.Reserve(r.offers, 1), o)
		}
	}
}

// offersOf yields the offers of a candidate. They also go to members at level k+1,
// whose support the groups will be if it rises.
func (p *Keeper) offersOf(x uint32, k int32) iter.Seq[offer] {
	return func(yield func(offer) bool) {
		ranks, beyond := p.order.Ranks, order.Floor(k+2)
		groups, chosen := p.sift(x, ranks[x], beyond)
		for _, i := range chosen {
			a, b := groups.A[i], groups.B[i]
			if ranks[a] < beyond && !yield(offer{to: a, from: x, third: b}) ||
				ranks[b] < beyond && b != a && !yield(offer{to: b, from: x, third: a}) {
				return
			}
		}
	}
}

// peel leaves x at level k, as the owner of the groups that it has left.
func (p *Keeper) peel(x uint32, k int32) {
	r := &p.rise
	if r.remembers() && p.items[x].role == waiting {
		for i := p.items[x].offers; i != 0; i = r.offers[i].next {
			p.destroy(x, r.offers[i].from, r.offers[i].third, k)
		}
	} else {
		groups, chosen := p.sift(x, order.Floor(k), order.Floor(k+1))
		for _, i := range chosen {
			if a, b := groups.A[i], groups.B[i]; p.items[p.first(x, p.first(a, b))].role == candidate {
				p.destroy(x, a, b, k)
			}
		}
	}
	p.items[x].role = peeled
}

// destroy takes a group of x from its other members a and b, unless they have lost it already.
func (p *Keeper) destroy(x, a, b uint32, k int32) {
	if p.isDestroyed(a, b) {
		return
	}
	p.withdraw(a, k)
	if b != a && b != x {
		p.withdraw(b, k)
	}
}

func (p *Keeper) isDestroyed(a, b uint32) bool {
	return p.items[a].role == peeled || p.items[b].role == peeled
}

// withdraw takes a group from y, if that is of the rise and not above it.
func (p *Keeper) withdraw(y uint32, k int32) {
	member := &p.items[y]
	member.owned -= one(member.role != bystander)
	if member.role == candidate && member.owned == k {
		p.rise.peeled = append(p.rise.peeled, y)
	}
}

// lift moves the remaining candidates to the start of level k+1, in their order. All groups
// that they have left support them there, and each offer goes back to the one that made it.
func (p *Keeper) lift(k int32) {
	lifted := slices.DeleteFunc(p.rise.candidates, func(x uint32) bool { return p.items[x].role != candidate })
	if len(lifted) == 0 {
		return
	}
	for _, x := range lifted {
		p.items[x].support = p.items[x].owned
	}
	if p.rise.remembers() {
		for _, o := range p.rise.offers[1:] {
			p.takeBack(o)
		}
	} else {
		for _, x := range lifted {
			for o := range p.offersOf(x, k) {
				p.takeBack(o)
			}
		}
	}
	for _, x := range slices.Backward(lifted) {
		p.items[x].role, p.items[x].offers = bystander, 0
		p.order.Remove(x)
		p.order.Prepend(k+1, x)
	}
	p.moved = append(p.moved, lifted...)
}

// takeBack ends an offer, unless it is destroyed. A bystander is then at level k+1.
func (p *Keeper) takeBack(o offer) {
	if member := &p.items[o.to]; !p.isDestroyed(o.from, o.third) {
		member.owned -= one(member.role == candidate)
		member.support += one(member.role == bystander)
	}
}

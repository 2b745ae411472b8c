package numbers

import "github.com/nucleus/nucleus/dynamic/internal/order"

// Unlink discounts groups of x that have just left the space, and returns the items whose
// k fell by one. If x leaves with them it is not among those. The answer is good until
// the next call. The cost is one listing for each item in it.
func (p *Keeper) Unlink(x uint32, groups Groups, leaves bool) []uint32 {
	p.moved = p.moved[:0]
	for i, a := range groups.A {
		b := groups.B[i]
		p.count(x, a, b, -1)
		p.checkSupport(a)
		if b != a {
			p.checkSupport(b)
		}
	}
	if !leaves {
		p.checkSupport(x)
	}
	p.Work += int64(len(groups.A))
	for i := 0; i < len(p.moved); i++ { //nolint:intrange // it grows
		p.space.Prefetch(p.moved[min(i+1, len(p.moved)-1)])
		p.lower(p.moved[i])
	}
	return p.moved
}

// checkSupport queues x to be lowered if its support has just become too small.
func (p *Keeper) checkSupport(x uint32) {
	if p.items[x].support == p.K(x)-1 {
		p.moved = append(p.moved, x)
	}
}

// lower moves x to the end of the level below. There it owns the groups that were its
// support, which are fewer than its old k.
func (p *Keeper) lower(x uint32) {
	ranks, k := p.order.Ranks, p.K(x)
	level, above := order.Floor(k), order.Floor(k+1)
	owned := p.items[x].support
	support := owned
	groups, chosen := p.sift(x, order.Floor(k-1), above)
	for _, i := range chosen {
		a, b := groups.A[i], groups.B[i]
		first := p.first(a, b)
		leaned := one(ranks[first] >= level) // whether the group was support at level k
		support += 1 - leaned
		p.items[first].owned -= leaned & one(ranks[first] < ranks[x])
		p.weaken(a, leaned&one(ranks[a] < above), k)
		if b != a {
			p.weaken(b, leaned&one(ranks[b] < above), k)
		}
	}
	p.items[x] = item{support: support, owned: owned}
	p.order.Remove(x)
	p.order.Append(k-1, x)
}

// weaken takes a loss of 0 or 1 from the support of x at level k, with no branch on which.
func (p *Keeper) weaken(x uint32, loss, k int32) {
	member := &p.items[x]
	if member.support -= loss; loss&one(member.support == k-1) != 0 {
		p.moved = append(p.moved, x)
	}
}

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
	for i := 0; i < len(p.moved); i++ { // it grows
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
	below, level, above := order.Floor(k-1), order.Floor(k), order.Floor(k+1)
	support := int32(0)
	groups := p.list(x)
	for i, a := range groups.A {
		b := groups.B[i]
		first := min(ranks[a], ranks[b])
		support += one(first >= below)
		if first-level >= above-level {
			continue // no other member had the group as its support
		}
		if first < ranks[x] {
			p.items[p.first(a, b)].owned--
		}
		if ranks[a] < above {
			p.items[a].support--
			p.checkSupport(a)
		}
		if ranks[b] < above && b != a {
			p.items[b].support--
			p.checkSupport(b)
		}
	}
	p.items[x] = item{support: support, owned: p.items[x].support}
	p.order.Remove(x)
	p.order.Append(k-1, x)
}

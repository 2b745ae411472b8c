package numbers

import "math/bits"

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
// support, which are fewer than its old k. Those at its old level are support no longer.
func (p *Keeper) lower(x uint32) {
	levels, ranks, k := p.order.Levels, p.order.Ranks, p.order.Levels[x]
	counts := item{support: p.items[x].support, owned: p.items[x].support}
	groups := p.list(x)
	for start := 0; start < len(groups.A); start += maskSize {
		end := min(start+maskSize, len(groups.A))
		mask, below := atLevel(levels, groups.A[start:end], groups.B[start:end], k)
		counts.support += below
		for ; mask != 0; mask &= mask - 1 {
			i := end - 1 - bits.TrailingZeros64(mask)
			a, b := groups.A[i], groups.B[i]
			if levels[a] == k {
				p.weaken(a, int32(k), one(ranks[a] < ranks[x])&one(ranks[a] <= ranks[b]))
			}
			if levels[b] == k && b != a {
				p.weaken(b, int32(k), one(ranks[b] < ranks[x])&one(ranks[b] < ranks[a]))
			}
		}
	}
	p.items[x] = counts
	p.order.Remove(x)
	p.order.Append(int32(k)-1, x)
}

// weaken takes a group from the support of x at level k. If x owned it, owned is 1.
func (p *Keeper) weaken(x uint32, k, owned int32) {
	member := &p.items[x]
	member.owned -= owned
	if member.support--; member.support == k-1 {
		p.moved = append(p.moved, x)
	}
}

package numbers

// These are the hot loops. Each marks up to maskSize groups with a bit, the last with the
// lowest. They have neither a branch on what they load nor a store that later loads could
// wait for, and where a and b are one list they load it once.

import (
	"math/bits"

	"github.com/nucleus/nucleus/dynamic/internal/order"
)

const maskSize = 64

// sift lists the groups of x, and chooses those whose first other member has a rank from
// low up to but not including high.
func (p *Keeper) sift(x uint32, low, high order.Rank) (groups Groups, chosen []uint32) {
	groups, chosen = p.list(x), p.chosen[:0]
	for start := 0; start < len(groups.A); start += maskSize {
		end := min(start+maskSize, len(groups.A))
		mask := inRange(p.order.Ranks, groups.A[start:end], groups.B[start:end], low, high)
		for ; mask != 0; mask &= mask - 1 {
			chosen = append(chosen, uint32(end-1-bits.TrailingZeros64(mask)))
		}
	}
	p.chosen = chosen
	return groups, chosen
}

// inRange marks the groups whose first other member has a rank from low up to but not including high.
func inRange(ranks []order.Rank, a, b []uint32, low, high order.Rank) (mask uint64) {
	width := uint64(high - low)
	if &a[0] == &b[0] {
		for i := range a {
			_, below := bits.Sub64(uint64(ranks[a[i]]-low), width, 0)
			mask, _ = bits.Add64(mask, mask, below)
		}
		return mask
	}
	b = b[:len(a)]
	for i := range a {
		_, below := bits.Sub64(uint64(min(ranks[a[i]], ranks[b[i]])-low), width, 0)
		mask, _ = bits.Add64(mask, mask, below)
	}
	return mask
}

// atLevel marks the groups whose lowest other member is at level k, and counts those where it is at k-1.
func atLevel(levels []uint16, a, b []uint32, k uint16) (mask uint64, below int32) {
	if &a[0] == &b[0] {
		for _, y := range a {
			mask = mask<<1 | uint64(one(levels[y] == k))
			below += one(levels[y] == k-1)
		}
		return mask, below
	}
	b = b[:len(a)]
	for i := range a {
		level := min(levels[a[i]], levels[b[i]])
		mask = mask<<1 | uint64(one(level == k))
		below += one(level == k-1)
	}
	return mask, below
}

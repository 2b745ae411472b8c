package kernel

import (
	"math"
	"slices"
)

const (
	// digitBits keeps a digit's counters, and the places that a pass writes to, in the
	// first-level cache.
	digitBits = 11
	// radixFrom is the length from which counting digits beats comparing.
	radixFrom = 256
)

// A Radix sorts by digits, from the lowest. It is only its scratch.
type Radix struct{ next, later [1 << digitBits]uint32 }

// Sort sorts keys of some bits, and returns them: where they were, or in spare, which must be
// as long.
func (r *Radix) Sort(keys, spare []uint64, bits uint) []uint64 {
	if len(keys) < radixFrom || uint64(len(keys)) > math.MaxUint32 || slices.IsSorted(keys) {
		slices.Sort(keys)
		return keys
	}
	spare = spare[:len(keys)]
	passes := (bits + digitBits - 1) / digitBits
	width := (bits + passes - 1) / passes
	mask := uint64(1)<<width - 1
	clear(r.later[:mask+1])
	for _, key := range keys {
		r.later[key&mask%(1<<digitBits)]++
	}
	for shift := uint(0); shift < bits; shift += width {
		total := uint32(0)
		for digit, n := range r.later[:mask+1] {
			r.next[digit], r.later[digit], total = total, 0, total+n
		}
		if shift+width < bits {
			r.moveAndCount(spare, keys, shift, width, mask)
		} else {
			r.move(spare, keys, shift, mask)
		}
		keys, spare = spare, keys
	}
	return keys
}

// move orders keys by one digit.
func (r *Radix) move(to, keys []uint64, shift uint, mask uint64) {
	for _, key := range keys {
		at := &r.next[key>>(shift%64)&mask%(1<<digitBits)]
		to[*at] = key
		*at++
	}
}

// moveAndCount also counts the next digit.
func (r *Radix) moveAndCount(to, keys []uint64, shift, width uint, mask uint64) {
	for _, key := range keys {
		digits := key >> (shift % 64)
		at := &r.next[digits&mask%(1<<digitBits)]
		to[*at] = key
		*at++
		r.later[digits>>(width%64)&mask%(1<<digitBits)]++
	}
}

// Distinct is slices.Compact with no branch to mispredict.
func Distinct(sorted []uint64) []uint64 {
	if len(sorted) == 0 {
		return sorted
	}
	n, last := 1, sorted[0]
	for _, key := range sorted[1:] {
		sorted[n] = key
		n, last = n+One(key != last), key
	}
	return sorted[:n]
}

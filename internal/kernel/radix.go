package kernel

import "slices"

const (
	// digitBits keeps a digit's counters, and the places that a pass writes to, in the
	// first-level cache.
	digitBits = 11
	// radixFrom is the length from which counting digits beats comparing.
	radixFrom = 256
)

// A Radix sorts by digits, from the lowest. It is only its scratch.
type Radix struct{ next [1 << digitBits]int }

// Sort sorts keys of some bits, and returns them: where they were, or in spare, which must be
// as long.
func (r *Radix) Sort(keys, spare []uint64, bits uint) []uint64 {
	if len(keys) < radixFrom || slices.IsSorted(keys) {
		slices.Sort(keys)
		return keys
	}
	spare = spare[:len(keys)]
	passes := (bits + digitBits - 1) / digitBits
	width := (bits + passes - 1) / passes
	mask := uint64(1)<<width - 1
	for shift := uint(0); shift < bits; shift += width {
		clear(r.next[:mask+1])
		for _, key := range keys {
			r.next[key>>(shift%64)&mask%(1<<digitBits)]++
		}
		total := 0
		for digit, n := range r.next[:mask+1] {
			r.next[digit], total = total, total+n
		}
		for _, key := range keys {
			at := &r.next[key>>(shift%64)&mask%(1<<digitBits)]
			spare[*at] = key
			*at++
		}
		keys, spare = spare, keys
	}
	return keys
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

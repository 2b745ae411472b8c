package kernel

import (
	"iter"
	"math/bits"
)

// Bits is a set of small numbers, one bit each.
type Bits []uint64

// Words returns the length of the Bits for the numbers below n.
func Words(n int) int { return (n + 63) / 64 }

// NewBits returns an empty set for the numbers below n.
func NewBits(n int) Bits { return make(Bits, Words(n)) }

// Add puts i in the set.
func (s Bits) Add(i uint) { s[i/64] |= 1 << (i % 64) }

// Remove takes i out of the set.
func (s Bits) Remove(i uint) { s[i/64] &^= 1 << (i % 64) }

// Has reports whether i is in the set.
func (s Bits) Has(i uint) bool { return s[i/64]&(1<<(i%64)) != 0 }

// Bit returns 1 if i is in the set, and otherwise 0.
func (s Bits) Bit(i uint) int { return One(s.Has(i)) }

// Common returns how many numbers are in both sets, which are equally long.
func (s Bits) Common(t Bits) int {
	n := 0
	t = t[:len(s)]
	for i, word := range s {
		n += bits.OnesCount64(word & t[i])
	}
	return n
}

// All yields the numbers in increasing order.
func (s Bits) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// One returns 1 for true and 0 for false, and compiles to no branch. A filter
// writes each item and then advances its cursor by One(keep), as a branch on
// keep would be mispredicted.
func One(b bool) int {
	if b {
		return 1
	}
	return 0
}

// MinMax is min and max for a result that goes into an address, where the compiler would
// take a branch for those.
func MinMax(a, b uint32) (low, high uint32) {
	swap := (a ^ b) & uint32((uint64(b)-uint64(a))>>32)
	return a ^ swap, b ^ swap
}

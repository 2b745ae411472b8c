// Package bitset has the bit rows and branch-free helpers of the inner loops.
package bitset

import (
	"iter"
	"math/bits"
)

// A Set holds small numbers, one bit each.
type Set []uint64

// Words returns the length of a Set for the numbers below n.
func Words(n int) int { return (n + 63) / 64 }

// New returns an empty Set for the numbers below n.
func New(n int) Set { return make(Set, Words(n)) }

// Add puts i in the set.
func (s Set) Add(i uint) { s[i/64] |= 1 << (i % 64) }

// Remove takes i out of the set.
func (s Set) Remove(i uint) { s[i/64] &^= 1 << (i % 64) }

// Has reports whether i is in the set.
func (s Set) Has(i uint) bool { return s[i/64]&(1<<(i%64)) != 0 }

// Bit returns 1 if i is in the set, and otherwise 0.
func (s Set) Bit(i uint) int { return One(s.Has(i)) }

// Common returns how many numbers are in both sets, which are equally long.
func (s Set) Common(t Set) int {
	n := 0
	t = t[:len(s)]
	for i, word := range s {
		n += bits.OnesCount64(word & t[i])
	}
	return n
}

// All yields the numbers in increasing order.
func (s Set) All() iter.Seq[int] {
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

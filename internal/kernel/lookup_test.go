package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// Two Lookups serve list after list, while their marks run out of numbers.
func TestLookup(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		const keys = 90
		rng, gone := rand.New(rand.NewPCG(1, 1)), NewBits(2*keys)
		for _, id := range sample(rng, keys/3, 2*keys) {
			gone.Add(uint(id))
		}
		list := func(n int) List[uint32] { return List[uint32]{sample(rng, n, keys), sample(rng, n, 2*keys)} }
		first, second := NewLookup[uint32](make([]uint32, keys)), NewLookup[uint32](make([]uint32, keys))
		first.base, second.base = math.MaxInt32-1000, math.MaxInt32-3000
		for n := range 140 {
			lists := []List[uint32]{list(n % 40), list(n / 2), list(rng.IntN(keys))}
			own := lists[0]
			first.Load(lists[1].Keys, lists[1].Values)
			second.Load(lists[2].Keys, lists[2].Values)
			room := make([]uint32, 3*len(own.Keys))
			if got, want := room[:first.SiftPairs(room, own.Keys, own.Values, gone)], common(lists[:2], gone); !slices.Equal(got, want) {
				t.Fatalf("%v: got the pairs %v, want %v", lists[:2], got, want)
			}
			if got, want := room[:first.SiftTriples(room, own.Keys, own.Values, second, gone)], common(lists, gone); !slices.Equal(got, want) {
				t.Fatalf("%v: got the triples %v, want %v", lists, got, want)
			}
		}
	})
}

// common returns the values of each key that all lists have, unless one of them is gone.
func common(lists []List[uint32], gone Bits) (values []uint32) {
	for _, key := range lists[0].Keys {
		var group []uint32
		for _, list := range lists {
			if at, ok := slices.BinarySearch(list.Keys, key); ok && !gone.Has(uint(list.Values[at])) {
				group = append(group, list.Values[at])
			}
		}
		if len(group) == len(lists) {
			values = append(values, group...)
		}
	}
	return values
}

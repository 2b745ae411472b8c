package kernel

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestRadixSortsAsSlicesDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		bits, n := rapid.UintRange(1, 64).Draw(t, "bits"), rapid.SampledFrom([]int{0, 1, radixFrom - 1, radixFrom, 700}).Draw(t, "length")
		keys, step := make([]uint64, n), rapid.Uint64().Draw(t, "step")|1
		for i := range keys {
			keys[i] = uint64(i%500) * step * 0x9E3779B97F4A7C15 >> (64 - bits)
		}
		want := slices.Sorted(slices.Values(keys))
		got := new(Radix).Sort(keys, make([]uint64, n), bits)
		if !slices.Equal(got, want) || !slices.Equal(Distinct(got), slices.Compact(want)) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

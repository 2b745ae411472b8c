package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSortInto(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		rng := rand.New(rand.NewPCG(1, 1))
		for n := range mostRanked + 3 {
			want := sample(rng, n, 3*n)
			keys, got := slices.Grow(slices.Clone(want), Slack), make([]uint32, n+1)
			rng.Shuffle(n, func(a, b int) { keys[a], keys[b] = keys[b], keys[a] })
			if SortInto(got, keys); !slices.Equal(got, append(want, 0)) {
				t.Fatalf("SortInto(%v) wrote %v", keys, got)
			}
		}
	})
}

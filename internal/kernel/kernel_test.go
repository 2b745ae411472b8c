package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/exp/constraints"
	"pgregory.net/rapid"
)

// sample returns n distinct keys below limit, sorted.
func sample(rng *rand.Rand, n, limit int) []uint32 {
	keys := make([]uint32, 0, n)
	for key := range limit {
		if rng.IntN(limit-key) < n-len(keys) {
			keys = append(keys, uint32(key))
		}
	}
	return slices.Clip(keys)
}

func eachKernel(t *testing.T, test func(*testing.T)) {
	defer func(set instructionSet) { chosen = set }(chosen)
	for _, chosen = range supported() {
		t.Run(chosen.String(), test)
	}
}

// checkJoin joins twice into the same Matches, and compares with a binary search.
func checkJoin[V constraints.Integer](t rapid.TB, a, b []uint32) {
	t.Helper()
	left, right := List[V]{a, Iota[V](nil, len(a))}, List[V]{b, Iota[V](nil, len(b)+7)[7:]}
	var got, want Matches[V]
	for range 2 {
		got.Join(left, right)
		for i, key := range a {
			if j, found := slices.BinarySearch(b, key); found {
				want = Matches[V]{Len: want.Len + 1, Keys: append(want.Keys, key), Left: append(want.Left, V(i)), Right: append(want.Right, V(j+7))}
			}
		}
	}
	got.Keys, got.Left, got.Right = got.Keys[:got.Len], got.Left[:got.Len], got.Right[:got.Len]
	if !slices.Equal(got.Keys, want.Keys) || !slices.Equal(got.Left, want.Left) || !slices.Equal(got.Right, want.Right) {
		t.Fatalf("Join(%v, %v) (-want +got):\n%s", a, b, cmp.Diff(want, got, cmp.AllowUnexported(want)))
	}
	if n := Count(a, b); n != want.Len/2 {
		t.Fatalf("Count(%v, %v) = %d, want %d", a, b, n, want.Len/2)
	}
}

func TestEveryLength(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		rng := rand.New(rand.NewPCG(1, 1))
		for m := range 68 {
			for n := range 68 {
				for _, spread := range []int{1, 2, 5} {
					limit := spread * max(m, n)
					checkJoin[uint32](t, sample(rng, m, limit), sample(rng, n, limit))
				}
			}
		}
	})
}

func TestSkewedAndClustered(t *testing.T) {
	eachKernel(t, rapid.MakeCheck(func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		n := 1 + rng.IntN(5000)
		long := sample(rng, n, n+rng.IntN(2*n))
		var short []uint32
		for range 1 + rng.IntN(5) {
			first := rng.Uint32N(long[n-1] + 9)
			for _, key := range sample(rng, 1+rng.IntN(20), 20+rng.IntN(200)) {
				short = append(short, first+key)
			}
		}
		slices.Sort(short)
		short = slices.Compact(short)
		if rapid.Bool().Draw(t, "highest keys") {
			shift := math.MaxInt32 - 1 - max(long[n-1], short[len(short)-1])
			for _, keys := range [][]uint32{short, long} {
				for i := range keys {
					keys[i] += shift
				}
			}
		}
		checkJoin[uint32](t, short, long)
		checkJoin[int32](t, long, short)
		checkJoin[uint64](t, short, long)
	}))
}

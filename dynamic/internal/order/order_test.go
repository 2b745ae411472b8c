package order

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// TestRanksFollowTheSequence crowds items into a few spots, which uses up the places there.
func TestRanksFollowTheSequence(t *testing.T) {
	const items, level = 3000, 5
	random := rand.New(rand.NewPCG(1, 2))
	for name, spot := range map[string]func(length int) int{
		"second":      func(length int) int { return min(1, length) },
		"before last": func(length int) int { return max(length-1, 0) },
		"middle":      func(length int) int { return length / 2 },
		"either end":  func(length int) int { return length * random.IntN(2) },
		"anywhere":    func(length int) int { return random.IntN(length + 1) },
	} {
		// A long life of appending and removing leaves the items at the very end of their level.
		for _, start := range []Rank{Floor(level), Floor(level) + 1<<40, Floor(level+1) - 1} {
			var list List
			list.Extend(items)
			list.Append(level, 0)
			list.Ranks[0] = start
			want := []uint32{0}
			for x := uint32(1); x < items; x++ {
				at := spot(len(want))
				switch at {
				case 0:
					list.Prepend(level, x)
				case len(want):
					list.Append(level, x)
				default:
					list.InsertAfter(want[at-1], x)
				}
				if want = slices.Insert(want, at, x); x%7 == 0 {
					at = random.IntN(len(want))
					list.Remove(want[at])
					want = slices.Delete(want, at, at+1)
				}
			}
			for i, x := range want {
				if list.Ranks[x].Level() != level || i > 0 && list.Ranks[want[i-1]] >= list.Ranks[x] {
					t.Fatalf("%s from %#x: position %d has the rank %#x", name, start, i, list.Ranks[x])
				}
			}
		}
	}
}

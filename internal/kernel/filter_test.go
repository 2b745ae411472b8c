package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSifts(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		rng := rand.New(rand.NewPCG(1, 1))
		const ids = 300
		gone := NewBits(ids)
		for _, id := range sample(rng, ids/4, ids) {
			gone.Add(uint(id))
		}
		column := func(n int) (c []uint32) {
			for range n {
				c = append(c, rng.Uint32N(ids))
			}
			return c
		}
		for n := range 70 {
			first, second, triples := column(2*n), column(2*n), column(3*n)
			var want [3][]uint32
			for i := range n {
				for w, group := range [][]uint32{{first[i]}, {first[i], second[i]}, triples[3*i:][:3]} {
					if !slices.ContainsFunc(group, func(id uint32) bool { return gone.Has(uint(id)) }) {
						want[w] = append(want[w], group...)
					}
				}
			}
			for w, sift := range []func([]uint32) int{
				func(room []uint32) int { return Sift(room, first[:n], gone) },
				func(room []uint32) int { return SiftPairs(room, first[:n], second, gone) },
				func(room []uint32) int { return SiftTriples(room, triples, gone) },
			} {
				room := make([]uint32, (w+1)*n+Slack)
				got := room[:sift(room)]
				slices.Sort(got)
				if slices.Sort(want[w]); !slices.Equal(got, want[w]) {
					t.Fatalf("%d groups of %d: got %v, want %v", n, w+1, got, want[w])
				}
			}
		}
	})
}

func TestCellFilters(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		rng := rand.New(rand.NewPCG(1, 1))
		for n := range 140 {
			// A cell past the end would match everything, if it were read.
			count := []uint32{0, 5, math.MaxUint32 - 9}[n%3]
			cells, pieces := slices.Repeat([]Cell[uint32]{{count, 9}}, n+Slack)[:n], make([]uint32, n)
			lowest, ids := uint32(math.MaxUint32), Iota[uint32](nil, n)
			var selected []uint32
			var changes []Pair
			for i := range cells {
				cells[i], pieces[i] = Cell[uint32]{max(count, 3) - 3 + rng.Uint32N(9), rng.Uint32N(3)}, rng.Uint32N(3)
				if cells[i].Count >= count {
					lowest = min(lowest, cells[i].Count)
				}
				if cells[i].Count == count {
					selected = append(selected, ids[i])
				}
				if cells[i].Piece != pieces[i] {
					changes = append(changes, Pair{cells[i].Piece, pieces[i]})
				}
			}
			room, pairs := make([]uint32, n+Slack), make([]Pair, n+Slack)
			if got := Lowest(cells, count); got != lowest {
				t.Errorf("Lowest(%v, %d) = %d", cells, count, got)
			}
			if got := room[:Select(room, ids, cells, count)]; !slices.Equal(got, selected) {
				t.Errorf("Select(%v, %d) = %v", cells, count, got)
			}
			if got := pairs[:Changes(pairs, cells, pieces)]; !slices.Equal(got, changes) {
				t.Errorf("Changes(%v, %v) = %v", cells, pieces, got)
			}
		}
	})
}

func TestLower(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		const floor = math.MaxUint32 - 2
		cells := []Cell[uint32]{{floor, 1}, {floor + 1, 2}, {floor + 2, 3}, {floor, 4}, {floor + 2, 5}}
		before, touched := make([]Cell[uint32], 5), make([]bool, 3)
		Lower[uint32](cells, nil, nil, floor, nil, touched, 1)
		Lower(cells, []uint32{1, 4, 1, 0}, []uint32{6, 7, 8, math.MaxUint32}, floor, before, touched, 1)
		if !slices.Equal(cells, []Cell[uint32]{{floor, math.MaxUint32}, {floor, 8}, {floor + 2, 3}, {floor, 4}, {floor + 1, 7}}) ||
			!slices.Equal(before, []Cell[uint32]{{floor + 1, 2}, {floor + 2, 5}, {floor, 6}, {floor, 1}, {}}) ||
			!slices.Equal(touched, []bool{true, false, true}) {
			t.Errorf("got the cells %v, before them %v, and touched %v", cells, before, touched)
		}
	})
}

func TestSplit(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		rng := rand.New(rand.NewPCG(1, 1))
		for n := range 70 {
			var want [2][]uint32
			shift := uint(n % 12)
			ids := make([]uint32, n)
			for i := range ids {
				ids[i] = rng.Uint32()
				want[Owner(uint(ids[i]), shift, 2)] = append(want[Owner(uint(ids[i]), shift, 2)], ids[i])
			}
			first, second := make([]uint32, n+Slack), make([]uint32, n+Slack)
			if got := Split(first, second, ids, shift); !slices.Equal(first[:got], want[0]) || !slices.Equal(second[:n-got], want[1]) {
				t.Errorf("Split(%v) = %v, %v", ids, first[:got], second[:n-got])
			}
		}
	})
}

package kernel

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// BenchmarkJoin cycles through pairs of lists whose lengths vary around the named
// ones, so that no branch is learnt.
func BenchmarkJoin(b *testing.B) {
	defer func(set instructionSet) { chosen = set }(chosen)
	for _, lengths := range [][2]int{{4, 8}, {24, 48}, {100, 200}, {16, 4000}} {
		rng := rand.New(rand.NewPCG(1, 2))
		var pairs [256][2]List[uint32]
		for i := range pairs {
			for side, n := range lengths {
				keys := sample(rng, n/2+rng.IntN(n), 3*lengths[1])
				pairs[i][side] = List[uint32]{keys, keys}
			}
		}
		for _, chosen = range supported() {
			b.Run(fmt.Sprintf("lengths=%dx%d/kernel=%s", lengths[0], lengths[1], chosen), func(b *testing.B) {
				var m Matches[uint32]
				for b.Loop() {
					pair := &pairs[uint8(rng.Uint32())]
					m.Len = 0
					m.Join(pair[0], pair[1])
				}
			})
		}
	}
}

// BenchmarkFilters gives each filter 100 items, of which it keeps about half.
func BenchmarkFilters(b *testing.B) {
	defer func(set instructionSet) { chosen = set }(chosen)
	const n, all = 100, 1 << 16
	rng, gone, cells := rand.New(rand.NewPCG(1, 2)), NewBits(all), make([]Cell[uint32], n)
	for _, id := range sample(rng, all/4, all) {
		gone.Add(uint(id))
	}
	for i := range cells {
		cells[i] = Cell[uint32]{rng.Uint32N(2), uint32(i * rng.IntN(2))}
	}
	first, second, at := sample(rng, n, all), sample(rng, n, all), Iota[uint32](nil, n)
	room, other, pairs := make([]uint32, 2*n+Slack), make([]uint32, n+Slack), make([]Pair, n+Slack)
	for _, filter := range []struct {
		name string
		run  func()
	}{
		{"sift", func() { Sift(room, first, gone) }},
		{"pairs", func() { SiftPairs(room, first, second, gone) }},
		{"lowest", func() { Lowest(cells, 1) }},
		{"select", func() { Select(room, first, cells, 1) }},
		{"changes", func() { Changes(pairs, cells, at) }},
		{"split", func() { Split(room, other, first, 10) }},
	} {
		for _, chosen = range supported() {
			b.Run(fmt.Sprintf("filter=%s/kernel=%s", filter.name, chosen), func(b *testing.B) {
				for b.Loop() {
					filter.run()
				}
			})
		}
	}
}

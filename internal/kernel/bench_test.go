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

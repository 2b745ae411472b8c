package plain

import (
	"fmt"
	"math/bits"
	"sync/atomic"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
)

// count returns ω: how many s-cliques each r-clique lies in. It also makes sure that
// every member of an s-clique lists it, as the tree would otherwise be wrong.
func count[ID constraints.Integer](j *job.Job, space Space[ID]) ([]int64, error) {
	grain := max(256, space.Len()/256) // few enough chunks for each to enter the job
	omega, width := job.Make[int64](j, space.Len()), space.Width()
	var total atomic.Uint64
	err := j.For(job.StageCount, len(omega), grain, func() func(lo, hi int) {
		cursor := checkedCursor(j, space)
		return func(lo, hi int) {
			defer j.Enter()()
			sum := uint64(0)
			for u := lo; u < hi && j.Err() == nil; u++ {
				batch := cursor(ID(u))
				omega[u] = int64(len(batch) / width)
				sum += balance(ID(u), batch, width)
			}
			total.Add(sum)
		}
	})
	if err == nil && total.Load() != 0 {
		err = fmt.Errorf("%w: an s-clique is not listed by all its members; cliquetest.TestSpace tells which", ErrContract)
	}
	return omega, err
}

// balance sums a term for each s-clique that u lists: a hash of the whole s-clique, times
// how far u's own hash is from those of the other members. The terms of an s-clique cancel
// if all its members list it equally often, and otherwise only by a 64-bit accident.
func balance[ID constraints.Integer](u ID, batch []ID, width int) (sum uint64) {
	own := mix(uint64(u))
	for ; len(batch) > 0; batch = batch[width:] {
		members, distance := own, uint64(0)
		for _, v := range batch[:width] {
			if v != u {
				other := mix(uint64(v))
				members, distance = members+other, distance+own-other
			}
		}
		sum += (mix(members) | 1) * distance
	}
	return sum
}

func mix(x uint64) uint64 {
	high, low := bits.Mul64(x+0x9E3779B97F4A7C15, x^0xD1B54A32D192ED03)
	return high ^ low
}

package chance

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/internal/job"
)

// exactScore has the whole distribution, with 200 bits.
func exactScore(trials []float64, need float64) int64 {
	number := func(x float64) *big.Float { return big.NewFloat(x).SetPrec(200) }
	atLeast := []*big.Float{number(1)}
	for _, p := range trials {
		atLeast = append(atLeast, number(0))
		for k := len(atLeast) - 1; k > 0; k-- {
			gain := number(0).Sub(atLeast[k-1], atLeast[k])
			atLeast[k].Add(atLeast[k], gain.Mul(gain, number(p)))
		}
	}
	k := len(trials)
	for atLeast[k].Cmp(number(need)) < 0 {
		k--
	}
	return int64(k)
}

// On more trials than a brute force of graphs reaches, so that the distribution's ends are dropped.
func TestBoundsTellWhetherTheScoreIsAboveK(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		trials := rapid.SliceOfN(rapid.SampledFrom([]float64{0.47, 0.991, 0.0013, 1, 0.83, 0}), 60, 120).Draw(t, "trials")
		need := rapid.SampledFrom([]float64{0.4321, 0.93, 0.0123, 0.999999, 1e-12}).Draw(t, "need")
		_ = job.Do(t.Context(), nil, func(j *job.Job) error {
			var c Count
			s := Solver{Job: j}
			if start, want := c.Start(trials, need), exactScore(trials, need); start > want {
				t.Fatalf("the first bound is %d, and the score %d", start, want)
			}
			for range 4 {
				want := exactScore(trials, need)
				for _, k := range []int64{want / 2, want - 1, want, want + 1} {
					if got := s.Bound(&c, k, need, func(room []float64) []float64 { return append(room, trials...) }); got > want || got <= k && want > k {
						t.Fatalf("at k = %d the bound is %d, and the score %d", k, got, want)
					}
				}
				for range rapid.IntRange(1, 12).Draw(t, "losses") {
					c.Lose(trials[0])
					trials = trials[1:]
				}
			}
			return nil
		})
	})
}

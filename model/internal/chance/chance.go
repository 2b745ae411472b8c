// Package chance answers one question about independent trials, of which more and more are
// lost: what is the largest number of successes that is reached with the probability needed?
// That number is their score.
//
// The distribution is always computed anew, as taking a trial out of one by division is unstable.
// That costs by the trials times their standard deviation, which a hub cannot pay for each loss.
// So a [Count] keeps what gives bounds in constant time:
//
//   - the mean and the variance, for the inequalities of Cantelli and Chernoff. They are in
//     fixed point, so that a loss takes out exactly what was put in.
//   - the last exact score, and by how much its probability passed the need. Losing a trial
//     with the probability p takes at most p from that.
package chance

import (
	"math"

	"github.com/nucleus/nucleus/internal/job"
)

const (
	// tolerance is the relative error up to which a probability counts as reached. Rounding stays
	// far below it for any number of trials that fits in memory.
	tolerance = 1e-10
	// negligible is the share of the need below which the ends of a distribution are dropped.
	negligible = 1e-20
	// sure is the need from which only certain trials count, however small the doubt of the others.
	sure = 1 - 1e-15
	// unit is 1 in fixed point. The sums have room for 2³¹ trials.
	unit = 1 << 31
)

// Bytes is the size of a Count.
const Bytes = 40

// A Count sums up the trials of one item.
type Count struct {
	mean, variance         int64 // of each trial, the one rounded down and the other up
	slack                  float64
	trials, certain, exact int32
}

func moments(p float64) (mean, variance int64) { return int64(p * unit), int64(p*(1-p)*unit) + 1 }

// Start sets the trials, and returns a lower bound on their score.
func (c *Count) Start(trials []float64, need float64) int64 {
	for _, p := range trials {
		mean, variance := moments(p)
		c.mean, c.variance, c.certain = c.mean+mean, c.variance+variance, c.certain+int32(p)
	}
	c.trials = int32(len(trials))
	least, _ := c.bounds(need)
	return least
}

// Lose takes out a trial.
func (c *Count) Lose(p float64) {
	mean, variance := moments(p)
	c.mean, c.variance, c.certain = c.mean-mean, c.variance-variance, c.certain-int32(p)
	c.slack, c.trials = c.slack-p, c.trials-1
}

// bounds returns the range that the score is in.
func (c *Count) bounds(need float64) (least, most int64) {
	const margin = 1e-4 // for rounding, and for the tolerance
	switch {
	case need > 1+tolerance:
		return 0, 0
	case need >= sure:
		return int64(c.certain), int64(c.certain)
	}
	mean, variance, odds := float64(c.mean)/unit, float64(c.variance)/unit*(1+margin), need/(1-need)
	low, high := mean-math.Sqrt(variance*odds), mean+float64(c.trials)/unit+math.Sqrt(variance/odds)
	if need > 0.9 { // where Chernoff's bound may be the better one
		low = max(low, mean-math.Sqrt(-2*(mean+1)*math.Log(1-need)))
	}
	return int64(max(math.Ceil(low-margin), float64(c.certain))), int64(min(high+margin, float64(c.trials)))
}

// A Solver is the scratch for exact scores.
type Solver struct {
	Job          *job.Job
	trials, mass []float64
}

// Bound returns a lower bound on the score, which is above k if the score is. If the count does
// not tell, it has list append the trials that are left.
func (s *Solver) Bound(c *Count, k int64, need float64, list func([]float64) []float64) int64 {
	switch least, most := c.bounds(need); {
	case least > k || most <= k:
		return least
	case int64(c.exact) > k && c.slack >= 0:
		return int64(c.exact)
	}
	s.trials = list(s.trials[:0])
	score, slack := s.score(s.trials, need)
	c.exact, c.slack = int32(score), slack
	return int64(score)
}

// score returns the score of some trials, and by how much its probability passes a need below 1.
// If the job stops, they are void.
func (s *Solver) score(trials []float64, need float64) (score int, slack float64) {
	first, mass := s.distribution(trials, negligible*min(need, 1-need))
	// The smaller tail is summed, which keeps its relative error small.
	tail := 0.0
	if need > 0.5 {
		allowed := (1 - need) * (1 + tolerance)
		for ; score < len(mass)-1 && tail+mass[score] <= allowed; score++ {
			tail += mass[score]
		}
		return first + score, 1 - need - tail
	}
	for score = len(mass) - 1; ; score-- {
		if tail += mass[score]; score == 0 || tail >= need*(1-tolerance) {
			return first + score, tail - need
		}
	}
}

// distribution returns the probability of each number of successes from first on, without
// those at either end that are below a floor.
func (s *Solver) distribution(trials []float64, floor float64) (first int, mass []float64) {
	const pollEvery = 1 << 10
	s.mass = job.Grow(s.Job, s.mass[:0], len(trials)+1)
	mass = s.mass[:1]
	mass[0] = 1
	for i, p := range trials {
		if i%pollEvery == pollEvery-1 && s.Job.Err() != nil {
			break
		}
		carry := 0.0
		for at, m := range mass {
			mass[at], carry = m*(1-p)+carry, m*p
		}
		if carry > floor {
			mass = append(mass, carry)
		}
		if mass[0] <= floor {
			first, mass = first+1, mass[1:]
		}
	}
	return first, mass
}

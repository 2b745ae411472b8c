// Package fixed turns weights into decimal fixed point, in which sums are exact and so do not
// depend on their order. A float stands for the shortest decimal number that gives it.
package fixed

import (
	"bytes"
	"math"
	"slices"
	"strconv"

	"github.com/nucleus/nucleus/internal/job"
)

// powers has all those of ten that fit an int64. Each is also exactly a float.
var powers = func() (p [19]int64) {
	for i := range p {
		p[i] = int64(math.Pow10(i))
	}
	return p
}()

// Convert returns finite weights from 0 up in units of 10^-decimals, as scratch. The decimals
// are the fewest that hold all, unless a sum would then pass the limit. Given a number for
// each weight, heaviest returns the highest sum that will be formed of those.
// If the job stops, the answer is void.
func Convert(j *job.Job, weights []float64, heaviest func(func(i int) float64) float64, limit int64) (units []int64, decimals int, rounded bool) {
	units, scales := job.Scratch[int64](j, len(weights)), job.Scratch[int16](j, len(weights))
	defer job.Free(j, scales)
	_ = j.Sweep(len(weights), func(lo, hi int) {
		for i, guess := lo, 0; i < hi; i++ {
			var scale int
			units[i], scale = split(weights[i], guess)
			scales[i], guess = int16(scale), max(guess, scale)
		}
	})
	if len(weights) == 0 || slices.Max(weights) == 0 {
		return units, 0, false
	}
	// Sums are taken as shares of the largest, which cannot overflow.
	largest, needed := slices.Max(weights), int(slices.Max(scales))
	room := func(shares float64) int {
		fraction, exponent := math.Frexp(largest)
		return int(math.Floor(math.Log10(0.99*float64(limit)/shares/fraction) - float64(exponent)*math.Log10(2)))
	}
	if decimals = max(needed, 0); room(2*float64(len(weights))) < decimals {
		decimals = min(decimals, room(heaviest(func(i int) float64 { return weights[i] / largest })))
	}
	_ = j.Sweep(len(weights), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			units[i] = shift(units[i], decimals-int(scales[i]))
		}
	})
	return units, decimals, decimals < needed
}

// split returns the shortest decimal number that gives x, as digits × 10^-scale. It is fastest
// if the scale is at most the guess.
func split(x float64, guess int) (digits int64, scale int) {
	const distinct = 1e15 // numbers of so many digits have different floats
	if x == 0 {
		return 0, math.MinInt16
	}
	scale = min(guess, len(powers)-1)
	power := float64(powers[scale])
	if scaled := math.Round(x * power); scaled < distinct && scaled/power == x {
		for digits = int64(scaled); digits%10 == 0; digits /= 10 {
			scale--
		}
		return digits, scale
	}
	var room [32]byte
	mantissa, exponent, _ := bytes.Cut(strconv.AppendFloat(room[:0], x, 'e', -1, 64), []byte("e"))
	scale, _ = strconv.Atoi(string(exponent))
	scale = -scale - 1
	for _, c := range mantissa {
		if c != '.' {
			digits, scale = 10*digits+int64(c-'0'), scale+1
		}
	}
	return digits, scale
}

// shift returns digits × 10^places, with a half rounded up. The result must fit.
func shift(digits int64, places int) int64 {
	switch {
	case digits == 0 || -places >= len(powers):
		return 0
	case places >= 0:
		return digits * powers[places]
	}
	return (digits + powers[-places]/2) / powers[-places]
}

package pivot

import (
	"math"
	"math/bits"
)

// Counts are never negative, and stop at math.MaxInt64, which means "too many".

// Sum returns a+b, or math.MaxInt64 if that is less.
func Sum(a, b int64) int64 { return int64(min(uint64(a)+uint64(b), math.MaxInt64)) }

// Binomial returns n choose k, or math.MaxInt64 if that is less.
func Binomial(n, k int) int64 {
	if k < 0 || k > n {
		return 0
	}
	result := uint64(1)
	for i := range uint64(min(k, n-k)) {
		high, low := bits.Mul64(result, uint64(n)-i)
		if high > i {
			return math.MaxInt64
		}
		if result, _ = bits.Div64(high, low, i+1); result >= math.MaxInt64 {
			return math.MaxInt64
		}
	}
	return int64(result)
}

package flow

import (
	"math/big"
	"math/bits"
	"strconv"
)

// A Sum is a total in 128 bits, which is never negative. What one vertex has fits in 63.
type Sum struct{ high, low uint64 }

// SumOf adds up some values.
func SumOf(values []int64) (s Sum) {
	for _, value := range values {
		s.Add(value)
	}
	return s
}

// Add adds a value of either sign.
func (s *Sum) Add(value int64) {
	var carry uint64
	s.low, carry = bits.Add64(s.low, uint64(value), 0)
	s.high += uint64(value>>63) + carry
}

// Over divides by n, which must leave a quotient of 63 bits.
func (s Sum) Over(n int64) (quotient, remainder int64) {
	q, r := bits.Div64(s.high, s.low, uint64(n))
	return int64(q), int64(r)
}

// Float returns the nearest float to the sum in units of 10^-decimals.
func (s Sum) Float(decimals int) float64 {
	n := new(big.Int).SetUint64(s.high)
	n.Lsh(n, 64).Or(n, new(big.Int).SetUint64(s.low))
	x, _ := strconv.ParseFloat(n.String()+"e"+strconv.Itoa(-decimals), 64) // at worst an infinity
	return x
}

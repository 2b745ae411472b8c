package model

import (
	"github.com/nucleus/nucleus/internal/job"
)

// Repeats says how the weights or the probabilities of a pair that is listed several times
// combine. The zero value is [Sum] for weights, and [Max] for probabilities, as many files list
// each pair in both directions.
type Repeats string

// The ways to combine repeats.
const (
	Sum   Repeats = "sum" // for weights only
	Max   Repeats = "max"
	Min   Repeats = "min"
	First Repeats = "first"
	Last  Repeats = "last"
	Any   Repeats = "any" // for probabilities only: that at least one of them exists, each independently
)

// Check returns an error that wraps [nucleus.ErrArgument] unless a kind of graph can combine its repeats so.
func (r Repeats) Check(kind Kind) error {
	switch {
	case r == "":
		return nil
	case kind != Weights && kind != Probabilities:
		return job.BadArgument("only weights and probabilities have repeats to combine")
	case r == Max, r == Min, r == First, r == Last, r == Sum && kind == Weights, r == Any && kind == Probabilities:
		return nil
	case kind == Weights:
		return job.BadArgument("weights combine by sum, max, min, first or last, not by %q", string(r))
	}
	return job.BadArgument("probabilities combine by max, min, first, last or any, not by %q", string(r))
}

func combiner[T int64 | float64](r Repeats) func(earlier, later T) T {
	return map[Repeats]func(x, y T) T{
		Sum:   func(x, y T) T { return x + y },
		Max:   func(x, y T) T { return max(x, y) },
		Min:   func(x, y T) T { return min(x, y) },
		First: func(x, _ T) T { return x },
		Last:  func(_, y T) T { return y },
		Any:   func(x, y T) T { return min(max(x, y)+min(x, y)*(1-max(x, y)), 1) },
	}[r]
}

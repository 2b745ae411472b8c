package plain

import (
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
)

// Peeled is a space whose items have their k from a score of another kind. Its s-cliques only
// say what connects the items, so a builder takes it as it is, and does not peel.
type Peeled[ID constraints.Integer] struct {
	Space[ID]
	Order  []ID // by rising k
	Levels []Level
	// Prefetch, if not nil, is told of the items that a cursor will be asked about next.
	Prefetch func(items []ID)
}

// A Level is the items with one k, from Start in the order up to the next level.
type Level struct {
	K     int64
	Start int
}

// Lambda returns the k of each item.
func (p *Peeled[ID]) Lambda(j *job.Job) []int64 {
	lambda, end := job.Make[int64](j, len(p.Order)), len(p.Order)
	for _, level := range slices.Backward(p.Levels) {
		for _, u := range p.Order[level.Start:end] {
			lambda[u] = level.K
		}
		end = level.Start
	}
	return lambda
}

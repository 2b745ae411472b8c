package plain

import "golang.org/x/exp/constraints"

// Peeled is a space whose items have their k from a score of another kind. Its s-cliques only
// say what connects the items, so a builder takes it as it is, and does not peel.
type Peeled[ID constraints.Integer] struct {
	Space[ID]
	Lambda []int64 // of each item
	Order  []ID    // by rising λ
	// Prefetch, if not nil, is told of the items that a cursor will be asked about next.
	Prefetch func(items []ID)
}

package peel

import (
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
)

// setLambda is Set-λ, Algorithm 1 of the paper. An r-clique's ω is how many s-cliques it
// has left, and becomes its λ. Beside that, it notes the round that removes each.
//
// It takes time linear in the batches of all r-cliques, which it reads twice.
func setLambda[ID constraints.Integer](j *job.Job, space clique.CliqueSpace[ID]) (lambda []int64, rounds rounds[ID], err error) {
	queue, err := plain.NewQueue[ID](j, space) // lines 1 to 3
	if err != nil {
		return nil, rounds, err
	}
	omega, width := queue.Omega, space.Width()
	for u, sCliques := range queue.All() { // lines 4 to 6, and 11
		rounds.add(queue)
		for c := range slices.Chunk(sCliques, width) { // line 7
			if slices.ContainsFunc(c, queue.Processed) { // line 8
				continue
			}
			for _, v := range c { // lines 9 and 10
				if omega[v] > omega[u] {
					queue.Decrement(v)
				}
			}
		}
	}
	return omega, rounds, j.Err()
}

// rounds is the order of peeling, and where each round ends in it.
type rounds[ID constraints.Integer] struct {
	order []ID
	ends  []int
}

// add notes the queue's present r-clique. If that is past the last round, the next
// round is all that are tied with it.
func (r *rounds[ID]) add(queue *plain.Queue[ID]) {
	if len(r.ends) == 0 || len(r.order) == r.ends[len(r.ends)-1] {
		r.ends = append(r.ends, queue.Tied())
	}
	r.order = queue.Order[:len(r.order)+1]
}

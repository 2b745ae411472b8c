package plain

import (
	"iter"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
)

// A Queue keeps the r-cliques of a space sorted by ω, in Batagelj and Zaversnik's
// buckets. An ω is the length of a batch that was in memory, so there is room for a bucket
// for each.
type Queue[ID constraints.Integer] struct {
	// Omega is the ω of each r-clique. Once that is processed, it is its λ.
	Omega []int64
	// Order has the processed r-cliques, then the present one, and then the rest by ω.
	Order []ID

	job      *job.Job
	space    Space[ID]
	head     int   // where the present r-clique is in Order
	position []int // of each r-clique in Order
	end      []int // of each bucket in Order
}

// NewQueue counts the s-cliques of each r-clique, and marks all as unprocessed. It is
// an error if the space is broken, or would pass the memory limit with a tree.
func NewQueue[ID constraints.Integer](j *job.Job, space Space[ID]) (*Queue[ID], error) {
	if err := CheckShape(space); err != nil {
		return nil, err
	}
	const omega, position, tree = 8, 8, 20
	n := space.Len()
	if err := j.Afford(int64(n), "r-cliques", float64(n)*float64(omega+position+tree+job.Bytes[ID](1))); err != nil {
		return nil, err
	}
	q := &Queue[ID]{job: j, space: space, Order: job.Make[ID](j, n), position: job.Scratch[int](j, n)}
	var err error
	if q.Omega, err = count(j, space); err != nil || n == 0 {
		return q, err
	}
	start, err := j.Sort(job.Sort{
		Sources: n, Bins: int(slices.Max(q.Omega)) + 1, Entries: n,
		Count: func(lo, hi int, tally []int) {
			for _, omega := range q.Omega[lo:hi] {
				tally[omega]++
			}
		},
		Place: func(lo, hi int, next []int) {
			for u := lo; u < hi; u++ {
				at := &next[q.Omega[u]]
				q.Order[*at], q.position[u] = ID(u), *at
				*at++
			}
		},
	})
	q.end = start[1:]
	return q, err
}

// All yields each unprocessed r-clique with the least ω, with the batch of its s-cliques,
// and then marks it as processed. It stops early if the job does.
func (q *Queue[ID]) All() iter.Seq2[ID, []ID] {
	return func(yield func(ID, []ID) bool) {
		defer q.job.Enter()()
		cursor := checkedCursor(q.job, q.space)
		for ; q.head < len(q.Order); q.head++ {
			if u := q.Order[q.head]; q.job.Step(job.StagePeel, q.head, len(q.Order)) != nil || !yield(u, cursor(u)) {
				return
			}
		}
		_ = q.job.Report(job.StagePeel, q.head, q.head) // the caller looks at the job
	}
}

// Processed reports whether v came before the present r-clique.
func (q *Queue[ID]) Processed(v ID) bool { return q.position[v] < q.head }

// Decrement takes one from the ω of v, which must be above the present r-clique's. The
// bucket below grows by one place, and v swaps into that.
func (q *Queue[ID]) Decrement(v ID) {
	q.Omega[v]--
	from, to := q.position[v], q.end[q.Omega[v]]
	other := q.Order[to]
	q.Order[from], q.position[other] = other, from
	q.Order[to], q.position[v] = v, to
	q.end[q.Omega[v]]++
}

// Tied returns where in Order the r-cliques end that are down to the present one's ω.
func (q *Queue[ID]) Tied() int { return q.end[q.Omega[q.Order[q.head]]] }

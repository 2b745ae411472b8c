package lcps

import (
	"math"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
)

// taken is the priority of an r-clique that has left the queue. None can pass it.
const taken = math.MaxInt32

// A queue has a bucket for each level above 0, which is each k that occurs.
type queue[ID constraints.Integer] struct {
	job      *job.Job
	buckets  [][]ID
	top      int32   // no bucket above it has anything
	priority []int32 // of each r-clique; 0 until it is reached
	position []ID    // of each r-clique in its bucket
}

func newQueue[ID constraints.Integer](j *job.Job, cliques, levels int) *queue[ID] {
	return &queue[ID]{job: j, buckets: make([][]ID, levels), priority: job.Scratch[int32](j, cliques), position: job.Scratch[ID](j, cliques)}
}

// take claims an r-clique that is in no bucket, and reports whether it was free.
func (q *queue[ID]) take(u ID) bool {
	free := q.priority[u] != taken
	q.priority[u] = taken
	return free
}

// raise moves u up to a priority.
func (q *queue[ID]) raise(u ID, priority int32) {
	if old := q.priority[u]; old > 0 {
		last := q.cut(old)
		if last != u {
			q.buckets[old][q.position[u]], q.position[last] = last, q.position[u]
		}
	}
	q.priority[u], q.position[u] = priority, ID(len(q.buckets[priority]))
	q.buckets[priority] = append(job.Grow(q.job, q.buckets[priority], 1), u)
	q.top = max(q.top, priority)
}

// pop takes an r-clique with the highest priority, if there is one.
func (q *queue[ID]) pop() (u ID, priority int32, ok bool) {
	for ; q.top > 0; q.top-- {
		if len(q.buckets[q.top]) > 0 {
			u = q.cut(q.top)
			return u, q.top, q.take(u)
		}
	}
	return 0, 0, false
}

// cut removes the last r-clique of a bucket.
func (q *queue[ID]) cut(priority int32) ID {
	bucket := q.buckets[priority]
	q.buckets[priority] = bucket[:len(bucket)-1]
	return bucket[len(bucket)-1]
}

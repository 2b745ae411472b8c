package lcps

import (
	"math"
	"math/bits"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// taken is the priority of an r-clique that has left the queue. None can pass it.
const taken = math.MaxInt32

// A queue has a bucket for each level above 0, which is each k that occurs.
type queue[ID constraints.Integer] struct {
	job      *job.Job
	buckets  [][]ID
	used     levelSet // has the levels whose buckets are not empty, and perhaps others
	priority []int32  // of each r-clique; 0 until it is reached
	position []ID     // of each r-clique in its bucket
}

func newQueue[ID constraints.Integer](j *job.Job, cliques, levels int) *queue[ID] {
	return &queue[ID]{job: j, buckets: job.Make[[]ID](j, levels), used: newLevelSet(levels), priority: job.Scratch[int32](j, cliques), position: job.Scratch[ID](j, cliques)}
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
	q.used.add(priority)
}

// pop takes an r-clique with the highest priority, if there is one.
func (q *queue[ID]) pop() (u ID, priority int32, ok bool) {
	for top := q.used.highest(); top > 0; top = q.used.highest() {
		if len(q.buckets[top]) > 0 {
			u = q.cut(top)
			return u, top, q.take(u)
		}
		q.used.remove(top)
	}
	return 0, 0, false
}

// cut removes the last r-clique of a bucket.
func (q *queue[ID]) cut(priority int32) ID {
	bucket := q.buckets[priority]
	q.buckets[priority] = bucket[:len(bucket)-1]
	return bucket[len(bucket)-1]
}

// A levelSet finds its highest level without stepping through the others, of which a model may
// have as many as items. Its first row has a bit for each level, and each further row a bit for
// each word of the one before that is not 0.
type levelSet []kernel.Bits

func newLevelSet(levels int) levelSet {
	s := levelSet{kernel.NewBits(levels)}
	for last := s[0]; len(last) > 1; s = append(s, last) {
		last = kernel.NewBits(len(last))
	}
	return s
}

func (s levelSet) add(level int32) {
	for row, i := 0, uint(level); row < len(s) && !s[row].Has(i); row, i = row+1, i/64 {
		s[row].Add(i)
	}
}

func (s levelSet) remove(level int32) {
	for row, i := 0, uint(level); row < len(s); row, i = row+1, i/64 {
		if s[row].Remove(i); s[row][i/64] != 0 {
			return
		}
	}
}

// highest returns 0 for an empty set.
func (s levelSet) highest() int32 {
	i := 0
	for row := len(s) - 1; row >= 0; row-- {
		i = 64*i + max(bits.Len64(s[row][i])-1, 0)
	}
	return int32(i)
}

// Package peeling is the loop that all models share: remove the items with the lowest score,
// again and again. A model says only what a removal does to the scores of the others.
//
// Scores may be nearly all distinct, and far above the number of items, so there are no buckets.
// Most losses hit items that are still far from falling, and cost one subtraction. Only those
// at or below a horizon are kept in a heap. When that is empty, one pass over the items that are
// left draws the next horizon. It is the lowest of some scores picked at random, so a constant
// share of the items falls before the next pass, and all passes together take linear time.
//
// # Invariants
//
//  1. An item whose score reaches K has fallen. It is in the order, and its score is so high
//     that no further loss brings it down to the horizon: a model need not test for it.
//  2. Any other item at or below the horizon is in the heap, with a key of at most its score.
//  3. A round removes the items that had fallen when it began.
package peeling

import (
	"iter"
	"math"
	"math/rand/v2"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

const (
	// MaxScore bounds a score, and the sum of an item's losses.
	MaxScore = 1<<62 - 1
	fallen   = math.MaxInt64
)

// picks is how many scores a horizon is the lowest of. More picks mean a smaller heap, and more passes.
var picks = job.NewThreshold("picks for a horizon", 16, 1, 3)

// A Model keeps the scores of a [Queue] up to date.
type Model interface {
	// Remove takes out some items that have fallen, and lowers the scores of the others.
	Remove(items []uint32)
}

// A Lazy model keeps only lower bounds in the queue, as its scores are costly.
type Lazy interface {
	Model
	// Recheck is asked about an item whose bound has reached K. It returns a bound above K if
	// the score is above K.
	Recheck(item uint32) int64
}

// A Queue has the items by score.
type Queue struct {
	*job.Job
	// K is the present level.
	K int64
	// Score is the score of each item. A model fills it in before [Queue.Peel], and after that
	// changes it only through the queue's methods.
	Score []int64

	horizon int64
	heap    heap
	rest    []uint32 // has the items that have not fallen, and perhaps others
	order   []uint32
	done    int // how many of those are removed
	random  *rand.Rand
}

// New returns a queue of n items with the score 0. It is an error unless there is memory for
// those, for their tree, and for some bytes more that the model needs.
func New(j *job.Job, n int, noun string, bytes float64) (*Queue, error) {
	const queueBytes, treeBytes = 28, 12
	if err := j.Afford(int64(n), noun, (queueBytes+treeBytes)*float64(n)+bytes); err != nil {
		return nil, err
	}
	return &Queue{
		Job: j, Score: job.Scratch[int64](j, n), heap: heap{job: j, place: job.Scratch[uint32](j, n)},
		rest: kernel.Iota(job.Scratch[uint32](j, n)[:0], n)[:n], order: job.Make[uint32](j, n)[:0],
		random: rand.New(rand.NewPCG(1, 1)),
	}, nil
}

// Peel returns the k of each item, and the items by rising k.
func (q *Queue) Peel(m Model) (k []int64, order []uint32, err error) {
	n := len(q.Score)
	k = job.Scratch[int64](q.Job, n)
	lazy, _ := m.(Lazy)
	if err := q.Report(job.StagePeel, 0, n); err != nil {
		return nil, nil, err
	}
	for q.done < n && q.Err() == nil {
		if q.done == len(q.order) {
			q.nextLevel()
		}
		if lazy != nil {
			q.recheck(lazy)
		}
		round := q.order[q.done:]
		for _, item := range round {
			k[item] = q.K
		}
		if len(q.order) < n { // or there is no score left to lower
			m.Remove(round)
		}
		q.done += len(round)
	}
	job.Free(q.Job, q.Score)
	job.Free(q.Job, q.rest)
	job.Free(q.Job, q.heap.place)
	if err := q.Err(); err != nil {
		return nil, nil, err
	}
	return k, q.order, q.Report(job.StagePeel, n, n)
}

// Each yields the items of a round with their places in it, and stops early if the job does.
func (q *Queue) Each(round []uint32) iter.Seq2[int, uint32] {
	return func(yield func(int, uint32) bool) {
		for i, item := range round {
			if q.Step(job.StagePeel, q.done+i, len(q.Score)) != nil || !yield(i, item) {
				return
			}
		}
	}
}

// Lower takes an amount from the score of an item, which may have fallen.
func (q *Queue) Lower(item uint32, amount int64) {
	score := &q.Score[item]
	if *score -= amount; *score <= q.horizon {
		q.notice(item)
	}
}

// Set gives an item a score that is not above its present one, unless it has fallen.
func (q *Queue) Set(item uint32, score int64) {
	if !q.Fallen(item) {
		q.Lower(item, q.Score[item]-score)
	}
}

// Fallen reports whether the item has its k, and so needs no score.
func (q *Queue) Fallen(item uint32) bool { return q.Score[item] > MaxScore }

// notice restores the invariants for an item at or below the horizon.
func (q *Queue) notice(item uint32) {
	if score := q.Score[item]; score > q.K {
		q.heap.offer(item, score)
	} else {
		q.Score[item], q.order = fallen, append(q.order, item)
	}
}

// nextLevel raises K to the lowest score, and lets the items with that fall.
func (q *Queue) nextLevel() {
	for len(q.order) == q.done || q.heap.lowest() <= q.K {
		if q.heap.lowest() == fallen {
			q.nextHorizon()
			continue
		}
		key, item := q.heap.pop()
		if q.Score[item] == key {
			q.K = key
		}
		if q.Score[item] <= q.horizon {
			q.notice(item)
		}
	}
}

func (q *Queue) nextHorizon() {
	horizon := int64(MaxScore)
	for range picks.In(q.Job) {
		horizon = min(horizon, q.Score[q.rest[q.random.IntN(len(q.rest))]])
	}
	q.horizon = horizon
	scores, rest, kept := q.Score, q.rest, 0
	for _, item := range rest {
		score := scores[item]
		rest[kept] = item
		kept += kernel.One(score <= MaxScore)
		if score <= horizon {
			q.notice(item)
		}
	}
	q.rest = rest[:kept]
}

// recheck takes those out of the next round whose scores are above K after all.
func (q *Queue) recheck(m Lazy) {
	suspects := q.order[q.done:]
	q.order = q.order[:q.done]
	for _, item := range suspects {
		if q.Err() != nil {
			return
		}
		q.Score[item] = m.Recheck(item)
		q.Lower(item, 0)
	}
}

// Package peeling is the loop that all models share: remove the items with the lowest score,
// again and again. A model says only what a removal does to the scores of the others.
//
// Scores may be nearly all distinct, and far above the number of items, so there are no buckets.
// Most losses hit items that are still far from falling, and cost one subtraction. Only those
// at or below a horizon are kept in a heap. When that is empty, one pass over the items that are
// left draws the next horizon. It is the lowest of some scores picked at random, so a constant
// share of the items falls before the next pass, and all passes together take linear time.
// While the levels are consecutive numbers, and enough items fall to pay for it, a pass just
// steps to the next level, and the heap stays empty.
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

	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

const (
	// MaxScore bounds a score, and the sum of an item's losses.
	MaxScore = 1<<62 - 1
	fallen   = math.MaxInt64
)

var (
	// picks is how many scores a horizon is the lowest of. More mean a smaller heap, and more passes.
	picks = job.NewThreshold("picks for a horizon", 32, 1, 3)
	// stepsEach is how many items of a pass cost as much as taking one through the heap.
	stepsEach = job.NewThreshold("steps that an item pays for", 64, 0, 9)
)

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
	guess   [1]uint32
	done    int // how many of those are removed
	random  *rand.Rand
	credit  int64 // how many items the passes that step to the next level may still look at
}

// New returns a queue of n items with the score 0. It is an error unless there is memory for
// those, for their tree, and for some bytes more that the model needs.
func New(j *job.Job, n int, noun string, bytes float64) (*Queue, error) {
	const queueBytes, treeBytes = 28, 12
	if err := j.Afford(int64(n), noun, (queueBytes+treeBytes)*float64(n)+bytes); err != nil {
		return nil, err
	}
	return &Queue{
		Job: j, K: -1, credit: int64(stepsEach.In(j)/8) * int64(n), Score: job.Scratch[int64](j, n), heap: heap{job: j, place: job.Scratch[uint32](j, n)},
		rest: kernel.Iota(job.Scratch[uint32](j, n)[:0], n)[:n], order: job.Make[uint32](j, n)[:0],
		random: rand.New(rand.NewPCG(1, 1)),
	}, nil
}

// Peel returns the items by rising k. It leaves it to the caller to say what connects them.
func (q *Queue) Peel(m Model) (*plain.Peeled[uint32], error) {
	n := len(q.Score)
	var levels []plain.Level
	lazy, _ := m.(Lazy)
	earned := int64(stepsEach.In(q.Job))
	if err := q.Report(job.StagePeel, 0, n); err != nil {
		return nil, err
	}
	for q.done < n && q.Err() == nil {
		if q.done == len(q.order) {
			q.nextLevel()
		}
		if lazy != nil {
			q.recheck(lazy)
		}
		round := q.order[q.done:]
		if len(round) > 0 && (len(levels) == 0 || levels[len(levels)-1].K < q.K) {
			levels = append(job.Grow(q.Job, levels, 1), plain.Level{K: q.K, Start: q.done})
		}
		if len(levels) > 1 && levels[len(levels)-2].K == q.K-1 {
			q.credit += earned * int64(len(round))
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
		return nil, err
	}
	return &plain.Peeled[uint32]{Order: q.order, Levels: levels}, q.Report(job.StagePeel, n, n)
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

// Batches is Each for items that are cheap to remove. It yields a few at a time, with the next few.
func (q *Queue) Batches(round []uint32) iter.Seq2[[]uint32, []uint32] {
	const size = 16
	return func(yield func(batch, next []uint32) bool) {
		for i := 0; i < len(round) && q.Step(job.StagePeel, (q.done+i)/size*size, len(q.Score)) == nil; i += size {
			end := min(i+size, len(round))
			next := round[end:min(end+size, len(round))]
			if len(next) == 0 && len(q.heap.entries) > 0 { // a guess
				q.guess[0], next = q.heap.entries[0].item, q.guess[:]
			}
			if !yield(round[i:end], next) {
				return
			}
		}
	}
}

// LowerEach takes 1 from the score of each item.
func (q *Queue) LowerEach(items []uint32) {
	scores, horizon := q.Score, q.horizon
	for _, item := range items {
		score := scores[item] - 1
		if scores[item] = score; score <= horizon {
			q.notice(item)
		}
	}
}

// LowerBy takes an amount from the score of each item.
func (q *Queue) LowerBy(items []uint32, amounts []int64) {
	scores, horizon := q.Score, q.horizon
	for i, item := range items[:len(amounts)] {
		score := scores[item] - amounts[i]
		if scores[item] = score; score <= horizon {
			q.notice(item)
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
	if q.K < 0 || q.credit >= int64(len(q.rest)) {
		q.K++
		horizon, q.credit = q.K, q.credit-int64(len(q.rest))
	} else {
		for range picks.In(q.Job) {
			horizon = min(horizon, q.Score[q.rest[q.random.IntN(len(q.rest))]])
		}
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

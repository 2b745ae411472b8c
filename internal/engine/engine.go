// Package engine is the tuned form of the paper's Algorithms 1 and 8, for the built-in
// spaces and any number of workers. Read the plain forms first: peel/lambda.go and
// hierarchy/fnd.go. They give the same results, and tests hold this package to them.
//
// [Tuned] says when the engine takes over, and contract.go is all that it asks of a space.
//
// # Outline
//
//	Run
//	  Space.Index            the space prepares to find s-cliques fast
//	  count                  Index.Count fills a cell for each r-clique
//	  level                  for each k that occurs:
//	    seed                   queue the r-cliques left with the lowest count    seed.go
//	    round                  until no more fall to k:
//	      Index.BeforeRound      may collapse a part of the frontier
//	      group                  sort the rest, if the index is Grouped          group.go
//	      work                   in steps, on the team or alone:                 step.go
//	        gather                 a Remover lists the losses, and post          mail.go
//	                               sends them to their owners
//	        apply                  owners lower the counts: Set-λ's decrement,   apply.go
//	                               and connect the pieces that meet: FND         pairs.go
//	  finish                 number the pieces                                   pieces.go
//
// A graph's own lists at (1,2) take a shorter way unless they are large: solo.go and peaks.go.
//
// # Words
//
//	level     the r-cliques with one k
//	seed      an r-clique whose count is the lowest when its level starts
//	round     the removal of a frontier: the seeds, or all that fell to k in the last round
//	step      the work between two barriers
//	loss      an r-clique, the victim, has lost s-cliques to a removed one, the cause
//	cell      the count of an r-clique, and its piece
//	tile      consecutive cells, which are scanned together
//	owner     the one worker that writes to a tile
//	mail      the losses that one worker has for one owner
//	piece     r-cliques of one level that are known to be in one nucleus: a sub-nucleus
//	          of Algorithm 8, which need not be maximal
//	pair      two pieces, of which the higher lies in the lower's nucleus: an entry of ADJ
//
// # Invariants
//
//  1. Order[:head] is removed, and Order[head:tail] has reached k. No count goes below
//     k, so a count ends as the r-clique's λ, and those above k are the ones in play.
//  2. Removal is sequential in meaning: an s-clique is destroyed by its earliest member
//     in Order. Each worker has a private bit for every r-clique before the position
//     that it has claimed, so it needs no lock and no word from the others.
//  3. Within a step only its owner writes to a cell. No count is atomic, and a cell's
//     cache line stays with one core.
//  4. A cell holds the piece that last destroyed one of its s-cliques. When another
//     takes that place, the two are connected through the r-clique: they are united if
//     they are of one level, and otherwise kept as a pair. A seed starts a piece, and any
//     other r-clique is in the piece that felled it. So, unlike Algorithm 8, the engine
//     never returns to a destroyed s-clique.
//
// # Costs
//
// Each s-clique is met at most once by each member, and gives losses once. A loss is
// one random access, to the victim's cell; all other passes of the engine are sequential.
// A level visits each tile that is in play, and reads those that have changed. Nothing
// is sized by the largest k, or steps through its values. [Footprint] gives the memory.
package engine

import (
	"errors"
	"fmt"
	"math"
	"sync/atomic"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// Tuned reports whether the engine takes over a clique space: it does so for those of
// package clique. Any other goes to the plain loops. That includes a built-in space
// inside a user's type, whose cursor may say something else.
func Tuned[ID constraints.Integer](space any) (Space[ID], bool) {
	tuned, ok := space.(Space[ID])
	return tuned, ok
}

// A Goal says how much of the result is wanted.
type Goal int

// The goals.
const (
	Levels Goal = iota // each level counts as one piece; Rounds is set
	Pieces             // Pairs is set
)

// A Result is a peeled space.
type Result[ID constraints.Integer] struct {
	// Order lists the r-cliques as they were removed, and Rounds where each round
	// ends in it. The order within a round depends on the workers.
	Order  []ID
	Rounds []int
	// Piece is the piece of each r-clique, and K the k of each piece. K never
	// falls. Piece 0, which may be empty, is the r-cliques with k = 0.
	Piece []int32
	K     []int64
	Pairs []Pair
}

// A Pair says that the piece High lies within the nucleus of the piece Low,
// which has a smaller k.
type Pair = kernel.Pair

type (
	counter         = kernel.Counter
	cell[C counter] = kernel.Cell[C]
)

// Footprint estimates the bytes that peeling n r-cliques and building their tree
// take, beside the space itself.
func Footprint[ID constraints.Integer](j *job.Job, n int64) float64 {
	const cell, piece, piecesAndPairs = 8, 4, 16
	return float64(n) * (cell + piece + piecesAndPairs + float64(job.Bytes[ID](1)) + float64(j.Workers())/8)
}

// narrowBits is the widest count that a narrow cell holds.
var narrowBits = job.NewThreshold("bits of a narrow count", 32, 0, 3)

var errNarrow = errors.New("a count needs a wide cell")

// Run peels a space. The index and the cells are gone when it returns.
func Run[ID constraints.Integer](outer *job.Job, space Space[ID], goal Goal) (*Result[ID], error) {
	n := int64(space.Len())
	if err := outer.Afford(n, "r-cliques", Footprint[ID](outer, n)); err != nil {
		return nil, err
	}
	if listed, ok := space.(Listed); ok && isSolo(outer, listed.Lists()) {
		return runSolo[ID](outer, listed.Lists(), goal)
	}
	// The index is scratch of a job of its own, and so makes room for the result.
	finish, err := job.Run(outer.Context(), outer.Options(), func(j *job.Job) (finisher[ID], error) {
		index, err := space.Index(j)
		if err != nil {
			return nil, err
		}
		finish, err := peel[ID, uint32](outer, j, space, index, goal, 1<<narrowBits.In(j)-1)
		if errors.Is(err, errNarrow) {
			return peel[ID, uint64](outer, j, space, index, goal, math.MaxInt64)
		}
		return finish, err
	})
	if err != nil {
		return nil, err
	}
	return finish(outer)
}

type finisher[ID constraints.Integer] func(*job.Job) (*Result[ID], error)

// A run is the state of one peeling.
type run[ID constraints.Integer, C counter] struct {
	Result[ID]
	sizes
	job        *job.Job
	index      Index[ID]
	goal       Goal
	cells      []cell[C]
	workers    []*worker[ID, C]
	pieces     pieces
	agenda     agenda
	k          C
	head, tail int
	// The pieces of the current frontier from head on, and of the next so far.
	frontierPieces, nextPieces []uint32
}

// peel returns errNarrow unless all counts are below the limit. The cells and pieces belong to the outer job.
func peel[ID constraints.Integer, C counter](outer, j *job.Job, space Space[ID], index Index[ID], goal Goal, limit int64) (finisher[ID], error) {
	n := space.Len()
	r := &run[ID, C]{sizes: sizesIn(j), job: j, index: index, goal: goal, cells: job.Scratch[cell[C]](outer, n)}
	highest, err := r.count()
	if err != nil {
		return nil, err
	}
	if highest >= limit {
		job.Free(j, r.cells)
		return nil, errNarrow
	}
	r.Order, r.pieces = job.Make[ID](j, n), newPieces(outer, n)
	r.hire(teamFor(j, n, space.Width(), highest))
	if err := j.Report(job.StagePeel, 0, n); err != nil {
		return nil, err
	}
	for r.head < n {
		if err := r.level(); err != nil {
			return nil, err
		}
	}
	return r.finish, nil
}

// count fills the cells, and returns the highest count.
func (r *run[ID, C]) count() (int64, error) {
	var highest atomic.Int64
	err := r.index.Count(r.job, func(first int, counts []int64) {
		cells, high := r.cells[first:][:len(counts)], int64(0)
		for i, count := range counts {
			cells[i].Count = C(count)
			high = max(high, count)
		}
		if high == math.MaxInt64 {
			r.job.Fail(fmt.Errorf("%w: an r-clique lies in more s-cliques than 64 bits can count; try a smaller s", job.ErrTooManyCliques))
		}
		for seen := highest.Load(); high > seen && !highest.CompareAndSwap(seen, high); {
			seen = highest.Load()
		}
	})
	return highest.Load(), err
}

func (r *run[ID, C]) level() error {
	start := r.head
	if err := r.seed(); err != nil {
		return err
	}
	for r.head < r.tail {
		end := r.tail
		r.frontierPieces, r.nextPieces = r.nextPieces, r.frontierPieces[:0]
		// The last round has no count left to lower, and matters only to pieces.
		if r.k > 0 && (end < len(r.Order) || r.goal == Pieces) {
			if err := r.round(end); err != nil {
				return err
			}
		}
		r.head = end
		if r.goal == Levels {
			r.Rounds = append(r.Rounds, end)
		}
	}
	if r.goal == Pieces {
		r.pieces.flatten()
		r.eachOwner(r.head-start >= r.sharedWork, func(w *worker[ID, C]) { w.pairs.settle(&r.pieces, r.pruneAt) })
	}
	return r.job.Report(job.StagePeel, r.head, len(r.Order))
}

// round removes Order[head:end].
func (r *run[ID, C]) round(end int) error {
	collapse, err := r.index.BeforeRound(r.job, Round[ID]{
		Frontier: r.Order[r.head:end], K: int64(r.k), Gone: r.workers[0].advance(r.Order, r.head), Left: len(r.Order) - r.head,
	})
	if err == nil && collapse.Len > 0 {
		err = r.collapse(collapse, end)
	}
	if err == nil {
		err = r.group(end)
	}
	if err != nil {
		return err
	}
	return r.remove(end)
}

func (r *run[ID, C]) finish(j *job.Job) (*Result[ID], error) {
	defer job.Free(j, r.cells)
	result := r.Result // a copy, so that the rest of the run can be collected
	var lists []*pairList
	for _, w := range r.workers {
		lists = append(lists, &w.pairs)
	}
	return &result, conclude(j, &result, &r.pieces, lists, r.cells)
}

// conclude numbers the pieces, and fills a result's Piece, K and Pairs.
func conclude[ID constraints.Integer, C counter](j *job.Job, result *Result[ID], p *pieces, lists []*pairList, cells []cell[C]) error {
	defer job.Free(j, p.parent)
	var number []uint32
	number, result.K = p.finish()
	for _, l := range lists {
		for i, pair := range l.list {
			l.list[i] = Pair{Low: number[pair.Low], High: number[pair.High]}
		}
		if len(result.Pairs) == 0 {
			result.Pairs = l.list
		} else {
			result.Pairs = append(result.Pairs, l.list...)
		}
	}
	result.Piece = job.Make[int32](j, len(cells))
	return j.Sweep(len(cells), func(lo, hi int) {
		piece := result.Piece[lo:hi]
		for i, c := range cells[lo:hi] {
			piece[i] = int32(number[c.Piece])
		}
	})
}

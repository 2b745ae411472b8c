// Package peeling is Set-λ, Algorithm 1 of the paper, for every space and any
// number of workers. It can also gather what FND needs to build the tree.
//
// # Levels and rounds
//
// A level k starts with its seeds: the r-cliques left that have the lowest count
// of s-cliques. A round removes a frontier, and the r-cliques whose count falls
// to k are the next one. Counts stop at k, so a count ends as the clique's λ.
// Finding the seeds scans the blocks of counters that have changed, once for each k
// that occurs. So nothing is sized by the largest k, or steps through its values.
//
// # Workers
//
// Removal is sequential in meaning: the r-clique at a position of the order
// destroys its s-cliques that have no member at an earlier position. Each worker
// keeps a bit for every r-clique before the position it has claimed, so workers
// remove in parallel with no lock and no shared write.
//
// Each counter has one owner. In a step, workers remove r-cliques and post the
// losses to their owners, who apply them after a barrier, at the start of the next.
// No counter is atomic, and a counter's cache line stays with one core.
//
// # Pieces
//
// The paper's FND revisits destroyed s-cliques to find connections. Here each
// s-clique is visited once. A piece is a set of r-cliques of one level that are
// known to be in the same nucleus. Beside its counter, an r-clique keeps the piece
// that last destroyed one of its s-cliques. When another piece takes that place,
// the two are connected through the r-clique: they are united if they are of
// the same level, and otherwise recorded as a [Link]. A seed starts a new piece, and
// any other r-clique is in the piece that felled it.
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

// The names of the stages, as the progress callback gets them.
const (
	StageIndex = "index"
	StageCount = "count"
	StagePeel  = "peel"
	StageBuild = "build"
)

// A Goal says how much of the result is wanted.
type Goal int

// The goals.
const (
	OrderOnly Goal = iota // Group is left nil
	Levels                // a group is all r-cliques of one k; Rounds is set
	Pieces                // a group is a piece; Links is set
)

// A Result is a peeled space.
type Result[ID constraints.Integer] struct {
	// Order lists the r-cliques as they were removed, and Rounds where each round
	// ends in it. The order within a round depends on the workers.
	Order  []ID
	Rounds []int
	// Group is the group of each r-clique, and K the k of each group. K never
	// falls. Group 0, which may be empty, is the r-cliques with k = 0.
	Group []int32
	K     []int64
	Links []Link
	// MaxCount is the most s-cliques that one r-clique lies in.
	MaxCount int64
}

// A Link says that the piece High lies within the nucleus of the piece Low,
// which has a smaller k.
type Link = kernel.Link

type (
	counter         = kernel.Counter
	cell[C counter] = kernel.Cell[C]
)

var errNarrow = errors.New("a count needs more than 32 bits")

// Footprint estimates the bytes that peeling n r-cliques and building their tree
// take, beside the space itself.
func Footprint[ID constraints.Integer](j *job.Job, n int64) float64 {
	const cell, group, piecesAndLinks = 8, 4, 16
	return float64(n) * (cell + group + piecesAndLinks + float64(job.Bytes[ID](1)) + float64(j.Workers())/8)
}

// Run peels a space.
func Run[ID constraints.Integer](j *job.Job, space Space[ID], goal Goal) (*Result[ID], error) {
	if err := CheckShape(space); err != nil {
		return nil, err
	}
	n := space.Len()
	if err := j.Afford(int64(n), "r-cliques", Footprint[ID](j, int64(n))); err != nil {
		return nil, err
	}
	var erosion Erosion[ID] = Plain[ID]{space}
	if fast, ok := space.(Eroder[ID]); ok {
		var err error
		if erosion, err = fast.Erode(j); err != nil {
			return nil, err
		}
	}
	result, err := peel[ID, uint32](j, erosion, n, space.Width(), goal)
	if errors.Is(err, errNarrow) {
		return peel[ID, uint64](j, erosion, n, space.Width(), goal)
	}
	return result, err
}

// A run is the state of one peeling.
type run[ID constraints.Integer, C counter] struct {
	Result[ID]
	job     *job.Job
	erosion Erosion[ID]
	goal    Goal
	cells   []cell[C]
	workers []*worker[ID, C]
	pieces  pieces
	shift   shift
	k       C
	// Order[:head] is removed, and Order[head:tail] has reached k.
	head, tail int
	// The pieces of the current round from head on, and of the next so far.
	frontierPieces, nextPieces []uint32
}

func peel[ID constraints.Integer, C counter](j *job.Job, erosion Erosion[ID], n, width int, goal Goal) (*Result[ID], error) {
	r := &run[ID, C]{job: j, erosion: erosion, goal: goal, cells: job.Make[cell[C]](n)}
	if err := r.count(); err != nil {
		return nil, err
	}
	r.Order, r.pieces = job.Make[ID](n), newPieces(n)
	team := j.Workers()
	if !worthATeam(n, width, r.MaxCount) {
		team = 1
	}
	for range team {
		r.workers = append(r.workers, r.newWorker(team))
	}
	r.dealBlocks()
	if err := j.Report(StagePeel, 0, n); err != nil {
		return nil, err
	}
	for r.head < n {
		if err := r.level(); err != nil {
			return nil, err
		}
	}
	return r.finish()
}

// worthATeam reports whether peeling is enough work to share. Of width 1, a loss costs
// less to apply than to send to another core, until the counters outgrow the cache.
func worthATeam(n, width int, maxCount int64) bool {
	if width == 1 {
		return n >= 1<<18
	}
	return n >= 1<<12 || maxCount >= 1<<10
}

func (r *run[ID, C]) count() error {
	var most atomic.Int64
	err := r.erosion.Count(r.job, func(first int, counts []int64) {
		cells, high := r.cells[first:][:len(counts)], int64(0)
		for i, count := range counts {
			cells[i].Count = C(count)
			high = max(high, count)
		}
		for seen := most.Load(); high > seen && !most.CompareAndSwap(seen, high); {
			seen = most.Load()
		}
	})
	r.MaxCount = most.Load()
	switch {
	case err != nil:
		return err
	case r.MaxCount == math.MaxInt64:
		return fmt.Errorf("%w: an r-clique lies in more s-cliques than 64 bits can count", job.ErrTooManyCliques)
	case uint64(r.MaxCount) >= uint64(^C(0)):
		return errNarrow
	}
	return nil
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
		r.eachOwner(r.head-start >= parallelWork, func(w *worker[ID, C]) { w.linker.settle(&r.pieces) })
	}
	return r.job.Report(StagePeel, r.head, len(r.Order))
}

// round removes Order[head:end].
func (r *run[ID, C]) round(end int) error {
	gone := r.workers[0].advance(r.Order, r.head)
	if s, ok := r.erosion.(Shrinker); ok {
		if err := s.Shrink(r.job, gone, len(r.Order)-r.head); err != nil {
			return err
		}
	}
	if c, ok := r.erosion.(Collapser[ID]); ok {
		collapse, err := c.Collapse(r.job, r.Order[r.head:end], int64(r.k), gone)
		if err == nil && collapse.Len > 0 {
			err = r.collapse(collapse, end)
		}
		if err != nil {
			return err
		}
	}
	return r.remove(end)
}

func (r *run[ID, C]) finish() (*Result[ID], error) {
	result := r.Result // a copy, so that the rest of the run can be collected
	if r.goal == OrderOnly {
		return &result, nil
	}
	var number []uint32
	number, result.K = r.pieces.finish()
	for _, w := range r.workers {
		for i, link := range w.linker.links {
			w.linker.links[i] = Link{Low: number[link.Low], High: number[link.High]}
		}
		if len(result.Links) == 0 {
			result.Links = w.linker.links
		} else {
			result.Links = append(result.Links, w.linker.links...)
		}
	}
	result.Group = job.Make[int32](len(r.cells))
	return &result, r.job.Sweep(len(r.cells), func(lo, hi int) {
		group := result.Group[lo:hi]
		for i, c := range r.cells[lo:hi] {
			group[i] = int32(number[c.Piece])
		}
	})
}

package engine

// Where the s-cliques are edges that lie in lists, a loss costs nothing to find, and steps and
// mail would be all overhead. One worker then peels with no test of what is gone: a neighbour
// that is gone loses its edge like any other, which takes its count further below k and so does
// no harm. The pieces are found afterwards, in peaks.go.

import (
	"math"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A solo is the state of a peeling of lists.
type solo[ID constraints.Integer] struct {
	Result[ID]
	lists Lists
	// While peeling, a cell has for its piece the neighbour that was removed last, or the
	// r-clique itself if that was later.
	cells  []cell[uint32]
	left   []uint32 // those that were above k when the level started
	later  []int    // or nil
	rounds bool     // whether Rounds is wanted
	tail   int
	levels []stretch
}

// A stretch is a level's part of the order.
type stretch struct {
	k          uint32
	start, end int
}

// Order returns a degeneracy order, which depends on the lists alone. It writes to later, for
// each place in it, how many of that vertex's neighbours come later.
func Order(j *job.Job, lists Lists, later []int) ([]uint32, error) {
	s := &solo[uint32]{lists: lists, later: later}
	err := s.peel(j)
	job.Free(j, s.cells)
	return s.Order, err
}

// runSolo is Run for lists.
func runSolo[ID constraints.Integer](j *job.Job, lists Lists, goal Goal) (*Result[ID], error) {
	s := &solo[ID]{lists: lists, rounds: goal == Levels}
	err := s.peel(j)
	defer job.Free(j, s.cells)
	if err != nil {
		return nil, err
	}
	if goal == Levels {
		s.numberLevels(j)
	} else {
		err = s.findPieces(j)
	}
	result := s.Result // a copy, so that the rest can be collected
	return &result, err
}

func (s *solo[ID]) peel(j *job.Job) error {
	n := s.lists.NumVertices()
	s.Order, s.cells, s.left = job.Make[ID](j, n), job.Scratch[cell[uint32]](j, n), job.Scratch[uint32](j, n)
	defer job.Free(j, s.left)
	err := j.Sweep(n, func(lo, hi int) {
		for u := uint32(lo); u < uint32(hi); u++ {
			s.cells[u].Count, s.left[u] = uint32(len(s.lists.Neighbors(u))), u
		}
	})
	for k := uint32(0); s.tail < n && err == nil; k++ {
		k, err = s.level(j, k)
	}
	if err != nil {
		return err
	}
	return j.Report(job.StagePeel, n, n)
}

// level removes the next level, which is at floor or above, and returns its k.
func (s *solo[ID]) level(j *job.Job, floor uint32) (k uint32, err error) {
	start, batch := s.tail, soloBatch.In(j)
	if k = floor; !s.seed(k) {
		k = math.MaxUint32
		for _, u := range s.left {
			k = min(k, s.cells[u].Count)
		}
		s.seed(k)
	}
	for head := start; head < s.tail; {
		for end := s.tail; head < end; head = min(end, head+batch) {
			if err := j.Report(job.StagePeel, head, len(s.Order)); err != nil {
				return k, err
			}
			s.remove(head, min(end, head+batch), k)
		}
		if s.rounds {
			s.Rounds = append(job.Grow(j, s.Rounds, 1), head)
		}
	}
	s.levels = append(s.levels, stretch{k, start, s.tail})
	return k, nil
}

// seed queues those that are left with a count of k, and reports whether there are any. An
// r-clique is read here once for each level up to its own, and so no more often than it has edges.
func (s *solo[ID]) seed(k uint32) bool {
	left, cells, start, n := s.left, s.cells, s.tail, 0
	for _, u := range left {
		if count := cells[u].Count; count > k {
			left[n] = u
			n++
		} else if count == k {
			s.Order[s.tail] = ID(u)
			s.tail++
		}
	}
	s.left = left[:n]
	return s.tail > start
}

func (s *solo[ID]) remove(first, end int, k uint32) {
	batch := s.Order[first:end]
	var room [maxSoloBatch][]uint32
	lists := room[:len(batch)]
	for i, u := range batch { // in a pass of its own, so that the cache misses overlap
		lists[i] = s.lists.Neighbors(uint32(u))
	}
	for _, list := range lists {
		kernel.Prefetch(list)
	}
	for i, u := range batch {
		if s.later != nil {
			s.later[first+i] = int(s.cells[u].Count)
		}
		s.cells[u].Piece = uint32(u)
		s.tail = lowerNeighbors(s.cells, lists[i], uint32(u), k, s.Order, s.tail)
	}
}

// lowerNeighbors takes from each its edge to u, and queues at the tail those that fall to k.
func lowerNeighbors[ID constraints.Integer](cells []cell[uint32], neighbors []uint32, u, k uint32, order []ID, tail int) int {
	for _, v := range neighbors {
		c := &cells[v]
		count := c.Count - 1
		if c.Count, c.Piece = count, u; count == k {
			order[tail] = ID(v)
			tail++
		}
	}
	return tail
}

// numberLevels makes each level one piece.
func (s *solo[ID]) numberLevels(j *job.Job) {
	s.Piece, s.K = job.Make[int32](j, len(s.Order)), []int64{0}
	for _, level := range s.levels {
		if level.k > 0 {
			s.K = append(s.K, int64(level.k))
		}
		for _, u := range s.Order[level.start:level.end] {
			s.Piece[u] = int32(len(s.K) - 1)
		}
	}
}

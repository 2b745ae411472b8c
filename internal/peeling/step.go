package peeling

import (
	"sync/atomic"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/bitset"
	"github.com/nucleus/nucleus/internal/kernel"
)

const (
	// overhead is the cost of removing an r-clique that has no s-clique left, in
	// units of one s-clique. Removing one at level k costs about k+overhead.
	overhead = 8
	// parallelWork is the least work in a round for which the team gains more than
	// its two barriers cost.
	parallelWork = 1 << 10
	// batchWork is the most work that a worker claims at once.
	batchWork = 1 << 11
	// tasksAtOnce is how many tasks of a collapse a worker claims at once.
	tasksAtOnce = 4
	// stepVictims is how many losses a worker posts before the team applies them.
	// They should still be in its cache.
	stepVictims = 1 << 15
)

// A worker is the state of one member of the team.
type worker[ID constraints.Integer, C counter] struct {
	// As a remover:
	remove    Remover[ID]
	task      func(int, *Losses[ID]) // of the current collapse
	gone      bitset.Set             // Order[:marked]
	marked    int
	losses    Losses[ID]
	blamed    []uint32   // the piece of each cause
	stretches []stretch  // of losses
	outbox    []mail[ID] // by owner

	// As an owner:
	blocks           []block[C]
	lowest           C        // in blocks
	touched          []bool   // for each block, whether this worker lowered a count in this level
	fallen           []ID     // the r-cliques that it has found to be at k, not yet queued
	fallenPieces     []uint32 // their pieces
	seeds, firstSeed int      // how many seeds it has, and the workers before it
	before           []cell[C]
	pieces           []uint32 // that the victims have got
	positions        [blockSize + kernel.Slack]uint32
	met              []Link
	linker           linker

	_ [128]byte // keeps workers off each other's cache lines
}

func (r *run[ID, C]) newWorker(team int) *worker[ID, C] {
	return &worker[ID, C]{
		remove:  r.erosion.Remover(),
		gone:    bitset.New(len(r.cells)),
		outbox:  make([]mail[ID], team),
		touched: make([]bool, len(r.cells)/blockSize+1),
		linker:  linker{recent: new(recentLinks)},
	}
}

// advance marks order[:to] as gone.
func (w *worker[ID, C]) advance(order []ID, to int) bitset.Set {
	gone := w.gone
	for _, u := range order[w.marked:to] {
		gone.Add(uint(u))
	}
	w.marked = to
	return gone
}

// remove removes Order[head:end], one r-clique after another.
func (r *run[ID, C]) remove(end int) error {
	frontier, pieces := r.Order[r.head:end], r.frontierPieces
	cost := int(min(r.k, batchWork)) + overhead
	team, grain := 1, max(1, batchWork/cost)
	if len(frontier) > max(1, parallelWork/cost) && len(r.workers) > 1 {
		team = len(r.workers)
		grain = max(1, min(grain, len(frontier)/(4*team)))
	}
	return r.steps(team, len(frontier), grain, func(w *worker[ID, C], lo, hi int) {
		w.remove(frontier[lo:hi], w.advance(r.Order, end-len(frontier)+lo), &w.losses)
		w.marked += hi - lo
		if r.goal == Pieces {
			w.blamed = append(w.blamed, pieces[lo:hi]...)
		}
	})
}

// collapse removes the front of Order[head:end] as the erosion has planned.
func (r *run[ID, C]) collapse(c Collapse[ID], end int) error {
	for _, w := range r.workers {
		w.task = nil
	}
	err := r.steps(len(r.workers), c.Tasks, tasksAtOnce, func(w *worker[ID, C], lo, hi int) {
		if w.task == nil {
			w.task = c.Worker()
		}
		for task := lo; task < hi; task++ {
			w.task(task, &w.losses)
		}
		for _, cause := range w.losses.Causes {
			w.blamed = append(w.blamed, r.cells[cause.By].Piece)
		}
	})
	r.head += c.Len
	r.frontierPieces = r.appendPieces(r.frontierPieces[:0], r.Order[r.head:end])
	return err
}

// steps has the team call produce on chunks of 0 to n, and applies the losses that
// it leaves with the worker, in as many steps as keep them small.
func (r *run[ID, C]) steps(team, n, grain int, produce func(w *worker[ID, C], lo, hi int)) error {
	claim := new(struct {
		next atomic.Int64
		full atomic.Bool
		_    [112]byte
	})
	gather := func(me int) {
		w := r.workers[me]
		for i := range w.outbox[:team] {
			w.outbox[i].reset(i != me)
		}
		for posted := 0; !claim.full.Load() && r.job.Err() == nil; {
			lo := claim.next.Add(int64(grain)) - int64(grain)
			if lo >= int64(n) {
				return
			}
			w.losses.reset()
			w.blamed = w.blamed[:0]
			produce(w, int(lo), int(min(lo+int64(grain), int64(n))))
			r.post(w, team)
			if posted += len(w.losses.Victims) + grain; posted >= stepVictims {
				claim.full.Store(true)
			}
		}
	}
	deliver := func(me int) {
		for _, sender := range r.workers[:team] {
			r.apply(r.workers[me], &sender.outbox[me])
		}
	}
	for claim.next.Load() < int64(n) {
		claim.full.Store(false)
		if team == 1 {
			gather(0)
		} else if r.job.Each(gather); r.job.Err() == nil {
			r.job.Each(deliver)
		}
		if err := r.job.Report(StagePeel, r.workers[0].marked, len(r.Order)); err != nil {
			return err
		}
		r.enqueue(r.workers[:team])
	}
	return nil
}

// enqueue appends to the order the r-cliques that some workers have found to be at k.
func (r *run[ID, C]) enqueue(workers []*worker[ID, C]) {
	for _, w := range workers {
		r.tail += copy(r.Order[r.tail:], w.fallen)
		r.nextPieces = append(grow(r.nextPieces, len(w.fallenPieces)), w.fallenPieces...)
		w.fallen, w.fallenPieces = w.fallen[:0], w.fallenPieces[:0]
	}
}

// appendPieces appends the piece of each r-clique, if pieces are wanted. They travel
// with the frontier, as a remover that read them would take their owner's cache lines.
func (r *run[ID, C]) appendPieces(pieces []uint32, cliques []ID) []uint32 {
	if r.goal != Pieces {
		return nil
	}
	pieces = grow(pieces, len(cliques))
	for _, u := range cliques {
		pieces = append(pieces, r.cells[u].Piece)
	}
	return pieces
}

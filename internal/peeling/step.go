package peeling

import (
	"sync/atomic"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/bitset"
)

const (
	// overhead is the cost of removing an r-clique that has no s-clique left, in
	// units of one s-clique. Removing one at level k costs about k+overhead.
	overhead = 8
	// parallelWork is the least work in a round for which the team gains more than
	// its two barriers cost.
	parallelWork = 1 << 11
	// batchWork is the most work that a worker claims at once.
	batchWork = 1 << 11
	// stepVictims is how many losses a worker posts before the team applies them.
	// They should still be in its cache.
	stepVictims = 1 << 15
)

// A worker is the state of one member of the team.
type worker[ID constraints.Integer, C counter] struct {
	remove    Remover[ID]
	gone      bitset.Set // Order[:marked]
	marked    int
	losses    Losses[ID]
	outbox    []mail[ID] // by owner
	fallen    []ID       // the r-cliques that it has brought down to k in this step
	blamed    []uint32   // the piece of each cause
	before    []cell[C]  // the cells of the victims, as they were
	met       []Link     // the pieces that have met at a counter
	firstSeed int        // how many seeds the workers before it have
	linker    linker
	_         [128]byte // keeps workers off each other's cache lines
}

func (r *run[ID, C]) worker(me int) *worker[ID, C] {
	if r.workers[me] == nil {
		r.workers[me] = &worker[ID, C]{
			remove: r.erosion.Remover(),
			gone:   bitset.New(len(r.Order)),
			outbox: make([]mail[ID], len(r.workers)),
			linker: linker{recent: new(recentLinks)},
		}
	}
	return r.workers[me]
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

// team returns how many workers share a piece of work.
func (r *run[ID, C]) team(large bool) int {
	if large && (len(r.Order) >= parallelScan*blockSize || r.MaxCount >= parallelWork) {
		return len(r.workers)
	}
	return 1
}

func (r *run[ID, C]) each(team int, share func(me int)) {
	if team == 1 {
		share(0)
	} else {
		r.busy = true
		r.job.Each(share)
	}
}

// remove removes Order[head:end], one r-clique after another.
func (r *run[ID, C]) remove(end int) error {
	head, n := r.head, end-r.head
	cost := int(min(r.k, batchWork)) + overhead
	team := r.team(n > 1 && n >= parallelWork/cost)
	grain := max(1, batchWork/cost)
	if team > 1 {
		grain = max(1, min(grain, n/(4*team)))
	}
	return r.steps(team, n, grain, func(me, lo, hi int) {
		w := r.workers[me]
		w.remove(r.Order[head+lo:head+hi], w.advance(r.Order, head+lo), &w.losses)
		w.marked = head + hi
	})
}

func (r *run[ID, C]) collapse(c Collapse[ID]) error {
	if c.Len == 0 {
		return nil
	}
	tasks := make([]func(int, *Losses[ID]), len(r.workers))
	err := r.steps(r.team(true), c.Tasks, overhead, func(me, lo, hi int) {
		if tasks[me] == nil {
			tasks[me] = c.Worker()
		}
		for task := lo; task < hi; task++ {
			tasks[me](task, &r.workers[me].losses)
		}
	})
	r.head += c.Len
	return err
}

// steps has the team call produce on chunks of 0 to n, and applies the losses that
// it leaves with the worker, in as many steps as keep them small.
func (r *run[ID, C]) steps(team, n, grain int, produce func(me, lo, hi int)) error {
	var next atomic.Int64
	var full atomic.Bool
	gather := func(me int) {
		w := r.worker(me)
		for i := range w.outbox[:team] {
			w.outbox[i].reset()
		}
		for posted := 0; !full.Load() && r.job.Err() == nil; {
			lo := next.Add(int64(grain)) - int64(grain)
			if lo >= int64(n) {
				return
			}
			w.losses.reset()
			produce(me, int(lo), int(min(lo+int64(grain), int64(n))))
			posted += len(w.losses.Victims) + grain
			r.post(w, team)
			if posted >= stepVictims {
				full.Store(true)
			}
		}
	}
	deliver := func(me int) {
		for _, sender := range r.workers[:team] {
			r.apply(r.workers[me], &sender.outbox[me])
		}
	}
	for next.Load() < int64(n) {
		full.Store(false)
		r.each(team, gather)
		if err := r.job.Report(StagePeel, r.workers[0].marked, len(r.Order)); err != nil {
			return err
		}
		r.each(team, deliver)
		r.enqueue(team)
	}
	return nil
}

// enqueue appends to the order the r-cliques that the team has found to be at k.
func (r *run[ID, C]) enqueue(team int) {
	for _, w := range r.workers[:team] {
		r.tail += copy(r.Order[r.tail:], w.fallen)
		w.fallen = w.fallen[:0]
	}
}

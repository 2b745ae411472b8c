package engine

import (
	"sync/atomic"

	"github.com/nucleus/nucleus/internal/job"
)

// An agenda is the work in hand: n r-cliques of a frontier, or tasks of a collapse, which
// a team claims in batches.
type agenda struct {
	team, n, grain int
	collapsing     bool
	// In this step, mail is applied if some was posted in the last, and more is gathered
	// into the other of two outboxes.
	posted, gathering bool
	box               int

	_    [128]byte // keeps what the team writes apart from what it reads
	next atomic.Int64
	full atomic.Bool // some worker has posted enough for this step
	_    [128]byte
}

// remove removes Order[head:end], one r-clique after another.
func (r *run[ID, C]) remove(end int) error {
	n, cost := end-r.head, int(min(r.k, C(r.batchWork)))+overhead
	team, grain := 1, max(1, r.batchWork/cost)
	if n > max(1, r.sharedWork/cost) && len(r.workers) > 1 && !r.job.Crowded() {
		team = len(r.workers)
		grain = max(1, min(grain, n/(4*team)))
	}
	r.agenda = agenda{team: team, n: n, grain: grain}
	return r.work()
}

// collapse removes the front of Order[head:end] as the index has planned.
func (r *run[ID, C]) collapse(c Collapse[ID], end int) error {
	for _, w := range r.workers {
		w.task = c.Worker()
	}
	r.agenda = agenda{team: len(r.workers), n: c.Tasks, grain: r.batchTasks, collapsing: true}
	if c.Heavy {
		r.agenda.grain = 1
	}
	if c.Tasks <= r.agenda.grain || r.job.Crowded() {
		r.agenda.team = 1
	}
	err := r.work()
	r.head += c.Len
	r.frontierPieces = r.appendPieces(r.frontierPieces[:0], r.Order[r.head:end])
	return err
}

// work does the agenda, in as many steps as keep the mail small.
func (r *run[ID, C]) work() error {
	a := &r.agenda
	for ; a.next.Load() < int64(a.n) || a.posted; a.full.Store(false) {
		// A collapse reads counters to find pieces, so it cannot go on while they change.
		a.gathering = a.next.Load() < int64(a.n) && (!a.collapsing || !a.posted)
		if a.team == 1 {
			r.gather(r.workers[0])
		} else {
			r.job.Together(r.step)
			a.posted, a.box = a.gathering, 1-a.box
		}
		r.enqueue(r.workers[:a.team])
		if err := r.job.Report(job.StagePeel, r.workers[0].marked, len(r.Order)); err != nil {
			return err
		}
	}
	return nil
}

// step has a worker apply the mail of the last step, and then gather more. One that had
// little mail claims more batches, which evens out the owners' loads.
func (r *run[ID, C]) step(me int) {
	a, w := &r.agenda, r.workers[me]
	if a.posted {
		for _, sender := range r.workers {
			r.apply(w, &sender.outbox[1-a.box][me])
		}
	}
	if a.gathering {
		for owner := range r.workers {
			w.outbox[a.box][owner].reset(owner != me)
		}
		r.gather(w)
	}
}

// gather claims batches and posts their losses, until some worker has posted enough.
func (r *run[ID, C]) gather(w *worker[ID, C]) {
	a := &r.agenda
	for posted := 0; !a.full.Load() && r.job.Err() == nil; {
		lo := a.next.Add(int64(a.grain)) - int64(a.grain)
		if lo >= int64(a.n) {
			return
		}
		r.findLosses(w, int(lo), int(min(lo+int64(a.grain), int64(a.n))))
		r.post(w, w.outbox[a.box][:a.team])
		if posted += len(w.losses.Victims) + a.grain; posted >= r.stepLosses {
			a.full.Store(true)
		}
	}
}

// findLosses leaves the losses of a batch with w, and the piece of each cause.
func (r *run[ID, C]) findLosses(w *worker[ID, C], lo, hi int) {
	w.losses.Reset()
	w.causePieces = w.causePieces[:0]
	if r.agenda.collapsing {
		for task := lo; task < hi; task++ {
			w.task(task, &w.losses)
		}
		for _, cause := range w.losses.Causes {
			w.causePieces = append(grow(w.causePieces, 1), r.cells[cause.By].Piece)
		}
		return
	}
	w.remove(r.Order[r.head+lo:r.head+hi], w.advance(r.Order, r.head+lo), &w.losses)
	w.marked += hi - lo
	if r.goal == Pieces {
		w.causePieces = append(w.causePieces, r.frontierPieces[lo:hi]...)
	}
}

// enqueue appends to the order the r-cliques that some workers have found to be at k.
func (r *run[ID, C]) enqueue(workers []*worker[ID, C]) {
	for _, w := range workers {
		r.tail += copy(r.Order[r.tail:], w.fallen)
		r.nextPieces = append(job.Grow(r.job, r.nextPieces, len(w.fallenPieces)), w.fallenPieces...)
		w.fallen, w.fallenPieces = w.fallen[:0], w.fallenPieces[:0]
	}
}

// appendPieces appends the piece of each r-clique, if pieces are wanted. They travel
// with the frontier, as a remover that read them would take their owner's cache lines.
func (r *run[ID, C]) appendPieces(pieces []uint32, cliques []ID) []uint32 {
	if r.goal != Pieces {
		return nil
	}
	pieces = job.Grow(r.job, pieces, len(cliques))
	for _, u := range cliques {
		pieces = append(pieces, r.cells[u].Piece)
	}
	return pieces
}

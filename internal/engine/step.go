package engine

import "sync/atomic"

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

// A shift is the work in hand: n r-cliques of a frontier, or tasks of a collapse, which
// a team claims in chunks.
type shift struct {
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
	n, cost := end-r.head, int(min(r.k, batchWork))+overhead
	team, grain := 1, max(1, batchWork/cost)
	if n > max(1, parallelWork/cost) && len(r.workers) > 1 {
		team = len(r.workers)
		grain = max(1, min(grain, n/(4*team)))
	}
	r.shift = shift{team: team, n: n, grain: grain}
	return r.work()
}

// collapse removes the front of Order[head:end] as the erosion has planned.
func (r *run[ID, C]) collapse(c Collapse[ID], end int) error {
	for _, w := range r.workers {
		w.task = c.Worker()
	}
	r.shift = shift{team: len(r.workers), n: c.Tasks, grain: tasksAtOnce, collapsing: true}
	err := r.work()
	r.head += c.Len
	r.frontierPieces = r.appendPieces(r.frontierPieces[:0], r.Order[r.head:end])
	return err
}

// work does the shift, in as many steps as keep the mail small.
func (r *run[ID, C]) work() error {
	s := &r.shift
	for ; s.next.Load() < int64(s.n) || s.posted; s.full.Store(false) {
		// A collapse reads counters to find pieces, so it cannot go on while they change.
		s.gathering = s.next.Load() < int64(s.n) && (!s.collapsing || !s.posted)
		if s.team == 1 {
			r.gather(r.workers[0])
		} else {
			r.job.Each(r.step)
			s.posted, s.box = s.gathering, 1-s.box
		}
		r.enqueue(r.workers[:s.team])
		if err := r.job.Report(StagePeel, r.workers[0].marked, len(r.Order)); err != nil {
			return err
		}
	}
	return nil
}

// step has a worker apply the mail of the last step, and then gather more. One that had
// little mail claims more chunks, which evens out the owners' shares.
func (r *run[ID, C]) step(me int) {
	s, w := &r.shift, r.workers[me]
	if s.posted {
		for _, sender := range r.workers {
			r.apply(w, &sender.outbox[1-s.box][me])
		}
	}
	if s.gathering {
		for owner := range r.workers {
			w.outbox[s.box][owner].reset(owner != me)
		}
		r.gather(w)
	}
}

// gather claims chunks and posts their losses, until some worker has posted enough.
func (r *run[ID, C]) gather(w *worker[ID, C]) {
	s := &r.shift
	for posted := 0; !s.full.Load() && r.job.Err() == nil; {
		lo := s.next.Add(int64(s.grain)) - int64(s.grain)
		if lo >= int64(s.n) {
			return
		}
		r.findLosses(w, int(lo), int(min(lo+int64(s.grain), int64(s.n))))
		r.post(w, w.outbox[s.box][:s.team])
		if posted += len(w.losses.Victims) + s.grain; posted >= stepVictims {
			s.full.Store(true)
		}
	}
}

// findLosses leaves the losses of a chunk with w, and the piece of each cause.
func (r *run[ID, C]) findLosses(w *worker[ID, C], lo, hi int) {
	w.losses.reset()
	w.blamed = w.blamed[:0]
	if r.shift.collapsing {
		for task := lo; task < hi; task++ {
			w.task(task, &w.losses)
		}
		for _, cause := range w.losses.Causes {
			w.blamed = append(grow(w.blamed, 1), r.cells[cause.By].Piece)
		}
		return
	}
	w.remove(r.Order[r.head+lo:r.head+hi], w.advance(r.Order, r.head+lo), &w.losses)
	w.marked += hi - lo
	if r.goal == Pieces {
		w.blamed = append(w.blamed, r.frontierPieces[lo:hi]...)
	}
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

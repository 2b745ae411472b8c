package job

// Peeling forks and joins thousands of times, often around a few microseconds
// of work, while waking a goroutine takes tens. So goroutines spin for a while
// before they sleep. A share belongs to a worker number, not to a goroutine: the
// leader takes over each share that no helper has begun, and so never waits for
// one that is asleep or has no core.

import (
	"runtime"
	"sync/atomic"
	"time"
)

const (
	// spinsAwake is how long a waiting goroutine stays awake: some hundred microseconds,
	// which bridge the leader's steps between two forks. It is no duration, so that
	// helpers also fall asleep under a test's fake clock.
	spinsAwake = 1 << 19
	// yieldEvery is how many spins pass before other goroutines get a turn.
	yieldEvery = 1 << 14
)

// The states of a helper's share. Each is one bit, so that a waiter can ask for several.
const (
	idle uint32 = 1 << iota
	offered
	taken
	dismissed
)

type helper struct {
	state        atomic.Uint32
	self, leader sleeper
	share        func(worker int)
	panicked     any
	worked       time.Duration // on the last share, or 0 if the leader took it
	_            [128]byte     // keeps helpers off each other's cache lines
}

func newHelper() *helper {
	h := new(helper)
	h.self.bell, h.leader.bell = make(chan struct{}, 1), make(chan struct{}, 1)
	h.state.Store(idle)
	return h
}

// Each calls share once for each worker number, concurrently, and waits for
// all. A panic in any share is raised again in the caller.
func (j *Job) Each(share func(worker int)) {
	j.fork(share)
	share(0)
	j.join()
}

func (j *Job) fork(share func(worker int)) {
	for worker := len(j.helpers) + 1; worker < j.Workers(); worker++ {
		h := newHelper()
		j.helpers = append(j.helpers, h)
		j.running.Go(func() { h.serve(worker) })
	}
	for _, h := range j.helpers {
		h.share, h.worked = share, 0
		h.signal(offered)
	}
}

func (j *Job) join() {
	for i, h := range j.helpers {
		h.attempt(i+1, false)
	}
	for _, h := range j.helpers {
		h.leader.await(&h.state, idle)
		h.share = nil
		if h.panicked != nil {
			panic(h.panicked)
		}
	}
}

// dismiss ends the helpers, also when a panic has cut Each short.
func (j *Job) dismiss() {
	for _, h := range j.helpers {
		h.state.CompareAndSwap(offered, idle)
		h.leader.await(&h.state, idle)
		h.signal(dismissed)
	}
	j.running.Wait()
}

func (h *helper) signal(state uint32) {
	h.state.Store(state)
	if h.self.wake() {
		// The runtime queues the helper behind this goroutine, and lets another
		// thread have it only after a pause. Yielding starts both at once.
		runtime.Gosched()
	}
}

func (h *helper) serve(worker int) {
	for h.self.await(&h.state, offered|dismissed) == offered {
		h.attempt(worker, true)
	}
}

// attempt runs the offered share, unless another goroutine has begun it.
func (h *helper) attempt(worker int, own bool) {
	if h.state.Load() != offered || !h.state.CompareAndSwap(offered, taken) {
		return
	}
	defer func() {
		h.panicked = recover()
		h.state.Store(idle)
		h.leader.wake()
	}()
	start := time.Now()
	if h.share(worker); own {
		h.worked = time.Since(start)
	}
}

// A sleeper is a goroutine that waits for another to change a state.
type sleeper struct {
	asleep atomic.Bool
	bell   chan struct{}
}

// await spins and then sleeps until the state is one of those wanted, and returns it.
func (s *sleeper) await(state *atomic.Uint32, wanted uint32) uint32 {
	for spins := 1; ; spins++ {
		switch now := state.Load(); {
		case now&wanted != 0:
			return now
		case spins%spinsAwake == 0:
			// If the other goroutine has cleared the flag, it rings, and that must be taken.
			if s.asleep.Store(true); state.Load()&wanted == 0 || !s.asleep.Swap(false) {
				<-s.bell
			}
		case spins%yieldEvery == 0:
			runtime.Gosched()
		}
	}
}

// wake is called after a change of state, and reports whether the sleeper slept.
func (s *sleeper) wake() bool {
	slept := s.asleep.Load() && s.asleep.Swap(false)
	if slept {
		s.bell <- struct{}{}
	}
	return slept
}

package job

// Peeling forks and joins thousands of times, often around a few microseconds
// of work, while waking a goroutine takes tens. So helpers spin for a while
// before they sleep. A share belongs to a worker number, not to a goroutine: the
// leader takes over each share that no helper has begun, and so never waits for
// one that is asleep or has no core.

import (
	"runtime"
	"sync/atomic"
	"time"
)

const (
	// spinFor is how long an idle helper stays awake. It bridges the leader's
	// steps between two forks.
	spinFor = 500 * time.Microsecond
	// yieldEvery is how many spins pass before other goroutines get a turn.
	yieldEvery = 1 << 12
)

// The states of a helper's share.
const (
	idle uint32 = iota
	offered
	taken
	dismissed
)

type helper struct {
	state    atomic.Uint32
	asleep   atomic.Bool
	wake     chan struct{}
	share    func(worker int)
	panicked any
	_        [128]byte // keeps helpers off each other's cache lines
}

// Each calls share once for each worker number, concurrently, and waits for
// all. A panic in any share is raised again in the caller.
func (j *Job) Each(share func(worker int)) {
	for worker := len(j.helpers) + 1; worker < j.Workers(); worker++ {
		h := &helper{wake: make(chan struct{}, 1)}
		j.helpers = append(j.helpers, h)
		j.running.Go(func() { h.serve(worker) })
	}
	for _, h := range j.helpers {
		h.share = share
		h.signal(offered)
	}
	share(0)
	for i, h := range j.helpers {
		h.attempt(i + 1)
	}
	for _, h := range j.helpers {
		h.awaitIdle()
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
		h.awaitIdle()
		h.signal(dismissed)
	}
	j.running.Wait()
}

func (h *helper) signal(state uint32) {
	h.state.Store(state)
	if h.asleep.Load() && h.asleep.Swap(false) {
		h.wake <- struct{}{}
		// The runtime queues the helper behind this goroutine, and lets another
		// thread have it only after a pause. Yielding starts both at once.
		runtime.Gosched()
	}
}

// attempt runs the offered share, unless another goroutine has begun it.
func (h *helper) attempt(worker int) {
	if h.state.Load() != offered || !h.state.CompareAndSwap(offered, taken) {
		return
	}
	defer func() {
		h.panicked = recover()
		h.state.Store(idle)
	}()
	h.share(worker)
}

func (h *helper) awaitIdle() {
	for spins := 1; h.state.Load() != idle; spins++ {
		if spins%yieldEvery == 0 {
			runtime.Gosched()
		}
	}
}

func (h *helper) serve(worker int) {
	for h.awaitCall() != dismissed {
		h.attempt(worker)
	}
}

// awaitCall spins and then sleeps until the state is offered or dismissed.
func (h *helper) awaitCall() uint32 {
	since := time.Now()
	for spins := 1; ; spins++ {
		if state := h.state.Load(); state == offered || state == dismissed {
			return state
		}
		switch {
		case spins%yieldEvery != 0:
		case time.Since(since) < spinFor:
			runtime.Gosched()
		default:
			h.sleep()
			since = time.Now()
		}
	}
}

func (h *helper) sleep() {
	h.asleep.Store(true)
	state := h.state.Load()
	if called := state == offered || state == dismissed; called && h.asleep.Swap(false) {
		return // the leader did not see the flag, and sends nothing
	}
	<-h.wake
}

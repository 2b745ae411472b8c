package query

import (
	"context"
	"sync/atomic"

	"github.com/nucleus/nucleus/internal/job"
)

// A Lazy is an index that is built on first use. Unlike with sync.OnceValue, a caller may
// give up, whether it builds or waits for another that does, and the next starts again.
type Lazy[T any] struct {
	value   atomic.Pointer[T]
	turn    chan struct{} // holds a token while somebody builds
	workers int
	build   func(*job.Job) (T, error)
}

// NewLazy returns an index that build will make. Only a cancelled context or a lack of
// memory may make that fail.
func NewLazy[T any](workers int, build func(*job.Job) (T, error)) *Lazy[T] {
	return &Lazy[T]{turn: make(chan struct{}, 1), workers: workers, build: build}
}

// Ready returns an index that is built already.
func Ready[T any](value T) *Lazy[T] {
	l := new(Lazy[T])
	l.value.Store(&value)
	return l
}

// Prepare builds the index, unless that is done.
func (l *Lazy[T]) Prepare(ctx context.Context) error { return l.prepare(ctx, 0) }

func (l *Lazy[T]) prepare(ctx context.Context, memoryLimit int64) error {
	if l.value.Load() != nil {
		return nil
	}
	select {
	case l.turn <- struct{}{}:
		defer func() { <-l.turn }()
	case <-ctx.Done():
		return ctx.Err()
	}
	if l.value.Load() != nil {
		return nil
	}
	value, err := job.Run(ctx, &job.Options{Workers: l.workers, MemoryLimit: memoryLimit}, l.build)
	if err == nil {
		l.build = nil // and so lets go of what only that needed
		l.value.Store(&value)
	}
	return err
}

// Get returns the index, and builds it if need be.
func (l *Lazy[T]) Get() T {
	if value := l.value.Load(); value != nil {
		return *value
	}
	if err := l.prepare(context.Background(), job.NoLimit); err != nil {
		panic(err) // nothing cancels or limits it
	}
	return *l.value.Load()
}

// Derive returns an index that is built from another, by one worker.
func Derive[S, T any](from *Lazy[S], build func(*job.Job, S) T) *Lazy[T] {
	return NewLazy(1, func(j *job.Job) (none T, err error) {
		if err := from.Prepare(j.Context()); err != nil {
			return none, err
		}
		return build(j, from.Get()), j.Err()
	})
}

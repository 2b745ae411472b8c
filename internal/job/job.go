// Package job holds what every stage of a decomposition shares: the context,
// a team of workers, memory and its limit, the thresholds and the progress callback.
package job

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// Options mirrors clique.Options, which documents it and converts to it.
type Options struct {
	Workers     int
	MemoryLimit int64
	Progress    func(stage string, done, total int64)
}

// The names of the stages, as the progress callback gets them.
const (
	StageIndex    = "index"
	StageCount    = "count"
	StagePeel     = "peel"
	StageBuild    = "build"
	StageSkeleton = "skeleton"
	StageLoad     = "load"
)

// oversubscribed is how many workers a caller may have even on fewer cores.
// Each worker costs memory, so a larger request is cut to the cores there are.
const oversubscribed = 8

// progressEvery is the least time between two reports from within a stage.
const progressEvery = 20 * time.Millisecond

// A Job is one call into the library. Only the goroutine that runs it may start loops and
// report progress. Its workers may ask for errors, thresholds and memory.
type Job struct {
	ctx      context.Context
	options  Options
	tuning   Tuning
	failure  atomic.Pointer[error]
	aborting atomic.Bool

	memory  *ledger
	lasting bool // scratch outlives the job

	helpers  []*helper
	running  sync.WaitGroup
	crowding crowding

	reported, glanced time.Time
}

type jobKey struct{}

// Run calls do with a new job. Neither a goroutine nor the scratch of the job outlives the call.
//
// Under the [Job.Context] of another, the job runs within that one: it shares its memory and
// limit, and for nil options has as many workers.
func Run[T any](ctx context.Context, options *Options, do func(*Job) (T, error)) (result T, err error) {
	j, err := start(ctx, options)
	if err != nil {
		return result, err
	}
	defer func() {
		j.dismiss()
		j.memory.freeAll(j)
	}()
	var done T
	if err := j.Contain(func() (err error) { done, err = do(j); return err }); err != nil {
		return result, err
	}
	return done, nil
}

// Contain calls do, and returns its error or the one that it aborts the job with. Code that
// is called by a user's, such as the body of a loop over their iterator, must not let an abort
// unwind through that.
func (j *Job) Contain(do func() error) (err error) {
	defer func() {
		if j.aborting.Load() { // any other panic goes on with its stack
			if cause := recover(); cause != nil && cause != (aborted{}) {
				panic(cause)
			}
			err = j.Err()
		}
	}()
	return do()
}

// Do is Run for work with no result.
func Do(ctx context.Context, options *Options, do func(*Job) error) error {
	_, err := Run(ctx, options, func(j *Job) (struct{}, error) { return struct{}{}, do(j) })
	return err
}

func start(ctx context.Context, options *Options) (*Job, error) {
	j := &Job{ctx: ctx}
	j.tuning, _ = ctx.Value(tuningKey{}).(Tuning)
	outer, within := ctx.Value(jobKey{}).(*Job)
	switch {
	case options != nil:
		j.options = *options
	case within:
		j.options.Workers = outer.Workers()
	}
	cores := min(runtime.GOMAXPROCS(0), runtime.NumCPU())
	switch workers := j.options.Workers; {
	case workers < 0:
		return nil, BadArgument("the number of workers is negative: %d", workers)
	case j.options.MemoryLimit < 0:
		return nil, BadArgument("the memory limit is negative: %d", j.options.MemoryLimit)
	case workers == 0:
		j.options.Workers = cores
	default:
		j.options.Workers = min(workers, max(cores, oversubscribed))
	}
	if within {
		j.memory = outer.memory
	} else {
		j.memory = &ledger{limit: j.options.MemoryLimit}
	}
	return j, ctx.Err()
}

// Err returns the context's error, or the one that the job has failed with. It is cheap
// enough to call once for each clique.
func (j *Job) Err() error {
	if failure := j.failure.Load(); failure != nil {
		return *failure
	}
	return j.ctx.Err()
}

// Fail stops the job as a cancelled context would, for code that cannot return an
// error. The first error stays.
func (j *Job) Fail(err error) { j.failure.CompareAndSwap(nil, &err) }

// Abort fails the job and leaves it at once, by a panic that [Job.Contain] or Run turns into
// the error.
func (j *Job) Abort(err error) {
	j.Fail(err)
	j.aborting.Store(true)
	panic(aborted{})
}

type aborted struct{}

// Context returns the context for a call of public API whose work is part of this job.
func (j *Job) Context() context.Context { return context.WithValue(j.ctx, jobKey{}, j) }

// Options returns the job's options, for one that runs within it.
func (j *Job) Options() *Options { return &j.options }

// Workers returns the size of the team, the job's own goroutine included.
func (j *Job) Workers() int { return j.options.Workers }

// Report passes on the progress of a stage: always at its start and its end,
// and otherwise when the last report is old. It returns the context's error.
func (j *Job) Report(stage string, done, total int) error {
	if j.options.Progress != nil && (done == 0 || done == total || time.Since(j.reported) > progressEvery) {
		j.reported = time.Now()
		j.options.Progress(stage, int64(done), int64(total))
	}
	return j.Err()
}

// Step is Report for a loop that calls it for each item, which it spares the clock.
func (j *Job) Step(stage string, done, total int) error {
	const reportEvery = 512
	if done%reportEvery == 0 && done < total {
		return j.Report(stage, done, total)
	}
	return j.Err()
}

// Package job holds what every stage of a decomposition shares: the context,
// a team of workers, memory and its limit, the thresholds and the progress callback.
package job

import (
	"context"
	"fmt"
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

// A Job is one call into the library. Only the goroutine that runs it may use
// its methods, except for Err, Fail, Afford and Workers.
type Job struct {
	ctx      context.Context
	options  Options
	tuning   Tuning
	failure  atomic.Pointer[error]
	helpers  []*helper
	running  sync.WaitGroup
	reported time.Time
}

// Run calls do with a new job. No goroutine of the job outlives the call.
func Run[T any](ctx context.Context, options *Options, do func(*Job) (T, error)) (T, error) {
	var none T
	j := &Job{ctx: ctx}
	j.tuning, _ = ctx.Value(tuningKey{}).(Tuning)
	if options != nil {
		j.options = *options
	}
	cores := runtime.GOMAXPROCS(0)
	switch workers := j.options.Workers; {
	case workers < 0:
		return none, BadArgument("the number of workers is negative: %d", workers)
	case j.options.MemoryLimit < 0:
		return none, BadArgument("the memory limit is negative: %d", j.options.MemoryLimit)
	case workers == 0:
		j.options.Workers = cores
	default:
		j.options.Workers = min(workers, max(cores, oversubscribed))
	}
	if err := ctx.Err(); err != nil {
		return none, err
	}
	defer j.dismiss()
	result, err := do(j)
	if err != nil {
		return none, err
	}
	return result, nil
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

// Context returns the job's context, for a call of public API.
func (j *Job) Context() context.Context { return j.ctx }

// Workers returns the size of the team, the job's own goroutine included.
func (j *Job) Workers() int { return j.options.Workers }

// Solo returns a job with the same context, one worker, no limit and no
// progress, for a step whose outcome must not depend on scheduling.
func (j *Job) Solo() *Job { return &Job{ctx: j.ctx, options: Options{Workers: 1}, tuning: j.tuning} }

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

// Afford returns an error if the bytes that some cliques need pass the memory
// limit or the address space. The noun says what they are, as in "3-cliques".
// Sizes are floats because a job that is refused may overflow any integer.
func (j *Job) Afford(cliques int64, noun string, bytes float64) error {
	const addressSpace = min(1<<46, 1<<(32<<(^uint(0)>>63)-1))
	limit := float64(addressSpace)
	if j.options.MemoryLimit > 0 {
		limit = min(limit, float64(j.options.MemoryLimit))
	}
	if bytes <= limit {
		return nil
	}
	return fmt.Errorf("%w: %d %s need about %s, and the limit is %s",
		ErrMemoryLimit, cliques, noun, formatBytes(bytes), formatBytes(limit))
}

func formatBytes(n float64) string {
	units := []string{"B", "kB", "MB", "GB", "TB"}
	for n >= 999.5 && len(units) > 1 {
		n, units = n/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", n, units[0])
}

// Package job holds what every stage of a decomposition shares: the context,
// a team of workers, the memory limit and the progress callback.
package job

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"time"
)

// The errors for a job that is too large.
var (
	ErrMemoryLimit    = errors.New("memory limit exceeded")
	ErrTooManyCliques = errors.New("too many cliques")
)

// Options mirrors clique.Options, which documents it and converts to it.
type Options struct {
	Workers     int
	MemoryLimit int64
	Progress    func(stage string, done, total int64)
}

// oversubscribed is how many workers a caller may have even on fewer cores.
// Each worker costs memory, so a larger request is cut to the cores there are.
const oversubscribed = 8

// progressEvery is the least time between two reports from within a stage.
const progressEvery = 20 * time.Millisecond

// A Job is one call into the library. Only the goroutine that runs it may use
// its methods, except for Err and Workers.
type Job struct {
	ctx      context.Context
	options  Options
	helpers  []*helper
	running  sync.WaitGroup
	reported time.Time
}

// Run calls do with a new job. No goroutine of the job outlives the call.
func Run[T any](ctx context.Context, options *Options, do func(*Job) (T, error)) (T, error) {
	var none T
	j := &Job{ctx: ctx}
	if options != nil {
		j.options = *options
	}
	cores := runtime.GOMAXPROCS(0)
	switch workers := j.options.Workers; {
	case workers < 0:
		return none, fmt.Errorf("the number of workers is negative: %d", workers)
	case j.options.MemoryLimit < 0:
		return none, fmt.Errorf("the memory limit is negative: %d", j.options.MemoryLimit)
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

// Err returns the context's error. It is cheap enough to call once for each clique.
func (j *Job) Err() error { return j.ctx.Err() }

// Workers returns the size of the team, the job's own goroutine included.
func (j *Job) Workers() int { return j.options.Workers }

// Solo returns a job with the same context, one worker, no limit and no
// progress, for a step whose outcome must not depend on scheduling.
func (j *Job) Solo() *Job { return &Job{ctx: j.ctx, options: Options{Workers: 1}} }

// Report passes on the progress of a stage: always at its start and its end,
// and otherwise when the last report is old. It returns the context's error.
func (j *Job) Report(stage string, done, total int) error {
	if j.options.Progress != nil && (done == 0 || done == total || time.Since(j.reported) > progressEvery) {
		j.reported = time.Now()
		j.options.Progress(stage, int64(done), int64(total))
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

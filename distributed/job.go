package distributed

// A job is one run of a pipeline. It and the driver talk through files, as not every
// runner returns metrics, or stops a job that is cancelled.
//
// The driver first writes the job's ticket, which is its report 0 and has the state to
// start from. The job adds a report for each round, and only the driver makes a report the
// checkpoint. Nothing is removed while a job lasts, as a runner may take it up again from
// any point. Steps are deterministic, so the files of all such attempts are as good as each other.
//
// Workers go on only while the ticket is there. So a job ends when its driver withdraws
// the ticket, or when the next driver sweeps it away.

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/nucleus/nucleus/distributed/internal/store"
)

const (
	// attempts is how many jobs in a row may fail without finishing a round. Prism never
	// retries a bundle, and Flink by default gives up a job that loses a task manager.
	attempts = 3
	// ticketInterval is how often a worker in a long step looks for the ticket.
	ticketInterval = 5 * time.Second
	// withdrawTimeout is how long a run that is cancelled tries to withdraw its ticket.
	withdrawTimeout = 10 * time.Second
)

var errNoReport = errors.New("the pipeline left no report, so it was cancelled, is still running, or sees other files than the driver")

// A job is what workers need to find its files.
type job struct{ Output, ID string }

func (j job) report(n int) string { return store.Name(fmt.Sprintf("%s-%d", j.ID, n)) }

func (j job) write(ctx context.Context, files *store.Store, n int, report any) error {
	data, err := json.Marshal(report)
	if err != nil {
		return err
	}
	return files.Replace(ctx, j.report(n), data)
}

func (j job) read(ctx context.Context, files *store.Store, n int, report any) error {
	data, err := files.Read(ctx, j.report(n))
	if err != nil {
		return err
	}
	return json.Unmarshal(data, report)
}

// work calls do on a worker, with a context that ends if the ticket goes.
func (j job) work(ctx context.Context, do func(context.Context, *store.Store) error) error {
	files, err := store.Open(ctx, j.Output)
	if err != nil {
		return err
	}
	defer files.Close()
	check := func(ctx context.Context) error {
		if valid, err := files.Has(ctx, j.report(0)); err != nil || valid {
			return err
		}
		return fmt.Errorf("the job has no ticket in %s: its driver has given it up, or this worker sees other files than the driver", files.Work)
	}
	if err := check(ctx); err != nil {
		return err
	}
	return during(ctx, ticketInterval, check, func(ctx context.Context) error { return do(ctx, files) })
}

// during calls do, and meanwhile calls poll at intervals on another goroutine. If poll
// fails, it cancels do and returns that error.
func during(ctx context.Context, interval time.Duration, poll, do func(context.Context) error) error {
	doing, cancel := context.WithCancel(ctx)
	defer cancel()
	polled := make(chan error, 1)
	go func() {
		defer close(polled)
		for {
			select {
			case <-doing.Done():
				return
			case <-time.After(interval):
			}
			if err := poll(ctx); err != nil {
				polled <- err
				cancel()
				return
			}
		}
	}()
	err := do(doing)
	cancel()
	return cmp.Or(<-polled, err)
}

// runJob runs what build makes, and passes each report to take as soon as it is there.
// A job that has left one has done its part, whatever the runner says of it. Otherwise
// it is tried again.
func runJob[Report any](ctx context.Context, d *driver, ticket any, build func(beam.Scope, job), take func(Report) error) error {
	for attempt := 1; ; attempt++ {
		j, taken := job{d.store.Output, store.Unique("job")}, 0
		collect := func(context.Context) error {
			for ; ctx.Err() == nil; taken++ {
				var report Report
				if there, err := d.store.Has(ctx, j.report(taken+1)); err != nil || !there {
					return err
				}
				if err := j.read(ctx, d.store, taken+1, &report); err != nil {
					return err
				}
				if err := take(report); err != nil {
					return err
				}
			}
			return ctx.Err()
		}
		if err := cmp.Or(ctx.Err(), d.store.Prepare()); err != nil {
			return err
		}
		p, s := beam.NewPipelineWithRoot()
		build(s, j)
		var failure error
		err := j.write(ctx, d.store, 0, ticket)
		if err == nil {
			d.jobs++
			err = during(ctx, d.store.PollInterval(), collect, func(ctx context.Context) error {
				failure = d.execute(ctx, p)
				return nil
			})
		}
		if err == nil {
			err = collect(ctx)
		}
		switch err = cmp.Or(ctx.Err(), err, d.withdraw(ctx, j)); { // a runner has many words for being cancelled
		case err != nil, taken > 0:
			return err
		case failure == nil:
			return errNoReport
		case attempt == attempts:
			return failure
		}
	}
}

func (d *driver) withdraw(ctx context.Context, j job) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), withdrawTimeout)
	defer cancel()
	return d.store.Remove(ctx, j.report(0))
}

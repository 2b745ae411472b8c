package distributed

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"golang.org/x/sync/errgroup"

	"github.com/nucleus/nucleus/distributed/internal/block"
	"github.com/nucleus/nucleus/distributed/internal/runner"
	"github.com/nucleus/nucleus/distributed/internal/store"
)

func init() {
	beam.RegisterDoFn(&stepFn{})
	register.Iter1[letter]()
}

// A receipt says what a block did in a round, and which files hold the outcome.
type receipt struct {
	Block                    int
	Idle                     bool
	Files                    map[block.Part]string
	Outbox                   string
	Tally                    block.Tally
	ShuffledBytes, FileBytes int64
}

// stepFn has blocks take their steps, as many at once as the runner leaves cores for.
// When the bundle ends it emits the JSON of their receipts, all with one key.
type stepFn struct {
	Job  job
	Plan block.Plan

	steps    *errgroup.Group
	running  context.Context // ends when a step fails
	receipts []*receipt
}

func (f *stepFn) StartBundle(ctx context.Context, _ func(int, []byte)) {
	f.steps, f.running = errgroup.WithContext(ctx)
	f.steps.SetLimit(runner.Cores(ctx))
	f.receipts = nil
}

func (f *stepFn) ProcessElement(_ context.Context, b int, next func(*letter) bool, _ func(int, []byte)) error {
	r := &receipt{Block: b, Files: make(map[block.Part]string)}
	f.receipts = append(f.receipts, r)
	var o order
	var inbox []letter
	for l := (letter{}); next(&l); l = (letter{}) {
		if l.From != fromDriver {
			inbox = append(inbox, l)
			r.ShuffledBytes += int64(len(l.Data))
		} else if err := json.Unmarshal(l.Data, &o); err != nil {
			return err
		}
	}
	if r.Idle = len(inbox) == 0 && !o.Stage.NeedsAll(); !r.Idle {
		f.steps.Go(func() error {
			return f.Job.work(f.running, func(ctx context.Context, files *store.Store) error { return r.step(ctx, files, f.Plan, o, inbox) })
		})
	}
	if f.running.Err() != nil {
		return f.steps.Wait()
	}
	return nil
}

func (f *stepFn) FinishBundle(_ context.Context, emit func(int, []byte)) error {
	if err := f.steps.Wait(); err != nil {
		return err
	}
	for _, r := range f.receipts {
		data, err := json.Marshal(r)
		if err != nil {
			return err
		}
		emit(0, data)
	}
	return nil
}

// step carries out an order, and fills in its receipt.
func (r *receipt) step(ctx context.Context, files *store.Store, plan block.Plan, o order, inbox []letter) error {
	task := block.Task{Plan: plan, Stage: o.Stage, Block: r.Block}
	for _, l := range inbox {
		packet, parcelSize, err := l.open(ctx, files)
		if err != nil {
			return err
		}
		task.Inbox = append(task.Inbox, packet)
		r.FileBytes += 2 * int64(parcelSize) // it was written too
	}
	task.Load = func(part block.Part) ([]byte, error) {
		data, err := files.Read(ctx, o.Files[part])
		r.FileBytes += int64(len(data))
		return data, err
	}
	outcome, err := block.Step(ctx, task)
	if err != nil {
		return err
	}
	r.Tally = outcome.Tally
	for part, data := range outcome.Saved {
		if r.Files[part], err = files.Create(ctx, fmt.Sprintf("%05d-%s", r.Block, part), data); err != nil {
			return err
		}
		r.FileBytes += int64(len(data))
	}
	if len(outcome.Outbox) == 0 {
		return nil
	}
	outbox, err := encodeGob(outcome.Outbox)
	if err != nil {
		return err
	}
	r.FileBytes += 2 * int64(len(outbox)) // the next round reads it back
	r.Outbox, err = files.Create(ctx, fmt.Sprintf("%05d-outbox", r.Block), outbox)
	return err
}

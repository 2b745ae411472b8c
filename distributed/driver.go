package distributed

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/nucleus/nucleus/distributed/internal/block"
	"github.com/nucleus/nucleus/distributed/internal/store"
)

// A driver runs the rounds. It sees counts and the names of files, never the graph.
type driver struct {
	Config
	execute func(context.Context, *beam.Pipeline) error
	store   *store.Store
	source  source
	state   *checkpoint
	jobs    int // so far
}

func (d *driver) run(ctx context.Context) error {
	saved, err := d.loadCheckpoint(ctx)
	if err != nil {
		return err
	}
	if err := d.checkOutput(ctx, saved); err != nil {
		return err
	}
	if d.source, err = d.newSource(ctx); err != nil {
		return err
	}
	if err := d.begin(ctx, saved); err != nil {
		return err
	}
	for d.state.Stage != block.Done {
		if err := d.rounds(ctx); err != nil {
			return fmt.Errorf("round %d (%s): %w", d.state.Summary.Rounds+1, d.state.Stage, err)
		}
	}
	return d.finish(ctx)
}

// checkOutput refuses a directory that holds anything but this run's own result.
func (d *driver) checkOutput(ctx context.Context, saved *checkpoint) error {
	names, err := d.store.List(ctx, d.store.Output)
	switch {
	case err != nil:
		return fmt.Errorf("the output: %w", err)
	case len(names) > 0 && (saved == nil || saved.Stage != block.Done):
		return fmt.Errorf("the output directory %s is not empty", d.store.Output)
	}
	return nil
}

// begin surveys the input, and takes up the saved state if that is of the same edges.
// Names, sizes and dates of files would be quicker to compare, and can all deceive.
func (d *driver) begin(ctx context.Context, saved *checkpoint) error {
	began := time.Now()
	if err := d.sweep(ctx, saved); err != nil { // which ends the job of a driver that was killed
		return err
	}
	if saved != nil {
		d.jobs = saved.Summary.Jobs
	}
	var found surveyReport
	err := runJob(ctx, d, nil, d.survey, func(r surveyReport) error {
		found = r
		return nil
	})
	if err == nil && found.Fault != "" {
		err = errors.New(found.Fault)
	}
	switch err = cmp.Or(err, d.sweep(context.WithoutCancel(ctx), saved)); {
	case err != nil:
		return err
	case saved == nil:
		d.state = newCheckpoint(found)
	case saved.Input != found.Input:
		return d.otherRun("has other edges")
	default:
		d.state = saved
	}
	d.report(Round{Stage: "survey", Duration: time.Since(began)})
	return nil
}

// rounds runs the next job, and commits each round that it finishes.
func (d *driver) rounds(ctx context.Context) error {
	began := time.Now()
	err := runJob(ctx, d, roundReport{State: d.state}, d.exchanges, func(r roundReport) error {
		if r.Fault != "" {
			return errors.New(r.Fault)
		}
		r.State.Summary.Jobs = d.jobs
		if err := d.saveCheckpoint(ctx, r.State); err != nil {
			return err
		}
		d.state, r.Round.Duration, began = r.State, time.Since(began), time.Now()
		d.report(r.Round)
		return nil
	})
	if err != nil {
		return err
	}
	return d.sweep(ctx, d.state)
}

func (d *driver) report(r Round) {
	if d.Progress != nil {
		d.Progress(r)
	}
}

// finish publishes the result, and only then forgets the run.
func (d *driver) finish(ctx context.Context) error {
	var moves []store.Move
	for b, files := range d.state.Files {
		moves = append(moves, store.Move{From: files[block.CliqueTable], To: fmt.Sprintf("cliques-%05d-of-%05d.tsv", b, d.Blocks)})
	}
	moves = append(moves, store.Move{From: d.state.Files[0][block.TreeTable], To: "tree.tsv"})
	if err := d.store.Publish(ctx, moves); err != nil {
		return err
	}
	if err := d.store.Sweep(ctx, nil); err != nil {
		return err
	}
	if err := d.store.Remove(ctx, checkpointName); err != nil {
		return err
	}
	return d.store.Sweep(ctx, nil) // for the directory itself
}

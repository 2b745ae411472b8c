package distributed

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/nucleus/nucleus/distributed/internal/block"
	"github.com/nucleus/nucleus/distributed/internal/store"
)

// attempts is how often a pipeline is tried. Prism never retries a bundle, and on a busy
// machine it fails a sound job now and then, by asking a shuffle for its progress.
const attempts = 3

// A driver runs the rounds. It sees counts and the names of files, never the graph.
type driver struct {
	Config
	execute func(context.Context, *beam.Pipeline) error
	store   *store.Store
	source  source
	state   *checkpoint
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
		if err := d.round(ctx); err != nil {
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
	var found surveyReport
	err := d.pipeline(ctx, &found, func(s beam.Scope) beam.PCollection { return survey(s, d.source, d.R, d.Blocks) })
	if err == nil && found.Fault != "" {
		err = errors.New(found.Fault)
	}
	if saved == nil {
		err = errors.Join(err, d.store.Sweep(ctx, nil))
	}
	switch {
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

func (d *driver) round(ctx context.Context) error {
	began := time.Now()
	var receipts []receipt
	if err := d.pipeline(ctx, &receipts, d.exchange); err != nil {
		return err
	}
	next, round, err := d.state.after(receipts)
	if err != nil {
		return err
	}
	if err := d.saveCheckpoint(ctx, next); err != nil {
		return err
	}
	d.state, round.Duration = next, time.Since(began)
	d.report(round)
	return nil
}

func (d *driver) report(r Round) {
	if d.Progress != nil {
		d.Progress(r)
	}
}

// pipeline runs what build makes, which ends in one element of JSON, and decodes that
// into report. It comes back in a file, as not every runner returns metrics.
func (d *driver) pipeline(ctx context.Context, report any, build func(beam.Scope) beam.PCollection) error {
	name, err := d.attempt(ctx, build)
	for n := 1; n < attempts && err != nil; n++ {
		name, err = d.attempt(ctx, build)
	}
	if err != nil {
		return err
	}
	data, err := d.store.Read(ctx, name)
	if err != nil {
		return fmt.Errorf("the pipeline left no report, so it was cancelled, is still running, or sees other files than the driver: %w", err)
	}
	if err := json.Unmarshal(data, report); err != nil {
		return err
	}
	return d.store.Remove(ctx, name)
}

// attempt runs a pipeline once, and returns the name of the file for its report.
func (d *driver) attempt(ctx context.Context, build func(beam.Scope) beam.PCollection) (string, error) {
	if err := ctx.Err(); err != nil {
		return "", err
	}
	name := store.NewName("report")
	p, s := beam.NewPipelineWithRoot()
	beam.ParDo0(s, &reportFn{Output: d.store.Output, Name: name}, build(s))
	err := d.execute(ctx, p)
	return name, cmp.Or(ctx.Err(), err) // a runner has many words for being cancelled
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

package distributed

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/nucleus/nucleus/distributed/internal/block"
	"github.com/nucleus/nucleus/distributed/internal/edgelist"
	"github.com/nucleus/nucleus/distributed/internal/store"
)

func init() {
	beam.RegisterDoFn(&readFn{})
	// Only this is called too often for reflection. Each such line takes seconds to compile.
	register.DoFn2x0[Edge, func(batch)](&batchFn{})
	beam.RegisterDoFn(&surveyFn{})
	beam.RegisterDoFn(&mergeFn{})
	beam.RegisterDoFn(&planFn{})
	register.Emitter1[batch]()
	beam.RegisterType(reflect.TypeFor[Edge]())
}

// splitSize is how much of a large file one worker reads at a time: about a second's work.
const splitSize = 32 << 20

// A source adds the input to a pipeline, as a PCollection of batch.
type source func(beam.Scope, job) beam.PCollection

// A batch is some edges, or the bad line at which a split ends. That travels as data:
// as an error, a runner would retry it and then bury it in its own messages.
type batch struct {
	Content edgelist.Batch
	Fault   fault
}

// A fault is a bad line, unless it is zero.
type fault struct {
	Path    string
	Line    int64
	Message string
}

// first returns the earlier of two faults.
func (f fault) first(g fault) fault {
	if f == (fault{}) || g != (fault{}) && cmp.Or(cmp.Compare(g.Path, f.Path), cmp.Compare(g.Line, f.Line)) < 0 {
		return g
	}
	return f
}

func (d *driver) newSource(ctx context.Context) (source, error) {
	if d.Edges != nil {
		_, probe := beam.NewPipelineWithRoot()
		if edges := d.Edges(probe); !edges.IsValid() || edges.Type().Type() != reflect.TypeFor[Edge]() {
			return nil, fmt.Errorf("the edges must be a PCollection of %T", Edge{})
		}
		return func(s beam.Scope, _ job) beam.PCollection {
			return beam.ParDo(s, &batchFn{}, d.Edges(s.Scope("Edges")))
		}, nil
	}
	splits, err := edgelist.Splits(ctx, d.Input, splitSize, d.store.Holds)
	return func(s beam.Scope, j job) beam.PCollection {
		s = s.Scope("Read")
		return beam.ParDo(s, &readFn{j}, beam.Reshuffle(s, beam.CreateList(s, splits)))
	}, err
}

// readFn reads a split.
type readFn struct{ Job job }

func (f *readFn) ProcessElement(ctx context.Context, split edgelist.Split, emit func(batch)) error {
	err := f.Job.work(ctx, func(ctx context.Context, _ *store.Store) error {
		return edgelist.Read(ctx, split, func(b edgelist.Batch) { emit(batch{Content: b}) })
	})
	if bad, ok := errors.AsType[*edgelist.LineError](err); ok {
		emit(batch{Fault: fault{bad.Path, bad.Line, bad.Error()}})
		return nil
	}
	return err
}

// batchFn packs single edges.
type batchFn struct{ edges []block.Edge }

// StartBundle forgets what a bundle that failed may have left.
func (f *batchFn) StartBundle(func(batch)) { f.edges = nil }

func (f *batchFn) ProcessElement(e Edge, emit func(batch)) {
	if f.edges = append(f.edges, block.Edge(e)); len(f.edges) == edgelist.BatchSize {
		f.FinishBundle(emit)
	}
}

func (f *batchFn) FinishBundle(emit func(batch)) {
	emit(batch{Content: edgelist.Batch{Edges: f.edges}})
	f.edges = nil
}

// A surveyReport is what the driver learns of the input.
type surveyReport struct {
	Input fingerprint
	Plan  block.Plan
	Fault string
}

// survey builds a job that leaves one surveyReport.
func (d *driver) survey(s beam.Scope, j job) {
	s = s.Scope("Survey")
	findings := beam.ParDo(s, &surveyFn{Blocks: d.Blocks}, d.source(s, j))
	findings = beam.Flatten(s, findings, beam.Create(s, finding{})) // a combiner of nothing emits nothing
	beam.ParDo0(s, &planFn{j, d.R, d.Blocks}, beam.Combine(s, &mergeFn{Blocks: d.Blocks}, findings))
}

// A finding is the survey of part of the input.
type finding struct {
	Survey block.Survey
	Fault  fault
}

type surveyFn struct{ Blocks int }

func (f *surveyFn) ProcessElement(b batch) finding {
	found := finding{block.Survey{Negative: b.Content.Negative, Huge: b.Content.Huge}, b.Fault}
	found.Survey.Add(b.Content.Edges, f.Blocks)
	return found
}

type mergeFn struct{ Blocks int }

func (f *mergeFn) MergeAccumulators(a, b finding) finding {
	a.Survey.Merge(b.Survey, f.Blocks)
	return finding{a.Survey, a.Fault.first(b.Fault)}
}

type planFn struct {
	Job       job
	R, Blocks int
}

func (f *planFn) ProcessElement(ctx context.Context, found finding) error {
	all := found.Survey
	plan, err := all.Plan(f.R, f.Blocks)
	report := surveyReport{fingerprint{all.Edges, all.Loops, all.Digest, all.Huge}, plan, found.Fault.Message}
	if err != nil && report.Fault == "" {
		report.Fault = err.Error()
	}
	return f.Job.work(ctx, func(ctx context.Context, files *store.Store) error { return f.Job.write(ctx, files, 1, report) })
}

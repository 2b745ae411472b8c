// Package runner runs a pipeline on the runner that Beam's flags name. It mends what
// Beam's own way of doing so lacks for an installed program: a default that opens no
// port, a worker binary without the source, and jobs that can be cancelled.
package runner

import (
	"context"
	"flag"
	"runtime"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/runtime/exec"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners/direct" //nolint:staticcheck // Its successor listens on all interfaces.
)

// A Kind is a way to run pipelines.
type Kind int

// The kinds.
const (
	InProcess Kind = iota // on this process's cores, with no network
	Prism                 // on a job server that Beam starts in this process, on all interfaces
	Portable              // on the job server at --endpoint, such as Flink's or Spark's
	Dataflow
	Other // whatever else the program has registered with Beam
)

// Named returns the kind that Beam's flags ask for.
func Named() Kind {
	kind, known := kinds[name()]
	switch {
	case !known:
		return Other
	case *jobopts.Endpoint != "" && (name() == "" || kind == Prism):
		return Portable
	}
	return kind
}

var kinds = map[string]Kind{
	"": InProcess, "direct": InProcess, "DirectRunner": InProcess,
	"prism": Prism, "PrismRunner": Prism,
	"flink": Portable, "FlinkRunner": Portable, "spark": Portable, "SparkRunner": Portable,
	"universal": Portable, "portable": Portable, "PortableRunner": Portable,
	"dataflow": Dataflow, "DataflowRunner": Dataflow,
}

// name returns the flag --runner, which it is for the program to import.
func name() string {
	if f := flag.Lookup("runner"); f != nil {
		return f.Value.String()
	}
	return ""
}

// Execute runs a pipeline, and waits for it to end. The options are for a portable runner,
// by the names that Beam's Python SDK has for them.
func Execute(ctx context.Context, p *beam.Pipeline, options map[string]any) error {
	switch Named() {
	case InProcess:
		return inProcess(ctx, p)
	case Portable:
		return portable(ctx, p, options)
	}
	_, err := beam.Run(ctx, name(), p)
	return err
}

type coresKey struct{}

// Cores returns how many cores a bundle may use. That is one, unless the runner runs
// only one bundle at a time.
func Cores(ctx context.Context) int {
	cores, _ := ctx.Value(coresKey{}).(int)
	return max(cores, 1)
}

// inProcess is Beam's direct runner, without its log.
func inProcess(ctx context.Context, p *beam.Pipeline) error {
	edges, _, err := p.Build()
	if err != nil {
		return err
	}
	plan, err := direct.Compile(edges)
	if err != nil {
		return err
	}
	ctx = context.WithValue(ctx, coresKey{}, runtime.GOMAXPROCS(0))
	if err := plan.Execute(ctx, "", exec.DataContext{}); err != nil {
		_ = plan.Down(ctx) // it would repeat the error
		return err
	}
	return plan.Down(ctx)
}

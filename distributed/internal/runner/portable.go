package runner

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"runtime"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/runtime/graphx"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/runtime/xlangx"
	jobpb "github.com/apache/beam/sdks/v2/go/pkg/beam/model/jobmanagement_v1"
	pipepb "github.com/apache/beam/sdks/v2/go/pkg/beam/model/pipeline_v1"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners/universal/extworker"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners/universal/runnerlib"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/util/grpcx"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/types/known/structpb"
)

const (
	// dialTimeout is how long a job server that is still starting is waited for.
	dialTimeout = time.Minute
	// cancelTimeout is how long a user who has pressed Ctrl-C waits for the job server.
	cancelTimeout = 10 * time.Second
)

// defaultOptions keep a worker's process between the stages of a job, of which ours
// have dozens. Flink would start one for each.
var defaultOptions = map[string]any{"environment_cache_millis": 10_000}

// portable does what Beam's universal runner does, but knows the job's id, and so can
// cancel it. It does not ask for metrics.
func portable(ctx context.Context, p *beam.Pipeline, options map[string]any) error {
	endpoint, err := jobopts.GetEndpoint()
	if err != nil {
		return err
	}
	environment, binary := jobopts.GetEnvironmentConfig, os.DevNull
	if jobopts.IsLoopback() {
		pool, err := extworker.StartLoopback(ctx, 0)
		if err != nil {
			return err
		}
		defer func() { _ = pool.Stop(ctx) }() // it never fails
		environment = pool.EnvironmentConfig
	} else {
		var remove func()
		if binary, remove, err = WorkerBinary(ctx); err != nil {
			return err
		}
		defer remove()
	}
	model, err := marshal(ctx, p, environment, binary)
	if err != nil {
		return err
	}

	connection, err := grpcx.Dial(ctx, endpoint, dialTimeout)
	if err != nil {
		return fmt.Errorf("the job server: %w", err)
	}
	defer connection.Close()
	server := optionsClient{jobpb.NewJobServiceClient(connection), options}
	preparation, artifacts, session, err := runnerlib.Prepare(ctx, server, model, &runnerlib.JobOptions{
		Name: jobopts.GetJobName(), Experiments: jobopts.GetExperiments(),
		RetainDocker: *jobopts.RetainDockerContainers, Parallelism: *jobopts.Parallelism,
	})
	if err != nil {
		return err
	}
	token, err := runnerlib.Stage(ctx, preparation, cmp.Or(artifacts, endpoint), binary, session)
	if err != nil {
		return err
	}

	// A job that is being submitted must be seen through, or it could not be cancelled.
	lasting, abandon := context.WithCancel(context.WithoutCancel(ctx))
	defer abandon()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(cancelTimeout, abandon) })()
	id, err := runnerlib.Submit(lasting, server, preparation, token)
	if err != nil {
		return err
	}
	err = runnerlib.WaitForCompletion(ctx, server, id)
	if ctx.Err() != nil {
		_, err = server.Cancel(lasting, &jobpb.CancelJobRequest{JobId: id})
		return cmp.Or(err, ctx.Err())
	}
	return err
}

func marshal(ctx context.Context, p *beam.Pipeline, config func(context.Context) string, binary string) (*pipepb.Pipeline, error) {
	edges, _, err := p.Build()
	if err != nil {
		return nil, err
	}
	xlangx.ResolveArtifacts(ctx, edges, nil)
	environment, err := graphx.CreateEnvironment(ctx, jobopts.GetEnvironmentUrn(ctx), config)
	if err != nil {
		return nil, err
	}
	model, err := graphx.Marshal(edges, &graphx.Options{Environment: environment, PipelineResourceHints: jobopts.GetPipelineResourceHints()})
	if err != nil {
		return nil, err
	}
	return model, runnerlib.UpdateGoEnvironmentWorker(binary, model)
}

// An optionsClient adds options to a job. Beam's Go SDK can pass on only a fixed few.
type optionsClient struct {
	jobpb.JobServiceClient
	options map[string]any
}

func (c optionsClient) Prepare(ctx context.Context, job *jobpb.PrepareJobRequest, call ...grpc.CallOption) (*jobpb.PrepareJobResponse, error) {
	options := maps.Clone(defaultOptions)
	maps.Copy(options, c.options)
	for name, value := range options {
		field, err := structpb.NewValue(value)
		if err != nil {
			return nil, fmt.Errorf("the option %s: %w", name, err)
		}
		job.PipelineOptions.Fields["beam:option:"+name+":v1"] = field
	}
	return c.JobServiceClient.Prepare(ctx, job, call...)
}

// WorkerBinary returns the program to send to workers, and a function that removes it if
// it was built for the purpose. Beam takes workers to run Linux on amd64.
func WorkerBinary(ctx context.Context) (path string, remove func(), err error) {
	remove = func() {}
	switch {
	case *jobopts.WorkerBinary != "":
		return *jobopts.WorkerBinary, remove, nil
	case flag.Lookup("worker") == nil:
		return "", nil, errors.New("this program cannot be a worker: import Beam's package beamx, or that of the runner")
	case runtime.GOOS == "linux" && runtime.GOARCH == "amd64":
		path, err = os.Executable()
		return path, remove, err
	}
	if path, err = runnerlib.BuildTempWorkerBinary(ctx, runnerlib.CompileOpts{}); err != nil {
		return "", nil, fmt.Errorf("this program is for %s/%s: build it for the workers too, as with "+
			"CGO_ENABLED=0 GOOS=linux GOARCH=amd64 go build, and name that with --worker_binary: %w", runtime.GOOS, runtime.GOARCH, err)
	}
	return path, func() { os.Remove(path) }, nil
}

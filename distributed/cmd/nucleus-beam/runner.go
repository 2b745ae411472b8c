package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"os"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/runtime/harness"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/util/hooks"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners"

	"github.com/nucleus/nucleus/distributed/internal/runner"
	"github.com/nucleus/nucleus/distributed/internal/store"
)

const prismWarning = "warning: Prism's job server listens on all network interfaces, and runs any command for anyone " +
	"who reaches it. With no --runner, no port is opened."

// runnerOptions is the flag that passes options on to a portable runner.
type runnerOptions map[string]any

func (o runnerOptions) String() string { return "" }

// Set takes name=value, where the value is JSON or else plain text.
func (o runnerOptions) Set(option string) error {
	name, text, ok := strings.Cut(option, "=")
	if !ok || name == "" {
		return errors.New("want NAME=VALUE")
	}
	var value any
	if json.Unmarshal([]byte(text), &value) != nil {
		value = text
	}
	o[name] = value
	return nil
}

// prepareRunner checks and completes Beam's flags, and returns what undoes its other work.
func prepareRunner(ctx context.Context, log io.Writer) (tidy func(), err error) {
	if !*verbose {
		slog.SetDefault(slog.New(slog.DiscardHandler)) // what fails a job also comes back as its error
	}
	kind := runner.Named()
	if kind != runner.Portable && len(options) > 0 {
		return nil, errors.New("--runner-option is only for a job server at --endpoint")
	}
	switch kind {
	case runner.Prism:
		fmt.Fprintln(log, prismWarning)
		return preparePrism()
	case runner.Portable:
		err = preparePortable()
	case runner.Dataflow:
		if err := needBuckets("Dataflow's workers", "use a bucket"); err != nil {
			return nil, err
		}
		if err := holdOneBlock(); err != nil {
			return nil, err
		}
		*jobopts.WorkerBinary, tidy, err = runner.WorkerBinary(ctx)
		return tidy, err
	}
	return func() {}, err
}

// preparePrism makes Prism fit to run many pipelines in a row. It would log a
// screenful for each, and leave an empty temporary file.
func preparePrism() (tidy func(), err error) {
	hooks.DisableHook(harness.DefaultRemoteLoggingHook)
	dir, err := os.MkdirTemp("", "nucleus-beam-")
	if err != nil {
		return nil, err
	}
	return func() { os.RemoveAll(dir) }, errors.Join(os.Setenv("TMPDIR", dir), os.Setenv("TMP", dir))
}

func preparePortable() error {
	switch {
	case *jobopts.Endpoint == "":
		return fmt.Errorf("--runner %s needs the address of its job server, as in --endpoint localhost:8099", *runners.Runner)
	case *jobopts.EnvironmentType == "":
		return needBuckets("workers in Docker, which are the default,", "use a bucket, or a shared directory with --environment_type process")
	case strings.EqualFold(*jobopts.EnvironmentType, "process") && *jobopts.EnvironmentConfig == "":
		return beOwnWorker()
	}
	return nil
}

// holdOneBlock has a worker of Dataflow hold one block at a time, unless more are asked for.
// It would hold one for each of its cores.
func holdOneBlock() error {
	if threads := flag.Lookup("number_of_worker_harness_threads"); threads.Value.String() == threads.DefValue {
		return threads.Value.Set("1")
	}
	return nil
}

func needBuckets(workers, advice string) error {
	for _, path := range []string{*input, *output} {
		if path != "" && store.IsLocal(path) {
			return fmt.Errorf("%s cannot see the local path %q: %s", workers, path, advice)
		}
	}
	return nil
}

// execute returns what runs pipelines, and tells of each that fails, as the run may go on.
func execute(log io.Writer) func(context.Context, *beam.Pipeline) error {
	return func(ctx context.Context, p *beam.Pipeline) error {
		err := runner.Execute(ctx, p, options)
		if err != nil && ctx.Err() == nil {
			writeFailure(log, err)
		}
		return err
	}
}

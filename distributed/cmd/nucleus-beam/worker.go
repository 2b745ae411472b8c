package main

// In Beam's process environment, a runner starts a command on each of its machines and
// tells it where to ask for the rest. That command is usually Beam's boot loader, which
// fetches the program for every job. Where this program is installed, it can be the command.

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"os"
	"strings"

	"github.com/apache/beam/sdks/v2/go/container/tools"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/util/grpcx"
)

var provisionEndpoint = flag.String("provision_endpoint", "", "set by a runner that starts this program as a worker")

// beOwnWorker has the runner start this program, by the path that it has here.
func beOwnWorker() error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	config, err := json.Marshal(map[string]string{"command": self})
	*jobopts.EnvironmentConfig, *jobopts.WorkerBinary = string(config), os.DevNull
	return err
}

// provision sets what the boot loader would, so that beam.Init starts a worker.
func provision(ctx context.Context) error {
	info, err := tools.ProvisionInfo(grpcx.WriteWorkerID(ctx, flag.Lookup("id").Value.String()), *provisionEndpoint)
	if err != nil {
		return err
	}
	options, err := tools.ProtoToJSON(info.GetPipelineOptions())
	return errors.Join(err,
		flag.Set("worker", "true"),
		flag.Set("options", options),
		flag.Set("logging_endpoint", info.GetLoggingEndpoint().GetUrl()),
		flag.Set("control_endpoint", info.GetControlEndpoint().GetUrl()),
		os.Setenv("RUNNER_CAPABILITIES", strings.Join(info.GetRunnerCapabilities(), " ")),
	)
}

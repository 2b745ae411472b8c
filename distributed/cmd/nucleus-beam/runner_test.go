package main

import (
	"flag"
	"io"
	"os"
	"runtime"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
)

// setFlag sets a flag until the test ends.
func setFlag(t *testing.T, name, value string) flag.Value {
	f := flag.Lookup(name)
	must(t, f.Value.Set(value))
	t.Cleanup(func() { must(t, f.Value.Set(f.DefValue)) })
	return f.Value
}

// This only sets flags, and runs no pipeline.
func TestDataflowGetsThisProgramAndOneBlockForEachWorker(t *testing.T) {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		t.Skip("this program cannot be a worker")
	}
	self, err := os.Executable()
	must(t, err)
	setFlag(t, "runner", "dataflow")
	setFlag(t, "verbose", "true")
	for given, want := range map[string]string{"0": "1", "4": "4"} {
		setFlag(t, "worker_binary", "")
		threads := setFlag(t, "number_of_worker_harness_threads", given)
		tidy, err := prepareRunner(t.Context(), io.Discard)
		must(t, err)
		tidy()
		if threads.String() != want || *jobopts.WorkerBinary != self {
			t.Errorf("with %s threads asked for, workers get %s, and the program %q", given, threads, *jobopts.WorkerBinary)
		}
	}
}

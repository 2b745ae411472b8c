// Command nucleus-beam finds the tree of the (r,s) nuclei of a graph on Apache Beam.
//
//	nucleus-beam -r R -s S --blocks N --input FILE_OR_GLOB --output DIR [Beam's flags]
//
// With no runner flags it runs on the embedded runner, Prism.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/signal"
	"syscall"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/runtime/harness"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/util/hooks"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"

	"github.com/nucleus/nucleus/distributed"
)

const usage = `Usage: nucleus-beam -r R -s S --blocks N --input FILE_OR_GLOB --output DIR

Finds the tree of the (r,s) nuclei of a graph that is too large for one machine.
A run that was stopped goes on when it is started again in the same way.

  -r R, -s S     (1,2), (2,3) or (3,4); by default r is 2 and s is r+1
  --blocks N     how many blocks to cut the graph into (default 16)
  --input GLOB   files with two 64-bit integer ids on each line; quote a pattern
  --output DIR   a new directory for tree.tsv and cliques-*.tsv; until the run
                 ends, its state is in DIR.work
  --verbose      also show the log of Beam and its runner
  --help-beam    list Beam's flags, such as --runner and --endpoint

With no --runner, it runs on Prism in this process. Prism's job server takes jobs
from anyone, on all network interfaces: do not run it on an open network.
`

// Beam's flags are in the standard library's set, so ours are too.
var (
	r        = flag.Int("r", 2, "vertices in an r-clique")
	s        = flag.Int("s", 0, "vertices in an s-clique (default r+1)")
	blocks   = flag.Int("blocks", 16, "how many blocks to cut the graph into")
	input    = flag.String("input", "", "a file of edges, or a pattern of files")
	output   = flag.String("output", "", "a new directory for the result")
	verbose  = flag.Bool("verbose", false, "also show the log of Beam and its runner")
	helpBeam = flag.Bool("help-beam", false, "list all flags")
)

func main() {
	flag.Usage = func() { fmt.Fprint(flag.CommandLine.Output(), usage) }
	flag.Parse()
	if *helpBeam {
		flag.CommandLine.SetOutput(os.Stdout)
		flag.PrintDefaults()
		return
	}
	beam.Init() // on a worker, this does not return
	if err := run(os.Stderr); err != nil {
		writeError(os.Stderr, err)
		os.Exit(1)
	}
}

func run(log io.Writer) error {
	switch {
	case flag.NArg() > 0:
		return fmt.Errorf("unexpected argument %q: name the files with --input, and put a pattern in quotes", flag.Arg(0))
	case *jobopts.Async:
		return errors.New("--async cannot be used, as each round needs the result of the last")
	}
	config := distributed.Config{
		R: *r, S: *r + 1, Blocks: *blocks, Input: *input, Output: *output,
		Progress: (&progress{out: log}).round,
	}
	flag.Visit(func(f *flag.Flag) {
		if f.Name == "s" {
			config.S = *s
		}
	})
	if embedded() {
		tidy, err := prepareEmbedded()
		if err != nil {
			return err
		}
		defer tidy()
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	summary, err := distributed.Run(ctx, beamx.Run, config)
	switch {
	case errors.Is(err, context.Canceled):
		return errors.New("interrupted: run the same command again to go on")
	case err != nil:
		return err
	}
	writeSummary(log, summary, config)
	return nil
}

// embedded reports whether the runner and its workers will be in this process.
func embedded() bool {
	switch *runners.Runner {
	case "", "prism", "PrismRunner":
		return *jobopts.Endpoint == "" && *jobopts.EnvironmentType == ""
	}
	return false
}

// prepareEmbedded makes Prism fit to run many pipelines in a row. It would log a
// screenful for each, and leave an empty temporary file.
func prepareEmbedded() (tidy func(), err error) {
	hooks.DisableHook(harness.DefaultRemoteLoggingHook)
	if !*verbose {
		slog.SetDefault(slog.New(slog.DiscardHandler)) // what fails a job also comes back as its error
	}
	dir, err := os.MkdirTemp("", "nucleus-beam-")
	if err != nil {
		return nil, err
	}
	return func() { os.RemoveAll(dir) }, errors.Join(os.Setenv("TMPDIR", dir), os.Setenv("TMP", dir))
}

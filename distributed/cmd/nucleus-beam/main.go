// Command nucleus-beam finds the tree of the (r,s) nuclei of a graph on Apache Beam.
//
//	nucleus-beam -r R -s S --blocks N --input FILE_OR_GLOB --output DIR [Beam's flags]
//
// With no runner flags it runs in its own process, and opens no port.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/s3" // s3://
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx" // every runner, and gs://

	"github.com/nucleus/nucleus/distributed"
)

const usage = `Usage: nucleus-beam -r R -s S --blocks N --input FILE_OR_GLOB --output DIR

Finds the tree of the (r,s) nuclei of a graph that is too large for one machine.
A run that was stopped goes on when it is started again in the same way.

  -r R, -s S          (1,2), (2,3) or (3,4); by default r is 2 and s is r+1
  --blocks N          how many blocks to cut the graph into (default 16)
  --input GLOB        files with two 64-bit integer ids on each line, local or at
                      s3:// or gs://; quote a pattern
  --output DIR        a new directory for tree.tsv and cliques-*.tsv; until the
                      run ends, its state is in DIR.work
  --rounds-per-job N  how many rounds one pipeline has room for (default 8)
  --runner-option NAME=VALUE
                      an option for the job server's runner; may be repeated
  --verbose           also show the log of Beam and its runner
  --help-beam         list Beam's flags, such as --runner and --endpoint

With no --runner, it runs in this process and opens no port. On a Flink cluster
whose machines all have this program and the files at the same paths, add:

  --runner flink --endpoint JOB_SERVER:8099 --environment_type process --parallelism SLOTS
`

// Beam's flags are in the standard library's set, so ours are too.
var (
	r        = flag.Int("r", 2, "vertices in an r-clique")
	s        = flag.Int("s", 0, "vertices in an s-clique (default r+1)")
	blocks   = flag.Int("blocks", 16, "how many blocks to cut the graph into")
	input    = flag.String("input", "", "a file of edges, or a pattern of files")
	output   = flag.String("output", "", "a new directory for the result")
	rounds   = flag.Int("rounds-per-job", 0, "how many rounds one pipeline has room for (default 8)")
	options  = runnerOptions{}
	verbose  = flag.Bool("verbose", false, "also show the log of Beam and its runner")
	helpBeam = flag.Bool("help-beam", false, "list all flags")
)

func main() {
	flag.Usage = func() { fmt.Fprint(flag.CommandLine.Output(), usage) }
	flag.Var(options, "runner-option", "`NAME=VALUE` for the job server's runner")
	flag.Parse()
	if *helpBeam {
		flag.CommandLine.SetOutput(os.Stdout)
		flag.PrintDefaults()
		return
	}
	if err := run(os.Stderr); err != nil {
		writeError(os.Stderr, err)
		os.Exit(1)
	}
}

func run(log io.Writer) error {
	if *provisionEndpoint != "" {
		if err := provision(context.Background()); err != nil {
			return err
		}
	}
	beam.Init() // on a worker, this does not return
	switch {
	case flag.NArg() > 0:
		return fmt.Errorf("unexpected argument %q: name the files with --input, and put a pattern in quotes", flag.Arg(0))
	case *jobopts.Async:
		return errors.New("--async cannot be used, as each round needs the result of the last")
	}
	config := distributed.Config{
		R: *r, S: *r + 1, Blocks: *blocks, Input: *input, Output: *output, RoundsPerJob: *rounds,
		Progress: (&progress{out: log}).round,
	}
	flag.Visit(func(f *flag.Flag) {
		if f.Name == "s" {
			config.S = *s
		}
	})

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal does not wait for the job to be cancelled
	tidy, err := prepareRunner(ctx, log)
	if err != nil {
		return err
	}
	defer tidy()
	summary, err := distributed.Run(ctx, execute(log), config)
	switch {
	case errors.Is(err, context.Canceled):
		return errors.New("interrupted: run the same command again to go on")
	case err != nil:
		return err
	}
	writeSummary(log, summary, config)
	return nil
}

package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"time"

	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/internal/emit"
	"github.com/nucleus/nucleus/model"
)

// A job turns a FILE into a result, as the flags that all subcommands share say.
type job struct {
	cmd      *cobra.Command
	r, s     int
	read     graphio.ReadOptions
	options  nucleus.Options
	quiet    bool
	timing   bool
	hasTable bool                               // beside the saved result, for the flags that choose rows
	opened   func() (in io.Reader, name string) // if not nil, FILE is open already

	choice modelChoice
	model  *model.Model         // nil for a plain decomposition
	kind   model.Kind           // of the graph to read
	rich   *model.Graph[string] // what was read, unless that kind is plain

	readTime, decomposeTime time.Duration
}

// newJob adds the shared flags to cmd.
func newJob(cmd *cobra.Command) *job {
	j := &job{cmd: cmd}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.IntVarP(&j.r, "r", "r", 2, "r-clique size: 1 cores, 2 trusses")
	flags.IntVarP(&j.s, "s", "s", 0, "s-clique size (default r+1)")
	j.addModelFlags()
	j.addInputFlags()
	flags.TextVar(&j.options.Builder, "builder", nucleus.Auto, "the `algorithm`, with the same output from all: auto, naive, dft, fnd or lcps")
	flags.IntVar(&j.options.Workers, "workers", 0, "how many cores to use (default: all)")
	flags.Func("memory-limit", "refuse work that needs more than this `size`, such as 8GB; 0 for no limit (default: what the process can have)", j.setMemoryLimit)
	flags.BoolVar(&j.timing, "timing", false, "print the seconds of each phase on stderr")
	flags.BoolVarP(&j.quiet, "quiet", "q", false, "show neither what was read nor progress, but still warnings")
	return j
}

// run loads the file, reports on the result, and then prints the timing if asked.
func (j *job) run(file string, report func(*nucleus.Result[string]) error) error {
	result, err := j.load(file)
	if err != nil {
		return err
	}
	start := time.Now()
	if result.Graph().NumEdges() > collectAbove {
		defer debug.SetGCPercent(debug.SetGCPercent(reportGarbage))
	}
	if err := report(result); err != nil {
		return err
	}
	j.printTiming(time.Since(start))
	return nil
}

func (j *job) printTiming(report time.Duration) {
	if j.timing {
		j.cmd.PrintErrf("read=%.6f decompose=%.6f report=%.6f\n", j.readTime.Seconds(), j.decomposeTime.Seconds(), report.Seconds())
	}
}

// load returns the result for a file, or for standard input if that is "-".
func (j *job) load(file string) (*nucleus.Result[string], error) {
	if !j.cmd.Flags().Changed("s") {
		j.s = j.r + 1
	}
	if err := j.chooseModel(); err != nil {
		return nil, err
	}
	leastR := j.r
	if !j.cmd.Flags().Changed("r") {
		leastR = 1 // a saved result brings its own
	}
	if err := clique.CheckSizes(leastR, j.s); err != nil {
		return nil, err
	}
	bar := j.startProgress()
	defer bar.stop()
	g, saved, err := j.readFile(file, bar)
	if err != nil || j.isAnsweredBy(saved) {
		return saved, err
	}

	if bar != nil {
		j.options.Progress = bar.set
	}
	start := time.Now()
	defer func() { j.decomposeTime = time.Since(start) }()
	if j.model != nil {
		return model.DecomposeGraph(j.cmd.Context(), j.rich, *j.model, &j.options)
	}
	return nucleus.DecomposeGraph(j.cmd.Context(), g, j.r, j.s, &j.options)
}

// readFile returns the graph in a file, and its result too if that is saved there.
func (j *job) readFile(file string, bar *progress) (*graph.Labeled[string], *nucleus.Result[string], error) {
	if j.options.Workers < 0 {
		return nil, nil, fmt.Errorf("--workers is negative: %d", j.options.Workers)
	}
	start := time.Now()
	defer func() { j.readTime = time.Since(start) }()
	in, name, done, err := j.open(file)
	if err != nil {
		return nil, nil, err
	}
	defer done()
	j.read.Name, j.read.Workers, j.read.MemoryLimit = name, j.options.Workers, j.options.MemoryLimit
	return j.readInput(j.cmd.Context(), bar.reader(in), bar)
}

// open returns a file, or standard input for "-", with its name in messages and a way to close it.
func (j *job) open(file string) (in io.Reader, name string, done func(), err error) {
	if j.opened != nil {
		in, name = j.opened()
		return in, name, func() {}, nil
	}
	if file == "-" {
		return j.cmd.InOrStdin(), "standard input", func() {}, nil
	}
	opened, err := os.Open(file)
	return opened, file, func() { opened.Close() }, err
}

const (
	// collectAbove is the number of edges from which there is enough garbage to matter.
	collectAbove = 100_000
	// releaseAbove is the number of edges from which the garbage of reading is returned to
	// the system, as the engine's scratch is outside the heap and cannot take its place.
	releaseAbove = 1 << 18
	// reportGarbage is the percentage by which the heap may grow while a report is written.
	// A result has few pointers, so collecting is cheap, and rows need not double the memory.
	reportGarbage = 10
)

// readGraph reads a graph, and says what it read.
func (j *job) readGraph(ctx context.Context, in io.Reader, bar *progress) (*graph.Labeled[string], error) {
	g, summary, err := j.readKind(ctx, in)
	if err != nil {
		return nil, err
	}
	if g.NumEdges() > releaseAbove {
		debug.FreeOSMemory()
	}
	if !j.quiet {
		bar.clear()
		j.cmd.PrintErrf("%s: %v\n", emit.Terminal(j.read.Name), summary)
	}
	for _, warning := range summary.Warnings {
		bar.clear()
		j.warn(warning)
	}
	return g, nil
}

func (j *job) readKind(ctx context.Context, in io.Reader) (g *graph.Labeled[string], summary graphio.Summary, err error) {
	if j.kind == model.Plain {
		return graphio.Read(ctx, in, &j.read)
	}
	if j.rich, summary, err = graphio.ReadAs(ctx, in, j.kind, &j.read); err != nil {
		return nil, summary, err
	}
	return j.rich.Labeled, summary, nil
}

// startProgress returns nil unless there is a terminal to show progress on.
func (j *job) startProgress() *progress {
	if j.quiet {
		return nil
	}
	return startProgress(j.cmd.Context(), j.cmd.ErrOrStderr())
}

// Package distributed finds the tree of the (1,2), (2,3) or (3,4) nuclei of a graph
// that is too large for one machine, on Apache Beam. The tree is exactly that of
// package nucleus, which is far faster for any graph that fits in memory.
//
// The graph is cut into blocks, each of which must fit on one worker. Beam has no
// loops, so this is no transform to put in a pipeline: [Run] is a driver, which runs
// a pipeline for every few rounds and keeps the state between them in files.
//
// # Output
//
// The output directory gets tab-separated tables, each with a header:
//
//   - tree.tsv has a row for each nucleus: id, parent, k, and how many r-cliques it
//     has, those of its children included. The root has id 0 and parent -1.
//     The table does not depend on the number of blocks.
//   - cliques-00000-of-00016.tsv and so on, one for each block, have a row for each
//     r-clique: its vertices v1 to vr, its k, and the id of the node that owns it.
//
// # Limits
//
// One worker must hold a block: some vertices, all their edges, and for r ≥ 2 the edges
// among their neighbours. One worker must also hold the tree. Flink, Prism and the
// default of [Execute] are tested; Spark and Dataflow are not.
package distributed

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/nucleus/nucleus/distributed/internal/block"
	"github.com/nucleus/nucleus/distributed/internal/runner"
	"github.com/nucleus/nucleus/distributed/internal/store"
)

const (
	// defaultRoundsPerJob is explained by the times in docs/distributed.md.
	defaultRoundsPerJob = 8
	// maxRoundsPerJob keeps a pipeline to some hundred stages.
	maxRoundsPerJob = 100
)

// An Edge joins the vertices with two ids, in either order.
type Edge struct{ U, V int64 }

// A Config says what to find, in what, and where to put it.
type Config struct {
	// R and S are (1,2), (2,3) or (3,4).
	R, S int
	// Blocks is how many blocks to cut the graph into, from 1 to 65,536. More blocks
	// are smaller, but move more bytes in more rounds.
	Blocks int

	// Input is a file or a pattern of files, in any registered Beam file system. A line
	// has the two 64-bit integer ids of an edge, and maybe more columns, or starts
	// with # or %.
	Input string
	// Edges, in place of Input, adds to a pipeline a bounded PCollection of [Edge].
	// It is called for two pipelines, and must give the same edges to both.
	Edges func(beam.Scope) beam.PCollection

	// Output is a directory that is empty or does not exist. Until the run has ended,
	// its state is in the directory of the same name with ".work" added.
	// The driver and every worker must be able to reach both.
	Output string

	// RoundsPerJob is how many rounds one pipeline has room for. Zero means 8. More save
	// the time that a cluster takes to start a job, but the files of all of them are kept
	// until the job ends, and those that the last job does not need still cost some time.
	RoundsPerJob int

	// Progress, if not nil, is called after each round, once its state is safe. Calls come
	// one at a time, but on any goroutine, while later rounds may be running.
	Progress func(Round)
}

// A Round is one step of every block, with the exchange of messages before it.
type Round struct {
	// Number counts from 1, and goes on where a run that is resumed had stopped.
	// Round 0 is the survey of the input, with which every call of Run begins.
	Number int
	// Stage names the kind of round, for people to read.
	Stage string
	// Blocks is how many blocks had anything to do.
	Blocks int
	// Changed is how many bounds on k fell, or later how many nodes changed their label.
	Changed int64
	// ShuffledBytes is what blocks got through the runner, and FileBytes what they read
	// and wrote in the directory of the state.
	ShuffledBytes, FileBytes int64
	Duration                 time.Duration
}

// A Summary describes a whole run, with any part before it was resumed.
type Summary struct {
	// Vertices and Edges are those of the graph, and Loops and Repeats the edges that
	// were dropped.
	Vertices, Edges, Loops, Repeats int64
	// Cliques counts the r-cliques, and Nuclei the nodes of the tree but for the root.
	Cliques, Nuclei int64
	// Rounds, ShuffledBytes and FileBytes are the totals of all rounds.
	Rounds                   int
	ShuffledBytes, FileBytes int64
	// Jobs counts the pipelines that were run, those that surveyed or failed included.
	Jobs int
	// BlockEdges and BlockCliques are the most edges and r-cliques that one block held,
	// copies included.
	BlockEdges, BlockCliques int64
	// Merged is how many parts of nuclei, and links between them, were brought to one
	// worker to make the tree.
	Merged int64
}

// ErrOtherRun is wrapped by the error for state that was left by a run with other
// edges or options. The state is left as it is.
var ErrOtherRun = errors.New("cannot resume another run")

// Run finds the nuclei and writes them to the output directory, which appears whole or
// not at all. It runs each pipeline with execute, which must wait for it to end:
// [Execute] takes the runner from the usual flags. So does beamx.Run, but where that would
// start Prism unasked, Run uses Execute in its place. A pipeline that fails before it has
// finished a round is tried twice more. Call beam.Init first.
//
// If an earlier call with the same output was cancelled, failed or was killed, Run goes
// on from the last round that it finished.
func Run(ctx context.Context, execute func(context.Context, *beam.Pipeline) error, config Config) (Summary, error) {
	if err := config.check(); err != nil {
		return Summary{}, err
	}
	switch {
	case execute == nil:
		return Summary{}, errors.New("the function that executes pipelines is nil")
	case !beam.Initialized():
		return Summary{}, errors.New("beam.Init has not been called")
	}
	if runner.Named() == runner.InProcess && isBeamxRun(execute) {
		execute = Execute
	}
	config.RoundsPerJob = cmp.Or(config.RoundsPerJob, defaultRoundsPerJob)
	files, err := store.Open(ctx, config.Output)
	if err != nil {
		return Summary{}, err
	}
	defer files.Close()
	d := &driver{Config: config, execute: execute, store: files}
	if err := d.run(ctx); err != nil {
		return Summary{}, err
	}
	return d.state.Summary, nil
}

// Execute runs a pipeline on the runner that Beam's flags name, and waits for it to end.
// Import Beam's package beamx to have those flags and runners.
//
// If they name none, it runs in this process, on all cores, and opens no port. To a job
// server, such as Flink's, it sends the running program unless --worker_binary names
// another, and it cancels the job if ctx ends. Prism, if it is named, takes jobs from
// anyone, on all network interfaces, until the process exits.
func Execute(ctx context.Context, p *beam.Pipeline) error { return runner.Execute(ctx, p, nil) }

// isBeamxRun goes by the name, as importing beamx would give every program all its flags.
func isBeamxRun(execute func(context.Context, *beam.Pipeline) error) bool {
	return strings.HasSuffix(runtime.FuncForPC(reflect.ValueOf(execute).Pointer()).Name(), "/beam/x/beamx.Run")
}

func (c *Config) check() error {
	switch {
	case c.R < 1 || c.R > block.MaxR || c.S != c.R+1:
		return fmt.Errorf("(r,s) must be (1,2), (2,3) or (3,4), and is (%d,%d)", c.R, c.S)
	case c.Blocks < 1 || c.Blocks > block.MaxBlocks:
		return fmt.Errorf("the number of blocks must be from 1 to %d, and is %d", block.MaxBlocks, c.Blocks)
	case c.RoundsPerJob < 0 || c.RoundsPerJob > maxRoundsPerJob:
		return fmt.Errorf("the rounds for each job must be from 1 to %d, and are %d", maxRoundsPerJob, c.RoundsPerJob)
	case c.Input == "" && c.Edges == nil:
		return errors.New("no input is given")
	case c.Input != "" && c.Edges != nil:
		return errors.New("both files and a collection of edges are given")
	case c.Output == "":
		return errors.New("no output directory is given")
	}
	return nil
}

package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus/dynamic"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/emit"
)

// A follower is one run of the subcommand follow.
type follower struct {
	*job
	updates    string // the file
	forget     bool
	rows, tree *output

	live       *dynamic.Decomposition[string]
	updateTime time.Duration
}

func newFollowCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "follow --updates FILE GRAPH",
		Short: "Keep cores or trusses current as edges come and go",
		Long: `Apply updates to GRAPH one by one, and print each k that moves, at (1,2) or (2,3).

An update is a line "+ u v" to insert an edge, or "- u v" to delete one.
A row has the number of the update, an r-clique, and its k before and after,
which is -1 if it is absent. Rows come out as soon as the input pauses.
GRAPH may be an empty file, or a saved result.`,
		Example: `  nucleus follow -r 1 --updates changes.txt --tree tree.csv edges.csv
  tail -f changes.txt | nucleus follow --updates - edges.csv`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 {
				return usageError(cmd, fmt.Errorf("expected one GRAPH, but got %d arguments", len(args)))
			}
			return nil
		},
	}
	f := &follower{tree: &output{cmd: cmd}}
	cmd.Flags().StringVar(&f.updates, "updates", "", "the `file` of updates, or - for standard input")
	cmd.Flags().StringVar(&f.tree.file, "tree", "", "keep the tree, and write it to this `file` at the end")
	cmd.Flags().BoolVar(&f.forget, "forget-isolated", false, "remove a vertex when it loses its last edge")
	f.rows, f.job = newTableOutput(cmd), newJob(cmd)
	f.refuseModel("only plain cores and trusses are kept current", append([]string{"model"}, modelFlags...)...)
	f.tree.formats = f.rows.formats
	cmd.RunE = func(_ *cobra.Command, args []string) error { return f.follow(args[0]) }
	return cmd
}

func (f *follower) keepsTree() bool { return f.cmd.Flags().Changed("tree") }

// check finds mistakes in the flags before the long work.
func (f *follower) check(graphFile string) error {
	switch {
	case f.updates == "":
		return usageError(f.cmd, errors.New("name the updates with --updates FILE, or - for standard input"))
	case f.updates == "-" && graphFile == "-":
		return usageError(f.cmd, errors.New("the graph and the updates cannot both be standard input"))
	}
	if !f.cmd.Flags().Changed("s") {
		f.s = f.r + 1
	}
	if f.cmd.Flags().Changed("r") { // or else a saved result may bring its own
		if err := dynamic.CheckSizes(f.r, f.s); err != nil {
			return err
		}
	}
	if err := errors.Join(f.rows.check([]string{f.updates}), f.tree.check([]string{f.updates})); err != nil {
		return err
	}
	if f.tree.file != "" && isSameFile(f.tree.file, f.rows.file) {
		return fmt.Errorf("the rows and the tree cannot both go to %s", f.tree.file)
	}
	return f.tree.check([]string{graphFile})
}

// isSameFile also knows a file that does not exist yet by its path.
func isSameFile(a, b string) bool {
	pathA, _ := filepath.Abs(a)
	pathB, _ := filepath.Abs(b)
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA != nil || errB != nil {
		return pathA == pathB
	}
	return infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
}

func (f *follower) follow(graphFile string) error {
	if err := f.check(graphFile); err != nil {
		return err
	}
	in, name, done, err := f.open(f.updates)
	if err != nil {
		return err
	}
	defer done()
	g, err := f.start(graphFile)
	if err != nil {
		return err
	}

	start := time.Now()
	if err := f.writeRows(in, name, newUpdateSyntax(f.read, g)); err != nil {
		if isClosedPipe(err) && f.keepsTree() {
			return errors.New("the reader of the rows has gone before the last update, so there is no tree")
		}
		return err
	}
	if f.keepsTree() {
		if err := f.tree.writeTable(f.writeTree); err != nil {
			return err
		}
	}
	if c := f.live.Counts(); !f.quiet {
		f.cmd.PrintErrf("%s: %d inserted, %d deleted; without effect: %d already there, %d not there, %d from a vertex to itself\n",
			emit.Terminal(name), c.Inserted, c.Deleted, c.Repeats, c.Missing, c.Loops)
	}
	if f.timing {
		f.cmd.PrintErrf("read=%.6f decompose=%.6f report=%.6f update=%.6f\n", f.readTime.Seconds(),
			f.decomposeTime.Seconds(), (time.Since(start) - f.updateTime).Seconds(), f.updateTime.Seconds())
	}
	return nil
}

// start reads the graph and decomposes it.
func (f *follower) start(file string) (*graph.Labeled[string], error) {
	bar := f.startProgress()
	defer bar.stop()
	g, saved, err := f.readFile(file, bar)
	if err != nil {
		return nil, err
	}
	if saved != nil && saved.Model().Name != "" {
		return nil, fmt.Errorf("%s is a saved result %s, and only plain cores and trusses are kept current", file, describeResult(saved))
	}
	if err := dynamic.CheckSizes(f.r, f.s); err != nil {
		return nil, fmt.Errorf("%w\nChoose with -r 1 or -r 2", err)
	}
	start := time.Now()
	if bar != nil {
		f.options.Progress = bar.set
	}
	f.live, err = dynamic.New(f.cmd.Context(), g, f.r, &dynamic.Options{KeepTree: f.keepsTree(), ForgetIsolated: f.forget, Decompose: f.options})
	f.decomposeTime = time.Since(start)
	return g, err
}

// writeRows applies all updates. Its rows are a log: unlike other output, a file of them
// can be read as it grows, and keeps what it has after an error.
func (f *follower) writeRows(in io.Reader, name string, syntax updateSyntax) (err error) {
	w := f.cmd.OutOrStdout()
	if f.rows.file != "" {
		file, createErr := os.Create(f.rows.file)
		if createErr != nil {
			return createErr
		}
		defer func() { err = errors.Join(err, file.Close()) }()
		w = file
	}
	table := emit.NewTable(f.cmd.Context(), w, string(f.rows.format))
	table.Terminal = terminalWidth(w) > 0
	table.Header(slices.Concat([]string{"update"}, []string{"v1", "v2"}[:f.r], []string{"before", "after"})...)

	updates := newUpdateScanner(&flushingReader{in, table}, syntax)
	for number := int64(1); err == nil && updates.scan(); number++ {
		err = f.apply(updates.update, number, table)
	}
	if err := table.Flush(); err != nil {
		return err
	}
	if err = cmp.Or(err, updates.err); err != nil {
		return fmt.Errorf("%s: line %d: %w", name, updates.line, err)
	}
	return nil
}

// A flushingReader flushes a table before each read, as any of them may wait.
type flushingReader struct {
	in    io.Reader
	table *emit.Table
}

func (r *flushingReader) Read(p []byte) (int, error) {
	if err := r.table.Flush(); err != nil {
		return 0, err
	}
	return r.in.Read(p)
}

// apply applies one update, and writes its rows.
func (f *follower) apply(update dynamic.Update[string], number int64, table *emit.Table) error {
	edit, start := f.live.Insert, time.Now()
	if update.Delete {
		edit = f.live.Delete
	}
	changes, err := edit(update.U, update.V)
	f.updateTime += time.Since(start)
	for _, change := range changes {
		table.Int64(number)
		for _, vertex := range change.Vertices {
			table.Text(vertex)
		}
		table.Int64(change.Before)
		table.Int64(change.After)
		err = table.EndRow()
	}
	return err
}

func (f *follower) writeTree(table *emit.Table) error {
	nodes, err := f.live.Tree(f.cmd.Context())
	if err != nil {
		return err
	}
	rows := make([]nodeRow, len(nodes))
	for id, node := range nodes {
		rows[id] = nodeRow{id, node}
	}
	return emit.WriteNuclei(table, slices.Values(rows))
}

// A nodeRow is a node as an [emit.Nucleus]. Of its parent it knows only the ID.
type nodeRow struct {
	id   int
	node dynamic.Node
}

func (r nodeRow) ID() int                 { return r.id }
func (r nodeRow) Parent() (nodeRow, bool) { return nodeRow{id: r.node.Parent}, r.node.Parent >= 0 }
func (r nodeRow) K() int64                { return r.node.K }
func (r nodeRow) NumCliques() int         { return r.node.NumCliques }
func (r nodeRow) NumVertices() int        { return r.node.NumVertices }
func (r nodeRow) NumEdges() int           { return r.node.NumEdges }
func (r nodeRow) Density() float64        { return r.node.Density() }

package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus/densest"
	"github.com/nucleus/nucleus/internal/emit"
	"github.com/nucleus/nucleus/model"
)

// A densestSearch is one run of the subcommand densest.
type densestSearch struct {
	*job
	out *output
	by  string
}

func newDensestCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "densest FILE",
		Short: "Print the vertices of the exact densest subgraph",
		Long: `Print the set of vertices with the most edges for each vertex, in the column
vertex. Its size and density go to stderr.

The answer is exact. Of several such sets it is the largest, which is unique,
and need not be connected. By triangles it is mostly smaller and tighter.`,
		Example: `  nucleus densest edges.csv
  nucleus densest --by triangles -o ring.csv edges.csv
  nucleus densest --weight amount payments.csv`,
		Args: oneFile,
	}
	d := new(densestSearch)
	cmd.Flags().Func("by", "the `measure` for each vertex: edges, triangles or weight (default edges, or weight with --weight)", d.setMeasure)
	d.out, d.job = newTableOutput(cmd), newJob(cmd)
	d.refuseModel("the densest subgraph is no nucleus, and --by chooses its measure", "r", "s", "builder", "eta", "min-other")
	cmd.Flags().Lookup("model").Hidden = true
	cmd.RunE = func(_ *cobra.Command, args []string) error { return d.run(args[0]) }
	return cmd
}

func (d *densestSearch) setMeasure(name string) error {
	if d.by = strings.ToLower(name); !slices.Contains([]string{"edges", "triangles", "weight"}, d.by) {
		return errors.New("expected edges, triangles or weight")
	}
	return nil
}

// chooseMeasure takes the flags of the weighted model for --by weight, and refuses other models.
func (d *densestSearch) chooseMeasure() error {
	flags := d.cmd.Flags()
	weighted := d.choice.name == "weighted" || flags.Changed("weight") || flags.Changed("repeats")
	switch {
	case d.choice.name != "" && d.choice.name != "weighted":
		return fmt.Errorf("the model %s has no densest subgraph: choose from edges, triangles and weight with --by", d.choice.name)
	case weighted && d.by != "" && d.by != "weight":
		return fmt.Errorf("--by %s takes no weights", d.by)
	case weighted || d.by == "weight":
		d.by, d.kind = "weight", model.Weights
	}
	return d.read.Repeats.Check(d.kind)
}

func (d *densestSearch) run(file string) error {
	if err := d.chooseMeasure(); err != nil {
		return err
	}
	found, err := d.find(file)
	if err != nil {
		return err
	}
	start := time.Now()
	err = d.out.writeTable(func(t *emit.Table) error {
		t.Header("vertex")
		for _, vertex := range found.Vertices {
			t.Text(vertex)
			if err := t.EndRow(); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	d.describe(found)
	d.printTiming(time.Since(start))
	return nil
}

func (d *densestSearch) find(file string) (found densest.Subgraph[string], err error) {
	bar := d.startProgress()
	defer bar.stop()
	g, saved, err := d.readFile(file, bar)
	if err != nil {
		return found, err
	}
	if saved != nil && (d.by == "weight" || d.by == "" && saved.Model().Name != "") {
		return found, fmt.Errorf("%s is a saved result %s, and keeps only plain edges\nTake those with --by edges, or give the file that it was made from",
			d.read.Name, describeResult(saved))
	}
	ctx, opts, start := d.cmd.Context(), &densest.Options{MemoryLimit: d.options.MemoryLimit}, time.Now()
	defer func() { d.decomposeTime = time.Since(start) }()
	switch d.by = cmp.Or(d.by, "edges"); d.by {
	case "weight":
		return densest.ByWeight(ctx, d.rich, opts)
	case "triangles":
		return densest.ByTriangles(ctx, g, opts)
	}
	return densest.ByEdges(ctx, g, opts)
}

// describe tells the size and the density. They are part of the answer, so --quiet keeps them.
func (d *densestSearch) describe(found densest.Subgraph[string]) {
	total := ""
	if d.by != "edges" {
		total = ", " + d.by + " " + strconv.FormatFloat(found.Total, 'f', -1, 64)
	}
	d.cmd.PrintErrf("densest subgraph: %d vertices, %d edges%s; density %s %s for each vertex\n",
		len(found.Vertices), found.NumEdges, total, emit.AppendFloat(nil, found.Density()), d.by)
	if found.Total == 0 && len(found.Vertices) > 0 {
		d.cmd.PrintErrf("nucleus: warning: the graph has no %s, so all sets tie, and the largest is the whole graph\n", d.by)
	}
}

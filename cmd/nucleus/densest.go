package main

import (
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus/densest"
	"github.com/nucleus/nucleus/internal/emit"
)

// A densestSearch is one run of the subcommand densest.
type densestSearch struct {
	*job
	out *output
	by  string
}

// notForDensest are the shared flags that shape a decomposition, which densest does not make.
var notForDensest = []string{"r", "s", "builder"}

func newDensestCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "densest FILE",
		Short: "Print the vertices of the exact densest subgraph",
		Long: `Print the set of vertices with the most edges for each vertex, in the column
vertex. Its size and density go to stderr.

The answer is exact. Of several such sets it is the largest, which is unique,
and need not be connected. By triangles it is mostly smaller and tighter.`,
		Example: `  nucleus densest edges.csv
  nucleus densest --by triangles -o ring.csv edges.csv`,
		Args: oneFile,
	}
	d := &densestSearch{by: "edges"}
	cmd.Flags().Func("by", "the `measure` for each vertex: edges or triangles (default edges)", d.setMeasure)
	d.out, d.job = newTableOutput(cmd), newJob(cmd)
	d.refuseModel("the densest subgraph is no nucleus", append([]string{"model"}, modelFlags...)...)
	for _, name := range notForDensest {
		cmd.Flags().Lookup(name).Hidden = true
	}
	cmd.RunE = func(_ *cobra.Command, args []string) error { return d.run(args[0]) }
	return cmd
}

func (d *densestSearch) setMeasure(name string) error {
	if d.by = name; name != "edges" && name != "triangles" {
		return errors.New("expected edges or triangles")
	}
	return nil
}

func (d *densestSearch) run(file string) error {
	for _, name := range notForDensest {
		if d.cmd.Flags().Changed(name) {
			return usageError(d.cmd, fmt.Errorf("the densest subgraph is no nucleus, and has no %s: choose its measure with --by", name))
		}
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

func (d *densestSearch) find(file string) (densest.Subgraph[string], error) {
	bar := d.startProgress()
	defer bar.stop()
	g, _, err := d.readFile(file, bar)
	if err != nil {
		return densest.Subgraph[string]{}, err
	}
	start, by := time.Now(), densest.ByEdges[string]
	defer func() { d.decomposeTime = time.Since(start) }()
	if d.by == "triangles" {
		by = densest.ByTriangles
	}
	return by(d.cmd.Context(), g, &densest.Options{MemoryLimit: d.options.MemoryLimit})
}

// describe tells the size and the density. They are part of the answer, so --quiet keeps them.
func (d *densestSearch) describe(found densest.Subgraph[string]) {
	total := ""
	if d.by != "edges" {
		total = ", " + strconv.FormatFloat(found.Total, 'f', -1, 64) + " " + d.by
	}
	d.cmd.PrintErrf("densest subgraph: %d vertices, %d edges%s; density %s %s for each vertex\n",
		len(found.Vertices), found.NumEdges, total, emit.AppendFloat(nil, found.Density()), d.by)
	if found.Total == 0 && len(found.Vertices) > 0 {
		d.cmd.PrintErrf("nucleus: warning: the graph has no %s, so all sets tie, and the largest is the whole graph\n", d.by)
	}
}

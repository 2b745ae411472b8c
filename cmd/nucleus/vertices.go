package main

import (
	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/internal/emit"
)

func newVerticesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "vertices FILE",
		Short: "Print a row for each vertex, to join to your own table",
		Long: `Print a row for each vertex: its label, the highest k of a nucleus that holds
it, and the id, number of vertices and density of that nucleus.

Of several nuclei with that k, it is the one with the lowest id. A vertex that
is in no s-clique has k = 0 and nucleus 0, the whole graph.`,
		Example: `  nucleus vertices -r 3 edges.csv -o features.csv`,
		Args:    oneFile,
	}
	out, job := newTableOutput(cmd), newJob(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		return job.run(args[0], func(result *nucleus.Result[string]) error {
			return out.writeLevels(result, func(t *emit.Table) error { return writeVertexRows(t, result) })
		})
	}
	return cmd
}

func writeVertexRows(t *emit.Table, result *nucleus.Result[string]) error {
	t.Header("vertex", "k", "nucleus", "vertices", "density")
	for vertex, n := range result.Vertices() {
		t.Text(vertex)
		t.K(n.K())
		t.Int(n.ID())
		t.Int(n.NumVertices())
		t.Float(n.Density())
		if err := t.EndRow(); err != nil {
			return err
		}
	}
	return nil
}

package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graphio"
)

func newExportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export FILE",
		Short: "Write the graph for Gephi or Cytoscape, or the tree for Graphviz",
		Long: `Write the graph as GraphML or GEXF, or the tree as DOT.

Each vertex and edge has the attributes k and nucleus: the highest k of a
nucleus that holds it, and the id of that nucleus in the output of tree.`,
		Example: `  nucleus export edges.csv -o nuclei.graphml
  nucleus export -r 1 edges.csv -o cores.gexf
  nucleus export --output-format dot edges.csv | dot -Tsvg > tree.svg`,
		Args: oneFile,
	}
	out, job := newOutput(cmd, graphio.GraphML, graphio.GEXF, graphio.DOT), newJob(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		return job.run(args[0], func(result *nucleus.Result[string]) error {
			return out.write(func(w io.Writer) error { return graphio.Export(cmd.Context(), w, out.format, result) })
		})
	}
	return cmd
}

package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/cmd/nucleus/internal/termtree"
	"github.com/nucleus/nucleus/internal/emit"
)

func newTreeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "tree FILE",
		Short: "Print the tree of nuclei",
		Long: `Print the tree of nuclei.

A terminal gets a short drawing of the main nuclei. A pipe or a file gets a row
for every nucleus: id, parent, k, cliques, vertices, edges and density.
The root is the whole graph, and its parent is -1.`,
		Example: `  nucleus tree edges.csv
  nucleus tree -r 3 graph.mtx.gz -o tree.csv
  nucleus tree --columns gene_a,gene_b interactions.tsv | sort -k3,3nr | head`,
		Args: oneFile,
	}
	skeleton, out, job := newSkeletonView(cmd), newTableOutput(cmd), newJob(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		return job.run(args[0], func(result *nucleus.Result[string]) error {
			if skeleton.isAsked() {
				return skeleton.write(job, out, result)
			}
			if out.isForPeople() {
				return out.write(func(w io.Writer) error { return termtree.Write(w, result, terminalWidth(w)) })
			}
			return out.writeLevels(result, func(t *emit.Table) error { return emit.WriteNuclei(t, result.All()) })
		})
	}
	return cmd
}

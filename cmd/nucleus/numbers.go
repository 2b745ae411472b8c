package main

import (
	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/internal/emit"
)

func newNumbersCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "numbers FILE",
		Short: "Print each r-clique with its k",
		Long: `Print the vertices of each r-clique, with the highest k of a nucleus that holds it.

At (1,2) that is the core number of a vertex. At (2,3) it is the trussness of an
edge, less 2.`,
		Example: `  nucleus numbers -r 1 graph.gml -o cores.csv
  cut -f2,3 log.tsv | nucleus numbers --output-format jsonl -`,
		Args: oneFile,
	}
	out, job := newTableOutput(cmd), newJob(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		return job.run(args[0], func(result *nucleus.Result[string]) error {
			return out.writeLevels(result, func(t *emit.Table) error { return emit.WriteNumbers(t, result.R(), result.Numbers()) })
		})
	}
	return cmd
}

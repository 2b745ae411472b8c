package main

import (
	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/internal/emit"
)

func newMembersCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "members (-k K | --id N) FILE",
		Short: "Print the vertices of the nuclei at a level, or of one nucleus",
		Long: `Print a row for each vertex of each chosen nucleus: id and vertex.

The nuclei at level K are those with k of at least K whose parent has less.
For r of 2 or more they may share vertices.`,
		Example: `  nucleus members -r 1 -k 3 edges.csv
  nucleus members --id 12 --cliques result.nuc`,
	}
	chosen := newChoice(cmd)
	cliques := cmd.Flags().Bool("cliques", false, "print r-cliques, in the columns v1, v2, ..., and not vertices")
	out, job := newTableOutput(cmd), newJob(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		return job.run(args[0], func(result *nucleus.Result[string]) error {
			nuclei, err := chosen.nuclei(result)
			if err != nil {
				return err
			}
			return out.writeTable(func(t *emit.Table) error {
				if *cliques {
					return writeCliques(t, result.R(), nuclei)
				}
				return writeMembers(t, nuclei)
			})
		})
	}
	return cmd
}

func writeMembers(t *emit.Table, nuclei []nucleus.Nucleus[string]) error {
	t.Header("id", "vertex")
	for _, n := range nuclei {
		for _, vertex := range n.Vertices() {
			t.Int(n.ID())
			t.Text(vertex)
			if err := t.EndRow(); err != nil {
				return err
			}
		}
	}
	return nil
}

// writeCliques writes a row for each r-clique of the nuclei, with the id of its nucleus.
func writeCliques(t *emit.Table, r int, nuclei []nucleus.Nucleus[string]) error {
	columns, err := emit.CliqueColumns(r)
	if err != nil {
		return err
	}
	t.Header(append([]string{"id"}, columns...)...)
	for _, n := range nuclei {
		for vertices := range n.Cliques() {
			t.Int(n.ID())
			for _, label := range vertices {
				t.Text(label)
			}
			if err := t.EndRow(); err != nil {
				return err
			}
		}
	}
	return t.Flush()
}

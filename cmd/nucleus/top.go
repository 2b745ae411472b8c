package main

import (
	"cmp"
	"errors"
	"math"

	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/internal/emit"
)

func newTopCommand() *cobra.Command {
	var (
		count       = natural[int]{value: 10}
		least, most natural[int]
		opts        nucleus.TopOptions
	)
	cmd := &cobra.Command{
		Use:   "top FILE",
		Short: "Print the densest, deepest or largest nuclei",
		Long: `Print the best nuclei, the best first, in the columns of tree.

None of them is inside another, unless --nested is given. Ties go to the one
with more vertices. Small cliques have density 1: --min-vertices leaves them out.

A terminal shows the first few names, and --members gives all.`,
		Example: `  nucleus top --min-vertices 10 edges.csv
  nucleus top -n 3 --by k --members -o groups.csv result.nuc`,
		Args: cobra.MatchAll(oneFile, func(*cobra.Command, []string) error {
			if most.value > 0 && most.value < least.value {
				return errors.New("--max-vertices is below --min-vertices")
			}
			return nil
		}),
	}
	flags := cmd.Flags()
	flags.VarP(&count, "count", "n", "how many nuclei to print, or 0 for all")
	flags.TextVar(&opts.By, "by", nucleus.ByDensity, "the `measure` to rank by: density, k or size")
	flags.Var(&least, "min-vertices", "leave out nuclei with fewer vertices")
	flags.Var(&most, "max-vertices", "leave out nuclei with more vertices")
	flags.BoolVar(&opts.Nested, "nested", false, "also print nuclei inside or around a better one")
	members := flags.Bool("members", false, "print a row for each vertex of each nucleus, with the column vertex")
	out, job := newTableOutput(cmd), newJob(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		opts.MinVertices, opts.MaxVertices = least.value, most.value
		return job.run(args[0], func(result *nucleus.Result[string]) error {
			nuclei, err := result.Top(cmp.Or(count.value, math.MaxInt), &opts)
			if err != nil {
				return err
			}
			if *members {
				return out.writeLevels(result, func(t *emit.Table) error { return writeNucleiByVertex(t, nuclei) })
			}
			return out.writeNuclei(result, nuclei)
		})
	}
	return cmd
}

// writeNucleiByVertex repeats the row of each nucleus for each of its vertices.
func writeNucleiByVertex(t *emit.Table, nuclei []nucleus.Nucleus[string]) error {
	t.Header(emit.NucleusColumns("vertex")...)
	for _, n := range nuclei {
		for _, vertex := range n.Vertices() {
			emit.NucleusCells(t, n)
			t.Text(vertex)
			if err := t.EndRow(); err != nil {
				return err
			}
		}
	}
	return nil
}

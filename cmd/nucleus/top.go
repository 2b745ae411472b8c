package main

import (
	"cmp"
	"errors"
	"math"

	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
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
with more vertices. Small cliques have density 1: --min-vertices leaves them out.`,
		Example: `  nucleus top --min-vertices 10 edges.csv
  nucleus top -n 3 --by k result.nuc`,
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
	out, job := newTableOutput(cmd), newJob(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		opts.MinVertices, opts.MaxVertices = least.value, most.value
		return job.run(args[0], func(result *nucleus.Result[string]) error {
			nuclei, err := result.Top(cmp.Or(count.value, math.MaxInt), &opts)
			if err != nil {
				return err
			}
			return out.writeNuclei(nuclei)
		})
	}
	return cmd
}

package main

import (
	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/emit"
)

func newSubgraphCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "subgraph (-k K | --id N) FILE",
		Short: "Print the edges of a k-core, a k-truss or one nucleus",
		Long: `Print the edges of the r-cliques of the chosen nuclei, as source and target, which
every command reads again. For r = 1 those are all edges among their vertices.

With -k it is one graph, connected or not: the usual k-core at (1,2), and at
(2,3) what NetworkX calls the (k+2)-truss.`,
		Example: `  nucleus subgraph -r 1 -k 10 edges.csv | nucleus tree -r 3 -
  nucleus subgraph -k 2 --components edges.csv -o trusses.csv`,
	}
	chosen := newChoice(cmd)
	components := cmd.Flags().Bool("components", false, "with -k, add a column that numbers the connected parts from 0, the largest")
	induced := cmd.Flags().Bool("induced", false, "with --id, print all edges among the vertices")
	cmd.Args = cobra.MatchAll(cmd.Args, notBoth("--components", "--id"), notBoth("--induced", "-k"))
	out, job := newTableOutput(cmd), newJob(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		return job.run(args[0], func(result *nucleus.Result[string]) error {
			nuclei, err := chosen.nuclei(result)
			parts := make([]*graph.Labeled[string], 1)
			switch {
			case err != nil:
			case *components:
				parts, err = result.Components(chosen.k.value)
			case chosen.k.given:
				parts[0], err = result.Subgraph(chosen.k.value)
			case *induced:
				parts[0] = nuclei[0].InducedSubgraph()
			default:
				parts[0] = nuclei[0].Subgraph()
			}
			if err != nil {
				return err
			}
			return out.writeTable(func(t *emit.Table) error { return writeParts(t, parts, *components) })
		})
	}
	return cmd
}

func writeParts(t *emit.Table, parts []*graph.Labeled[string], numbered bool) error {
	columns := []string{"source", "target"}
	if numbered {
		columns = append(columns, "component")
	}
	t.Header(columns...)
	for i, g := range parts {
		for u, v := range g.Edges() {
			t.Text(g.Label(u))
			t.Text(g.Label(v))
			if numbered {
				t.Int(i)
			}
			if err := t.EndRow(); err != nil {
				return err
			}
		}
	}
	return nil
}

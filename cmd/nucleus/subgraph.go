package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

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
Vertices that share a name are told apart as "Ann" and "Ann (2)".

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
				parts, err = result.Components(chosen.k.in(result))
			case chosen.k.given:
				parts[0], err = result.Subgraph(chosen.k.in(result))
			case *induced:
				parts[0] = nuclei[0].InducedSubgraph()
			default:
				parts[0] = nuclei[0].Subgraph()
			}
			if err != nil {
				return err
			}
			names := distinctNames(parts)
			if len(names) > 0 {
				cmd.PrintErrf("nucleus: warning: vertices that share a name are told apart by a number, as in %q\n", slices.Min(slices.Collect(maps.Values(names))))
			}
			return out.writeTable(func(t *emit.Table) error { return writeParts(t, parts, names, *components) })
		})
	}
	return cmd
}

// A partVertex is a vertex of one of several graphs.
type partVertex struct {
	part   int
	vertex graph.Vertex
}

// distinctNames returns a new name, such as "Ann (2)", for each vertex that has
// the label of an earlier one. An edge list would otherwise make them one.
func distinctNames(parts []*graph.Labeled[string]) map[partVertex]string {
	if len(parts) == 1 && hasRisingLabels(parts[0]) {
		return nil
	}
	var namesakes []partVertex
	last := make(map[string]int) // the number that each name has reached
	for i, g := range parts {
		for v := range graph.Vertex(g.NumVertices()) {
			if last[g.Label(v)] > 0 {
				namesakes = append(namesakes, partVertex{i, v})
			}
			last[g.Label(v)] = 1
		}
	}
	names := make(map[partVertex]string)
	for _, v := range namesakes {
		label := parts[v.part].Label(v.vertex)
		name := label
		for last[name] > 0 {
			last[label]++
			name = fmt.Sprintf("%s (%d)", label, last[label])
		}
		names[v], last[name] = name, 1
	}
	return names
}

// hasRisingLabels shows without a map that numbered vertices have no namesakes.
func hasRisingLabels(g *graph.Labeled[string]) bool {
	for v := 1; v < g.NumVertices(); v++ {
		a, b := g.Label(graph.Vertex(v-1)), g.Label(graph.Vertex(v))
		if len(a) > len(b) || len(a) == len(b) && a >= b {
			return false
		}
	}
	return true
}

func writeParts(t *emit.Table, parts []*graph.Labeled[string], names map[partVertex]string, numbered bool) error {
	columns := []string{"source", "target"}
	if numbered {
		columns = append(columns, "component")
	}
	t.Header(columns...)
	for i, g := range parts {
		for u, v := range g.Edges() {
			t.Text(cmp.Or(names[partVertex{i, u}], g.Label(u)))
			t.Text(cmp.Or(names[partVertex{i, v}], g.Label(v)))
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

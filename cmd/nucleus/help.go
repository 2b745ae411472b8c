package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

// basics is the help topic for what all subcommands share.
const basics = `A k-(r,s) nucleus is a connected group of r-cliques that each lie in at least
k s-cliques of the group. Higher k lie inside lower, so nuclei form a tree.

  -r 1   k-cores: each vertex has k neighbours in the group
  -r 2   trusses, the default: each edge is in k triangles of the group
  -r 3   denser groups still: each triangle is in k 4-cliques of the group

FILE is an edge list, CSV, TSV, Parquet, Excel, JSON, an adjacency list, a
matrix, Matrix Market, METIS, DIMACS, Pajek, GML, GraphML, GEXF, SIF, PSI-MI TAB
or LGL, plain or packed, or - for standard input. It may also be a result that
save has stored.

  nucleus top --min-vertices 5 edges.csv
  nucleus numbers -r 1 graph.gml -o cores.csv

'nucleus completion' writes a completion script for your shell, and
'nucleus --version' prints the version.`

// addQuestion adds the subcommands that answer a question, as a group in the help.
func addQuestion(root *cobra.Command, question string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: question, Title: question})
	for _, cmd := range commands {
		cmd.GroupID = question
	}
	root.AddCommand(commands...)
}

// addHelp gives the root a help that fits a screen of 24 lines, which cobra's own does not.
func addHelp(root *cobra.Command) {
	root.AddCommand(&cobra.Command{Use: "basics", Short: "What k, r and s mean, and which files are read", Long: basics})
	root.AddCommand(&cobra.Command{Use: "models", Short: "Weights, directions, probabilities and two sides", Long: modelsHelp})
	usual := root.HelpFunc()
	root.SetHelpFunc(func(cmd *cobra.Command, args []string) {
		if cmd != root {
			usual(cmd, args)
			return
		}
		var text strings.Builder
		fmt.Fprintf(&text, "%s.\nUsage: nucleus COMMAND [flags] FILE, as in: nucleus top edges.csv\n\n", root.Short)
		for _, group := range root.Groups() {
			fmt.Fprintln(&text, group.Title)
			for _, sub := range root.Commands() {
				if sub.GroupID == group.ID {
					fmt.Fprintf(&text, "  %-9s %s\n", sub.Name(), sub.Short)
				}
			}
		}
		fmt.Fprintln(&text, "\nSee 'nucleus COMMAND --help', 'nucleus help basics' and 'nucleus help models'.")
		root.Print(text.String())
	})
}

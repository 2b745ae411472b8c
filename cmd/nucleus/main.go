// Command nucleus prints the tree of the (r,s) nuclei of a graph.
package main

import (
	"bufio"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graphio"
)

func main() {
	root := &cobra.Command{Use: "nucleus", Short: "Find the dense parts of a graph and how they nest", SilenceUsage: true}
	root.AddCommand(
		command("tree", "Print the tree of nuclei", writeTree),
		command("numbers", "Print each r-clique with its k", writeNumbers),
	)
	if root.Execute() != nil {
		os.Exit(1)
	}
}

func command(name, short string, write func(*bufio.Writer, *nucleus.Result[string])) *cobra.Command {
	var (
		r, s   int
		timing bool
		opts   nucleus.Options
	)
	cmd := &cobra.Command{Use: name + " FILE", Short: short, Args: cobra.ExactArgs(1)}
	cmd.Flags().IntVarP(&r, "r", "r", 2, "vertices in an r-clique")
	cmd.Flags().IntVarP(&s, "s", "s", 0, "vertices in an s-clique (default r+1)")
	cmd.Flags().TextVar(&opts.Builder, "builder", nucleus.Auto, "auto, naive, dft, fnd or lcps")
	cmd.Flags().IntVar(&opts.Workers, "workers", 0, "how many cores to use (default all)")
	cmd.Flags().BoolVar(&timing, "timing", false, "print the seconds of each phase on stderr")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if !cmd.Flags().Changed("s") {
			s = r + 1
		}
		start := time.Now()
		g, _, err := graphio.ReadFile(cmd.Context(), args[0], graphio.ReadOptions{})
		if err != nil {
			return err
		}
		read := time.Now()
		result, err := nucleus.DecomposeGraph(cmd.Context(), g, r, s, &opts)
		if err != nil {
			return err
		}
		decomposed := time.Now()
		out := bufio.NewWriter(cmd.OutOrStdout())
		write(out, result)
		err = out.Flush()
		if timing {
			cmd.PrintErrf("read=%.6f decompose=%.6f report=%.6f\n",
				read.Sub(start).Seconds(), decomposed.Sub(read).Seconds(), time.Since(decomposed).Seconds())
		}
		return err
	}
	return cmd
}

func writeTree(w *bufio.Writer, result *nucleus.Result[string]) {
	fmt.Fprintln(w, "id\tparent\tk\tcliques\tvertices\tedges\tdensity")
	for n := range result.All() {
		parent := -1
		if p, ok := n.Parent(); ok {
			parent = p.ID()
		}
		fmt.Fprintf(w, "%d\t%d\t%d\t%d\t%d\t%d\t%.6f\n", n.ID(), parent, n.K(), n.NumCliques(), n.NumVertices(), n.NumEdges(), n.Density())
	}
}

func writeNumbers(w *bufio.Writer, result *nucleus.Result[string]) {
	for i := range result.R() {
		fmt.Fprintf(w, "v%d\t", i+1)
	}
	fmt.Fprintln(w, "k")
	for vertices, k := range result.Numbers() {
		fmt.Fprintf(w, "%s\t%d\n", strings.Join(vertices, "\t"), k)
	}
}

package main

import (
	"cmp"
	"errors"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/explore"
)

func newExploreCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explore FILE -o PAGE",
		Short: "Write the tree as a web page to explore, or as a figure",
		Long: `Write the tree as a web page to explore, or as a figure.

The page is one file that works offline: the tree, size against density, each
nucleus's members, and a search for vertices. If the output's name ends in
.svg, it is a static figure instead, which also names the leading nuclei.`,
		Example: `  nucleus explore edges.csv -o page.html
  nucleus explore -r 3 --title "Yeast proteins" graph.gml -o tree.svg`,
		Args: oneFile,
	}
	var opts explore.Options
	out := newOutput(cmd, "html", "svg")
	cmd.Flags().StringVar(&opts.Title, "title", "", "`text` that names the graph (default: the file's name)")
	cmd.Flags().Func("max-size", "leave things out of a page above this `size`; 0 for no limit (default 15MB)", func(size string) error {
		bytes, err := parseLimit(size)
		opts.MaxBytes = cmp.Or(bytes, -1)
		return err
	})
	job := newJob(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if out.isForPeople() {
			return usageError(cmd, errors.New("name the file to write, such as -o page.html or -o tree.svg"))
		}
		write := explore.WriteHTML[string]
		if out.format == "svg" {
			write = explore.WriteSVG[string]
		}
		if opts.Title == "" && args[0] != "-" {
			opts.Title = filepath.Base(args[0])
		}
		return job.run(args[0], func(result *nucleus.Result[string]) error {
			return out.write(func(w io.Writer) error { return write(cmd.Context(), w, result, &opts) })
		})
	}
	return cmd
}

package main

import (
	"errors"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/cmd/nucleus/internal/termtree"
	"github.com/nucleus/nucleus/internal/emit"
)

// A search is what the flags of find ask for.
type search struct {
	vertices        []string
	k               level
	deepest, clique bool
}

func newFindCommand() *cobra.Command {
	var s search
	cmd := &cobra.Command{
		Use:   "find --vertex V [--vertex W]... [-k K] FILE",
		Short: "Print the nuclei that hold some vertices, from the deepest up",
		Long: `Print the nuclei that hold all of the given vertices, by falling k, in the
columns of tree. The first row is the deepest, and the last is the root.

For r of 2 or more a vertex may be in several branches, and all are printed.
A terminal shows the first few names. To see all, pass an id to members.`,
		Example: `  nucleus find --vertex Valjean edges.csv
  nucleus find --vertex Valjean --vertex Cosette --deepest result.nuc`,
		Args: cobra.MatchAll(oneFile, s.k.check, notBoth("--deepest", "-k"), func(cmd *cobra.Command, _ []string) error {
			if len(s.vertices) == 0 {
				return usageError(cmd, errors.New("name at least one --vertex"))
			}
			return nil
		}),
	}
	flags := cmd.Flags()
	flags.StringArrayVar(&s.vertices, "vertex", nil, "the `label` of a vertex; repeat it for more")
	flags.VarP(&s.k, "k", "k", "only the nuclei at this `level`")
	flags.BoolVar(&s.deepest, "deepest", false, "only the deepest nucleus of each branch")
	flags.BoolVar(&s.clique, "clique", false, "the vertices are an r-clique, such as an edge, that must itself be held")
	out, job := newTableOutput(cmd), newJob(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		return job.run(args[0], func(result *nucleus.Result[string]) error {
			nuclei, err := s.run(result)
			if err != nil {
				return err
			}
			s.k.note(cmd, result)
			return out.writeNuclei(result, nuclei)
		})
	}
	return cmd
}

func (s *search) run(result *nucleus.Result[string]) ([]nucleus.Nucleus[string], error) {
	switch err := s.k.fits(result.Model()); {
	case err != nil:
		return nil, err
	case s.clique:
		return s.runForClique(result)
	case s.k.given:
		return result.Cut(s.k.in(result), s.vertices...)
	case s.deepest:
		return result.Deepest(s.vertices...)
	default:
		return result.Find(s.vertices...)
	}
}

func (s *search) runForClique(result *nucleus.Result[string]) ([]nucleus.Nucleus[string], error) {
	deepest, err := result.NucleusOf(s.vertices...)
	if err != nil {
		return nil, err
	}
	path := slices.Collect(deepest.Path())
	switch {
	case s.k.given:
		k := s.k.in(result)
		reaching := slices.DeleteFunc(path, func(n nucleus.Nucleus[string]) bool { return n.K() < k })
		return reaching[max(len(reaching)-1, 0):], nil
	case s.deepest:
		return path[:1], nil
	default:
		return path, nil
	}
}

// writeNuclei writes some rows of the tree, or for people a list with a few names.
func (o *output) writeNuclei(result *nucleus.Result[string], nuclei []nucleus.Nucleus[string]) error {
	if o.isForPeople() {
		return o.write(func(w io.Writer) error { return termtree.WriteList(w, nuclei, terminalWidth(w)) })
	}
	return o.writeLevels(result, func(t *emit.Table) error { return emit.WriteNuclei(t, slices.Values(nuclei)) })
}

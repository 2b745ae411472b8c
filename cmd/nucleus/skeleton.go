package main

import (
	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/internal/emit"
)

// A skeletonView is what the flags of tree ask about the sub-nuclei.
type skeletonView struct{ rows, touching bool }

func newSkeletonView(cmd *cobra.Command) *skeletonView {
	v := new(skeletonView)
	cmd.Flags().BoolVar(&v.rows, "skeleton", false, "print the maximal sub-nuclei: id, nucleus, k, cliques, vertices")
	cmd.Flags().BoolVar(&v.touching, "touching", false, "print the pairs of those that touch: lower and higher, by k")
	return v
}

func (v *skeletonView) isAsked() bool { return v.rows || v.touching }

func (v *skeletonView) write(job *job, out *output, result *nucleus.Result[string]) error {
	bar, options := job.startProgress(), job.options
	if bar != nil {
		options.Progress = bar.set
	}
	skeleton, err := result.Skeleton(job.cmd.Context(), &options)
	bar.stop()
	if err != nil {
		return err
	}
	return out.writeLevels(result, func(t *emit.Table) error {
		if v.touching {
			return writeTouching(t, skeleton)
		}
		return writeSubnuclei(t, skeleton)
	})
}

func writeSubnuclei(t *emit.Table, skeleton []nucleus.Subnucleus[string]) error {
	t.Header("id", "nucleus", "k", "cliques", "vertices")
	for _, sub := range skeleton {
		t.Int(sub.ID())
		t.Int(sub.Nucleus().ID())
		t.K(sub.K())
		t.Int(sub.NumCliques())
		t.Int(sub.NumVertices())
		if err := t.EndRow(); err != nil {
			return err
		}
	}
	return nil
}

func writeTouching(t *emit.Table, skeleton []nucleus.Subnucleus[string]) error {
	t.Header("lower", "higher")
	for _, lower := range skeleton {
		for _, higher := range lower.Touching() {
			if higher.K() < lower.K() {
				continue
			}
			t.Int(lower.ID())
			t.Int(higher.ID())
			if err := t.EndRow(); err != nil {
				return err
			}
		}
	}
	return nil
}

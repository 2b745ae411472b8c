package graphio

import (
	"cmp"
	"context"
	"io"
	"iter"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/internal/emit"
)

// WriteNuclei writes a table as [TSV], [CSV], [JSONLines] or [Parquet], with a row for each
// nucleus: id, parent, k, cliques, vertices, edges and density. The root's parent
// is -1. Pass [nucleus.Result.All] for the whole tree, or [slices.Values] of the
// answer to a query.
func WriteNuclei[L comparable](ctx context.Context, w io.Writer, format Format, nuclei iter.Seq[nucleus.Nucleus[L]]) error {
	var unmeasured error
	t := emit.NewTable(ctx, w, string(format))
	err := emit.WriteNuclei(t, func(yield func(nucleus.Nucleus[L]) bool) {
		for n := range nuclei {
			t.Decimals = n.Result().Model().Decimals
			if unmeasured = n.Result().Prepare(ctx, nucleus.SizeIndex); unmeasured != nil || !yield(n) {
				return
			}
		}
	})
	return cmp.Or(unmeasured, err)
}

// WriteNumbers writes a table as [TSV], [CSV], [JSONLines] or [Parquet], with a row for each
// r-clique: its vertices in the columns v1, v2 and so on, and its k.
//
// Labels are written by the rule in package graph. TSV and CSV put them in quotes where
// needed, and CSV puts an apostrophe before one that a spreadsheet would run as a formula.
func WriteNumbers[L comparable](ctx context.Context, w io.Writer, format Format, result *nucleus.Result[L]) error {
	if err := result.Prepare(ctx, nucleus.CliqueIndex); err != nil {
		return err
	}
	t := emit.NewTable(ctx, w, string(format))
	t.Decimals = result.Model().Decimals
	return emit.WriteNumbers(t, result.R(), result.Numbers())
}

package nucleus

import (
	"context"
	"io"

	"github.com/nucleus/nucleus/internal/nucfile"
	"github.com/nucleus/nucleus/internal/query"
)

// Errors that [Load] may wrap.
var (
	// ErrFormat means that the input is no saved result, or is damaged or cut off.
	ErrFormat = nucfile.ErrFormat
	// ErrVersion means that a newer release saved it, in a format that this one lacks.
	ErrVersion = nucfile.ErrVersion
)

// Save writes the result with its graph and labels, for [Load] to read on any platform
// and in any later release. It takes one to two bytes for each r-clique and edge.
//
// Labels are saved as their text, by the rule in package graph. It is an error that wraps
// [graph.ErrLabel] if the text of an L does not tell its value.
func (res *Result[L]) Save(ctx context.Context, w io.Writer) error {
	if err := res.Prepare(ctx, SizeIndex, CliqueIndex); err != nil {
		return err
	}
	return nucfile.Write(ctx, w, nucfile.Contents[L]{
		Graph: res.graph, R: res.r, S: res.s, Outline: res.outline(), Sizes: res.sizes.Get(), Cliques: res.cliques,
		Model: query.Model(res.model), Left: res.left,
	})
}

// Load reads r to its end, and returns the result that [Result.Save] wrote there,
// with the same IDs. The options may be nil, and their Progress hears of the stage "load".
//
// Load[string] opens any saved result. With another L it fails unless every label is
// the text of such a value. The tree and its sizes are ready at once, and the first
// query that needs vertices or r-cliques lists those.
func Load[L comparable](ctx context.Context, r io.Reader, opts *Options) (*Result[L], error) {
	c, err := nucfile.Read[L](ctx, r, *opts.job())
	if err != nil {
		return nil, err
	}
	outline := func() *query.Outline { return c.Outline }
	return &Result[L]{c.Graph, c.R, c.S, Model(c.Model), newIndexes(outline, c.Cliques, query.Ready(c.Sizes), c.Left)}, nil
}

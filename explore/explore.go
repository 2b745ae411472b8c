// Package explore shows a tree of nuclei: as a web page to explore and pass on, or as
// a static figure.
//
// Vertices are named by the text of their labels, as package graph defines it, and the
// names stay text whatever they hold. The same result and options give the same bytes.
package explore

import (
	"cmp"
	"context"
	"io"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/explore/internal/figure"
	"github.com/nucleus/nucleus/explore/internal/overview"
	"github.com/nucleus/nucleus/explore/internal/page"
)

// DefaultMaxBytes is the default limit on a page, which most mail servers accept.
const DefaultMaxBytes = 15_000_000

// Options tune a page or a figure. A nil *Options is the same as the zero value.
type Options struct {
	// Title names the graph.
	Title string
	// MaxBytes limits the size of a page. Zero means [DefaultMaxBytes], and a negative
	// number no limit. A page that must leave something out to fit says what.
	MaxBytes int64
}

// WriteHTML writes one self-contained page, which works from disk and makes no
// network request. It has the tree, a plot of size against density, each nucleus's
// members, and a search for vertices.
//
// It writes nothing if ctx is cancelled, or if the limit is too low for any page.
func WriteHTML[L comparable](ctx context.Context, w io.Writer, res *nucleus.Result[L], opts *Options) error {
	opts = cmp.Or(opts, &Options{})
	o, err := overview.New(ctx, res, opts.Title)
	if err != nil {
		return err
	}
	return page.Write(ctx, w, o, cmp.Or(opts.MaxBytes, DefaultMaxBytes))
}

// WriteSVG writes a figure with no script: the tree, size against density, and a list of the
// leading nuclei with some of their members. Of a large tree it draws the largest nuclei and
// those with the highest k, and says how many it leaves out.
func WriteSVG[L comparable](ctx context.Context, w io.Writer, res *nucleus.Result[L], opts *Options) error {
	o, err := overview.New(ctx, res, cmp.Or(opts, &Options{}).Title)
	if err != nil {
		return err
	}
	return figure.Write(w, o)
}

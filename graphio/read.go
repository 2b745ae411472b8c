// Package graphio reads graphs as people have them, and writes results that
// their next tool opens.
//
// [Read] detects the packing, the encoding, the [Format] and the columns of a
// file from its content, and returns a [Summary] of what it found. Where the
// content does not settle a question, it returns an [Error] that names the
// option that does.
//
// Labels are text: 7 and 007 are two vertices. Vertices whose ids are plain
// decimal numbers come first, in increasing order, and the others follow in
// order of first appearance.
//
// [WriteNuclei] and [WriteNumbers] write tables, and [Export] writes files for Gephi,
// Cytoscape and Graphviz.
package graphio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
	"github.com/nucleus/nucleus/graphio/internal/unpack"
)

// ReadOptions settle what a file does not show. A nil *ReadOptions is the same as
// the zero value, which detects everything.
type ReadOptions struct {
	// Name is the name of the file, for errors and as a hint at the format.
	Name string
	// Format overrides the detection of the format.
	Format Format
	// Columns are the two columns of a table that hold the endpoints, each as a
	// name in any letter case or as a position from "1".
	Columns [2]string
	// Header overrides the detection of a header in the first row of a table.
	Header Header
	// Encoding is the name of the encoding, such as "windows-1251" or "gbk",
	// for text without a byte-order mark.
	Encoding string
}

// A Header says what the first row of a table is. Comments are not rows.
type Header int

// The values of [ReadOptions.Header].
const (
	DetectHeader Header = iota // the content decides
	WithHeader                 // the first row has names or sizes, and is dropped
	NoHeader                   // the first row is an edge
)

// orZero returns a copy of the options.
func (opts *ReadOptions) orZero() ReadOptions {
	if opts == nil {
		return ReadOptions{}
	}
	return *opts
}

func (opts *ReadOptions) internal() format.Options {
	return format.Options{Format: string(opts.Format), Columns: opts.Columns, Header: format.Answer(opts.Header), Encoding: opts.Encoding}
}

// ReadFile is [Read] on the named file. If that cannot be opened, the error is that of [os.Open].
func ReadFile(ctx context.Context, name string, opts *ReadOptions) (*graph.Labeled[string], Summary, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, Summary{}, err
	}
	defer file.Close()
	options := opts.orZero()
	options.Name = cmp.Or(options.Name, name)
	return Read(ctx, file, &options)
}

// Read reads a graph to the end of r. It streams, except that a zip archive is
// held in memory unless r is an [io.ReaderAt] and an [io.Seeker].
// The options may be nil. Any error is the context's or an [*Error], and comes with no graph.
func Read(ctx context.Context, r io.Reader, opts *ReadOptions) (*graph.Labeled[string], Summary, error) {
	options := opts.orZero()
	done, err := unpack.Read(ctx, r, options.Name, func(raw unpack.File) (outcome, error) {
		file, g, err := format.Read(ctx, raw, options.internal())
		if err != nil {
			located := asError(err)
			located.Member = raw.Member
			return outcome{}, located
		}
		return outcome{g, summarize(file, g)}, nil
	})
	if err != nil {
		if ctx.Err() != nil {
			return nil, Summary{}, ctx.Err()
		}
		located := asError(err)
		located.Name = options.Name
		return nil, Summary{}, located
	}
	return done.graph, done.summary, nil
}

// An outcome is a file that was read.
type outcome struct {
	graph   *graph.Labeled[string]
	summary Summary
}

// An Error says where and why a file could not be read.
type Error struct {
	Name   string // of the file
	Member string // the path inside an archive, if any
	Line   int    // from 1, or 0 if no one line is at fault
	Option string // the field of [ReadOptions] that may settle it: "Format", "Columns", "Header", "Encoding" or ""
	Err    error
}

func (e *Error) Error() string {
	place := cmp.Or(e.Name, "input")
	if e.Member != "" {
		place += fmt.Sprintf(", member %q", e.Member)
	}
	if e.Line > 0 {
		place += fmt.Sprintf(": line %d", e.Line)
	}
	return place + ": " + e.Err.Error()
}

func (e *Error) Unwrap() error { return e.Err }

func asError(err error) *Error {
	located, ok := errors.AsType[*Error](err)
	if !ok {
		located = &Error{Err: err}
		if inner, ok := errors.AsType[*report.Error](err); ok {
			located = &Error{Line: inner.Line, Option: inner.Option, Err: inner.Err}
		}
	}
	if errors.Is(err, text.ErrEncoding) {
		located.Option = "Encoding"
	}
	return located
}

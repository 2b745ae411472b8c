// Package graphio reads graphs as people have them, and writes results that
// their next tool opens.
//
// [Read] detects the packing, the encoding, the [Format] and the columns of a
// file from its content, and returns a [Summary] of what it found. Where the
// content does not settle a question, a [Warning] in the summary or an [Error]
// names the option that does.
//
// Labels are text: 7 and 007 are two vertices. Vertices whose ids are plain
// decimal numbers come first, in increasing order, and the others follow in
// order of first appearance.
//
// A [Filter] chooses among the rows, and [ReadAs] keeps the weights, directions or
// sides that package model needs.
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
	"github.com/nucleus/nucleus/graphio/internal/choose"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
	"github.com/nucleus/nucleus/graphio/internal/unpack"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/model"
)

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

// Read reads a graph to the end of r. It streams, except that a workbook is held in memory,
// as is a zip archive or Parquet file unless r is an [io.ReaderAt] and an [io.Seeker].
// The options may be nil. Any error is the context's or an [*Error], and comes with no graph.
func Read(ctx context.Context, r io.Reader, opts *ReadOptions) (*graph.Labeled[string], Summary, error) {
	options := opts.orZero()
	done, err := read(ctx, r, &options, nil)
	return done.graph, done.summary, err
}

// read is [ReadAs], or [Read] if the kind is nil.
func read(ctx context.Context, r io.Reader, options *ReadOptions, kind *model.Kind) (outcome, error) {
	done, err := job.Run(ctx, &job.Options{Workers: options.Workers, MemoryLimit: options.MemoryLimit}, func(j *job.Job) (outcome, error) {
		rules, err := options.rules(kind)
		if err != nil {
			return outcome{}, err
		}
		done, err := unpack.Read(j, r, options.Name, options.Member, func(raw unpack.File) (outcome, error) { return readUnpacked(j, raw, options, rules) })
		return done, cmp.Or(j.Err(), err) // a reader may have taken the job's error for damage
	})
	if err != nil {
		if ctx.Err() != nil {
			return outcome{}, ctx.Err()
		}
		located := asError(err)
		located.Name = options.Name
		return outcome{}, located
	}
	return done, nil
}

func readUnpacked(j *job.Job, raw unpack.File, options *ReadOptions, rules *choose.Rules) (done outcome, err error) {
	if options.Member != "" && raw.Member == "" {
		return outcome{}, errors.New("a member was given, but the file is no archive")
	}
	file, g, err := format.Read(j, raw, options.internal(), rules)
	if err == nil && rules != nil {
		done, err = finishChosen(j, file, g, options)
	} else if err == nil {
		done = outcome{graph: g, summary: summarize(file, g)}
	}
	if err != nil {
		located := asError(err)
		located.Member = raw.Member
		return outcome{}, located
	}
	return done, nil
}

// An outcome is a file that was read.
type outcome struct {
	graph   *graph.Labeled[string]
	rich    *model.Graph[string] // the same, unless it was plain reading
	summary Summary
}

// An Error says where and why a file could not be read.
type Error struct {
	Name   string // of the file
	Member string // the path inside an archive, if any
	Line   int    // from 1, or 0 if no one line is at fault
	Option string // the field of [ReadOptions] that may settle it, such as "Format" or "Columns", or ""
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
	if errors.Is(err, job.ErrMemoryLimit) {
		located.Option = "MemoryLimit"
	}
	if errors.Is(err, text.ErrEncoding) {
		located.Option = "Encoding"
	}
	return located
}

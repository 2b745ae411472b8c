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
	done, err := unpack.Read(ctx, r, options.Name, func(file unpack.File) (*reader, error) {
		r := &reader{options: options, hint: formatOfName(file.Name)}
		r.summary = Summary{Packing: file.Packing, Member: file.Member}
		if err := r.read(ctx, file); err != nil {
			located := asError(err)
			located.Member = file.Member
			return nil, located
		}
		return r, nil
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

// A reader is the state of reading one unpacked file. The parser of a format
// adds to edges and to summary, and returns the labels.
type reader struct {
	options ReadOptions
	hint    Format // what the name of the file suggests
	in      *text.Scanner
	edges   edgeList
	summary Summary
	verify  func(*graph.Graph) error // a parser's check of the finished graph, if any
	graph   *graph.Labeled[string]
}

// A parser reads a whole file, and returns the label of each vertex.
type parser func() ([]string, error)

func (r *reader) read(ctx context.Context, file io.Reader) error {
	decoder, err := text.NewDecoder(file, r.options.Encoding)
	if err != nil {
		return err
	}
	r.in = text.NewScanner(decoder)
	parse, err := r.detect()
	if err != nil {
		return err
	}
	if r.options.Columns != [2]string{} && !r.summary.Format.isTable() {
		return fmt.Errorf("columns were given, but the file is %s, which has none", formats[r.summary.Format].title)
	}
	r.in.Release()
	labels, err := parse()
	if r.in.Err() != nil { // and so any complaint of the parser is only a symptom
		return errorAt(r.in.Line(), "%w", r.in.Err())
	}
	if err != nil {
		return err
	}
	g, err := graph.New(ctx, len(labels), r.edges.blocks()...)
	if err != nil {
		return err
	}
	s := &r.summary
	s.Encoding, s.Vertices, s.Edges = decoder.Name(), g.NumVertices(), g.NumEdges()
	s.Loops, s.Repeats = g.Dropped()
	if r.verify != nil {
		if err := r.verify(g); err != nil {
			return err
		}
	}
	r.graph, err = graph.WithLabels(g, labels)
	return err
}

// errorf returns an error in the line that was scanned last.
func (r *reader) errorf(format string, args ...any) *Error {
	return errorAt(r.in.Line(), format, args...)
}

func (r *reader) notef(format string, args ...any) {
	r.summary.Notes = append(r.summary.Notes, fmt.Sprintf(format, args...))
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

func (e *Error) settledBy(option string) *Error {
	e.Option = option
	return e
}

func errorAt(line int, format string, args ...any) *Error {
	return &Error{Line: line, Err: fmt.Errorf(format, args...)}
}

func asError(err error) *Error {
	located, ok := errors.AsType[*Error](err)
	if !ok {
		located = &Error{Err: err}
	}
	if errors.Is(err, text.ErrEncoding) {
		located.Option = "Encoding"
	}
	return located
}

// quote shows a piece of a file in a message: short, and harmless to a terminal.
func quote[T string | []byte](piece T) string {
	const most = 60
	if len(piece) > most {
		return fmt.Sprintf("%.*q...", most, piece)
	}
	return fmt.Sprintf("%q", piece)
}

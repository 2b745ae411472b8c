package format

import (
	"bytes"
	"context"
	"fmt"
	"regexp"
	"strings"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/choose"
	"github.com/nucleus/nucleus/graphio/internal/collect"
	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
	"github.com/nucleus/nucleus/graphio/internal/unpack"
)

// headSize is how much is searched for the opening of a format that need not have lines.
const headSize = 64 << 10

// Options are those of graphio.ReadOptions.
type Options struct {
	Format   string
	Columns  [2]string
	Header   Answer
	Encoding string
	Sheet    string
	Copy     *Copy // if the file is read for its rows

	Bipartite, Comments, Quotes Answer
	SkipIncomplete              bool
}

// An Answer is what an option says to a question of yes or no.
type Answer = guess.Answer

// The answers.
const (
	Detect = guess.Open
	Yes    = guess.Yes
	No     = guess.No
)

// DescribeTable reports whether the options say something that only a table has.
func (o Options) DescribeTable() bool { return o.Columns != [2]string{} || o.Header != Detect }

// A File is the state of reading one unpacked file.
type File struct {
	Context context.Context
	Options Options
	Hint    string        // the format that the file's name suggests
	Raw     unpack.File   // for a binary format
	In      *text.Scanner // for any other

	// Rows is nil for plain reading. Otherwise a reader shows it every edge, by [File.AddEntry], by
	// a bulk.Reader, or with Attributes of its own, and Listed ends up with those in the sink.
	Rows       *choose.Taker
	Attributes choose.Attributes
	Listed     [][2]graph.Vertex

	Sink    collect.Sink
	Summary report.Summary
	Verify  func(*graph.Graph) error // a reader's check of the finished graph, if any

	decoder *text.Decoder
	sample  *sample.Sample
	found   []any // by Once
}

// Encoding returns the name of the encoding, or "" for a binary format.
func (f *File) Encoding() string {
	if f.decoder == nil {
		return ""
	}
	return f.decoder.Name()
}

// Head returns the beginning of the text, before Read.
func (f *File) Head() []byte {
	f.In.Rewind()
	return f.In.Peek(headSize)
}

// Begins reports whether head matches an expression that begins with ^. Unlike
// [regexp.Regexp.Match], it takes no time for the part of head that it does not reach.
func Begins(head []byte, opening *regexp.Regexp) bool {
	return opening.MatchReader(bytes.NewReader(head))
}

// Once returns what compute does, and calls it only once for a file and a type.
// With it, Fits and Read share what they have found.
func Once[T any](f *File, compute func() T) T {
	for _, value := range f.found {
		if known, ok := value.(T); ok {
			return known
		}
	}
	value := compute()
	f.found = append(f.found, value)
	return value
}

// FirstLine returns the first line that is not blank and for which skip is
// false, without the blanks before it, or nil. It is for use before Read.
func (f *File) FirstLine(skip func(line []byte) bool) []byte {
	for f.In.Rewind(); f.In.Offset() < text.MaxLine && f.In.Scan(); {
		if line := text.SkipBlanks(f.In.Bytes()); len(line) > 0 && !skip(line) {
			return line
		}
	}
	return nil
}

// Sample returns the beginning of the text as rows. Read may call it only if the format has Fits.
func (f *File) Sample() *sample.Sample {
	if f.sample != nil {
		return f.sample
	}
	source := sample.Source{In: f.In, Comments: f.Options.Comments, Quotes: f.Options.Quotes}
	switch f.Options.Format {
	case EdgeList:
		f.sample = source.Take(split.Blanks)
	case TSV:
		f.sample = source.Take('\t')
	case CSV:
		f.sample = source.BestCSV()
	default:
		f.sample = source.Best()
	}
	return f.sample
}

// NextLine returns the next line that is neither blank nor begins with one of
// the comment marks, or nil at the end. It counts the others as dropped.
func (f *File) NextLine(commentMarks string) []byte {
	for f.In.Scan() {
		if line := text.SkipBlanks(f.In.Bytes()); len(line) > 0 && strings.IndexByte(commentMarks, line[0]) < 0 {
			return line
		}
		f.Summary.DroppedLines++
	}
	return nil
}

// Errorf returns an error in the line that was scanned last.
func (f *File) Errorf(format string, args ...any) *report.Error {
	return report.ErrorAt(f.In.Line(), format, args...)
}

// Warn adds a warning to the summary, for a doubt that is no choice between readings: see [guess.Weigh] for those.
func (f *File) Warn(w report.Warning) { f.Summary.Warnings = append(f.Summary.Warnings, w) }

// Notef adds a note to the summary.
func (f *File) Notef(format string, args ...any) {
	f.Summary.Notes = append(f.Summary.Notes, fmt.Sprintf(format, args...))
}

package graphio

import (
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/model"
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
	// Member is the path of the file to read in an archive, or its last part.
	Member string
	// Sheet is the sheet to read in a workbook, as a name or a position from "1".
	Sheet string

	// Bipartite says whether a table's two columns are different vertices, as
	// users and items are. Their labels then begin with "left " and "right ".
	Bipartite Answer
	// Comments says whether a table's lines that begin with # or % are comments.
	Comments Answer
	// Quotes says whether a double quote that begins a field encloses it.
	Quotes Answer
	// SkipIncomplete drops and counts a table's rows that lack an endpoint,
	// which are otherwise an error. N/A, NULL and the like count as empty.
	SkipIncomplete bool

	// Where, if not nil, keeps the rows that pass. Any other adds no edge, and no vertex that
	// the file does not declare.
	Where *Filter
	// MinRepeats keeps the pairs that those rows list so many times or more, in either
	// direction. The vertices of the others stay.
	MinRepeats int
	// Weight is the column of the weights or probabilities for [ReadAs], as in a [Filter].
	Weight string
	// Repeats says how those combine.
	Repeats model.Repeats

	// Workers is how many goroutines may work at once, with the same result for any number.
	// Zero means one for each core that GOMAXPROCS allows.
	Workers int
	// MemoryLimit is how many bytes reading may need, the graph included, as in
	// [nucleus.Options]. Zero means what the process can have.
	MemoryLimit int64
}

// A Header says what the first row of a table is. Comments are not rows.
type Header int

// The values of [ReadOptions.Header].
const (
	DetectHeader Header = iota // the content decides
	WithHeader                 // the first row has names or sizes, and is dropped
	NoHeader                   // the first row is an edge
)

// An Answer is what an option says to a question of yes or no.
type Answer int

// The answers.
const (
	Detect Answer = iota // the content decides
	Yes
	No
)

// orZero returns a copy of the options.
func (opts *ReadOptions) orZero() ReadOptions {
	if opts == nil {
		return ReadOptions{}
	}
	return *opts
}

func (opts *ReadOptions) internal() format.Options {
	return format.Options{
		Format: string(opts.Format), Columns: opts.Columns, Header: format.Answer(opts.Header), Encoding: opts.Encoding,
		Bipartite: format.Answer(opts.Bipartite), Comments: format.Answer(opts.Comments), Quotes: format.Answer(opts.Quotes),
		SkipIncomplete: opts.SkipIncomplete, Sheet: opts.Sheet,
	}
}

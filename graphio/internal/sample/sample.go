// Package sample reads the beginning of a file as rows, for the guesses that
// are made before the whole of it is read.
package sample

import (
	"bytes"

	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// A sample ends at whichever of these comes first. It is large enough for
// vertices to recur, and takes well under a millisecond.
const (
	MaxRows     = 500
	MaxBytes    = 256 << 10
	maxFields   = 1 << 14 // of one row
	maxComments = 100     // that are kept
)

// A Sample is the beginning of a file, read as a table in some dialect.
type Sample struct {
	split.Dialect
	Rows       Rows
	Comments   []string // before the first row
	Commented  Row      // the last of them, divided like a row
	Named      bool     // the first row is known to be the names of the columns, as in Parquet
	Complete   bool     // the file has no more
	Err        error    // of the input, which no dialect would cure
	Attributes string   // the first row's {...}, if any

	Marked Rows // the comments, wherever they are, divided with their marks
	// Unmarked is the line that was the reason to take those with a comment's mark for rows, or 0.
	Unmarked int

	escaped bool // a field needed a backslash before a quote
}

// A Source is a text to sample, with what the options say of it.
type Source struct {
	In               *text.Scanner
	Comments, Quotes guess.Answer
}

// Take samples the text with the given separator.
func (source Source) Take(separator byte) *Sample {
	return source.take(split.Dialect{Separator: separator})
}

func (source Source) take(d split.Dialect) *Sample {
	switch {
	case source.Quotes == guess.No:
		d.Quotes = split.Text
	case source.Quotes == guess.Open && d.Separator != split.Blanks:
		if d.PerLine = source.usualCount(d.Separator); d.Separator == '\t' { // of which most writers know no quotes
			d.Quotes = split.UnlessStray
		}
	}
	if source.Comments == guess.No {
		d.Comments = split.NoComments
	}
	s := source.inDialect(d)
	if d.Backslash = s.escaped; d.Backslash {
		s = source.inDialect(d)
	}
	if source.Comments == guess.Open && s.Err == nil {
		return source.settleComments(s)
	}
	return s
}

// usualCount returns how often the separator is in most of the first lines that have it and no quote.
func (source Source) usualCount(separator byte) (usual int) {
	in, times := source.In, make(map[int]int)
	for in.Rewind(); in.Line() < MaxRows && in.Offset() < MaxBytes && in.Scan(); {
		n := bytes.Count(in.Bytes(), []byte{separator})
		if bytes.IndexByte(in.Bytes(), '"') >= 0 {
			continue
		}
		if times[n]++; n > 0 && (usual == 0 || times[n] > times[usual]) {
			usual = n
		}
	}
	return usual
}

func (source Source) inDialect(d split.Dialect) *Sample {
	in := source.In
	in.Rewind()
	s, rows := &Sample{Dialect: d}, split.Scanner{Dialect: d, In: in}
	for limit, blankLines := text.MaxLine, 0; len(s.Rows) < MaxRows && in.Offset() < limit; {
		switch rows.Scan() {
		case split.NoRow:
			s.Complete = rows.Err == nil && in.Err() == nil
			if in.Err() != nil {
				s.Err = report.ErrorAt(in.Line(), "%w", in.Err())
			}
			return s
		case split.BlankRow:
			blankLines++
		case split.CommentRow:
			s.addComment(&rows)
		case split.DataRow:
			s.escaped = rows.Quoting.Escaped > 0
			if len(s.Rows) == 0 {
				limit, s.Attributes = in.Offset()+MaxBytes, string(rows.Attributes)
			}
			s.Rows = append(s.Rows, copyRow(&rows, blankLines))
			if blankLines = 0; rows.Width() > maxFields && len(s.Rows) >= MinTelling {
				return s
			}
			if len(s.Rows) < MinTelling { // however wide, as those of a matrix are
				limit = max(limit, in.Offset()+1)
			}
		}
	}
	if len(s.Rows) == 0 {
		s.Err = report.ErrorAt(in.Line(), "there is no row within the limit of %d MiB", text.MaxLine>>20)
	}
	return s
}

func copyRow(rows *split.Scanner, blankLines int) Row {
	return Row{rows.Line, blankLines, rows.Strings(maxFields)}
}

// Package sample reads the beginning of a file as rows, for the guesses that
// are made before the whole of it is read.
package sample

import (
	"bytes"
	"slices"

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

	// Comments that look like rows beginning with a hashtag.
	hashRows, hashPairs int
}

// Take samples the start of in with the given separator.
func Take(in *text.Scanner, separator byte) *Sample {
	s := inDialect(in, split.Dialect{Separator: separator})
	if s.hashPairs > 0 || s.hashRows > len(s.Rows) && s.hashRows > 1 && len(s.Rows) > 0 ||
		slices.ContainsFunc(s.Rows, func(r Row) bool { return split.IsHashtag(r.Field(1)) }) {
		return inDialect(in, split.Dialect{Separator: separator, Comments: split.UnlessHashtag})
	}
	return s
}

func inDialect(in *text.Scanner, d split.Dialect) *Sample {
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
	fields := make([]string, min(rows.Width(), maxFields))
	for i := range fields {
		fields[i] = string(rows.Field(i))
	}
	return Row{rows.Line, blankLines, fields}
}

func (s *Sample) addComment(rows *split.Scanner) {
	line := text.SkipBlanks(rows.In.Bytes())
	rows.Split(bytes.TrimLeft(line, "#%/ "), false)
	if split.IsHashtag(line) && split.IsHashtag(rows.Field(1)) {
		s.hashPairs++
	}
	switch {
	case len(s.Rows) > 0:
		if split.IsHashtag(line) && rows.Width() == len(s.Rows[0].Fields) {
			s.hashRows++
		}
		return
	case len(s.Comments) < maxComments:
		s.Comments = append(s.Comments, string(line))
	}
	if rows.Width() > 0 {
		s.Commented = copyRow(rows, 0)
	}
}

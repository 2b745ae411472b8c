package sample

import (
	"bytes"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// settleComments returns the sample again if its lines that begin with # or % are rows.
func (source Source) settleComments(s *Sample) *Sample {
	asRows := s.Dialect
	if asRows.Comments = split.UnlessHashtag; s.hasHashtags() {
		return source.inDialect(asRows)
	}
	width, _ := s.Rows.UsualWidth()
	if s.Separator != split.Blanks {
		asRows.Comments, asRows.RowWidth = split.Marked, width
	}
	if len(s.Marked) == 0 || width == 0 {
		return s
	}
	first, second, recur := s.Rows.Column(0), s.Rows.Column(1), s.labelsRecur()
	isLabel := func(field string) bool { return first.Values[field] || second.Values[field] }
	i := slices.IndexFunc(s.Marked, func(r Row) bool {
		// Comments are usual above the rows, so it takes more there.
		placed := r.Line > s.Rows[0].Line || split.IsHashtag(r.Field(0)) && recur && len(r.Field(1)) > 1
		commentedOut := isLabel(strings.TrimLeft(r.Field(0), "#% "))
		return placed && !commentedOut && len(r.Fields) == width && first.IsText() && isLabel(r.Field(1))
	})
	if i < 0 {
		return s
	}
	again := source.inDialect(asRows)
	again.Unmarked = s.Marked[i].Line
	return again
}

// hasHashtags reports whether hashtags are plainly the labels.
func (s *Sample) hasHashtags() bool {
	rows := s.Marked.Count(func(r Row) bool {
		return len(s.Rows) > 0 && r.Line > s.Rows[0].Line && split.IsHashtag(r.Field(0)) && len(r.Fields) == len(s.Rows[0].Fields)
	})
	return rows > max(len(s.Rows), 1) ||
		slices.ContainsFunc(s.Marked, func(r Row) bool { return split.IsHashtag(r.Field(0)) && split.IsHashtag(r.Field(1)) }) ||
		slices.ContainsFunc(s.Rows, func(r Row) bool { return split.IsHashtag(r.Field(1)) })
}

func (s *Sample) addComment(rows *split.Scanner) {
	line := text.SkipBlanks(rows.In.Bytes())
	if len(s.Marked) < MaxRows && (s.Separator != split.Blanks && split.IsMark(line[0]) || split.IsHashtag(line)) {
		rows.Split(line, false)
		s.Marked = append(s.Marked, copyRow(rows, 0))
	}
	if len(s.Rows) > 0 {
		return
	}
	if len(s.Comments) < maxComments {
		s.Comments = append(s.Comments, string(line))
	}
	if rows.Split(bytes.TrimLeft(line, "#%/ "), false); rows.Width() > 0 {
		s.Commented = copyRow(rows, 0)
	}
}

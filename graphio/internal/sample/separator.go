package sample

import (
	"bytes"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// Separators are all but blanks. Commas come last, as they also stand in names and numbers.
const Separators = "\t;|,"

// Best returns the sample with the separator that makes the best table. Unless
// blanks are allowed, it is one of the candidates, and the last if none fits.
func Best(in *text.Scanner, candidates string, allowBlanks bool) *Sample {
	spaced := Take(in, split.Blanks)
	if spaced.Err != nil {
		return spaced
	}
	scanned := in.Offset()
	in.Rewind()
	var present []byte
	for _, separator := range []byte(candidates) {
		if bytes.IndexByte(in.Peek(scanned), separator) >= 0 {
			present = append(present, separator)
		}
	}
	best, bestScore := spaced, 0.0
	for _, separator := range present {
		s := Take(in, separator)
		if score := s.Rows.regularity(); score > bestScore && (!allowBlanks || !spaced.explains(s)) {
			best, bestScore = s, score
		}
	}
	if best == spaced && !allowBlanks {
		return Take(in, candidates[len(candidates)-1])
	}
	return best
}

// explains reports whether blanks are the real separator of a file that also
// divides as in other.
func (s *Sample) explains(other *Sample) bool {
	separator := string(other.Separator)
	if other.Separator == '\t' { // "1 2\t0.5", or tabs in only some rows
		return other.Rows.Most(func(r Row) bool { return len(r.Fields) < 2 }) ||
			slices.ContainsFunc(other.Rows, func(r Row) bool {
				first, second, _ := strings.Cut(r.Field(0), " ")
				return text.IsDigits(first) && text.IsDigits(second)
			}) && s.Rows.Most(Row.BeginsWithNumbers)
	}
	inside := func(field string) bool { return strings.Contains(strings.Trim(field, separator), separator) }
	return s.Rows.Most(func(r Row) bool { return text.IsDigits(r.Field(0)) && text.IsDigits(r.Field(1)) }) || // "1 2 0,5"
		s.Rows.All(func(r Row) bool { return len(r.Fields) == 2 && inside(r.Fields[0]) && inside(r.Fields[1]) }) || // "gi|1 gi|2"
		s.Attributes != "" && !strings.Contains(s.Rows[0].Field(0)+s.Rows[0].Field(1), separator) ||
		s.HasColons()
}

// HasColons reports whether the rows have the form "vertex: neighbours".
func (s *Sample) HasColons() bool {
	return s.Rows.All(func(r Row) bool { return strings.HasSuffix(r.Fields[0], ":") })
}

// BeginsWithSizes reports whether the first row could be the sizes of a numbered graph.
func (s *Sample) BeginsWithSizes() bool {
	if len(s.Rows) == 0 || s.Separator != split.Blanks && s.Separator != '\t' || s.Attributes != "" {
		return false
	}
	first := s.Rows[0].Fields
	return len(first) >= 2 && !slices.ContainsFunc(first, func(field string) bool { return !text.IsDigits(field) })
}

package sample

import (
	"bytes"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// The separators beside blanks, in order of preference. Commas come late, as they
// also stand in names and numbers.
var (
	separators = []split.Dialect{{Separator: '\t'}, {Separator: ':', Doubled: true}, {Separator: ';'}, {Separator: '|'}, {Separator: ','}}
	// lastResorts are so often part of a label that they count only if nothing else divides the lines.
	lastResorts = []split.Dialect{{Separator: '-', Doubled: true}, {Separator: ':'}}
)

// Best returns the sample with the separator that makes the best table.
func (source Source) Best() *Sample { return source.best(separators, true) }

// BestCSV is [Source.Best] without blanks and tabs.
func (source Source) BestCSV() *Sample { return source.best(separators[1:], false) }

func (source Source) best(candidates []split.Dialect, allowBlanks bool) *Sample {
	spaced := source.Take(split.Blanks)
	if spaced.Err != nil {
		return spaced
	}
	scanned := source.In.Offset()
	best, bestScore := spaced, 0.0
	try := func(candidates []split.Dialect) {
		for _, d := range candidates {
			if source.In.Rewind(); !bytes.Contains(source.In.Peek(scanned), []byte(d.Token())) {
				continue
			}
			s := source.take(d)
			if score := s.score(); score > bestScore && (!allowBlanks || !spaced.explains(s)) {
				best, bestScore = s, score
			}
		}
	}
	if try(candidates); best == spaced && !slices.ContainsFunc(spaced.Rows, func(r Row) bool { return len(r.Fields) > 1 }) {
		if try(lastResorts); !best.labelsRecur() { // as in a list of ids such as "MI:0202"
			best = spaced
		}
	}
	if best == spaced && !allowBlanks {
		return source.Take(',')
	}
	return best
}

// score is 0 unless half of the rows divide. It is then higher for each that
// does, a little for each that has the usual width, and much if labels recur.
func (s *Sample) score() float64 {
	divided := s.Rows.Count(func(r Row) bool {
		torn := 0
		for _, field := range r.Fields[:min(len(r.Fields), 2)] {
			if s.Separator != '\t' && IsTorn(field) {
				torn++
			}
		}
		return len(r.Fields) > 1 && torn < 2
	})
	// "::" is also in IPv6 addresses and the names of Perl and C++.
	if divided == 0 || 2*divided < len(s.Rows) || s.Separator == ':' && s.Doubled && s.hasOtherSeparator() {
		return 0
	}
	_, times := s.Rows.UsualWidth()
	score := (float64(divided) + float64(times)/2) / float64(len(s.Rows))
	if s.Separator == '\t' || s.labelsRecur() {
		score += recurringScore
	}
	return score
}

// recurringScore outweighs a few odd rows, but not a separator that is missing from a tenth of them.
const recurringScore = 0.1

// hasOtherSeparator reports whether most rows have a blank or a comma in them, and do not begin with numbers.
func (s *Sample) hasOtherSeparator() bool {
	return s.Rows.Most(func(r Row) bool {
		return !r.BeginsWithNumbers() && strings.ContainsAny(strings.Join(r.Fields, ""), " \t,;|")
	})
}

// labelsRecur reports whether the first two columns have values in common.
func (s *Sample) labelsRecur() bool {
	sides := make(map[string]int) // bit i is set for column i
	for _, r := range s.Rows {
		for i, label := range r.Fields[:min(len(r.Fields), 2)] {
			if sides[label] |= 1 << i; sides[label] == 0b11 && label != "" {
				return true
			}
		}
	}
	return false
}

// IsTorn reports whether a field has a bracket without its mate, as when a list was split at its commas.
func IsTorn(field string) bool {
	depth := 0
	for i := range len(field) {
		switch field[i] {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
	}
	return depth != 0
}

// explains reports whether blanks are the real separator of a file that also
// divides as in other.
func (s *Sample) explains(other *Sample) bool {
	separator := other.Token()
	if other.Separator == '\t' { // "1 2\t0.5", or tabs in only some rows
		return other.Rows.Most(func(r Row) bool { return len(r.Fields) < 2 }) ||
			slices.ContainsFunc(other.Rows, func(r Row) bool {
				first, rest := text.CutWord([]byte(r.Field(0)))
				second, _ := text.CutWord(rest)
				return text.IsDigits(string(first)) && text.IsDigits(string(second))
			}) && s.Rows.Most(Row.BeginsWithNumbers)
	}
	inside := func(field string) bool { return strings.Contains(strings.Trim(field, separator), separator) }
	return s.Rows.Most(func(r Row) bool { return text.IsDigits(r.Field(0)) && text.IsDigits(r.Field(1)) }) || // "1 2 0,5"
		s.Rows.All(func(r Row) bool { return len(r.Fields) == 2 && inside(r.Fields[0]) && inside(r.Fields[1]) }) || // "gi|1 gi|2"
		s.Attributes != "" && !strings.Contains(s.Rows[0].Field(0)+s.Rows[0].Field(1), separator) ||
		s.HasColons() ||
		s.labelsRecur() && !other.labelsRecur() && // "a b 0,5"
			s.Rows.Most(func(r Row) bool { return len(r.Fields) > 2 && !strings.Contains(r.Field(0)+r.Field(1), separator) })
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

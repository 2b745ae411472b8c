package sample

import (
	"slices"

	"github.com/nucleus/nucleus/graphio/internal/text"
)

// A Row is one row of a sample, without the empty fields at its end.
type Row struct {
	Line   int
	Blanks int // blank lines since the row before
	Fields []string
}

// Field returns the i-th field, which is empty beyond the last.
func (r Row) Field(i int) string {
	if i < len(r.Fields) {
		return r.Fields[i]
	}
	return ""
}

// BeginsWithNumbers reports whether the first two fields are numbers.
func (r Row) BeginsWithNumbers() bool {
	return text.IsNumeric(r.Field(0)) && text.IsNumeric(r.Field(1))
}

// Filled returns the number of fields that are not empty.
func (r Row) Filled() int {
	n := 0
	for _, field := range r.Fields {
		if field != "" {
			n++
		}
	}
	return n
}

// Rows are some rows of a sample. None is empty.
type Rows []Row

// Count returns the number of rows for which is holds.
func (rs Rows) Count(is func(Row) bool) int {
	n := 0
	for _, r := range rs {
		if is(r) {
			n++
		}
	}
	return n
}

// All reports whether there are rows, and is holds for each.
func (rs Rows) All(is func(Row) bool) bool {
	return len(rs) > 0 && !slices.ContainsFunc(rs, func(r Row) bool { return !is(r) })
}

// Most reports whether is holds for more than half of the rows.
func (rs Rows) Most(is func(Row) bool) bool {
	yes := 0
	for i, r := range rs {
		if is(r) {
			yes++
		}
		if no := i + 1 - yes; 2*yes > len(rs) || 2*no >= len(rs) {
			break
		}
	}
	return 2*yes > len(rs)
}

// Widths returns the least and the greatest number of fields.
func (rs Rows) Widths() (least, most int) {
	for i, r := range rs {
		if i == 0 || len(r.Fields) < least {
			least = len(r.Fields)
		}
		most = max(most, len(r.Fields))
	}
	return least, most
}

// UsualWidth returns the most common number of fields above 1, and how many rows have it.
func (rs Rows) UsualWidth() (width, times int) {
	if least, most := rs.Widths(); least == most && most > 1 {
		return most, len(rs)
	}
	seen := make(map[int]int)
	for _, r := range rs {
		n := len(r.Fields)
		if seen[n]++; n > 1 && seen[n] >= times {
			width, times = n, seen[n]
		}
	}
	return width, times
}

// DistinctFirsts reports whether no two rows begin alike.
func (rs Rows) DistinctFirsts() bool {
	seen := make(map[string]bool)
	for _, r := range rs {
		if r.Fields[0] == "" || seen[r.Fields[0]] {
			return false
		}
		seen[r.Fields[0]] = true
	}
	return true
}

// CountMutual counts the entries v in the list of each u by whether u is also
// in the list of v, where that list is known.
func CountMutual[V comparable](lists map[V][]V, known func(V) bool) (mutual, oneWay int) {
	arcs := make(map[[2]V]bool)
	for u, list := range lists {
		for _, v := range list {
			if known(v) {
				arcs[[2]V{u, v}] = true
			}
		}
	}
	for arc := range arcs {
		if arc[0] != arc[1] && arcs[[2]V{arc[1], arc[0]}] {
			mutual++
		} else {
			oneWay++
		}
	}
	return mutual, oneWay
}

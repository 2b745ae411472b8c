package graphio

import (
	"slices"
	"strings"
)

// maxTitleRows is how far down the header is looked for.
const maxTitleRows = 30

// A tableTop divides a sample into what is above the edges, and the edges.
//
// One fact carries most of the detection: labels recur, and the words of a
// title or a header do not.
type tableTop struct {
	names     []string // of the columns, or nil
	commented bool     // the names are from a comment
	lastLine  int      // where the last row above the edges begins, or 0
	body      rows
}

func (s *sample) topAbove(first int, isHeader bool) tableTop {
	top := tableTop{body: s.rows[first:]}
	if first > 0 {
		top.lastLine = s.rows[first-1].line
	}
	width, _ := top.body.usualWidth()
	switch {
	case isHeader:
		top.names = s.rows[first-1].fields
		// R's write.table has no name above its row names.
		if least, _ := top.body.widths(); least == len(top.names)+1 && top.names[0] != "" &&
			(top.body.column(0).counter || len(top.body) == 1 && top.body[0].field(0) == "1") {
			top.names = slices.Concat([]string{""}, top.names)
		}
		if len(top.body) > 1 && top.body[0].isUnderline() && !s.recursBelow(first, top.body[0].fields...) {
			top.lastLine, top.body = top.body[0].line, top.body[1:]
		}
	case first == 0 && width > 0 && len(s.commented.fields) == width && s.commented.filled() == width && !slices.ContainsFunc(s.commented.fields, isNumeric):
		// Any comment may have as many words as there are columns.
		if s.separator != blanks || len(namedPairs(s.commented.fields)) > 0 {
			top.names, top.commented = s.commented.fields, true
		}
	}
	return top
}

// isUnderline recognises the dashes that databases print below a header.
func (r row) isUnderline() bool { return strings.Trim(strings.Join(r.fields, ""), "-=+: ") == "" }

func (r *reader) findHeader(s *sample) (tableTop, error) {
	if len(s.rows) == 0 || r.options.Header == NoHeader {
		return s.topAbove(0, false), nil
	}
	candidates := s.rows[:min(len(s.rows), maxTitleRows)]
	if wanted := slices.DeleteFunc(slices.Clone(r.options.Columns[:]), func(c string) bool { return c == "" || isDigits(c) }); len(wanted) > 0 {
		hasAll := func(r row) bool {
			return !slices.ContainsFunc(wanted, func(name string) bool { return findName(r.fields, name) < 0 })
		}
		if hasAll(s.commented) {
			return tableTop{names: s.commented.fields, commented: true, body: s.rows}, nil
		}
		if i := slices.IndexFunc(candidates, hasAll); i >= 0 {
			return s.topAbove(i+1, true), nil
		}
	}
	for i := range candidates {
		if s.isNamedHeader(i) {
			return s.topAbove(i+1, true), nil
		}
		if s.isEdgeLike(i) {
			break
		}
	}
	first := 0
	for first < len(candidates)-1 && s.isTitle(first) {
		first++
	}
	isHeader := r.options.Header == WithHeader || s.isHeader(first)
	// Details of an export, as wide as a table, may stand apart above its header.
	for i := first + 1; !isHeader && i < len(candidates) && !s.isEdgeLike(i-1); i++ {
		if apart := s.rows[i].blanks > 0 || len(s.rows[i-1].fields) < len(s.rows[i].fields); apart && s.isHeader(i) {
			first, isHeader = i, true
		}
	}
	if isHeader {
		first++
	}
	return s.topAbove(first, isHeader), nil
}

// recursBelow reports whether a value in row i is in a later row that is not its copy.
func (s *sample) recursBelow(i int, values ...string) bool {
	wanted := make(map[string]bool)
	for _, value := range values {
		wanted[value] = value != ""
	}
	return slices.ContainsFunc(s.rows[i+1:], func(r row) bool {
		return slices.ContainsFunc(r.fields, func(f string) bool { return wanted[f] }) && !slices.Equal(r.fields, s.rows[i].fields)
	})
}

// isEdgeLike reports whether row i is so plainly an edge that no header can follow.
func (s *sample) isEdgeLike(i int) bool {
	r := s.rows[i]
	return r.beginsWithNumbers() || r.filled() >= 2 && len(r.fields) == len(s.rows[len(s.rows)-1].fields) &&
		s.recursBelow(i, r.fields[:2]...) && s.rows[i+1].blanks == 0
}

// isNamedHeader reports whether row i names two endpoints.
func (s *sample) isNamedHeader(i int) bool {
	r, below := s.rows[i], s.rows[i+1:]
	pairs := namedPairs(r.fields)
	if len(pairs) == 0 {
		return false
	}
	// The title "Flights from Oslo to Rome" is wider than the table.
	if _, most := below.widths(); s.separator == blanks && most > 0 && len(r.fields) > most {
		return false
	}
	first, second := r.fields[pairs[0].columns[0]], r.fields[pairs[0].columns[1]]
	// "node1 node2" is an edge above "node3 node4".
	letters := func(s string) string { return strings.TrimRight(plainName(s), "0123456789") }
	stem := pairs[0].stem
	alike := func(r row) bool {
		label := r.field(pairs[0].columns[0])
		return letters(label) == letters(first) || stem != "" && len(plainName(label)) == len(stem)+1 && strings.HasPrefix(plainName(label), stem)
	}
	if !pairs[0].directed && (below.most(alike) || len(below) == 0 && s.separator == blanks) {
		return false
	}
	return !s.recursBelow(i, first, second)
}

// isTitle reports whether row i does not have the shape of the table below it.
func (s *sample) isTitle(i int) bool {
	r, below := s.rows[i], s.rows[i+1:]
	width, times := below.usualWidth()
	switch {
	case width == 0 || r.beginsWithNumbers():
		return false
	case r.filled() < 2:
		return true
	case below.most(row.beginsWithNumbers) && !below[0].beginsWithNumbers():
		return !s.recursBelow(i, r.fields...) // the header is still to come
	case len(r.fields) == width, len(r.fields) == width-1 && s.isHeader(i):
		return false
	case below.all(row.beginsWithNumbers):
		return !slices.ContainsFunc(r.fields[:2], isNumeric)
	}
	return s.separator == blanks && len(r.fields) > width && times == len(below) && times > 1 &&
		!isNumeric(r.field(width)) && !s.recursBelow(i, r.fields...)
}

// isHeader reports whether row i has names, though not the usual ones.
func (s *sample) isHeader(i int) bool {
	r, below := s.rows[i], s.rows[i+1:]
	if len(below) == 0 {
		return false
	}
	if (r.fields[0] == "" || isAmong(r.fields[0], idNames) && below.column(0).counter) && len(r.fields) > 2 && below.distinctFirsts() {
		return true // above the names of the rows, as in pandas' ",0,1"
	}
	if slices.ContainsFunc(r.fields, isNumeric) || s.recursBelow(i, r.fields...) {
		return false
	}
	letters := [2]string{plainName(r.field(0)), plainName(r.field(1))}
	if len(letters[0]) == 1 && slices.Contains(endpointMarks, letters) && len(below) > 1 &&
		below.all(func(r row) bool { return len(r.field(0)) > 1 && len(r.field(1)) > 1 }) {
		return true // "u,v" above names
	}
	known := 0
	for at, name := range r.fields[:min(len(r.fields), maxColumnsTried)] {
		if name != "" && below.column(at).numeric && !isAmong(name, missingValues) {
			return true
		}
		if plain := strings.TrimSuffix(plainName(name), "id"); len(name) > 1 &&
			(isAmong(plain, vertexNames) || isAmong(name, attributeNames) || isAmong(name, idNames)) {
			known++
		}
	}
	return known >= 2
}

// missingValues stand where a number is missing.
var missingValues = []string{"", "na", "nan", "null", "none", "inf"}

// findName returns the position of a name, exact or else in any letter case, or -1.
func findName(names []string, name string) int {
	if i := slices.Index(names, name); i >= 0 {
		return i
	}
	name = strings.TrimLeft(strings.TrimSpace(name), "#% ")
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(strings.TrimSpace(other), name) })
}

package table

import (
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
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
	namesLine int      // where the names begin, if they are a row, or 0
	lastLine  int      // where the last row above the edges begins, or 0
	body      sample.Rows
	profiles  map[int]*profile // of the body's columns, as far as they were needed
}

func (top tableTop) column(at int) *profile {
	if top.profiles[at] == nil {
		top.profiles[at] = profileOf(top.body, at)
	}
	return top.profiles[at]
}

// withoutFirst returns top without the first row of its body.
func (top tableTop) withoutFirst() tableTop {
	top.body, top.profiles = top.body[1:], make(map[int]*profile)
	return top
}

func (s tableSample) topAbove(first int, isHeader bool) tableTop {
	top := tableTop{body: s.Rows[first:]}
	if first > 0 {
		top.lastLine = s.Rows[first-1].Line
	}
	width, _ := top.body.UsualWidth()
	switch {
	case isHeader:
		top.names, top.namesLine = s.Rows[first-1].Fields, top.lastLine
		// R's write.table has no name above its row names.
		if least, _ := top.body.Widths(); least == len(top.names)+1 && top.names[0] != "" &&
			hasRowNames(top.body) {
			top.names = slices.Concat([]string{""}, top.names)
		}
		if len(top.body) > 1 && (isUnderline(top.body[0]) || !s.Named && hasUnits(top.body)) && !s.recursBelow(first, top.body[0].Fields...) {
			top.lastLine, top.body = top.body[0].Line, top.body[1:]
		}
	case first == 0 && width > 0 && len(s.Commented.Fields) == width && s.Commented.Filled() == width && !slices.ContainsFunc(s.Commented.Fields, text.IsNumeric):
		// Any comment may have as many words as there are columns.
		if s.Separator != split.Blanks || len(namedPairs(s.Commented.Fields)) > 0 {
			top.names, top.commented = s.Commented.Fields, true
		}
	}
	return top
}

// hasRowNames reports whether the first column numbers the rows, or those that are left of more.
func hasRowNames(body sample.Rows) bool {
	first := body.Column(0)
	return first.Counter || len(body) == 1 && body[0].Field(0) == "1" || body[0].Field(0) == "[1,]" ||
		first.Integers && len(first.Values) == len(body) && body.Column(1).IsText()
}

// isUnderline recognises the dashes that databases print below a header.
func isUnderline(r sample.Row) bool { return strings.Trim(strings.Join(r.Fields, ""), "-=+: ") == "" }

// hasUnits reports whether the first row below a header has units or types: it has
// a word above numbers, and no two labels.
func hasUnits(body sample.Rows) bool {
	r, below := body[0], body[1:]
	aboveNumbers, labels := false, make(map[string]bool)
	for at, field := range r.Fields[:min(len(r.Fields), maxColumnsTried)] {
		switch {
		case text.IsNumeric(field):
			return false
		case slices.Contains(missingValues, strings.ToLower(field)):
		case below.Column(at).Numeric:
			aboveNumbers = true
		case !strings.ContainsAny(field[:1], "([<") && !isAmong(field, typeNames):
			labels[field] = true
		}
	}
	return aboveNumbers && len(labels) < 2
}

var typeNames = strings.Fields("string str text char chr character name id date datetime time yyyymmdd")

func (r reader) findHeader(s tableSample) tableTop {
	top := r.divide(s)
	top.profiles = make(map[int]*profile)
	return top
}

func (r reader) divide(s tableSample) tableTop {
	if s.Named {
		return s.topAbove(1, true)
	}
	if len(s.Rows) == 0 || r.Options.Header == format.No {
		return s.topAbove(0, false)
	}
	candidates := s.Rows[:min(len(s.Rows), maxTitleRows)]
	if wanted := slices.DeleteFunc(slices.Clone(r.Options.Columns[:]), func(c string) bool { return c == "" || text.IsDigits(c) }); len(wanted) > 0 {
		hasAll := func(r sample.Row) bool {
			return !slices.ContainsFunc(wanted, func(name string) bool { return findName(r.Fields, name) < 0 })
		}
		if hasAll(s.Commented) {
			return tableTop{names: s.Commented.Fields, commented: true, body: s.Rows}
		}
		if i := slices.IndexFunc(candidates, hasAll); i >= 0 {
			return s.topAbove(i+1, true)
		}
	}
	if r.Options.Header == format.Detect && s.hasCommentedHeader() {
		return s.topAbove(0, false)
	}
	if top, found := s.commentBelowTitles(); found {
		return top
	}
	for i := range candidates {
		if s.isNamedHeader(i) {
			return s.topAbove(i+1, true)
		}
		if s.isEdgeLike(i) {
			break
		}
	}
	first := 0
	for first < len(candidates)-1 && s.isTitle(first) {
		first++
	}
	isHeader := r.Options.Header == format.Yes || s.isHeader(first)
	// Details of an export, as wide as a table, may stand apart above its header.
	for i := first + 1; !isHeader && i < len(candidates) && !s.isEdgeLike(i-1); i++ {
		if apart := s.Rows[i].Blanks > 0 || len(s.Rows[i-1].Fields) < len(s.Rows[i].Fields); apart && s.isHeader(i) {
			first, isHeader = i, true
		}
	}
	if isHeader {
		first++
	}
	return s.topAbove(first, isHeader)
}

// hasCommentedHeader reports whether the last comment names the endpoints, and
// the first row could be a header only by labels such as "P1" and "P2".
func (s tableSample) hasCommentedHeader() bool {
	if s.Separator == split.Blanks || len(s.Commented.Fields) != len(s.Rows[0].Fields) {
		return false
	}
	own := namedPairs(s.Rows[0].Fields)
	return len(own) > 0 && own[0].stem != "" && !own[0].directed && !slices.Contains(vertexNames, own[0].stem) && len(namedPairs(s.Commented.Fields)) > 0
}

// commentBelowTitles finds a header in a comment that has only titles above it, and the edges below.
func (s tableSample) commentBelowTitles() (top tableTop, found bool) {
	width, _ := s.Rows.UsualWidth()
	first := slices.IndexFunc(s.Rows, func(r sample.Row) bool { return r.Filled() >= width })
	if first < 1 || first > maxTitleRows || s.isEdgeLike(0) || s.isNamedHeader(first) {
		return top, false
	}
	for _, r := range s.Marked {
		if r.Line > s.Rows[first-1].Line && r.Line < s.Rows[first].Line && len(r.Fields) == width && len(namedPairs(r.Fields)) > 0 {
			names := slices.Concat([]string{strings.TrimLeft(r.Fields[0], "#% ")}, r.Fields[1:])
			return tableTop{names: names, commented: true, lastLine: r.Line, body: s.Rows[first:]}, true
		}
	}
	return top, false
}

// recursBelow reports whether a value in row i is in a later row that is not its copy.
func (s tableSample) recursBelow(i int, values ...string) bool {
	wanted := make(map[string]bool)
	for _, value := range values {
		wanted[value] = value != ""
	}
	return slices.ContainsFunc(s.Rows[i+1:], func(r sample.Row) bool {
		return slices.ContainsFunc(r.Fields, func(f string) bool { return wanted[f] }) && !slices.Equal(r.Fields, s.Rows[i].Fields)
	})
}

// isEdgeLike reports whether row i is so plainly an edge that no header can follow.
func (s tableSample) isEdgeLike(i int) bool {
	r := s.Rows[i]
	return r.BeginsWithNumbers() || r.Filled() >= 2 && len(r.Fields) == len(s.Rows[len(s.Rows)-1].Fields) &&
		s.recursBelow(i, r.Fields[:2]...) && s.Rows[i+1].Blanks == 0
}

// isNamedHeader reports whether row i names two endpoints.
func (s tableSample) isNamedHeader(i int) bool {
	r, below := s.Rows[i], s.Rows[i+1:]
	pairs := namedPairs(r.Fields)
	if len(pairs) == 0 {
		return false
	}
	// The title "Flights from Oslo to Rome" is wider than the table.
	if _, most := below.Widths(); s.Separator == split.Blanks && most > 0 && len(r.Fields) > most {
		return false
	}
	first, second := r.Fields[pairs[0].columns[0]], r.Fields[pairs[0].columns[1]]
	// "node1 node2" is an edge above "node3 node4".
	letters := func(s string) string { return strings.TrimRight(plainName(s), "0123456789") }
	stem := pairs[0].stem
	alike := func(r sample.Row) bool {
		label := r.Field(pairs[0].columns[0])
		return letters(label) == letters(first) || stem != "" && len(plainName(label)) == len(stem)+1 && strings.HasPrefix(plainName(label), stem)
	}
	if !pairs[0].directed && (below.Most(alike) || len(below) == 0 && s.Separator == split.Blanks) {
		return false
	}
	return !s.recursBelow(i, first, second)
}

// isTitle reports whether row i does not have the shape of the table below it.
func (s tableSample) isTitle(i int) bool {
	r, below := s.Rows[i], s.Rows[i+1:]
	width, times := below.UsualWidth()
	switch {
	case width == 0 || r.BeginsWithNumbers():
		return false
	case r.Filled() < 2:
		return true
	case below.Most(sample.Row.BeginsWithNumbers) && !below[0].BeginsWithNumbers():
		return !s.recursBelow(i, r.Fields...) // the header is still to come
	case len(r.Fields) == width, len(r.Fields) == width-1 && s.isHeader(i):
		return false
	case below.All(sample.Row.BeginsWithNumbers):
		return !slices.ContainsFunc(r.Fields[:2], text.IsNumeric)
	}
	return s.Separator == split.Blanks && len(r.Fields) > width && times == len(below) && times > 1 &&
		!text.IsNumeric(r.Field(width)) && !s.recursBelow(i, r.Fields...)
}

// isHeader reports whether row i has names, though not the usual ones.
func (s tableSample) isHeader(i int) bool {
	r, below := s.Rows[i], s.Rows[i+1:]
	if len(below) == 0 {
		return false
	}
	if (r.Fields[0] == "" || isAmong(r.Fields[0], idNames) && below.Column(0).Counter) && len(r.Fields) > 2 && below.DistinctFirsts() {
		return true // above the names of the rows, as in pandas' ",0,1"
	}
	if slices.ContainsFunc(r.Fields, text.IsNumeric) || s.recursBelow(i, r.Fields...) {
		return false
	}
	letters := [2]string{plainName(r.Field(0)), plainName(r.Field(1))}
	if len(letters[0]) == 1 && slices.Contains(endpointMarks, letters) && len(below) > 1 &&
		below.All(func(r sample.Row) bool { return len(r.Field(0)) > 1 && len(r.Field(1)) > 1 }) {
		return true // "u,v" above names
	}
	known := 0
	for at, name := range r.Fields[:min(len(r.Fields), maxColumnsTried)] {
		if name != "" && below.Column(at).Numeric && !isAmong(name, missingValues) {
			return true
		}
		if plain := strings.TrimSuffix(plainName(name), "id"); len(name) > 1 &&
			(isAmong(plain, vertexNames) || isAmong(name, attributeNames) || isAmong(name, idNames) || slices.Contains(nameWords(name), "id")) {
			known++
		}
	}
	return known >= 2
}

// missingValues stand where a number is missing.
var missingValues = []string{"", "na", "nan", "n/a", "null", "none", "inf", "-", "?"}

// findName returns the position of a name, exact or else in any letter case, or -1.
func findName(names []string, name string) int {
	if i := slices.Index(names, name); i >= 0 {
		return i
	}
	name = strings.TrimLeft(strings.TrimSpace(name), "#% ")
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(strings.TrimSpace(other), name) })
}

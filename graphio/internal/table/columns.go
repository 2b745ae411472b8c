package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// maxColumnsTried is the widest table whose endpoints are guessed from its values.
const maxColumnsTried = 32

// chooseColumns returns the positions of the two endpoints.
func (r reader) chooseColumns(s tableSample, top tableTop) ([2]int, error) {
	if r.Options.Columns != [2]string{} {
		return r.givenColumns(top)
	}
	pairs := namedPairs(top.names)
	if len(pairs) == 1 {
		r.Summary.Directed = pairs[0].directed && !top.commented
		return pairs[0].columns, nil
	}
	_, width := top.body.Widths()
	if len(top.body) == 0 || s.konect() != nil || width <= 2 && (top.names == nil || top.commented) {
		return [2]int{0, 1}, nil
	}
	if top.looksLikeMatrix(s.Complete) {
		return [2]int{}, top.errorf("this looks like an adjacency matrix, not a list of edges").SettledBy("Columns")
	}
	if len(pairs) == 0 && width <= maxColumnsTried {
		columns := make([]sample.Column, max(width, len(top.names), 3))
		for i := range columns {
			columns[i] = top.body.Column(i)
		}
		guess := guessByValues
		if top.names != nil && !top.commented {
			guess = guessByNames
		}
		if found := guess(top, columns); len(found) == 2 {
			return [2]int(found), nil
		}
	}
	return [2]int{}, top.errorf("it is not evident which two columns are the endpoints").SettledBy("Columns")
}

func (r reader) givenColumns(top tableTop) (columns [2]int, err error) {
	_, width := top.body.Widths()
	for i, wanted := range r.Options.Columns {
		columns[i] = findName(top.names, wanted)
		if text.IsDigits(wanted) {
			position, _ := strconv.Atoi(wanted)
			columns[i] = position - 1
		}
		if wanted == "" || columns[i] < 0 || columns[i] >= max(width, len(top.names), 2) {
			return columns, top.errorf("there is no column %s", report.QuoteName(wanted)).SettledBy("Columns")
		}
	}
	if columns[0] == columns[1] {
		return columns, top.errorf("both endpoints are given as column %d", columns[0]+1).SettledBy("Columns")
	}
	return columns, nil
}

// errorf returns an error that lists the columns by their names, or else by their first values.
func (top tableTop) errorf(format string, args ...any) *report.Error {
	const maxListed = 40
	names, line, intro := top.names, top.lastLine, "the columns are"
	if len(top.body) > 0 && (names == nil || top.commented) {
		line = top.body[0].Line
		if names == nil {
			names, intro = top.body[0].Fields, "the columns begin with"
		}
	}
	var list []string
	for i, name := range names[:min(len(names), maxListed)] {
		list = append(list, fmt.Sprintf("%d %s", i+1, report.Quote(name)))
	}
	if len(names) > maxListed {
		list = append(list, fmt.Sprintf("and %d more", len(names)-maxListed))
	}
	return report.ErrorAt(line, "%s; %s %s", fmt.Sprintf(format, args...), intro, strings.Join(list, ", "))
}

// looksLikeMatrix recognises rows of bits, and a square of numbers with a zero diagonal.
func (top tableTop) looksLikeMatrix(complete bool) bool {
	least, most := top.body.Widths()
	if least != most || most < 3 || len(top.body) < 3 {
		return false
	}
	isBit := func(field string) bool {
		value, err := strconv.ParseFloat(field, 64)
		return err == nil && (value == 0 || value == 1)
	}
	if top.body.All(func(r sample.Row) bool {
		return !slices.ContainsFunc(r.Fields, func(f string) bool { return !isBit(f) })
	}) {
		return true
	}
	labels := most - len(top.body) // 1 if the rows are named
	if !complete || labels < 0 || labels > 1 {
		return false
	}
	for i, r := range top.body {
		if value, err := strconv.ParseFloat(r.Fields[i+labels], 64); err != nil || value != 0 {
			return false
		}
	}
	return true
}

// guessByNames sets aside the columns that are named as something else.
func guessByNames(top tableTop, columns []sample.Column) []int {
	header := sample.Row{Fields: top.names}
	isID := func(i int) bool { return header.Field(i) == "" || isAmong(header.Field(i), idNames) }
	var left []int
	for i, c := range columns {
		if len(c.Values) > 0 && !isAmong(header.Field(i), attributeNames) {
			left = append(left, i)
		}
	}
	if len(left) > 2 {
		left = slices.DeleteFunc(left, isID)
	}
	if len(left) > 2 {
		left = slices.DeleteFunc(left, func(i int) bool { return columns[i].Numeric && !columns[i].Integers })
	}
	if len(left) > 2 {
		return sharingText(columns)
	}
	// "id,name" is a list of vertices.
	if len(left) == 2 && slices.ContainsFunc(left, isID) && columns[left[0]].Shared(columns[left[1]]) == 0 {
		return nil
	}
	return left
}

// guessByValues takes the first two columns, as is the custom, unless the values speak against it.
func guessByValues(top tableTop, columns []sample.Column) []int {
	if columns[0].IsText() && columns[0].Shared(columns[1]) > 0 {
		return []int{0, 1}
	}
	if found := sharingText(columns); found != nil {
		return found
	}
	var filled, texts []int
	for i, c := range columns {
		if len(c.Values) > 0 {
			filled = append(filled, i)
		}
		if c.IsText() {
			texts = append(texts, i)
		}
	}
	if len(filled) <= 2 {
		return filled
	}
	first, second, third := columns[filled[0]], columns[filled[1]], columns[filled[2]]
	switch {
	case (first.Counter || first.Rising) && len(texts) == 2 && second.IsText() && third.IsText():
		return texts
	case first.IsText() && second.Integers && third.Integers:
		if isTag := len(first.Values) == 1 || len(first.Values) == len(top.body); isTag && second.Shared(third) > 0 {
			return filled[1:3] // after an id, or a letter that marks edges
		}
		return nil
	case first.IsText() || second.IsText():
		if len(texts) > 2 || first.Numeric && third.IsText() {
			return nil
		}
	case !third.Integers || len(third.Values) == 1:
	case first.Counter || first.Rising:
		loops := func(i int) int {
			return top.body.Count(func(r sample.Row) bool { return r.Field(filled[i]) == r.Field(filled[i+1]) })
		}
		switch {
		case first.Counter && len(filled) == 3 && loops(0) > 0 && loops(1) == 0 && 2*second.Shared(third) >= len(second.Values):
			return filled[1:] // row numbers, which as endpoints would make loops
		case loops(0) > 0, len(second.Values) < len(top.body), 2*first.Shared(second) < len(top.body)-1:
			return nil // not a path or a cycle with weights either
		}
	case len(first.Values) > 1 && first.Shared(second) == 0 && 4*second.Shared(third) > len(second.Values):
		return nil // an id or a time comes first
	}
	return filled[:2]
}

// sharingText returns the two columns of text that have values in common, if only two do.
func sharingText(columns []sample.Column) (found []int) {
	for i, first := range columns {
		for j, second := range columns[:i] {
			if first.IsText() && second.IsText() && first.Shared(second) > 0 {
				if found != nil {
					return nil
				}
				found = []int{j, i}
			}
		}
	}
	return found
}

package graphio

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// maxColumnsTried is the widest table whose endpoints are guessed from its values.
const maxColumnsTried = 32

// chooseColumns returns the positions of the two endpoints.
func (r *reader) chooseColumns(s *sample, top tableTop) ([2]int, error) {
	if r.options.Columns != [2]string{} {
		return r.givenColumns(top)
	}
	pairs := namedPairs(top.names)
	if len(pairs) == 1 {
		r.summary.Directed = pairs[0].directed && !top.commented
		return pairs[0].columns, nil
	}
	_, width := top.body.widths()
	if len(top.body) == 0 || s.konect() != nil || width <= 2 && (top.names == nil || top.commented) {
		return [2]int{0, 1}, nil
	}
	if top.looksLikeMatrix(s.complete) {
		return [2]int{}, top.errorf("this looks like an adjacency matrix, not a list of edges").settledBy("Columns")
	}
	if len(pairs) == 0 && width <= maxColumnsTried {
		columns := make([]column, max(width, len(top.names), 3))
		for i := range columns {
			columns[i] = top.body.column(i)
		}
		guess := guessByValues
		if top.names != nil && !top.commented {
			guess = guessByNames
		}
		if found := guess(top, columns); len(found) == 2 {
			return [2]int(found), nil
		}
	}
	return [2]int{}, top.errorf("it is not evident which two columns are the endpoints").settledBy("Columns")
}

func (r *reader) givenColumns(top tableTop) (columns [2]int, err error) {
	_, width := top.body.widths()
	for i, wanted := range r.options.Columns {
		columns[i] = findName(top.names, wanted)
		if isDigits(wanted) {
			position, _ := strconv.Atoi(wanted)
			columns[i] = position - 1
		}
		if wanted == "" || columns[i] < 0 || columns[i] >= max(width, len(top.names), 2) {
			return columns, top.errorf("there is no column %s", quoteName(wanted)).settledBy("Columns")
		}
	}
	if columns[0] == columns[1] {
		return columns, top.errorf("both endpoints are given as column %d", columns[0]+1).settledBy("Columns")
	}
	return columns, nil
}

// errorf returns an error that lists the columns by their names, or else by their first values.
func (top tableTop) errorf(format string, args ...any) *Error {
	const maxListed = 40
	names, line, intro := top.names, top.lastLine, "the columns are"
	if len(top.body) > 0 && (names == nil || top.commented) {
		line = top.body[0].line
		if names == nil {
			names, intro = top.body[0].fields, "the columns begin with"
		}
	}
	var list []string
	for i, name := range names[:min(len(names), maxListed)] {
		list = append(list, fmt.Sprintf("%d %s", i+1, quote(name)))
	}
	if len(names) > maxListed {
		list = append(list, fmt.Sprintf("and %d more", len(names)-maxListed))
	}
	return errorAt(line, "%s; %s %s", fmt.Sprintf(format, args...), intro, strings.Join(list, ", "))
}

// looksLikeMatrix recognises rows of bits, and a square of numbers with a zero diagonal.
func (top tableTop) looksLikeMatrix(complete bool) bool {
	least, most := top.body.widths()
	if least != most || most < 3 || len(top.body) < 3 {
		return false
	}
	isBit := func(field string) bool {
		value, err := strconv.ParseFloat(field, 64)
		return err == nil && (value == 0 || value == 1)
	}
	if top.body.all(func(r row) bool { return !slices.ContainsFunc(r.fields, func(f string) bool { return !isBit(f) }) }) {
		return true
	}
	labels := most - len(top.body) // 1 if the rows are named
	if !complete || labels < 0 || labels > 1 {
		return false
	}
	for i, r := range top.body {
		if value, err := strconv.ParseFloat(r.fields[i+labels], 64); err != nil || value != 0 {
			return false
		}
	}
	return true
}

// guessByNames sets aside the columns that are named as something else.
func guessByNames(top tableTop, columns []column) []int {
	header := row{fields: top.names}
	isID := func(i int) bool { return header.field(i) == "" || isAmong(header.field(i), idNames) }
	var left []int
	for i, c := range columns {
		if len(c.values) > 0 && !isAmong(header.field(i), attributeNames) {
			left = append(left, i)
		}
	}
	if len(left) > 2 {
		left = slices.DeleteFunc(left, isID)
	}
	if len(left) > 2 {
		left = slices.DeleteFunc(left, func(i int) bool { return columns[i].numeric && !columns[i].integers })
	}
	if len(left) > 2 {
		return sharingText(columns)
	}
	// "id,name" is a list of vertices.
	if len(left) == 2 && slices.ContainsFunc(left, isID) && columns[left[0]].shared(columns[left[1]]) == 0 {
		return nil
	}
	return left
}

// guessByValues takes the first two columns, as is the custom, unless the values speak against it.
func guessByValues(top tableTop, columns []column) []int {
	if columns[0].isText() && columns[0].shared(columns[1]) > 0 {
		return []int{0, 1}
	}
	if found := sharingText(columns); found != nil {
		return found
	}
	var filled, texts []int
	for i, c := range columns {
		if len(c.values) > 0 {
			filled = append(filled, i)
		}
		if c.isText() {
			texts = append(texts, i)
		}
	}
	if len(filled) <= 2 {
		return filled
	}
	first, second, third := columns[filled[0]], columns[filled[1]], columns[filled[2]]
	switch {
	case (first.counter || first.rising) && len(texts) == 2 && second.isText() && third.isText():
		return texts
	case first.isText() && second.integers && third.integers:
		if isTag := len(first.values) == 1 || len(first.values) == len(top.body); isTag && second.shared(third) > 0 {
			return filled[1:3] // after an id, or a letter that marks edges
		}
		return nil
	case first.isText() || second.isText():
		if len(texts) > 2 || first.numeric && third.isText() {
			return nil
		}
	case !third.integers || len(third.values) == 1:
	case first.counter || first.rising:
		loops := func(i int) int {
			return top.body.count(func(r row) bool { return r.field(filled[i]) == r.field(filled[i+1]) })
		}
		switch {
		case first.counter && len(filled) == 3 && loops(0) > 0 && loops(1) == 0 && 2*second.shared(third) >= len(second.values):
			return filled[1:] // row numbers, which as endpoints would make loops
		case loops(0) > 0, len(second.values) < len(top.body), 2*first.shared(second) < len(top.body)-1:
			return nil // not a path or a cycle with weights either
		}
	case len(first.values) > 1 && first.shared(second) == 0 && 4*second.shared(third) > len(second.values):
		return nil // an id or a time comes first
	}
	return filled[:2]
}

// sharingText returns the two columns of text that have values in common, if only two do.
func sharingText(columns []column) (found []int) {
	for i, first := range columns {
		for j, second := range columns[:i] {
			if first.isText() && second.isText() && first.shared(second) > 0 {
				if found != nil {
					return nil
				}
				found = []int{j, i}
			}
		}
	}
	return found
}

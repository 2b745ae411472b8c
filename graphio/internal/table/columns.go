package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/guess"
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
	sizes, described := sizesIn(top.body)
	if _, width := top.body.Widths(); described || width <= 2 && top.names == nil {
		return [2]int{0, 1}, nil
	}
	values := top
	if sizes != nil && top.names == nil && top.towersOverColumn(len(sizes)-1) {
		values = top.withoutFirst() // which may be no edge
	}
	body, column := values.body, values.column
	candidates := candidatesByName(top)
	if len(candidates) == 0 {
		_, width := body.Widths()
		headed := top.names != nil && !top.commented
		if len(body) == 0 || s.konect() != nil || width <= 2 && !headed {
			return [2]int{0, 1}, nil
		}
		if top.looksLikeMatrix(s.Complete) {
			return [2]int{}, top.errorf("this looks like an adjacency matrix, not a list of edges").SettledBy("Columns")
		}
		var filled []*profile
		for at := range min(width, maxColumnsTried) {
			if column(at).kind != empty {
				filled = append(filled, column(at))
			}
		}
		switch {
		case width > maxColumnsTried:
		case headed:
			candidates = candidatesUnderHeader(top, filled)
		default:
			candidates = candidatesByValue(body, filled)
		}
	}
	var readings []guess.Reading[candidate]
	for _, c := range candidates {
		a, b := top.nameOf(c.a.at), top.nameOf(c.b.at)
		readings = append(readings, guess.Reading[candidate]{
			Value: c, Evidence: c.evidence, Setting: fmt.Sprintf("%d,%d", c.a.at+1, c.b.at+1),
			About: fmt.Sprintf("columns %s and %s", report.QuoteName(a), report.QuoteName(b)),
		})
	}
	best, err := guess.Weigh(&r.Summary, guess.Question{Subject: "the endpoints", Option: "Columns"}, readings...)
	if err != nil {
		return [2]int{}, top.errorf("it is not evident which two columns are the endpoints").SettledBy("Columns")
	}
	r.Summary.Directed = best.directed
	return best.columns(), nil
}

// nameOf returns the name of a column, or else its position from 1.
func (top tableTop) nameOf(at int) string {
	if name := (sample.Row{Fields: top.names}).Field(at); name != "" && !text.IsDigits(name) {
		return name
	}
	return strconv.Itoa(at + 1)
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

package matrix

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// maxTitleRows is how far down the names of the columns are looked for.
const maxTitleRows = 30

// parseCell returns the value of a cell, which is 0 if it says that there is none.
func parseCell(cell string) (value float64, ok bool) {
	switch cell {
	case "0", "", "-", ".", "NA", "N/A", "n/a", "NULL", "NaN", "nan", "FALSE", "False", "false":
		return 0, true
	case "1", "x", "X", "TRUE", "True", "true":
		return 1, true
	}
	if !text.IsNumeric(cell) {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return value, err == nil
}

func isWord(field string) bool {
	_, ok := parseCell(field)
	return !ok
}

func isBit(cell string) bool {
	value, ok := parseCell(cell)
	return ok && (value == 0 || math.Abs(value) == 1)
}

// A layout says where the names and the cells of a matrix are.
type layout struct {
	body      sample.Rows // the rows of cells in the sample
	names     []string    // of the columns of cells, or nil
	namesLine int         // where those are
	namesFrom int         // the field of the first of them
	first     int         // the first field that is a cell: 1 if the rows have names
	width     int         // the number of columns of cells
	hasCorner bool        // there is a word above the names of the rows
}

func findLayout(s *sample.Sample, header format.Answer) layout {
	rows := belowTitles(s.Rows)
	if len(rows) == 0 {
		return layout{}
	}
	l := layout{body: rows}
	if header == format.Yes || header == format.Detect && len(rows) > 1 && isHeader(rows[0].Fields, rows[1:], s.Complete) {
		l.names, l.namesLine, l.body = rows[0].Fields, rows[0].Line, rows[1:]
	}
	_, widest := l.body.Widths()
	if len(l.body) > 0 && l.hasRowNames(s.Complete) {
		l.first = 1
		// R writes nothing above the names of the rows.
		if l.names != nil && (widest != len(l.names)+1 || l.names[0] == "") && !l.namesLackCorner() {
			l.hasCorner, l.names, l.namesFrom = l.names[0] != "", l.names[1:], 1
		}
	}
	if l.width = widest - l.first; l.names != nil {
		l.width = len(l.names)
	}
	return l
}

// namesLackCorner tells by the names, as the rows of a triangle do not show their width.
func (l *layout) namesLackCorner() bool {
	return len(l.names) > 1 && len(l.body) > 1 && l.names[0] == l.body[0].Field(0) && l.names[1] == l.body[1].Field(0)
}

// belowTitles leaves out narrow rows of words above a header, and a line with the size.
func belowTitles(rows sample.Rows) sample.Rows {
	_, widest := rows.Widths()
	if len(rows) > 1 && widest > 2 && len(rows[0].Fields) <= 2 && rows[0].Fields[len(rows[0].Fields)-1] == strconv.Itoa(widest) {
		return rows[1:]
	}
	for i, r := range rows[:min(len(rows), maxTitleRows)] {
		if len(r.Fields) >= widest-1 && r.Filled() > 1 {
			if r.Fields[0] == "" || slices.ContainsFunc(r.Fields[1:], isWord) {
				return rows[i:]
			}
			break
		}
		if slices.ContainsFunc(r.Fields[1:], text.IsNumeric) && !slices.ContainsFunc(r.Fields[1:], isWord) {
			break
		}
	}
	return rows
}

// isHeader reports whether the fields above the body are names. Those may be
// numbers, but then no two are the same.
func isHeader(fields []string, body sample.Rows, complete bool) bool {
	if slices.ContainsFunc(fields[1:], isWord) {
		return true
	}
	if len(fields) < 3 || len(slices.Compact(slices.Sorted(slices.Values(fields[1:])))) < len(fields)-1 || slices.Contains(fields[1:], "") {
		return false
	}
	least, most := body.Widths()
	switch {
	case least == most && most == len(fields)+1:
		return true
	case !text.IsNumeric(fields[0]): // a corner, or the name of a row
		return len(fields) > 3 && (fields[0] == "" || onlyBits(body, 1) || !body.Column(0).IsText())
	case complete:
		return len(body) == len(fields) && fields[0] != fields[1] && (isCounter(fields) || onlyBits(body, 0)) || len(fields) > 3 && onlyBits(body, 1)
	}
	return isCounter(fields) || len(fields) > 3 && onlyBits(body, 1)
}

func (l *layout) hasRowNames(complete bool) bool {
	if l.body.Most(func(r sample.Row) bool { return isWord(r.Fields[0]) }) {
		return true
	}
	if _, widest := l.body.Widths(); l.names != nil && (l.names[0] == "" || widest == len(l.names)+1) {
		return true
	}
	if len(l.body) < 3 || !l.body.DistinctFirsts() {
		return false
	}
	if l.names == nil {
		return onlyBits(l.body, 1) && !onlyBits(l.body, 0)
	}
	return !complete || len(l.body) != len(l.names) || onlyBits(l.body, 1)
}

func onlyBits(rows sample.Rows, first int) bool {
	for _, r := range rows {
		if slices.ContainsFunc(r.Fields[first:], func(cell string) bool { return !isBit(cell) }) {
			return false
		}
	}
	return true
}

// isCounter reports whether the names only count from 0 or 1, as in 0, 1, 2 or R's V1, V2, V3.
func isCounter(names []string) bool {
	if len(names) == 0 {
		return false
	}
	prefix, start := strings.TrimRight(names[0], "01"), 1
	if strings.HasSuffix(names[0], "0") {
		start = 0
	}
	for i, name := range names {
		if name != prefix+strconv.Itoa(start+i) {
			return false
		}
	}
	return prefix == "" || prefix == "V" || prefix == "X"
}

// likeness is what stays of a name when R has made it fit for a column.
func likeness(name string) string {
	if len(name) > 1 && name[0] == 'X' && text.IsDigits(name[1:2]) {
		name = name[1:]
	}
	return strings.Map(func(r rune) rune {
		if r < '0' || strings.ContainsRune(":;<=>?@[]^_{|}~", r) {
			return '.'
		}
		return r
	}, name)
}

// countShared returns how many of the names of rows are also names of columns.
func countShared(rows, columns []string, form func(string) string) int {
	isColumn, shared := make(map[string]bool, len(columns)), 0
	for _, name := range columns {
		isColumn[form(name)] = true
	}
	for _, name := range rows {
		if isColumn[form(name)] {
			shared++
		}
	}
	return shared
}

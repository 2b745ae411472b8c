package matrix

import (
	"slices"

	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/split"
)

// wide is the number of columns of numbers from which a list of edges is unusual:
// that has two ends, and perhaps an id, a weight and a time.
const wide = 6

// Fits returns the evidence that the sample is the beginning of a matrix.
func Fits(f *format.File, s *sample.Sample) guess.Evidence {
	_, widest := s.Rows.Widths()
	if widest < 3 || len(s.Rows) < 3 || s.Attributes != "" || !s.Complete && len(s.Rows) == sample.MaxRows && widest < 4 {
		return guess.None
	}
	l := findLayout(s, f.Options.Header)
	if !l.isRegular(s.Separator) {
		return guess.None
	}
	var (
		rows     = len(l.body)
		square   = rows == l.width || !s.Complete && rows < l.width
		bits     = onlyBits(l.body, l.first)
		wordRows = l.first == 1 && l.body.Column(0).IsText()
		// Names in both directions that no list of edges would have.
		framed          = l.names != nil && l.first == 1 && (wordRows || !l.hasCorner)
		mirrored, empty = square && l.isMirrored(), square && l.hasEmptyDiagonal()
	)
	switch {
	case l.namesAgree() && (wordRows || square && (bits || mirrored || empty || l.width >= wide)):
		return guess.Certain
	case l.width < 3 || rows < 3:
		return guess.None
	case bits && (framed || l.names == nil && (l.first == 0 || wordRows) || square && (mirrored || empty)):
		return guess.Certain
	case mirrored && empty, (mirrored || empty) && rows >= sample.MinTelling:
		return guess.Certain
	case empty, mirrored && rows > 3:
		return guess.Likely
	}
	switch share := l.emptyShare(); {
	case share >= 1./2 && l.width >= wide && (framed || l.width >= 2*wide), bits && l.width >= wide:
		return guess.Certain
	case share >= 1./3 && (framed || l.width >= wide), square && s.Complete && l.width >= 2*wide:
		return guess.Likely
	case square && s.Complete && l.width >= wide, mirrored:
		return guess.Possible
	}
	return guess.None
}

// isRegular reports whether the cells are values, in rows that fit the columns.
// Cells may be empty only where something else shows the width.
func (l *layout) isRegular(separator byte) bool {
	least, most := l.body.Widths()
	switch {
	case len(l.body) < 2, l.width < 2, most > l.first+l.width:
		return false
	case l.names == nil && least < most-1, separator == split.Blanks && least < l.first+l.width && !l.namesAgree():
		return false
	}
	return !slices.ContainsFunc(l.body, func(r sample.Row) bool { return slices.ContainsFunc(r.Fields[l.first:], isWord) })
}

func (l *layout) cell(row, column int) float64 {
	value, _ := parseCell(l.body[row].Field(l.first + column))
	return value
}

// namesAgree reports whether most rows have the name of a column.
func (l *layout) namesAgree() bool {
	if l.names == nil || l.first == 0 {
		return false
	}
	names := make([]string, len(l.body))
	for i, r := range l.body {
		names[i] = r.Fields[0]
	}
	return 2*countShared(names, l.names, likeness) > max(len(names), 2)
}

// isMirrored reports whether the square at the top left is symmetric.
func (l *layout) isMirrored() bool {
	for i := range l.body {
		for j := range i {
			if l.cell(i, j) != l.cell(j, i) {
				return false
			}
		}
	}
	return true
}

func (l *layout) hasEmptyDiagonal() bool {
	for i := range l.body {
		if l.cell(i, i) != 0 {
			return false
		}
	}
	return true
}

// emptyShare returns the share of cells without a value. It is 0 if two
// columns side by side have so few of those that they may be the ends of edges,
// and have as many different values as ids do.
func (l *layout) emptyShare() float64 {
	empty, idsBefore := 0, false
	for column := range l.width {
		zeros, values := 0, make(map[float64]bool)
		for row := range l.body {
			value := l.cell(row, column)
			if values[value] = true; value == 0 {
				zeros++
			}
		}
		// One vertex, which may be 0, is at one end of all the first edges if they are sorted.
		ids := 4*zeros < len(l.body) && len(values) > 2 || column == 0 && len(values) <= 2 && zeros > 0 && l.isSorted(column)
		if ids && idsBefore && column < 3 {
			return 0
		}
		empty, idsBefore = empty+zeros, ids
	}
	return float64(empty) / float64(l.width*len(l.body))
}

func (l *layout) isSorted(column int) bool {
	for row := 1; row < len(l.body); row++ {
		if l.cell(row, column) < l.cell(row-1, column) {
			return false
		}
	}
	return true
}

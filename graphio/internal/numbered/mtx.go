package numbered

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/collect"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// A matrixHeader is the banner and the size line of a Matrix Market file.
type matrixHeader struct {
	array, complex  bool
	symmetric, skew bool
	twoSides        bool // rows and columns are different vertices
	line            int
	rows, columns   int
	entries         uint64
	firstEntry      []byte // if it has been scanned already
}

var matrixSizes = regexp.MustCompile(`^\s*\d+\s+\d+\s+\d+\s*$`)

// matrixBanner allows other marks than %% if the words are right: Network Repository has one percent sign.
var matrixBanner = regexp.MustCompile(`(?i)^%%MatrixMarket\b|^%[% \t]*MatrixMarket\s+(matrix\s+|vector\s+)?(coordinate|array)\b`)

func isMatrixBanner(line []byte) bool { return matrixBanner.Match(line) }

// readMatrixMarket reads a square matrix as a graph on its rows, and any other
// as a bipartite graph between its rows and its columns.
func (r reader) readMatrixMarket() ([]string, error) {
	h, err := r.readMatrixHeader()
	if err != nil {
		return nil, err
	}
	readEntries := r.readCoordinates
	if h.array {
		readEntries = r.readArray
	}
	found, err := readEntries(h)
	switch {
	case err != nil:
		return nil, err
	case found < h.entries:
		return nil, r.Errorf("the file ends after %d of the %d entries that line %d declares", found, h.entries, h.line)
	case !h.twoSides:
		return r.declaredLabels(h.line, h.rows)
	}
	if err := r.Vouch(h.line, uint64(h.rows)+uint64(h.columns)); err != nil {
		return nil, err
	}
	r.Summary.Directed = false
	if h.rows != h.columns {
		r.Notef("the matrix is not square, so rows and columns are different vertices")
	}
	labels := make([]string, h.rows+h.columns)
	collect.NumberLabels(labels[:h.rows], "row ")
	collect.NumberLabels(labels[h.rows:], "column ")
	return labels, nil
}

func (r reader) readMatrixHeader() (h matrixHeader, err error) {
	var (
		comment     []byte // the last one, without its mark
		commentLine int
		hasBanner   bool
	)
	line := r.NextLine("")
	for ; text.HasPrefixFold(line, "%") || text.HasPrefixFold(line, "#"); line = r.NextLine("") {
		if hasBanner || !isMatrixBanner(line) {
			r.Summary.DroppedLines++
			comment, commentLine = append(comment[:0], line[1:]...), r.In.Line()
			continue
		}
		hasBanner = true
		words := strings.Fields(strings.ToLower(string(line)))
		has := func(word string) bool { return slices.Contains(words, word) }
		if has("vector") {
			return h, r.Errorf("this is a vector, not a matrix")
		}
		h.array, h.complex, h.skew = has("array"), has("complex"), has("skew-symmetric")
		h.symmetric = h.skew || has("symmetric") || has("hermitian")
		r.Summary.Directed = !h.symmetric
	}
	h.line = r.In.Line()
	// People turn the size line into a comment, for the sake of programs that read edge lists.
	if !h.array && len(bytes.Fields(line)) == 2 && matrixSizes.Match(comment) {
		h.firstEntry, h.line, line = line, commentLine, comment
	}
	rows, rest := text.CutWord(line)
	columns, rest := text.CutWord(rest)
	entries, _ := text.CutWord(rest)
	if len(entries) == 0 && !h.array {
		return h, r.Errorf("expected the numbers of rows, columns and entries, found %s", report.Quote(line)).SettledBy("Format")
	}
	if h.rows, err = r.parseSize(rows, "rows"); err != nil {
		return h, err
	}
	if h.columns, err = r.parseSize(columns, "columns"); err != nil {
		return h, err
	}
	h.twoSides = h.rows != h.columns || r.Options.Bipartite == format.Yes
	switch n := uint64(h.rows); {
	case h.symmetric && r.Options.Bipartite == format.Yes:
		err = r.Errorf("a symmetric matrix has the same vertices as rows and as columns, so it is not read as bipartite")
	case h.symmetric && h.rows != h.columns:
		err = r.Errorf("a symmetric matrix must be square, not %d by %d", h.rows, h.columns)
	case !h.array:
		h.entries, err = r.parseCount(entries, "entries")
	case h.skew:
		h.entries = n * (n - 1) / 2
	case h.symmetric:
		h.entries = n * (n + 1) / 2
	default:
		h.entries = n * uint64(h.columns)
	}
	return h, err
}

// firstColumn returns the vertex that stands for the first column.
func (h matrixHeader) firstColumn() graph.Vertex {
	if !h.twoSides {
		return 0
	}
	return graph.Vertex(h.rows)
}

func (r reader) tooManyEntries(h matrixHeader) error {
	return r.Errorf("there are more entries than the %d that line %d declares", h.entries, h.line)
}

func (r reader) readCoordinates(h matrixHeader) (found uint64, err error) {
	line := h.firstEntry
	if line == nil {
		line = r.NextLine("%")
	}
	for ; line != nil; line = r.NextLine("%") {
		if found++; found > h.entries {
			return 0, r.tooManyEntries(h)
		}
		row, column, value, err := r.parsePair(line, h.rows, h.columns)
		if err != nil {
			return 0, err
		}
		r.Summary.Weighted = r.Summary.Weighted || len(value) > 0
		if err := r.AddEntry(r.In.Line(), row, h.firstColumn()+column, value, format.Way(!h.symmetric)); err != nil {
			return 0, err
		}
	}
	return found, nil
}

// readArray reads a full matrix, column by column. Of a symmetric one, only
// the lower triangle is there.
func (r reader) readArray(h matrixHeader) (found uint64, err error) {
	topRow := func(column int) int {
		switch {
		case h.skew:
			return column + 1
		case h.symmetric:
			return column
		}
		return 0
	}
	row, column := topRow(0), 0
	for line := r.NextLine("%"); line != nil; line = r.NextLine("%") {
		if found++; found > h.entries {
			return 0, r.tooManyEntries(h)
		}
		value, rest := text.CutWord(line)
		isEdge, err := r.parseCell(value)
		if err == nil && !isEdge && h.complex {
			value, _ = text.CutWord(rest)
			isEdge, err = r.parseCell(value)
		}
		if err == nil && isEdge {
			err = r.AddEntry(r.In.Line(), graph.Vertex(row), h.firstColumn()+graph.Vertex(column), line, format.Way(!h.symmetric))
		}
		if err != nil {
			return 0, err
		}
		if row++; row == h.rows {
			column++
			row = topRow(column)
		}
	}
	return found, nil
}

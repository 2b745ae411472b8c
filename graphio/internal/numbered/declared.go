package numbered

import (
	"strconv"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/collect"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// A reader reads one of the formats of this package.
type reader struct{ *format.File }

// parseCount parses a count that a header declares.
func (r reader) parseCount(word []byte, what string) (uint64, error) {
	n, ok := text.ParseNumber(word)
	switch {
	case ok:
		return n, nil
	case text.IsDigits(string(word)):
		return 0, r.Errorf("the number of %s, %s, is beyond the limit", what, report.Quote(word))
	}
	return 0, r.Errorf("expected the number of %s, found %s", what, report.Quote(word))
}

// parseSize is parseCount for a number of vertices.
func (r reader) parseSize(word []byte, what string) (int, error) {
	n, err := r.parseCount(word, what)
	if n > format.MaxDeclared {
		return 0, r.Errorf("%w: %d %s are declared, and the limit is %d", graph.ErrTooLarge, n, what, format.MaxDeclared)
	}
	return int(n), err
}

// parseVertex parses a vertex that the file numbers from 1 to n.
func (r reader) parseVertex(word []byte, n int) (graph.Vertex, error) {
	id, ok := text.ParseNumber(word)
	switch {
	case ok && id >= 1 && id <= uint64(n):
		return graph.Vertex(id - 1), nil
	case len(word) == 0:
		return 0, r.Errorf("a vertex is missing")
	case text.IsDigits(string(word)):
		return 0, r.Errorf("vertex %.60s is outside the declared size, 1 to %d", word, n)
	}
	return 0, r.Errorf("expected the number of a vertex, found %s", report.Quote(word))
}

// parsePair parses the two vertices at the start of line.
func (r reader) parsePair(line []byte, rows, columns int) (u, v graph.Vertex, rest []byte, err error) {
	first, rest := text.CutWord(line)
	second, rest := text.CutWord(rest)
	if u, err = r.parseVertex(first, rows); err == nil {
		v, err = r.parseVertex(second, columns)
	}
	return u, v, text.SkipBlanks(rest), err
}

// parseCell parses an entry of a full matrix, and reports whether it is an edge.
func (r reader) parseCell(word []byte) (bool, error) {
	value, err := strconv.ParseFloat(string(word), 64)
	if err != nil {
		return false, r.Errorf("expected a number, found %s", report.Quote(word))
	}
	if value != 0 && value != 1 {
		r.Summary.Weighted = true
	}
	return value != 0, nil
}

// declaredLabels returns the labels 1 to n, as declared in the given line.
func (r reader) declaredLabels(line, n int) ([]string, error) {
	if err := r.Vouch(line, uint64(n)); err != nil {
		return nil, err
	}
	return collect.NumberLabels(make([]string, n), ""), nil
}

package graphio

import (
	"math"
	"strconv"

	"github.com/nucleus/nucleus/graph"
)

// Formats that declare their size number the vertices from 1. Nothing is
// allocated for those until the edges have been read, and then only if the file
// is large enough to vouch for them.
const (
	maxDeclared = math.MaxInt32
	// verticesPerEdge is how many declared vertices each edge vouches for.
	verticesPerEdge = 16
)

// freeVertices may be declared without any edge. It is a variable for the fuzz
// tests, which would spend all their time on such vertices.
var freeVertices = 10_000_000

// parseCount parses a count that a header declares.
func (r *reader) parseCount(word []byte, what string) (uint64, error) {
	n, ok := parseNumber(word)
	switch {
	case ok:
		return n, nil
	case isDigits(string(word)):
		return 0, r.errorf("the number of %s, %s, is beyond the limit", what, quote(word))
	}
	return 0, r.errorf("expected the number of %s, found %s", what, quote(word))
}

// parseSize is parseCount for a number of vertices.
func (r *reader) parseSize(word []byte, what string) (int, error) {
	n, err := r.parseCount(word, what)
	if n > maxDeclared {
		return 0, r.errorf("%w: %d %s are declared, and the limit is %d", graph.ErrTooLarge, n, what, maxDeclared)
	}
	return int(n), err
}

// parseVertex parses a vertex that the file numbers from 1 to n.
func (r *reader) parseVertex(word []byte, n int) (graph.Vertex, error) {
	id, ok := parseNumber(word)
	switch {
	case ok && id >= 1 && id <= uint64(n):
		return graph.Vertex(id - 1), nil
	case len(word) == 0:
		return 0, r.errorf("a vertex is missing")
	case isDigits(string(word)):
		return 0, r.errorf("vertex %.60s is outside the declared size, 1 to %d", word, n)
	}
	return 0, r.errorf("expected the number of a vertex, found %s", quote(word))
}

// parsePair parses the two vertices at the start of line.
func (r *reader) parsePair(line []byte, rows, columns int) (u, v graph.Vertex, rest []byte, err error) {
	first, rest := cutWord(line)
	second, rest := cutWord(rest)
	if u, err = r.parseVertex(first, rows); err == nil {
		v, err = r.parseVertex(second, columns)
	}
	return u, v, skipBlanks(rest), err
}

// parseCell parses an entry of a full matrix, and reports whether it is an edge.
func (r *reader) parseCell(word []byte) (bool, error) {
	value, err := strconv.ParseFloat(string(word), 64)
	if err != nil {
		return false, r.errorf("expected a number, found %s", quote(word))
	}
	if value != 0 && value != 1 {
		r.summary.Weighted = true
	}
	return value != 0, nil
}

// vouch checks that the file is large enough for the n vertices that the given line declares.
func (r *reader) vouch(line int, n uint64) error {
	if limit := min(uint64(freeVertices)+verticesPerEdge*uint64(r.edges.count), maxDeclared); n > limit {
		return errorAt(line, "%w: %d are declared, and the limit for a file of %s is %d",
			graph.ErrTooLarge, n, count(r.edges.count, "edge", "edges"), limit)
	}
	return nil
}

// declaredLabels returns the labels 1 to n, as declared in the given line.
func (r *reader) declaredLabels(line, n int) ([]string, error) {
	if err := r.vouch(line, uint64(n)); err != nil {
		return nil, err
	}
	return numberLabels(make([]string, n), ""), nil
}

// numberLabels fills labels with the numbers from 1, each after the prefix.
func numberLabels(labels []string, prefix string) []string {
	var numbers numberStrings
	for v := range labels {
		labels[v] = numbers.format(prefix, uint64(v+1))
	}
	return labels
}

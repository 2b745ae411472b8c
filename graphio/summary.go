package graphio

import (
	"fmt"
	"slices"
	"strings"
)

// A Summary says what was read, and what was left out of the graph.
type Summary struct {
	Format   Format
	Packing  []string  // such as gzip and tar, outermost first
	Member   string    // the path inside an archive, if any
	Encoding string    // such as UTF-8
	Columns  [2]string // of a table's endpoints: their names, or else their positions from 1

	Vertices, Edges int
	Loops, Repeats  int // edges that were dropped; a repeat may be in either direction
	DroppedLines    int // comments, blank lines, titles and headers

	Directed bool     // the file gave directions, which were ignored
	Weighted bool     // the file gave weights, which were ignored
	Notes    []string // whatever else a user should know, such as a guess that was made
}

// String returns the summary in one line, without control characters.
func (s Summary) String() string {
	source := append([]string{formats[s.Format].title}, s.Packing...)
	if s.Member != "" {
		source = append(source, "member "+quote(s.Member))
	}
	if s.Encoding != "UTF-8" && s.Encoding != "" {
		source = append(source, s.Encoding)
	}
	if s.Columns != [2]string{} {
		source = append(source, fmt.Sprintf("columns %s and %s", quoteName(s.Columns[0]), quoteName(s.Columns[1])))
	}
	parts := []string{
		fmt.Sprintf("%s: %s, %s", strings.Join(source, ", "), count(s.Vertices, "vertex", "vertices"), count(s.Edges, "edge", "edges")),
		fmt.Sprintf("dropped %s, %s, %s", count(s.Loops, "loop", "loops"), count(s.Repeats, "repeat", "repeats"), count(s.DroppedLines, "line", "lines")),
	}
	switch {
	case s.Directed && s.Weighted:
		parts = append(parts, "direction and weights ignored")
	case s.Directed:
		parts = append(parts, "direction ignored")
	case s.Weighted:
		parts = append(parts, "weights ignored")
	}
	return strings.Join(slices.Concat(parts, s.Notes), "; ")
}

func quoteName(column string) string {
	if isDigits(column) {
		return column
	}
	return quote(column)
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

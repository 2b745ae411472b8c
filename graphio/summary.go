package graphio

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
)

// A Summary says what was read, and what was left out of the graph.
type Summary struct {
	Format   Format
	Packing  []string  // such as gzip and tar, outermost first
	Member   string    // the path inside an archive, if any
	Sheet    string    // of a workbook
	Encoding string    // such as UTF-8
	Columns  [2]string // of a table's endpoints: their names, or else their positions from 1

	Vertices, Edges int
	Loops, Repeats  int // edges that were dropped; a repeat may be in either direction
	DroppedLines    int // comments, blank lines, titles, headers and totals
	Incomplete      int // rows that [ReadOptions.SkipIncomplete] dropped
	Rejected        int // rows that [ReadOptions.Where] dropped
	Rare            int // rows that [ReadOptions.MinRepeats] dropped

	Arcs   int    // the distinct arcs, if directions were read
	Weight string // the column or attribute of the weights or probabilities, if those were read

	Directed bool     // the file gave directions, which were ignored
	Weighted bool     // the file gave weights, which were ignored
	Notes    []string // whatever else a user should know, such as a guess that was made

	// Warnings are the doubts that remain, and should be shown: the graph may
	// not be the one that was meant. [Summary.String] leaves them out.
	Warnings []Warning
}

// A Warning says that a file has another plausible reading, which gives another graph.
type Warning struct {
	Line   int    // from 1, or 0 if it is not about one line
	Option string // the field of [ReadOptions] that chooses, as in [Error], or "" if none does
	Other  string // the value of that option for the other reading, such as "csv", "2,3" or "yes"
	Text   string
}

// String returns the warning in one line, without control characters.
func (w Warning) String() string {
	if w.Line > 0 {
		return fmt.Sprintf("line %d: %s", w.Line, w.Text)
	}
	return w.Text
}

func summarize(file *format.File, g *graph.Labeled[string]) Summary {
	found := file.Summary
	s := Summary{
		Format: Format(found.Format), Packing: file.Raw.Packing, Member: file.Raw.Member, Encoding: file.Encoding(), Columns: found.Columns,
		Vertices: g.NumVertices(), Edges: g.NumEdges(), Repeats: found.Repeats, DroppedLines: found.DroppedLines, Incomplete: found.Incomplete,
		Directed: found.Directed, Weighted: found.Weighted, Notes: found.Notes, Sheet: found.Sheet,
	}
	s.Loops, _ = g.Dropped()
	for _, w := range slices.Concat(file.Raw.Warnings(), found.Warnings) {
		s.Warnings = append(s.Warnings, Warning(w))
	}
	return s
}

// String returns the summary in one line, without control characters.
func (s Summary) String() string {
	source := append([]string{format.Title(string(s.Format))}, s.Packing...)
	if s.Member != "" {
		source = append(source, "member "+report.Quote(s.Member))
	}
	if s.Sheet != "" {
		source = append(source, "sheet "+report.Quote(s.Sheet))
	}
	if s.Encoding != "UTF-8" && s.Encoding != "" {
		source = append(source, s.Encoding)
	}
	if s.Columns != [2]string{} {
		source = append(source, fmt.Sprintf("columns %s and %s", report.QuoteName(s.Columns[0]), report.QuoteName(s.Columns[1])))
	}
	parts := []string{
		fmt.Sprintf("%s: %s, %s", strings.Join(source, ", "), report.Count(s.Vertices, "vertex", "vertices"), report.Count(s.Edges, "edge", "edges")),
		fmt.Sprintf("dropped %s, %s, %s", report.Count(s.Loops, "loop", "loops"), report.Count(s.Repeats, "repeat", "repeats"), report.Count(s.DroppedLines, "line", "lines")),
	}
	if s.Incomplete > 0 {
		parts[1] += ", " + report.Count(s.Incomplete, "incomplete row", "incomplete rows")
	}
	if s.Rejected > 0 {
		parts[1] += ", " + report.Count(s.Rejected, "row that fails", "rows that fail") + " a condition"
	}
	if s.Rare > 0 {
		parts[1] += ", " + report.Count(s.Rare, "row", "rows") + " of pairs with too few repeats"
	}
	if s.Arcs > 0 {
		parts[0] += ", " + report.Count(s.Arcs, "arc", "arcs")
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

package table

import (
	"fmt"
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// Finish checks what only all the rows can show, and returns the labels.
func (t *Table) Finish() ([]string, error) {
	ids, _ := t.Sink.NumIDs() // without those that a size line adds
	if t.sizeLike {
		if err := t.settleSizeLine(); err != nil {
			return nil, err
		}
	}
	t.reportOddRows()
	_, words := t.Sink.NumIDs()
	labels, final := t.Sink.Finish()
	numbers := len(labels) - words
	t.noteLookalikes(labels[:numbers], labels[numbers:])
	t.warnOfOddWords(labels[:numbers], labels[numbers:])
	if t.Options.Header == format.Detect && t.top.names == nil && len(t.top.body) > 1 && !t.sizeLike && len(final) > 1 {
		if first := [2]graph.Vertex(final); t.isFirstRow(labels[first[0]], labels[first[1]]) {
			t.checks = append(t.checks, func(g *graph.Graph) error { return t.checkFirstEdge(g, first) })
		}
	}
	t.Verify = func(g *graph.Graph) error {
		if t.File.Rows.NumRejected() > 0 { // and so the graph says little about the table
			return nil
		}
		t.checkForVertexList(g, ids)
		t.checkForAllPairs(g)
		t.checkForMatrix(g)
		t.checkForSecondTable(g, labels, numbers)
		for _, check := range t.checks {
			if err := check(g); err != nil {
				return err
			}
		}
		return nil
	}
	return labels, nil
}

// checkForVertexList warns of a table that has a row for each vertex, with its name or a measure.
func (t *Table) checkForVertexList(g *graph.Graph, ids int) {
	if len(t.top.body) < sample.MinTelling || t.Options.Columns != [2]string{} || len(namedPairs(t.Names[:])) > 0 {
		return
	}
	hasFractions := func(side int) bool { return t.top.column(t.Columns[side]).kind == fractions }
	switch {
	case 20*ids >= 39*g.NumEdges(): // nearly two for each
		t.Warn(report.Warning{Text: "hardly two edges meet, so this may be a list of vertices"})
	case !t.Numbers && hasFractions(0) != hasFractions(1):
		t.Warn(report.Warning{Text: "one of the two columns has fractions, so this may be a list of vertices with a measure"})
	}
}

// checkForMatrix warns of cells beside a column of names that is not the first. Then the first
// two columns have hardly any values, or the names are those in the first row.
func (t *Table) checkForMatrix(g *graph.Graph) {
	rows := t.top.body
	_, width := rows.Widths()
	if len(rows) < sample.MinTelling || width < sample.MinTelling || t.Options.Columns != [2]string{} {
		return
	}
	heads := t.top.names
	if heads == nil {
		heads = rows[0].Fields
	}
	isNamed := func(r sample.Row) bool {
		last := r.Field(width - 1)
		return last != "" && !text.IsNumeric(last) && slices.Contains(heads[:len(heads)-1], last) && text.IsNumeric(r.Field(0))
	}
	if g.NumVertices() <= 2 || rows.Most(isNamed) {
		t.Warn(report.Warning{Text: "this may be a matrix, which is read as one only if the names of its rows come first"})
	}
}

// checkForAllPairs warns of a matrix in the long form, whose values say which rows are edges.
func (t *Table) checkForAllPairs(g *graph.Graph) {
	n := g.NumVertices()
	if n < 2*sample.MinTelling || t.File.Rows.ReadsCells() {
		return
	}
	edges, side := int64(g.NumEdges()), int64(g.Degree(0))
	if edges != int64(n)*int64(n-1)/2 && (min(side, int64(n)-side) < 2 || edges != side*(int64(n)-side) || !hasTwoColours(g)) {
		return
	}
	_, width := t.top.body.Widths()
	for at := max(t.Columns[0], t.Columns[1]) + 1; at < min(width, maxColumnsTried); at++ {
		if values := t.top.column(at); values.Numeric && len(values.Values) > 1 {
			t.Warn(report.Warning{
				Option: "Where", Other: fmt.Sprintf("'%d>0.5'", at+1),
				Text: fmt.Sprintf("every pair has a row, and so is an edge, whatever its value in column %s", report.QuoteName(t.top.nameOf(at))),
			})
			return
		}
	}
}

// checkForSecondTable looks for a header below other rows, as where a file has
// both vertices and edges. It has become an edge between two new words, with no neighbours.
func (t *Table) checkForSecondTable(g *graph.Graph, labels []string, firstWord int) {
	const maxTried = 1000
	if len(t.top.body) < sample.MinTelling || isColumnName(t.top.body[len(t.top.body)/2].Field(t.Columns[0])) && isColumnName(t.top.body[0].Field(t.Columns[0])) {
		return // the labels are such names anyway
	}
	for v, tried := max(firstWord, 1), 0; v+1 < len(labels) && tried < maxTried; v++ {
		if !isLone(g, graph.Vertex(v), graph.Vertex(v+1)) || labels[v] == t.top.body[0].Field(t.Columns[0]) {
			continue
		}
		tried++
		names := labels[v : v+2]
		if pairs := namedPairs(names); len(pairs) > 0 && pairs[0].directed || isColumnName(names[0]) && isColumnName(names[1]) {
			t.Warn(report.Warning{Text: fmt.Sprintf("took %s and %s for an edge; if they head a second table, the edges need a file of their own",
				report.Quote(names[0]), report.Quote(names[1]))})
			return
		}
	}
}

// reportOddRows puts the tally in the summary.
func (t *Table) reportOddRows() {
	tally := t.Tally
	t.Summary.DroppedLines += tally.Dropped
	t.Summary.Incomplete, t.Summary.Weighted = tally.Incomplete, t.Summary.Weighted || tally.Weighted
	if tally.Totals.Count > 0 {
		t.Notef("line %d was taken for totals", tally.Totals.First)
	}
	if tally.Quoting.Stray.Count > 0 {
		t.weighQuote(tally.Quoting.Stray.First, guess.Likely)
	}
	if tally.MarkedRows.Count > 0 && t.Options.Comments == format.Detect {
		t.weighComments(tally.MarkedRows.First, guess.Possible)
	}
	if spanning := tally.Quoting.Spanning; spanning.Count > 0 && spanning.Count == tally.Quoting.RowLike {
		t.weighQuote(spanning.First, guess.Possible)
	}
	if found := t.numRows(); found < t.declared {
		t.Warn(report.Warning{Text: fmt.Sprintf("the file may be cut off: a comment announces %d edges, but there are %d", t.declared, found)})
	}
}

// weighComments reports on a line that begins with # or %, and has the shape of a row.
func (t *Table) weighComments(line int, asRow guess.Evidence) {
	_, _ = guess.Weigh(&t.Summary, guess.Question{Subject: "this line", Line: line, Option: "Comments"}, // which is never level
		guess.Reading[bool]{Evidence: guess.Plausible, About: "a comment", Setting: "yes"},
		guess.Reading[bool]{Evidence: asRow, About: "a row", Setting: "no"})
}

// weighQuote reports on a quote that would join what are whole rows without it.
func (t *Table) weighQuote(line int, asText guess.Evidence) {
	_, _ = guess.Weigh(&t.Summary, guess.Question{Subject: "a quote", Line: line, Option: "Quotes"}, // which is never level
		guess.Reading[bool]{Evidence: guess.Plausible, About: "the start of a field that goes on to the next quote", Setting: "yes"},
		guess.Reading[bool]{Evidence: asText, About: "text", Setting: "no"})
}

// checkBlanksInNames looks for names of several words in a table that is divided at blanks.
func (t *Table) checkBlanksInNames() error {
	names, body := t.top.names, t.top.body
	least, most := body.Widths()
	switch a, b := t.Columns[0], t.Columns[1]; {
	case t.Separator != split.Blanks, t.Options.Format != "":
		return nil
	case names == nil && t.Options.Columns == [2]string{} && b > a+1 && body.Column(a).IsText() && body.Column(a+1).Shared(body.Column(b+1)) > 0:
		t.Warn(report.Warning{Text: "each endpoint has a word after it; if that is part of the name, the name needs quotes"})
		return nil
	case names == nil, least == most:
		return nil
	}
	i := slices.IndexFunc(body, func(r sample.Row) bool {
		return len(r.Fields) > len(names) && !slices.ContainsFunc(r.Fields[len(names):], text.IsNumeric) ||
			len(r.Fields) > max(least, len(names)) && !text.IsNumeric(r.Field(max(t.Columns[0], t.Columns[1])+1))
	})
	switch {
	case i < 0, t.Numbers:
	case len(names) == 2:
		return report.ErrorAt(body[i].Line, "the row has %d fields, and the header only 2; a name with blanks needs quotes", len(body[i].Fields))
	default:
		t.Warn(report.Warning{Line: body[i].Line, Text: "the row has more fields than the header; if a name has blanks, it needs quotes"})
	}
	return nil
}

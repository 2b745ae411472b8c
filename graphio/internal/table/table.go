package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/bulk"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// A Table is a table whose header and columns have been chosen. Its rows go to
// the methods of the [bulk.Reader], and then [Table.Finish] returns the labels.
type Table struct {
	reader
	*bulk.Reader
	top      tableTop
	declared uint64      // the edges that a comment announces
	sizeLine *sample.Row // a first row that only the whole file can tell from an edge
}

// A reader is a file that is read as rows.
type reader struct{ *format.File }

// A tableSample is a sample that is looked at as a table.
type tableSample struct{ *sample.Sample }

// Decide chooses the header and the endpoints of the table that begins with the
// sample. A format whose rows come divided makes a sample of the first
// [sample.MaxRows] that are not empty, and leaves its dialect zero.
func Decide(f *format.File, begin *sample.Sample) (*Table, error) {
	r, s := reader{f}, tableSample{begin}
	top := r.findHeader(s)
	columns, err := r.chooseColumns(s, top)
	if err != nil {
		return nil, err
	}
	t := &Table{reader: r, Reader: bulk.NewReader(top.reading(s, columns), &f.Sink), top: top}
	t.SkipIncomplete = f.Options.SkipIncomplete
	t.describe(s)
	t.readComments(s)
	if !r.Options.DescribeTable() && top.lastLine == 0 &&
		columns == [2]int{0, 1} && s.konect() == nil && s.Attributes == "" && len(top.body) > 1 && isSizeLike(top.body[0]) {
		t.sizeLine, t.Top = &top.body[0], top.body[0].Line
	}
	return t, nil
}

// reading returns how the rows below the top are read.
func (top tableTop) reading(s tableSample, columns [2]int) bulk.Reading {
	reading := bulk.Reading{Dialect: s.Dialect, Columns: columns, Top: top.lastLine, Ruled: top.lastLine > 0 && s.Separator != split.Blanks}
	if top.lastLine == 0 && len(top.body) > 0 {
		reading.Top = top.body[0].Line - 1
	}
	_, reading.Width = top.body.Widths()
	if top.names != nil && !top.commented && s.Separator != split.Blanks {
		reading.Width = len(top.names)
	}
	reading.Width = max(reading.Width, columns[0]+1, columns[1]+1)
	for i, at := range columns {
		name := sample.Row{Fields: top.names}.Field(at)
		if reading.Names[i] = name; name == "" || text.IsDigits(name) {
			reading.Names[i] = strconv.Itoa(at + 1)
		}
		if !top.commented && !text.IsNumeric(name) {
			reading.Header[i] = name
		}
	}
	reading.Numbers = top.body.Most(func(r sample.Row) bool {
		return text.IsDigits(r.Field(columns[0])) && text.IsDigits(r.Field(columns[1]))
	})
	return reading
}

// describe fills in the summary from the sample.
func (t *Table) describe(s tableSample) {
	summary := &t.Summary
	summary.Columns = t.Names
	if len(t.top.body) == 0 {
		return
	}
	first := t.top.body[0]
	summary.Weighted = strings.Contains(s.Attributes, "weight") ||
		slices.ContainsFunc(t.top.names, func(name string) bool { return isAmong(name, weightNames) }) ||
		t.top.names == nil && text.IsNumeric(t.top.body[len(t.top.body)-1].Field(max(t.Columns[0], t.Columns[1])+1))
	if at := findName(t.top.names, "type"); at >= 0 && strings.EqualFold(first.Field(at), "undirected") { // as Gephi writes
		summary.Directed = false
	}
	isKey := func(i int) bool {
		return strings.HasSuffix(plainName(summary.Columns[i]), "id") && t.top.body.Column(t.Columns[i]).Integers
	}
	if len(namedPairs(summary.Columns[:])) == 0 && isKey(0) && isKey(1) { // such as userId and movieId
		t.Notef("a number is the same vertex in both columns")
	}
	pointed := func(i int) bool {
		return t.top.body.All(func(r sample.Row) bool { return strings.HasSuffix(r.Field(t.Columns[i]), ".0") })
	}
	if pointed(0) != pointed(1) {
		t.Notef("labels are text, so 1 and 1.0 are different vertices")
	}
}

var (
	konectKind  = regexp.MustCompile(`^%\s*(sym|asym|bip)\s+(\w+)\s*$`)
	konectSizes = regexp.MustCompile(`^%\s*(\d+)\s+\d+\s+\d+\s*$`)
	snapSizes   = regexp.MustCompile(`^#\s*Nodes:\s*\d+\s+Edges:\s*(\d+)`)
)

// konect returns the submatches of konectKind in the first comment, or nil.
func (s tableSample) konect() []string {
	if len(s.Comments) == 0 {
		return nil
	}
	return konectKind.FindStringSubmatch(s.Comments[0])
}

// readComments takes what SNAP and KONECT say of a graph above its edges.
func (t *Table) readComments(s tableSample) {
	sizes := snapSizes
	if t.Options.Bipartite == format.Yes {
		t.Sides = [2]string{"left ", "right "}
	}
	if kind := s.konect(); kind != nil {
		sizes = konectSizes
		t.Summary.Directed = kind[1] == "asym"
		if kind[1] == "bip" {
			t.Sides = [2]string{"left ", "right "}
		}
		t.Summary.Weighted = t.Summary.Weighted && kind[2] != "unweighted"
	}
	if t.Bipartite() {
		t.Notef("the graph is bipartite, so the two columns are different vertices")
	}
	for _, comment := range s.Comments {
		if match := sizes.FindStringSubmatch(comment); match != nil {
			t.declared, _ = text.ParseNumber(match[1])
		}
		if strings.HasPrefix(comment, "# Directed") {
			t.Summary.Directed = true
		}
	}
}

// Finish checks what only all the rows can show, and returns the labels.
func (t *Table) Finish() ([]string, error) {
	t.Summary.Incomplete = t.Tally.Incomplete
	t.Summary.DroppedLines += t.Tally.Dropped
	t.Summary.Weighted = t.Summary.Weighted || t.Tally.Weighted
	if t.sizeLine != nil {
		if err := t.settleSizeLine(); err != nil {
			return nil, err
		}
	}
	if t.Tally.MarkedRows.Count > 0 {
		t.Notef("%s taken for a comment; a label that begins with # or %% needs quotes", report.Count(t.Tally.MarkedRows.Count, "row was", "rows were each"))
	}
	if found := uint64(t.Sink.NumEdges()); found < t.declared {
		t.Notef("the file may be cut off: a comment announces %d edges, but there are %d", t.declared, found)
	}
	_, words := t.Sink.NumIDs()
	labels, final := t.Sink.Finish()
	t.noteLookalikes(labels)
	t.noteWordsAmongNumbers(labels[len(labels)-words:], len(labels))
	if t.Options.Header == format.Detect && (t.top.names == nil || t.top.commented) && len(t.top.body) > 1 && t.sizeLine == nil && !t.Bipartite() {
		first := [2]graph.Vertex{final[0], final[min(1, len(final)-1)]}
		t.Verify = func(g *graph.Graph) error { return t.checkFirstEdge(g, first) }
	}
	return labels, nil
}

package table

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/bulk"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/guess"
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
	declared uint64                     // the edges that a comment announces
	sizeLike bool                       // only the whole file can tell the first row from an edge
	sized    bool                       // and it has told that the row gives the size
	checks   []func(*graph.Graph) error // of the finished graph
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
	return r.decide(s, r.findHeader(s))
}

// NamesEndpoints reports whether the header has the names of two endpoints: a
// usual pair, or those that were given. That tells the sheet of edges in a workbook.
func (t *Table) NamesEndpoints() bool {
	given := t.Options.Columns[0]
	return len(namedPairs(t.Names[:])) > 0 || given != "" && !text.IsDigits(given)
}

func (r reader) decide(s tableSample, top tableTop) (*Table, error) {
	columns, err := r.chooseColumns(s, top)
	if err != nil {
		return nil, err
	}
	if top.names != nil && len(top.body) > 1 && !s.Named { // units may also stand above the other columns only
		if first := top.body[0]; first.Field(columns[0])+first.Field(columns[1]) == "" && !slices.ContainsFunc(first.Fields, text.IsNumeric) &&
			top.body[1].Field(columns[0]) != "" {
			top = top.withoutFirst()
			top.lastLine = first.Line
		}
	}
	t := &Table{reader: r, Reader: bulk.NewReader(top.reading(s, columns), &r.Sink), top: top}
	t.SkipIncomplete = r.Options.SkipIncomplete
	t.describe(s)
	t.readComments(s)
	if sizes, _ := sizesIn(top.body); sizes != nil && r.Options.Header == format.Detect && top.names == nil && top.lastLine == 0 &&
		s.konect() == nil && s.Attributes == "" && (r.Options.Columns == [2]string{} || top.towersOverColumn(len(sizes)-1)) {
		t.sizeLike, t.Top = true, top.body[0].Line
	}
	if err := t.checkLabels(); err != nil {
		return nil, err
	}
	if err := t.checkBlanksInNames(); err != nil {
		return nil, err
	}
	if s.Unmarked > 0 {
		t.weighComments(s.Unmarked, guess.Likely)
	}
	if err := t.bindRows(s); err != nil {
		return nil, err
	}
	return t, t.chooseSides(s)
}

// reading returns how the rows below the top are read.
func (top tableTop) reading(s tableSample, columns [2]int) bulk.Reading {
	reading := bulk.Reading{Dialect: s.Dialect, Columns: columns, Top: top.lastLine, Ruled: top.lastLine > 0 && s.Separator != split.Blanks}
	if top.lastLine == 0 && len(top.body) > 0 {
		reading.Top = top.body[0].Line - 1
	}
	_, reading.Width = top.body.Widths()
	if _, described := sizesIn(top.body); described {
		reading.Width = 2
	}
	if top.names != nil && !top.commented && s.Separator != split.Blanks {
		reading.Width = len(top.names)
	}
	reading.Width = max(reading.Width, columns[0]+1, columns[1]+1)
	for i, at := range columns {
		name := sample.Row{Fields: top.names}.Field(at)
		reading.Names[i] = top.nameOf(at)
		if !top.commented && !text.IsNumeric(name) {
			reading.Header[i] = name
		}
	}
	reading.Numbers = top.body.Most(func(r sample.Row) bool {
		return text.IsDigits(r.Field(columns[0])) && text.IsDigits(r.Field(columns[1]))
	})
	if least, most := top.body.Widths(); reading.Numbers && !reading.Ruled && most > max(least, maxEdgeWidth) && most == reading.Width {
		reading.Width = math.MaxInt32 // the rows end in a list, as of tags
	}
	if top.body.Count(func(r sample.Row) bool {
		return len(r.Fields) > reading.Width && slices.IndexFunc(r.Fields, sample.IsTorn) > max(columns[0], columns[1])
	}) > 0 {
		reading.Width = math.MaxInt32 // an interval such as [2001, 2003] is not in quotes
	}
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
	pointed := func(i int) bool {
		return t.top.body.All(func(r sample.Row) bool { return strings.HasSuffix(r.Field(t.Columns[i]), ".0") })
	}
	if pointed(0) != pointed(1) {
		t.Warn(report.Warning{Text: "only one column has decimal points, and labels are text, so 1 and 1.0 are different vertices"})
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
	if kind := s.konect(); kind != nil {
		sizes = konectSizes
		t.Summary.Directed, t.Summary.Weighted = kind[1] == "asym", t.Summary.Weighted && kind[2] != "unweighted"
		if kind[2] == "dynamic" {
			t.Warn(report.Warning{Text: "the file also lists the removal of edges, and the graph has every edge that ever was"})
		}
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

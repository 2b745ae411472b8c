package graphio

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nucleus/nucleus/graph"
)

// A tableReader reads one edge from each row of an edge list, CSV or TSV.
type tableReader struct {
	*reader
	rows      rowScanner
	top       tableTop
	columns   [2]int
	width     int
	ids       vertexTable
	bipartite bool   // the two columns number their vertices separately
	declared  uint64 // the edges that a comment announces
	sizeLine  *row   // a first row that only the whole file can tell from an edge
	hashRows  int    // comments that would pass for rows
}

func (r *reader) tableParser(s *sample, top tableTop) (parser, error) {
	columns, err := r.chooseColumns(s, top)
	if err != nil {
		return nil, err
	}
	t := &tableReader{reader: r, rows: rowScanner{dialect: s.dialect, in: r.in}, top: top, columns: columns}
	_, t.width = top.body.widths()
	if top.names != nil && !top.commented && s.separator != blanks {
		t.width = len(top.names)
	}
	t.width = max(t.width, columns[0]+1, columns[1]+1)
	t.describe(s)
	t.readComments(s)
	if r.options.Header == DetectHeader && r.options.Columns == [2]string{} && top.lastLine == 0 &&
		columns == [2]int{0, 1} && s.konect() == nil && s.attributes == "" && len(top.body) > 1 && isSizeLike(top.body[0]) {
		t.sizeLine = &top.body[0]
	}
	return t.read, nil
}

// describe fills in the summary from the sample.
func (t *tableReader) describe(s *sample) {
	summary, header := &t.summary, row{fields: t.top.names}
	switch {
	case s.separator == blanks, s.separator == '\t' && t.hint != TSV && t.options.Format != TSV && t.top.lastLine == 0:
		summary.Format = EdgeList
	case s.separator == '\t':
		summary.Format = TSV
	default:
		summary.Format = CSV
	}
	for i, at := range t.columns {
		if summary.Columns[i] = header.field(at); summary.Columns[i] == "" || isDigits(summary.Columns[i]) {
			summary.Columns[i] = strconv.Itoa(at + 1)
		}
	}
	if len(t.top.body) == 0 {
		return
	}
	first := t.top.body[0]
	summary.Weighted = strings.Contains(s.attributes, "weight") ||
		slices.ContainsFunc(t.top.names, func(name string) bool { return isAmong(name, weightNames) }) ||
		t.top.names == nil && isNumeric(t.top.body[len(t.top.body)-1].field(max(t.columns[0], t.columns[1])+1))
	if at := findName(t.top.names, "type"); at >= 0 && strings.EqualFold(first.field(at), "undirected") { // as Gephi writes
		summary.Directed = false
	}
	isKey := func(i int) bool {
		return strings.HasSuffix(plainName(summary.Columns[i]), "id") && t.top.body.column(t.columns[i]).integers
	}
	if len(namedPairs(summary.Columns[:])) == 0 && isKey(0) && isKey(1) { // such as userId and movieId
		t.notef("a number is the same vertex in both columns")
	}
	pointed := func(i int) bool {
		return t.top.body.all(func(r row) bool { return strings.HasSuffix(r.field(t.columns[i]), ".0") })
	}
	if pointed(0) != pointed(1) {
		t.notef("labels are text, so 1 and 1.0 are different vertices")
	}
}

var (
	konectKind  = regexp.MustCompile(`^%\s*(sym|asym|bip)\s+(\w+)\s*$`)
	konectSizes = regexp.MustCompile(`^%\s*(\d+)\s+\d+\s+\d+\s*$`)
	snapSizes   = regexp.MustCompile(`^#\s*Nodes:\s*\d+\s+Edges:\s*(\d+)`)
)

// konect returns the submatches of konectKind in the first comment, or nil.
func (s *sample) konect() []string {
	if len(s.comments) == 0 {
		return nil
	}
	return konectKind.FindStringSubmatch(s.comments[0])
}

// readComments takes what SNAP and KONECT say of a graph above its edges.
func (t *tableReader) readComments(s *sample) {
	sizes := snapSizes
	if kind := s.konect(); kind != nil {
		sizes = konectSizes
		t.bipartite, t.summary.Directed = kind[1] == "bip", kind[1] == "asym"
		t.summary.Weighted = t.summary.Weighted && kind[2] != "unweighted"
	}
	if t.bipartite {
		t.notef("the graph is bipartite, so the two columns are different vertices")
	}
	for _, comment := range s.comments {
		if match := sizes.FindStringSubmatch(comment); match != nil {
			t.declared, _ = parseNumber(match[1])
		}
		if strings.HasPrefix(comment, "# Directed") {
			t.summary.Directed = true
		}
	}
}

func (t *tableReader) read() ([]string, error) {
	plain := t.columns == [2]int{0, 1} && !t.bipartite
	for {
		if plain && t.edges.count > 0 {
			t.readPlainRows()
		}
		kind := t.rows.scan()
		switch {
		case kind == noRow:
			return t.finish()
		case kind != dataRow || t.rows.line <= t.top.lastLine || t.repeatsHeader():
			t.dropRow(kind)
		case t.sizeLine == nil || t.rows.line != t.sizeLine.line:
			if err := t.addRow(); err != nil {
				return nil, err
			}
		}
	}
}

// repeatsHeader recognises the header of a second file that was appended to the first.
func (t *tableReader) repeatsHeader() bool {
	header := row{fields: t.top.names}
	for _, at := range t.columns {
		if name := header.field(at); t.top.commented || name == "" || string(t.rows.field(at)) != name || isNumeric(name) {
			return false
		}
	}
	return true
}

func (t *tableReader) dropRow(kind rowKind) {
	t.summary.DroppedLines++
	if line := t.in.Bytes(); kind == commentRow && t.rows.line > t.top.lastLine && (t.top.lastLine > 0 || t.edges.count > 0) &&
		len(line) > 1 && !isBlank(line[1]) {
		if t.rows.split(line[1:], false); t.rows.width() == t.width {
			t.hashRows++
		}
	}
}

func (t *tableReader) addRow() error {
	in := &t.rows
	if in.separator == '\t' && in.width() == 1 && t.width == 2 && len(t.ids.text) == 0 { // spaces, in a list of numbers with tabs
		in.separator = blanks
		in.split(t.in.Bytes(), false)
		in.separator = '\t'
	}
	u, v := in.field(t.columns[0]), in.field(t.columns[1])
	switch {
	case in.width() == 1:
		return errorAt(in.line, "an edge needs two endpoints, but the row has only %s", quote(in.field(0))).settledBy("Format")
	case len(u) == 0:
		return errorAt(in.line, "the endpoint in column %s is empty", quoteName(t.summary.Columns[0]))
	case len(v) == 0:
		return errorAt(in.line, "the endpoint in column %s is empty", quoteName(t.summary.Columns[1]))
	case in.width() > t.width && (t.top.lastLine > 0 && in.separator != blanks || !isNumeric(string(in.field(t.width)))):
		return errorAt(in.line, "the row has %d fields, and the table only %d; a name with the separator in it needs quotes", in.width(), t.width)
	case t.bipartite:
		u, v = append([]byte("left "), u...), append([]byte("right "), v...)
	}
	t.summary.Weighted = t.summary.Weighted || bytes.Contains(in.attributes, []byte("weight"))
	t.edges.add(t.ids.vertex(u), t.ids.vertex(v))
	return nil
}

func (t *tableReader) finish() ([]string, error) {
	if t.rows.err != nil {
		return nil, t.rows.err
	}
	if t.sizeLine != nil {
		if err := t.settleSizeLine(); err != nil {
			return nil, err
		}
	}
	if t.hashRows > 0 {
		t.notef("%s taken for a comment; a label that begins with # or %% needs quotes", count(t.hashRows, "row was", "rows were each"))
	}
	if found := uint64(t.edges.count); found < t.declared {
		t.notef("the file may be cut off: a comment announces %d edges, but there are %d", t.declared, found)
	}
	labels, final := t.ids.finish(&t.edges)
	t.noteLookalikes(labels)
	t.noteWordsAmongNumbers(labels[len(labels)-len(t.ids.text):], len(labels))
	if t.options.Header == DetectHeader && (t.top.names == nil || t.top.commented) && len(t.top.body) > 1 && t.sizeLine == nil && !t.bipartite {
		first := [2]graph.Vertex{final[0], final[min(1, len(final)-1)]}
		t.verify = func(g *graph.Graph) error { return t.checkFirstEdge(g, first) }
	}
	return labels, nil
}

package table

import (
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// maxEdgeWidth is the most fields that an edge list has by custom: the
// endpoints, a weight and a time.
const maxEdgeWidth = 4

// An adjacency is the form of a list that has a vertex and its neighbours in each row.
type adjacency struct {
	firstLine int
	mark      string // what follows the vertex, as in "a: b, c", or ""
	inOneCell bool   // the neighbours are a list in the second field
}

// listPunctuation stands between the neighbours after a mark or in a cell.
const listPunctuation = ",;| \t[]{}'"

func neighborsIn(list string) []string {
	punctuation := listPunctuation
	if strings.ContainsAny(list, ",;|") {
		punctuation = ",;|"
	}
	var neighbors []string
	for _, item := range strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune(punctuation, r) }) {
		if item = strings.Trim(item, listPunctuation); item != "" {
			neighbors = append(neighbors, item)
		}
	}
	return neighbors
}

// adjacencyOf returns the form that the rows have if they are an adjacency list.
func (s tableSample) adjacencyOf(top tableTop) adjacency {
	form := adjacency{mark: s.listMark(), inOneCell: hasListCells(top.body)}
	// A first vertex without neighbours looks like a title.
	if titles := s.Rows[:len(s.Rows)-len(top.body)]; form.mark == "" && len(top.body) > 0 &&
		slices.ContainsFunc(titles, func(r sample.Row) bool { return len(r.Fields) > 1 }) {
		form.firstLine = top.body[0].Line
	}
	return form
}

// listMark returns the colon or arrow that each row has after its vertex, or "".
func (s tableSample) listMark() string {
	for _, mark := range []string{":", "->", "=>"} {
		endsVertex := func(r sample.Row) bool { return len(r.Fields[0]) > len(mark) && strings.HasSuffix(r.Fields[0], mark) }
		if s.Separator != ':' && (s.Rows.All(endsVertex) || s.Attributes == "" && s.hasListsAfter(mark)) {
			return mark
		}
	}
	return ""
}

// hasListsAfter reports whether each row has the mark once, after a vertex of its
// own, and some have several neighbours. One each is an edge list, as "a -> b" is.
func (s tableSample) hasListsAfter(mark string) bool {
	vertices, several := make(map[string]bool), false
	for _, r := range s.Rows {
		vertex, list, found := strings.Cut(strings.Join(r.Fields, s.Token()), mark)
		if vertex = strings.TrimSpace(vertex); !found || vertices[vertex] || len(neighborsIn(vertex)) != 1 || strings.Contains(list, mark) {
			return false
		}
		neighbors := neighborsIn(list)
		vertices[vertex] = true
		several = several || len(neighbors) > 1 && text.IsDigits(neighbors[1]) == text.IsDigits(vertex)
	}
	return several && len(vertices) > 1
}

// hasListCells reports whether the second column has lists of what is in the first.
func hasListCells(body sample.Rows) bool {
	if _, most := body.Widths(); most != 2 || !body.DistinctFirsts() {
		return false
	}
	firsts, lists, known := body.Column(0), 0, 0
	for _, r := range body {
		if neighbors := neighborsIn(r.Field(1)); len(neighbors) > 1 && !firsts.Values[r.Field(1)] {
			lists++
			strangers := slices.DeleteFunc(slices.Clone(neighbors), func(n string) bool { return firsts.Values[n] || firsts.Integers && text.IsDigits(n) })
			// Blanks are also in names and remarks, so it takes more without other punctuation.
			if 2*len(strangers) < len(neighbors) || len(strangers) < len(neighbors) && strings.ContainsAny(r.Field(1), ",;|") {
				known++
			}
		}
	}
	return 4*lists >= len(body) && 2*known > lists
}

// readAdjacency reads rows of a vertex and its neighbours.
func readAdjacency(f *format.File) ([]string, error) {
	s := tableSample{f.Sample()}
	top := reader{f}.survey().top
	form := s.adjacencyOf(top)
	if f.Options.Format != "" && f.Options.Header != format.Yes && (top.names == nil || top.commented) {
		form.firstLine = 0
	}
	var sides [2]string
	if f.Options.Bipartite == format.Yes {
		sides = format.GivenSides
	}
	var label []byte
	vertex := func(side int, id []byte) graph.Vertex {
		label = append(append(label[:0], sides[side]...), id...)
		return f.Sink.Vertex(label)
	}
	in := split.Scanner{Dialect: s.Dialect, In: f.In}
	for kind := in.Scan(); kind != split.NoRow; kind = in.Scan() {
		if kind != split.DataRow || in.Line < form.firstLine {
			f.Summary.DroppedLines++
			continue
		}
		form.unfold(&in)
		if len(in.Field(0)) == 0 {
			return nil, report.ErrorAt(in.Line, "the row does not begin with a vertex")
		}
		u := vertex(0, in.Field(0))
		for i := 1; i < in.Width(); i++ {
			if neighbor := in.Field(i); len(neighbor) > 0 {
				f.Sink.Add(u, vertex(1, neighbor))
			}
		}
	}
	labels, _ := f.Sink.Finish()
	return labels, in.Err
}

// unfold gives the vertex and each neighbour a field of its own.
func (form adjacency) unfold(in *split.Scanner) {
	if form.mark == "" && !form.inOneCell {
		return
	}
	fields := in.Strings(in.Width())
	head, rest := fields[0], fields[1:]
	if form.mark != "" {
		var marked bool
		if head, marked = strings.CutSuffix(head, form.mark); !marked {
			before, after, _ := strings.Cut(strings.Join(fields, in.Token()), form.mark)
			head, rest = strings.TrimSpace(before), []string{after}
		} else if in.Separator == split.Blanks { // a name in quotes stays whole
			in.Set(append([]string{head}, strings.Split(strings.Join(rest, ","), ",")...))
			return
		}
	}
	in.Set(append([]string{head}, neighborsIn(strings.Join(rest, in.Token()))...))
}

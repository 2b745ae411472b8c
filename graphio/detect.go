package graphio

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/text"
)

// headSize is how much is searched for the opening of a format that need not have lines.
const headSize = 64 << 10

var (
	xmlOpening    = regexp.MustCompile(`(?i)^\s*<(\?xml|!--|!doctype|(\w+:)?(graphml|gexf|html)[\s>])`)
	gmlOpening    = regexp.MustCompile(`^(\s|#[^\r\n]*[\r\n])*((?i:creator|version|comment)\s+("[^"]*"|[\d.]+)(\s|#[^\r\n]*[\r\n])*)*graph\s*\[`)
	pajekVertices = regexp.MustCompile(`(?i)\n\*vertices\s+\d`)
	pajekOpener   = regexp.MustCompile(`(?i)^\*(vertices|network|arcs|edges|partition)`)

	// These would pass for tables, and give a wrong graph.
	unsupported = []struct {
		name    string
		opening *regexp.Regexp
	}{
		{"a web page", regexp.MustCompile(`(?i)^\s*<(!doctype\s+html|html[\s>])`)},
		{"JSON", regexp.MustCompile(`^\s*(\{\s*("[^"]*"\s*:|\})|\[\s*[\[{\]])`)},
		{"Graphviz DOT", regexp.MustCompile(`^(\s|//.*\n|/\*(?s:.*?)\*/)*(?i:(strict\s+)?(di)?graph)(\s+("[^"]*"|\w+))?\s*\{`)},
		{"a list of tuples", regexp.MustCompile(`^\s*\[?[(\[]\s*[^\s,()\[\]]+\s*,\s*[^\s,()\[\]]+\s*[,)\]]`)},
		{"a multi-line adjacency list", regexp.MustCompile(`^(#.*\n)*(\S+ 0\r?\n)*\S+ \d+\r?\n\S+ \{`)},
		{"UCINET DL", regexp.MustCompile(`(?i)^\s*dl[\s,]+n[rc]?\s*=`)},
		{"GDF", regexp.MustCompile(`(?i)^\s*nodedef>`)},
		{"LEDA", regexp.MustCompile(`^(\s|#.*\n)*LEDA\.GRAPH`)},
	}
)

// detect returns the parser for the file, and puts its format in the summary.
func (r *reader) detect() (parser, error) {
	format := r.options.Format
	if format == "" {
		var err error
		if format, err = r.markedFormat(); err != nil {
			return nil, err
		}
	}
	r.summary.Format = format
	switch format {
	case MatrixMarket:
		return r.readMatrixMarket, nil
	case METIS:
		return r.readMETIS, nil
	case DIMACS:
		return r.readDIMACS, nil
	case Pajek:
		return r.readPajek, nil
	case GML:
		return r.readGML, nil
	case GraphML, GEXF:
		return r.readXML, nil
	case "", EdgeList, CSV, TSV, AdjacencyList:
		return r.detectRows()
	}
	return nil, unknownFormat(format)
}

// markedFormat recognises the formats that say what they are. It returns ""
// for the others, which are all just rows of words.
func (r *reader) markedFormat() (Format, error) {
	head := r.in.Peek(headSize)
	for _, other := range unsupported {
		if other.opening.Match(head) {
			return "", errorAt(1, "this looks like %s, which is not a supported format", other.name).settledBy("Format")
		}
	}
	switch {
	case xmlOpening.Match(head):
		return GraphML, nil // or GEXF, as the parser will see
	case gmlOpening.Match(head):
		return GML, nil
	}
	for first := true; r.in.Offset() < text.MaxLine && r.in.Scan(); {
		switch line := skipBlanks(r.in.Bytes()); {
		case isMatrixBanner(line):
			return MatrixMarket, nil
		case len(line) == 0, line[0] == '%', line[0] == '#':
		case dimacsProblem.Match(line):
			return DIMACS, nil
		case first && pajekOpener.Match(line):
			return Pajek, nil
		case line[0] == 'c', line[0] == 'C':
			if first = false; r.in.Offset() > sampleBytes {
				return r.hintedFormat(head), nil
			}
		default:
			return r.hintedFormat(head), nil
		}
	}
	return "", nil
}

// hintedFormat keeps a file that lacks its format's opening, but has its name
// and its other marks, from being read as a table.
func (r *reader) hintedFormat(head []byte) Format {
	marks := map[Format]string{
		GML:     `(?m)^\s*(graph|node|edge)\s*\[`,
		GraphML: `<(graph|node|edge)\s`,
		GEXF:    `<(graph|node|edge)\s`,
		DIMACS:  `(?m)^[ea] \d+ \d+`,
	}
	if mark, found := marks[r.hint]; found && regexp.MustCompile(mark).Match(head) {
		return r.hint
	}
	if bytes.Contains(head, []byte("\n*")) && pajekVertices.Match(head) { // below a title
		return Pajek
	}
	return ""
}

// detectRows tells apart tables, adjacency lists, METIS, and Matrix Market without its banner.
func (r *reader) detectRows() (parser, error) {
	s := r.chooseSeparator()
	if s.err != nil {
		return nil, s.err
	}
	if r.options.Format == AdjacencyList {
		return r.adjacencyParser(s, 0), nil
	}
	open := r.options.Format == "" && r.options.Columns == [2]string{} && r.options.Header == DetectHeader
	if open && s.beginsWithSizes() {
		if r.looksLikeMETIS(s) {
			r.summary.Format = METIS
			return r.readMETIS, nil
		}
		if r.looksLikeMatrix(s) {
			r.summary.Format = MatrixMarket
			return r.readMatrixMarket, nil
		}
	}
	top, err := r.findHeader(s)
	if err != nil {
		return nil, err
	}
	if open && (top.names == nil || top.commented) && len(top.body) > 0 {
		switch isList, err := r.looksLikeAdjacency(s, top.body); {
		case err != nil:
			return nil, err
		case isList:
			r.summary.Format = AdjacencyList
			// A first vertex without neighbours looks like a title.
			titles := s.rows[:len(s.rows)-len(top.body)]
			if !slices.ContainsFunc(titles, func(r row) bool { return len(r.fields) > 1 }) {
				return r.adjacencyParser(s, 0), nil
			}
			return r.adjacencyParser(s, top.body[0].line), nil
		}
	}
	return r.tableParser(s, top)
}

// beginsWithSizes reports whether the first row could be the sizes of a numbered graph.
func (s *sample) beginsWithSizes() bool {
	if len(s.rows) == 0 || s.separator != blanks && s.separator != '\t' || s.attributes != "" {
		return false
	}
	first := s.rows[0].fields
	return len(first) >= 2 && !slices.ContainsFunc(first, func(field string) bool { return !isDigits(field) })
}

// looksLikeMatrix recognises a size line of three numbers above entries of two.
// Above entries with values, only the whole file can tell: see settleSizeLine.
func (r *reader) looksLikeMatrix(s *sample) bool {
	size, entries := s.rows[0], s.rows[1:]
	if least, most := entries.widths(); len(size.fields) != 3 || least != 2 || most != 2 {
		return r.hint == MatrixMarket && len(size.fields) == 3 && size.fields[0] == size.fields[1] && entries.fit(size)
	}
	return entries.fit(size) && (size.fields[0] == size.fields[1] || r.hint == MatrixMarket)
}

// fit reports whether the rows are entries of a matrix of the given size.
func (rs rows) fit(size row) bool {
	within := func(entry, limit string) bool {
		i, ok := parseNumber(entry)
		n, small := parseNumber(limit)
		return ok && i >= 1 && (i <= n || !small)
	}
	return rs.all(func(r row) bool { return within(r.field(0), size.fields[0]) && within(r.field(1), size.fields[1]) })
}

// looksLikeMETIS tries the sample as METIS. The mark of that format is that
// each edge is listed at both ends.
func (r *reader) looksLikeMETIS(s *sample) bool {
	h, err := r.parseMETISHeader([]byte(strings.Join(s.rows[0].fields, " ")))
	if err != nil {
		least, most := s.rows[1:].widths()
		return r.hint == METIS && len(s.rows[0].fields) == 2 && (least != 2 || most != 2) && most > 0 // for the sake of its error
	}
	var (
		lists            = make(map[uint64][]uint64)
		last             uint64
		entries, outside uint64
	)
	for _, row := range s.rows[1:] {
		last += uint64(row.blanks) + 1
		for i := h.leading; i < len(row.fields); i++ {
			v, ok := parseNumber(row.fields[i])
			if entries++; !ok || v < 1 || v > uint64(h.vertices) || v == last {
				outside++
			}
			lists[last] = append(lists[last], v)
			if h.edgeWeights {
				i++
			}
		}
	}
	mutual, oneWay := countMutual(lists, func(v uint64) bool { return v <= last || s.complete })
	sound := outside == 0 && oneWay == 0 && last <= uint64(h.vertices)
	switch least, most := s.rows[1:].widths(); {
	case sound && s.complete && entries == 2*h.edges && (entries > 0 || r.hint == METIS):
		return true
	case least == most && most == len(s.rows[0].fields): // as in an edge list
		return sound && mutual > 0 && !s.complete || r.hint == METIS && s.complete && last == uint64(h.vertices) && last != h.edges
	case r.hint == METIS:
		return 2*outside <= entries && (least != most || most != 2 || sound)
	default: // damaged or large, unless it is a list of another kind
		return sound && mutual > 0 && !s.complete ||
			outside == 0 && (least != most || most > 3) && (sound || mutual > oneWay && !s.rows.distinctFirsts())
	}
}

// countMutual counts the entries v in the list of each u by whether u is also
// in the list of v, where that list is known.
func countMutual[V comparable](lists map[V][]V, known func(V) bool) (mutual, oneWay int) {
	arcs := make(map[[2]V]bool)
	for u, list := range lists {
		for _, v := range list {
			if known(v) {
				arcs[[2]V{u, v}] = true
			}
		}
	}
	for arc := range arcs {
		if arc[0] != arc[1] && arcs[[2]V{arc[1], arc[0]}] {
			mutual++
		} else {
			oneWay++
		}
	}
	return mutual, oneWay
}

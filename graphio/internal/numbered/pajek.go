package numbered

import (
	"bytes"
	"strings"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// A pajekReader reads a network, or a project file that holds one.
type pajekReader struct {
	reader
	section  func(line []byte) error // reads a line of the current section
	sizeLine int                     // 0 before *Vertices
	vertices int
	rows     int // the vertices of the first mode, in a two-mode network
	names    map[graph.Vertex]string

	directed  bool   // the current section is
	inOther   bool   // in a partition or vector, which has a *Vertices of its own
	cell      uint64 // the next one in a *Matrix
	cellCount uint64
}

func (r reader) readPajek() ([]string, error) {
	p := &pajekReader{reader: r, names: make(map[graph.Vertex]string)}
	r.Attributes.OwnDefault = "1"
	p.section = p.drop // a title
	for line := r.NextLine("%#"); line != nil; line = r.NextLine("%#") {
		read := p.section
		if line[0] == '*' {
			read = p.beginSection
		}
		if err := read(line); err != nil {
			return nil, err
		}
	}
	if p.sizeLine == 0 {
		return nil, r.Errorf("there is no *Vertices line")
	}
	if err := p.endMatrix(); err != nil {
		return nil, err
	}
	labels, err := r.declaredLabels(p.sizeLine, p.vertices)
	if err != nil {
		return nil, err
	}
	for v, name := range p.names {
		if name != "" {
			labels[v] = name
		}
	}
	return labels, nil
}

func (p *pajekReader) beginSection(line []byte) error {
	if err := p.endMatrix(); err != nil {
		return err
	}
	word, rest := text.CutWord(line)
	keyword, _, _ := strings.Cut(strings.ToLower(string(word)), ":")
	switch keyword {
	case "*network":
		p.section, p.inOther = p.unexpected, false
		return nil
	case "*description", "*title", "*comment":
		return p.drop(line)
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy":
		p.section, p.inOther = p.drop, true
	}
	switch {
	case p.inOther:
		return p.drop(line)
	case keyword == "*vertices":
		return p.beginVertices(rest)
	case p.sizeLine == 0:
		return p.unexpected(line)
	case keyword == "*edges", keyword == "*arcs":
		p.section = p.readEdge
	case keyword == "*edgeslist", keyword == "*arcslist":
		p.section = p.readList
	case keyword == "*matrix":
		rows, columns := p.matrixShape()
		p.section, p.cell, p.cellCount = p.readCells, 0, rows*columns
	default:
		return p.Errorf("unknown section %s", report.Quote(word))
	}
	if p.directed = strings.HasPrefix(keyword, "*arcs") || keyword == "*matrix" && p.rows == 0; p.directed {
		read := p.section // Pajek writes empty *Arcs sections in undirected networks
		p.section = func(line []byte) error {
			p.Summary.Directed = true
			return read(line)
		}
	}
	return nil
}

func (p *pajekReader) beginVertices(sizes []byte) (err error) {
	if p.sizeLine != 0 {
		return p.Errorf("a second network begins here, and a file may hold only one")
	}
	p.section, p.sizeLine = p.readVertex, p.In.Line()
	all, rest := text.CutWord(sizes)
	if p.vertices, err = p.parseSize(all, "vertices"); err != nil {
		return err
	}
	if firstMode, _ := text.CutWord(rest); text.IsDigits(string(firstMode)) {
		if p.rows, err = p.parseSize(firstMode, "vertices"); p.rows > p.vertices {
			return p.Errorf("the first mode has %d of only %d vertices", p.rows, p.vertices)
		}
	}
	return err
}

func (p *pajekReader) unexpected(line []byte) error {
	return p.Errorf("expected *Vertices, found %s", report.Quote(line))
}

func (p *pajekReader) drop([]byte) error {
	p.Summary.DroppedLines++
	return nil
}

func (p *pajekReader) readVertex(line []byte) error {
	id, rest := text.CutWord(line)
	v, err := p.parseVertex(id, p.vertices)
	if err != nil {
		return err
	}
	if _, listed := p.names[v]; listed {
		return p.Errorf("vertex %d is listed twice", v+1)
	}
	name, _ := text.CutWord(rest)
	if quoted, found := bytes.CutPrefix(text.SkipBlanks(rest), []byte(`"`)); found {
		name = quoted[:closingQuote(quoted)]
	}
	p.names[v] = p.Sink.Hold(text.DecodeEntities(string(name)))
	return nil
}

// closingQuote returns the position of the first quote that ends a word.
// Pajek lets the end of the line close a quote too.
func closingQuote(line []byte) int {
	for i, b := range line {
		if b == '"' && (i+1 == len(line) || text.IsBlank(line[i+1])) {
			return i
		}
	}
	return len(line)
}

func (p *pajekReader) readEdge(line []byte) error {
	if relation, rest := text.CutWord(line); bytes.HasSuffix(relation, []byte(":")) {
		line = rest
	}
	u, v, rest, err := p.parsePair(line, p.vertices, p.vertices)
	if err != nil {
		return err
	}
	weight, _ := text.CutWord(rest)
	if !p.Summary.Weighted {
		p.Summary.Weighted = text.IsNumeric(string(weight))
	}
	if p.Rows != nil && !text.IsNumeric(string(weight)) { // but how the line is drawn
		weight = nil
	}
	return p.add(u, v, weight)
}

func (p *pajekReader) add(u, v graph.Vertex, weight []byte) error {
	if p.rows > 0 && !p.directed { // the first mode is the left side
		u, v = min(u, v), max(u, v)
	}
	return p.AddEntry(p.In.Line(), u, v, weight, format.Way(p.directed))
}

func (p *pajekReader) readList(line []byte) error {
	word, rest := text.CutWord(line)
	u, err := p.parseVertex(word, p.vertices)
	if err != nil {
		return err
	}
	for word, rest = text.CutWord(rest); len(word) > 0; word, rest = text.CutWord(rest) {
		v, err := p.parseVertex(bytes.TrimPrefix(word, []byte("-")), p.vertices) // the sign is the weight's
		var weight []byte
		if word[0] == '-' {
			weight = []byte("-1")
		}
		if err == nil {
			err = p.add(u, v, weight)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *pajekReader) matrixShape() (rows, columns uint64) {
	if p.rows == 0 {
		return uint64(p.vertices), uint64(p.vertices)
	}
	return uint64(p.rows), uint64(p.vertices - p.rows)
}

// readCells takes no notice of line ends, as long rows are wrapped.
func (p *pajekReader) readCells(line []byte) error {
	_, columns := p.matrixShape()
	for word, rest := text.CutWord(line); len(word) > 0; word, rest = text.CutWord(rest) {
		if p.cell == p.cellCount {
			return p.Errorf("the matrix has more than its %d entries", p.cellCount)
		}
		isEdge, err := p.parseCell(word)
		if err == nil && isEdge {
			err = p.add(graph.Vertex(p.cell/columns), graph.Vertex(p.rows)+graph.Vertex(p.cell%columns), word)
		}
		if err != nil {
			return err
		}
		p.cell++
	}
	return nil
}

func (p *pajekReader) endMatrix() error {
	if p.cell < p.cellCount {
		return p.Errorf("the matrix ends after %d of its %d entries", p.cell, p.cellCount)
	}
	return nil
}

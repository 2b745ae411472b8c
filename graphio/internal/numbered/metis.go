package numbered

import (
	"strings"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/choose"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// A metisHeader is the line "vertices edges [fmt [ncon]]".
type metisHeader struct {
	vertices    int
	edges       uint64
	leading     int // how many sizes and weights of the vertex begin each line
	edgeWeights bool
	onlySizes   bool // fmt is 100
	multigraph  bool // edges counts the entries, with loops and repeats
}

// asMultigraph returns the header as DIMACS 10 means fmt 100, which to METIS is for the sizes of vertices.
func (h metisHeader) asMultigraph() metisHeader {
	return metisHeader{vertices: h.vertices, edges: h.edges, multigraph: true}
}

// addsUp reports whether so many entries are what the header declares.
func (h metisHeader) addsUp(entries uint64) bool {
	return entries == 2*h.edges || h.multigraph && entries == h.edges
}

func (r reader) parseMETISHeader(line []byte) (h metisHeader, err error) {
	vertices, rest := text.CutWord(line)
	edges, rest := text.CutWord(rest)
	code, rest := text.CutWord(rest)
	weights, rest := text.CutWord(rest)
	if h.vertices, err = r.parseSize(vertices, "vertices"); err != nil {
		return h, err
	}
	if h.edges, err = r.parseCount(edges, "edges"); err != nil {
		return h, err
	}
	if len(code) > 3 || strings.Trim(string(code), "01") != "" || len(text.SkipBlanks(rest)) > 0 {
		return h, r.Errorf("expected the header \"vertices edges [fmt [ncon]]\", found %s", report.Quote(line))
	}
	flags := ("000" + string(code))[len(code):]
	if flags[1] == '1' {
		if len(weights) > 0 {
			h.leading, err = r.parseSize(weights, "vertex weights")
		}
		h.leading = min(max(h.leading, 1), format.MaxDeclared-1)
	}
	if flags[0] == '1' {
		h.leading++
	}
	h.edgeWeights, h.onlySizes = flags[2] == '1', flags == "100"
	return h, err
}

// readMETIS reads a header and then the neighbours of each vertex in a line of
// its own, which is blank if there are none.
func (r reader) readMETIS() ([]string, error) {
	h, err := r.parseMETISHeader(r.NextLine("%#"))
	if err != nil {
		return nil, err
	}
	h = h.settled(r.Sample())
	r.Summary.Weighted = h.edgeWeights || h.leading > 0
	headerLine, listed := r.In.Line(), 0
	for r.In.Scan() {
		switch line := text.SkipBlanks(r.In.Bytes()); {
		case text.HasPrefixFold(line, "%"), len(line) == 0 && listed == h.vertices:
			r.Summary.DroppedLines++
		case listed == h.vertices:
			return nil, r.Errorf("there are more vertices than the %d that line %d declares", h.vertices, headerLine)
		default:
			if err := r.readMETISLine(h, graph.Vertex(listed), line); err != nil {
				return nil, err
			}
			listed++
		}
	}
	// Editors drop the blank line of a last, isolated vertex. The edges then still add up.
	complete := h.addsUp(uint64(r.Sink.NumEdges()))
	if listed < h.vertices && (listed < h.vertices-1 || !complete) {
		return nil, r.Errorf("the file ends after %d of the %d vertices that line %d declares", listed, h.vertices, headerLine)
	}
	r.Verify = func(g *graph.Graph) error {
		if !complete || uint64(g.NumEdges()) > h.edges {
			return report.ErrorAt(headerLine, "%d edges are declared, each to be listed at both ends, but there are %d entries for %d edges",
				h.edges, r.Sink.NumEdges(), g.NumEdges())
		}
		r.Summary.Repeats = max(r.Summary.Repeats-g.NumEdges(), 0) // the second listing is no repeat
		return nil
	}
	return r.declaredLabels(headerLine, h.vertices)
}

func (r reader) readMETISLine(h metisHeader, u graph.Vertex, line []byte) error {
	word, rest := text.CutWord(line)
	skipWeight := func() error {
		if !text.IsNumeric(string(word)) {
			return r.Errorf("expected a weight, found %s", report.Quote(word))
		}
		word, rest = text.CutWord(rest)
		return nil
	}
	for range h.leading {
		if err := skipWeight(); err != nil {
			return err
		}
	}
	for len(word) > 0 {
		v, err := r.parseVertex(word, h.vertices)
		if err != nil {
			return err
		}
		var weight []byte
		if word, rest = text.CutWord(rest); h.edgeWeights {
			weight = word
			if err := skipWeight(); err != nil {
				return err
			}
		}
		way := choose.BothWays
		if v < u { // the second listing
			way = choose.LeftOut
		}
		if err := r.AddEntry(r.In.Line(), u, v, weight, way); err != nil {
			return err
		}
	}
	return nil
}

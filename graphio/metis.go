package graphio

import (
	"strings"

	"github.com/nucleus/nucleus/graph"
)

// A metisHeader is the line "vertices edges [fmt [ncon]]".
type metisHeader struct {
	vertices    int
	edges       uint64
	leading     int // how many sizes and weights of the vertex begin each line
	edgeWeights bool
}

func (r *reader) parseMETISHeader(line []byte) (h metisHeader, err error) {
	vertices, rest := cutWord(line)
	edges, rest := cutWord(rest)
	code, rest := cutWord(rest)
	weights, rest := cutWord(rest)
	if h.vertices, err = r.parseSize(vertices, "vertices"); err != nil {
		return h, err
	}
	if h.edges, err = r.parseCount(edges, "edges"); err != nil {
		return h, err
	}
	if len(code) > 3 || strings.Trim(string(code), "01") != "" || len(skipBlanks(rest)) > 0 {
		return h, r.errorf("expected the header \"vertices edges [fmt [ncon]]\", found %s", quote(line))
	}
	flags := ("000" + string(code))[len(code):]
	if flags[1] == '1' {
		if len(weights) > 0 {
			h.leading, err = r.parseSize(weights, "vertex weights")
		}
		h.leading = min(max(h.leading, 1), maxDeclared-1)
	}
	if flags[0] == '1' {
		h.leading++
	}
	h.edgeWeights = flags[2] == '1'
	return h, err
}

// readMETIS reads a header and then the neighbours of each vertex in a line of
// its own, which is blank if there are none.
func (r *reader) readMETIS() ([]string, error) {
	h, err := r.parseMETISHeader(r.nextLine("%#"))
	if err != nil {
		return nil, err
	}
	r.summary.Weighted = h.edgeWeights || h.leading > 0
	headerLine, listed := r.in.Line(), 0
	for r.in.Scan() {
		switch line := skipBlanks(r.in.Bytes()); {
		case hasPrefixFold(line, "%"), len(line) == 0 && listed == h.vertices:
			r.summary.DroppedLines++
		case listed == h.vertices:
			return nil, r.errorf("there are more vertices than the %d that line %d declares", h.vertices, headerLine)
		default:
			if err := r.readMETISLine(h, graph.Vertex(listed), line); err != nil {
				return nil, err
			}
			listed++
		}
	}
	// Editors drop the blank line of a last, isolated vertex. The edges then still add up.
	complete := uint64(r.edges.count) == 2*h.edges
	if listed < h.vertices && (listed < h.vertices-1 || !complete) {
		return nil, r.errorf("the file ends after %d of the %d vertices that line %d declares", listed, h.vertices, headerLine)
	}
	r.verify = func(g *graph.Graph) error {
		if !complete || uint64(g.NumEdges()) > h.edges {
			return errorAt(headerLine, "%d edges are declared, each to be listed at both ends, but there are %d entries for %d edges",
				h.edges, r.edges.count, g.NumEdges())
		}
		r.summary.Repeats = max(r.summary.Repeats-g.NumEdges(), 0) // the second listing is no repeat
		return nil
	}
	return r.declaredLabels(headerLine, h.vertices)
}

func (r *reader) readMETISLine(h metisHeader, u graph.Vertex, line []byte) error {
	word, rest := cutWord(line)
	skipWeight := func() error {
		if !isNumeric(string(word)) {
			return r.errorf("expected a weight, found %s", quote(word))
		}
		word, rest = cutWord(rest)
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
		r.edges.add(u, v)
		if word, rest = cutWord(rest); h.edgeWeights {
			if err := skipWeight(); err != nil {
				return err
			}
		}
	}
	return nil
}

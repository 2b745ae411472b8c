package numbered

import (
	"bytes"
	"regexp"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/choose"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

var dimacsProblem = regexp.MustCompile(`^[pP]\s+[A-Za-z]\S*\s+\d+\s+\d+\s*$`)

// minHalvedEdges is the least size at which holding exactly half of the declared
// edges is no accident.
const minHalvedEdges = 100

// readDIMACS reads the files of the clique, colouring, flow and shortest-path
// challenges, and those of PACE, whose edges have no letter before them.
func (r reader) readDIMACS() ([]string, error) {
	const commentMarks = "cC%#"
	line := r.NextLine(commentMarks)
	if !dimacsProblem.Match(line) {
		return nil, r.Errorf("expected the line \"p edge VERTICES EDGES\", found %s", report.Quote(line))
	}
	problemLine := r.In.Line()
	_, rest := text.CutWord(line)
	problem, rest := text.CutWord(rest)
	vertices, rest := text.CutWord(rest)
	edges, _ := text.CutWord(rest)
	switch string(problem) {
	case "cnf", "wcnf", "sat":
		return nil, r.Errorf("this is a satisfiability problem, not a graph")
	case "hs", "sc", "htd", "hg":
		return nil, r.Errorf("this is a hypergraph, whose edges may have more than two ends")
	}
	n, err := r.parseSize(vertices, "vertices")
	if err != nil {
		return nil, err
	}
	declared, err := r.parseCount(edges, "edges")
	if err != nil {
		return nil, err
	}
	var last graph.Vertex
	for line := r.NextLine(commentMarks); line != nil; line = r.NextLine(commentMarks) {
		way := choose.BothWays
		switch kind, rest := text.CutWord(line); string(kind) {
		case "n", "f", "d", "v", "x": // weights, fixed colours, geometry and parameters
			r.Summary.DroppedLines++
			continue
		case "a", "A":
			r.Summary.Directed, way, line = true, choose.AsListed, rest
		case "e", "E":
			line = rest
		default: // without a letter, there may be one weight
			if _, rest = text.CutWord(rest); len(rest) > 0 && len(bytes.Fields(rest)) > 1 {
				return nil, r.Errorf("the row has more than two vertices and a weight, as in a hypergraph")
			}
		}
		u, v, weight, err := r.parsePair(line, n, n)
		if err != nil {
			return nil, err
		}
		r.Summary.Weighted = r.Summary.Weighted || len(weight) > 0
		if err := r.AddEntry(r.In.Line(), u, v, weight, way); err != nil {
			return nil, err
		}
		last = max(u, v)
	}
	// Published files count an edge once and list it twice, or the other way round.
	r.Verify = func(g *graph.Graph) error {
		switch found := uint64(r.Sink.NumEdges()); {
		case found == declared, found == 2*declared && uint64(g.NumEdges()) == declared:
		case 2*found == declared && found >= minHalvedEdges && int(last) == n-1:
			r.Notef("line %d declares %d edges, which was taken to count each in both directions", problemLine, declared)
		default:
			return report.ErrorAt(problemLine, "%d edges are declared, but the file has %d", declared, found)
		}
		return nil
	}
	return r.declaredLabels(problemLine, n)
}

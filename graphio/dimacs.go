package graphio

import (
	"regexp"

	"github.com/nucleus/nucleus/graph"
)

var dimacsProblem = regexp.MustCompile(`^[pP]\s+[A-Za-z]\S*\s+\d+\s+\d+\s*$`)

// minHalvedEdges is the least size at which holding exactly half of the declared
// edges is no accident.
const minHalvedEdges = 100

// readDIMACS reads the files of the clique, colouring, flow and shortest-path
// challenges, and those of PACE, whose edges have no letter before them.
func (r *reader) readDIMACS() ([]string, error) {
	const commentMarks = "cC%#"
	line := r.nextLine(commentMarks)
	if !dimacsProblem.Match(line) {
		return nil, r.errorf("expected the line \"p edge VERTICES EDGES\", found %s", quote(line))
	}
	problemLine := r.in.Line()
	_, rest := cutWord(line)
	problem, rest := cutWord(rest)
	vertices, rest := cutWord(rest)
	edges, _ := cutWord(rest)
	if string(problem) == "cnf" || string(problem) == "sat" {
		return nil, r.errorf("this is a satisfiability problem, not a graph")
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
	for line := r.nextLine(commentMarks); line != nil; line = r.nextLine(commentMarks) {
		switch kind, rest := cutWord(line); string(kind) {
		case "n", "f", "d", "v", "x": // weights, fixed colours, geometry and parameters
			r.summary.DroppedLines++
			continue
		case "a", "A":
			r.summary.Directed, line = true, rest
		case "e", "E":
			line = rest
		}
		u, v, weight, err := r.parsePair(line, n, n)
		if err != nil {
			return nil, err
		}
		r.summary.Weighted = r.summary.Weighted || len(weight) > 0
		r.edges.add(u, v)
		last = max(u, v)
	}
	// Published files count an edge once and list it twice, or the other way round.
	r.verify = func(g *graph.Graph) error {
		switch found := uint64(r.edges.count); {
		case found == declared, found == 2*declared && uint64(g.NumEdges()) == declared:
		case 2*found == declared && found >= minHalvedEdges && int(last) == n-1:
			r.notef("line %d declares %d edges, which was taken to count each in both directions", problemLine, declared)
		default:
			return errorAt(problemLine, "%d edges are declared, but the file has %d", declared, found)
		}
		return nil
	}
	return r.declaredLabels(problemLine, n)
}

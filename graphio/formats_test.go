package graphio

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/nodes"
	"github.com/nucleus/nucleus/graphio/internal/sample"
)

const (
	banner      = "%%MatrixMarket matrix coordinate pattern symmetric\n"
	gmlNodes    = "graph [\nnode [ id 1 ]\nnode [ id 2 ]\n"
	graphMLTop  = "<graphml><graph>\n<node id='a'/><node id='b'/>\n"
	graphMLKeys = "<graphml><key id='label'/><key id='name'/><graph>"
)

func graphMLNode(label, name string) string {
	return fmt.Sprintf("<node id='n%s'><data key='label'>%s</data><data key='name'>%[1]s</data></node>", name, label)
}

var formatCases = map[Format][]readCase{
	MatrixMarket: {
		{"one percent sign", "%MatrixMarket matrix coordinate pattern symmetric\n%\n\n4 4 3\n2 1\n3 1\n3 2\n", detect, triangle + " 4", "Matrix Market"},
		{"general", "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 2.5\n1 2 1\n2 1 -1\n", named("x.csv"), "1-2",
			"dropped 1 loop, 1 repeat, 0 lines; direction and weights ignored"},
		{"no banner", "4 4 3\n2 1\n3 1\n3 2\n", detect, triangle + " 4", "Matrix Market"},
		{"size line in a comment", banner + "%4 4 3\n2 1\n3 1\n3 2\n", detect, triangle + " 4", "Matrix Market"},
		{"a second banner", "%%MatrixMarket matrix array real symmetric\n%MatrixMarket matrix coordinate\n2 2\n0\n1\n0\n", detect, "1-2", ""},
		{"a comment like a banner", "% MatrixMarket file, converted\n1 2\n2 3\n", detect, "1-2 2-3", "edge list"},
		{"square and bipartite", "%%MatrixMarket matrix coordinate pattern general\n1 1 1\n1 1\n", bipartite, "column 1-row 1", ""},
		{"rectangular", "%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 1\n", detect, "column 1-row 1 column 2", "not square"},
		{"array", "%%MatrixMarket matrix array real general\n2 2\n0\n0.0\n3\n0\n", detect, "1-2", ""},
		{"symmetric array", "%%MatrixMarket matrix array integer symmetric\n3 3\n0\n1\n0\n0\n1\n0\n", detect, "1-2 2-3", ""},
		{"skew array", "%%MatrixMarket matrix array complex skew-symmetric\n3 3\n0 0\n0 1\n1 0\n", detect, "1-3 2-3", ""},
		{"the name lies", "% sym unweighted\n1 2\n2 3\n3 1\n", named("g.mtx"), triangle, "edge list"},
	},
	METIS: {
		{"isolated vertices", "% c\n5 2\n2\n1 4\n\n% c\n2\n\n\n", detect, "1-2 2-4 3 5", "METIS: 5 vertices, 2 edges; dropped 0 loops, 0 repeats"},
		{"a cycle, like an edge list", "4 4\n2 4\n1 3\n2 4\n1 3\n", detect, "1-2 1-4 2-3 3-4", "METIS"},
		{"edge weights", "3 2 1\n2 9\n1 9 3 8\n2 8\n", detect, "1-2 2-3", "weights ignored"},
		{"sizes and two weights", "2 1 111 2\n7 8 9 2 5\n7 8 9 1 5\n", detect, "1-2", "METIS"},
		{"sizes", "3 2 100\n5 2\n5 1 3\n5 2\n", detect, "1-2 2-3", "METIS"},
		{"DIMACS 10's multigraph", "3 7 100\n1 2 3\n1 3\n1 2\n", detect, triangle, "METIS"},
		{"last blank line lost", "3 1\n2\n1\n", detect, "1-2 3", "METIS"},
		{"the name lies", "1 2\n2 3\n3 1\n", named("g.graph"), triangle, "edge list"},
	},
	DIMACS: {
		{"clique", "c a\n\nc\np edge 4 3\nn 1 5\nf 1 2\ne 1 2\ne 2 3\ne 3 1\n", detect, triangle + " 4", "DIMACS"},
		{"paths", "p sp 2 2\na 1 2 7\na 2 1 7\n", detect, "1-2", "direction and weights ignored"},
		{"listed twice, counted once", "p col 2 1\ne 1 2\ne 2 1\n", detect, "1-2", ""},
		{"PACE", "p tw 3 3\n1 2\n2 3\n3 1\n", detect, triangle, "DIMACS"},
		{"labels like its lines", "c d\np e\ne c\n", detect, "c-d c-e e-p", "edge list"},
	},
	Pajek: {
		{"names", "% c\n*Network n\n*Vertices 4\n1 \"A b\" 0.1 0.2\n2 x\n3 \"x\"\n*Arcs\n*Edges\n1 2 1.5 c Red\n1 3\n", detect, "4 A b-x A b-x", "1 line; weights ignored"},
		{"lists", "*vertices 3\n*arcslist\n1 2 -3\n*edgeslist\n2 3\n", detect, triangle, "direction ignored"},
		{"matrix", "*Vertices 3\n*Matrix\n0 1 0\n0 0\n2\n1 0 0\n", detect, triangle, ""},
		{"title and open quote", "My network\n*Vertices 2\n1 \"a b\n*Edges\n1 2\n", detect, "2-a b", "Pajek"},
		{"description", "*Network n\n*Description \"d\"\n*Vertices 2\n*Edges\n1 2\n", detect, "1-2", ""},
		{"two modes", "*Vertices 3 1\n*Matrix\n0 1\n", detect, "1-3 2", ""},
		{"project", "*Network n\n*Vertices 2\n*Arcs :1 \"r\"\n1: 1 2\n*Partition p\n*Vertices 2\n1\n2\n", detect, "1-2", ""},
	},
	GML: {
		{"names", "Creator \"x\"\n# c\ngraph\n[ directed 1 edge [ source 1 target 2 value 2 ]\n" +
			"node [ id 1 label \"a [&amp;] &#233; R&D &notes;\" graphics [ id 9 label \"no\" ] ] node [ id 2 ] node[id -3]]",
			detect, "-3 2-a [&] é R&D &notes;", "direction and weights ignored"},
		{"unknown node", gmlNodes + "edge [ source 1 target 3 ] ]", detect, "1-3 2", `warning =: line 4: an edge ends at "3"`},
		{"ids are integers", "graph [ node [ id 01 ] node [ id +2 ] edge [ source 1 target 2 ] ]", detect, "1-2", ""},
		{"nodes without an id", gmlNodes + "node [ ] node [ x 1 ] ]", detect, "1 2 node 3 node 4", ""},
		{"one name twice", `graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] edge [ source 1 target 2 ] ]`, detect, "x-x", "2 vertices"},
	},
	GraphML: {
		{"names", `<?xml version="1.0"?><!-- c --><graphml xmlns="x"><key id="d0" attr.name="name"/><key id="d1" attr.name="weight"/>
			<graph edgedefault="directed"><edge source="n0" target="n1"><data key="d1">2</data></edge>
			<node id="n0"><data key="d0">a &amp; <![CDATA[<b>]]></data></node><node id="n1"/></graph></graphml>`,
			detect, "a & <b>-n1", "direction and weights ignored"},
		{"nested", graphMLTop + "<node id='c'><graph><node id='d'/><edge source='d' target='a'/></graph></node></graph></graphml>", detect, "a-d b c", ""},
		{"only edges", "<graphml><graph><edge source='a' target='b'/></graph></graphml>", detect, "a-b", ""},
		{"a label that all share", graphMLKeys + "<node id='a'><data key='label'>P</data></node><node id='b'><data key='label'>P</data></node></graph></graphml>", detect, "a b", ""},
		{"labels that are types", graphMLKeys + graphMLNode("P", "a") + graphMLNode("P", "b") + graphMLNode("Q", "c") + graphMLNode("Q", "d") + "</graph></graphml>", detect, "a b c d", ""},
		{"namesakes", graphMLKeys + graphMLNode("P", "a") + graphMLNode("P", "b") + graphMLNode("Q", "c") + "</graph></graphml>", detect, "P P Q", ""},
		{"a port's name", graphMLKeys + "<node id='a'><port name='n'><data key='name'>North</data></port></node></graph></graphml>", detect, "a", ""},
		{"foreign elements", "<graphml xmlns:x='urn:x'><graph><x:node id='c'/><node id='a'><data key='d'><graph><node id='d'/></graph></data></node>" +
			"<node id='b'/><edge x:source='c' source='a' target='b'/><x:edge source='b' target='c'/></graph></graphml>", detect, "a-b", ""},
		{"yEd", "<graphml><graph><node id='n'><data key='g'><y:Shape><y:NodeLabel> A\n<y:Model/></y:NodeLabel></y:Shape></data></node></graph></graphml>", detect, "A", ""},
	},
	GEXF: {
		{"names", `<gexf><graph defaultedgetype="directed"><nodes count="2"><node id="0" label="x"><nodes><node id="2"/></nodes></node><node id="1" label="x"/></nodes>
			<edges count="1"><edge source="0" target="1" weight="2"/></edges></graph></gexf>`, named("g.graphml"), "2 x-x", "GEXF: 3 vertices"},
	},
}

var formatRefusals = map[Format][]refusal{
	MatrixMarket: {
		{"huge", banner + "1000000000000 1000000000000 3\n2 1\n3 1\n3 2\n", detect, 2, "1000000000000 rows are declared", ""},
		{"too large for its entries", banner + "2000000000 2000000000 1\n2 1\n", detect, 2, "the limit for a file of 1 edge", ""},
		{"cut off", banner + "9 9 900\n" + strings.Repeat("2 1\n", 400), detect, 402, "after 400 of the 900 entries", ""},
		{"cut off, without a banner", "9 9 900\n2 1\n", detect, 2, "after 1 of the 900 entries", ""},
		{"too many entries", banner + "3 3 1\n2 1\n3 1\n", detect, 4, "more entries than the 1", ""},
		{"outside", banner + "3 3 1\n4 1\n", detect, 3, "vertex 4 is outside", ""},
		{"outside, without a banner", "3 3 2\n2 1\n4 1\n", detect, 1, "does not match", "Header"},
		{"zero", banner + "3 3 1\n0 1\n", detect, 3, "vertex 0 is outside", ""},
		{"no size line", banner + "2 1\n", detect, 2, "expected the numbers of rows", "Format"},
		{"columns", banner + "2 2 0\n", columns("1", "2"), 0, "has none", ""},
	},
	METIS: {
		{"no back edge", "2 1\n2\n\n", named("g.graph"), 1, "both ends", ""},
		{"wrong count", "4 5\n2 3\n1 3\n1 2 4\n3\n", detect, 1, "5 edges are declared", ""},
		{"cut off", "6 7\n2 3\n1 3\n1 2 4\n", detect, 4, "after 3 of the 6 vertices", ""},
		{"outside", "3 2\n2\n1 9\n2\n", named("g.graph"), 3, "vertex 9 is outside", ""},
		{"too many lines", "2 1\n2\n1\n1\n", as(METIS), 4, "more vertices", ""},
		{"no weight", "2 1 1\n2\n1 1\n", as(METIS), 2, "expected a weight", ""},
		{"huge", "1000000000000 1\n2\n1\n", named("g.graph"), 1, "too many vertices", ""},
	},
	DIMACS: {
		{"wrong count", "c\np edge 3 2\ne 1 2\n", detect, 2, "2 edges are declared, but the file has 1", ""},
		{"outside", "p edge 3 1\ne 1 4\n", detect, 2, "outside", ""},
		{"no problem line", "e 1 2\n", named("g.col"), 1, "p edge", ""},
		{"hitting set", "p hs 4 1\n1 2 3\n", detect, 1, "hypergraph", ""},
		{"wide edge", "p x 4 1\n1 2 3 4\n", detect, 2, "hypergraph", ""},
		{"formula", "p cnf 2 1\n1 -2 0\n", detect, 1, "satisfiability", ""},
	},
	Pajek: {
		{"outside", "*Vertices 2\n*Edges\n1 3\n", detect, 3, "outside", ""},
		{"no vertices", "*Edges\n1 2\n", detect, 1, "expected *Vertices", ""},
		{"short matrix", "*Vertices 2\n*Matrix\n0 1\n", detect, 3, "after 2 of its 4", ""},
		{"two networks", "*Vertices 1\n*Network b\n*Vertices 1\n", detect, 3, "second network", ""},
		{"huge", "*Vertices 2000000000\n", detect, 1, "too many vertices", ""},
	},
	GML: {
		{"cut off", gmlNodes + "edge [ source 1", detect, 4, "ends inside the list", ""},
		{"one id twice", gmlNodes + "node [ id 1 ] ]", detect, 4, "two nodes", ""},
		{"no target", gmlNodes + "edge [ source 1 ] ]", detect, 4, "a source and a target", ""},
		{"open string", gmlNodes + "label \"x ]", detect, 4, "not closed", ""},
		{"deep", "graph [" + strings.Repeat("a [", 2*nodes.MaxDepth), detect, 1, "deeper than the limit", ""},
	},
	GraphML: {
		{"cut off", graphMLTop + "<edge source='a' target='b'/>", detect, 3, "cut off", ""},
		{"locator", "<graphml><graph>\n<locator href='x'/></graph></graphml>", detect, 2, "another file", ""},
		{"hyperedge", graphMLTop + "<hyperedge/></graph></graphml>", detect, 3, "hyperedges", ""},
		{"two graphs", graphMLTop + "</graph><graph/></graphml>", detect, 3, "second graph", ""},
		{"entity", "<!DOCTYPE graphml [<!ENTITY e 'x'>]>\n<graphml><graph><node id='&e;'/></graph></graphml>", detect, 2, "entity", ""},
		{"deep", "<graphml>" + strings.Repeat("<a>", 2*nodes.MaxDepth), detect, 1, "deeper than the limit", ""},
		{"other XML", "<?xml version='1.0'?>\n<svg/>", detect, 2, `"svg"`, ""},
	},
	GEXF: {
		{"wrong count", "<gexf><graph>\n<nodes count='2'><node id='a'/></nodes></graph></gexf>", detect, 2, "2 nodes are declared", ""},
	},
}

func TestFormats(t *testing.T) {
	for format, cases := range formatCases {
		t.Run(string(format), func(t *testing.T) {
			for _, c := range cases {
				c.run(t)
			}
			for _, c := range formatRefusals[format] {
				c.run(t)
			}
		})
	}
}

func TestNothingIsAllocatedOnAHeadersWord(t *testing.T) {
	for _, input := range []string{
		banner + "1000000000000 1000000000000 3\n2 1\n3 1\n3 2\n",
		banner + "2000000000 2000000000 1\n2 1\n",
		"p edge 2000000000 0\n",
		"*Vertices 2000000000\n1999999999 \"x\"\n",
		"2000000000 2000000000 1\n1 2 3\n",
	} {
		var err error
		size := allocated(func() { _, _, err = Read(t.Context(), strings.NewReader(input), detect) })
		if !errors.Is(err, graph.ErrTooLarge) || size > 2<<20 {
			t.Errorf("%q: allocated %d bytes and returned %v", input, size, err)
		}
	}
}

// Detection sees only the beginning of these, and no name.
func TestDetectionInLongFiles(t *testing.T) {
	const n = 4 * sample.MaxRows
	next := func(v, by int) int { return (v+n+by-1)%n + 1 }
	for _, c := range []struct {
		format Format
		edges  int
		top    string
		row    func(v int) string
	}{
		{METIS, n, fmt.Sprintln(n, n), func(v int) string { return fmt.Sprintln(next(v, -1), next(v, 1)) }},
		{METIS, 2 * n, fmt.Sprintln(n, 2*n), func(v int) string { return fmt.Sprintln(next(v, -900), next(v, 900), next(v, -700), next(v, 700)) }},
		{METIS, 3 * n / 2, fmt.Sprintln(n, 3*n/2), func(v int) string { return fmt.Sprintln(next(v, -1), next(v, 1), next(v, n/2)) }},
		{AdjacencyList, 2 * n, "", func(v int) string { return fmt.Sprintln(v, next(v, -2), next(v, -1), next(v, 1), next(v, 2)) }},
		{EdgeList, n, "", func(v int) string { return fmt.Sprintln(v, next(v, 1), v%7, 1e9+v) }},
		{EdgeList, n, "", func(v int) string { return fmt.Sprintln(n+1-v, next(n+1-v, -7)) }},
		{EdgeList, 2 * n, fmt.Sprintln(n, 2*n), func(v int) string { return fmt.Sprintln(v, next(v, 1)) + fmt.Sprintln(v, next(v, 2)) }},
		{DIMACS, n, strings.Repeat("c comment\n", n) + fmt.Sprintln("p edge", n, 2*n), func(v int) string { return fmt.Sprintln("e", v, next(v, 1)) }},
	} {
		var input strings.Builder
		input.WriteString(c.top)
		for v := 1; v <= n; v++ {
			input.WriteString(c.row(v))
		}
		_, s, err := Read(t.Context(), strings.NewReader(input.String()), detect)
		if err != nil || s.Format != c.format || s.Vertices != n || s.Edges != c.edges {
			t.Errorf("%.30q: %v, %v; want %s with %d edges", input.String(), s, err, c.format, c.edges)
		}
	}
}

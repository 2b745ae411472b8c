package graphio

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
)

const (
	fromR = `"Ada" "Bo" "Cy" "Di" "Eli" "Fay" "Gus" "Hal"
"Ada" 0 1 1 1 0 0 0 0
"Bo" 1 0 1 1 0 0 0 0
"Cy" 1 1 0 1 0 0 0 1
"Di" 1 1 1 0 1 0 0 0
"Eli" 0 0 0 1 0 1 1 0
"Fay" 0 0 0 0 1 0 1 0
"Gus" 0 0 0 0 1 1 0 1
"Hal" 0 0 1 0 0 0 1 0
`
	attendance = "name,e1,e2,e3\nAda,0,1,1\nBo,1,0,1\nCy,1,1,1\nDi,0,0,0\n"
	endsOfPath = "1 0 0\n1 1 0\n0 1 1\n0 0 1\n"
)

var matrixCases = []readCase{
	{"R", fromR, detect, eight, "adjacency matrix: 8 vertices, 12 edges; dropped 0 loops, 0 repeats, 1 line"},
	{"no names", "0 1 1\n1 0 0\n1 0 0\n", detect, "1-2 1-3", "adjacency matrix"},
	{"NumPy", "0.0e+00 2.5e+00 0.0e+00 0.0e+00\n2.5e+00 0.0e+00 1.0e+00 0.0e+00\n0.0e+00 1.0e+00 0.0e+00 0.0e+00\n0.0e+00 0.0e+00 0.0e+00 0.0e+00\n",
		detect, "1-2 2-3 4", "weights ignored"},
	{"a size above", "3\n0 1 1\n1 0 0\n1 0 0\n", detect, "1-2 1-3", "1 line"},
	{"Gephi", ";a;b;c\na;0;1;0\nb;0;0;0,5\nc;1;0;1\n", detect, "a-b a-c b-c", "1 loop"},
	{"pandas", ",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", detect, "0-1 1-2", ""},
	{"names only above", "a,b,c\n0,1,0\n1,0,1\n0,1,0\n", detect, "a-b b-c", ""},
	{"numbers only above", "0,1,2\n0,1,0\n1,0,1\n0,1,0\n", detect, "0-1 1-2", ""},
	{"names only before", "a 0 1 0\nb 1 0 1\nc 0 1 0\n", detect, "a-b b-c", ""},
	{"names that R has changed", `"","a.b","X7","c"` + "\na b,0,1,0\n7,1,0,1\nc,0,1,0\n", detect, "7-a b 7-c", ""},
	{"columns that R has named", ",V1,V2,V3\na,0,1,0\nb,1,0,1\nc,0,1,0\n", detect, "a-b b-c", ""},
	{"names in another order", ",c,a,b\na,0,0,1\nb,1,0,0\nc,0,0,0\n", detect, "a-b b-c", ""},
	{"fewer columns than rows", "cols regulate rows,a,b\na,0,0\nb,1,0\nc,0,1\n", detect, "a-b b-c", ""},
	{"a triangle with empty cells, below a title", "Who met whom\n\n,a,b,c,d\na\nb,x\nc,,2\nd,NA,-\n", detect, "a-b b-c d", ""},
	{"two sets", attendance, detect, "Ada-e2 Ada-e3 Bo-e1 Bo-e3 Cy-e1 Cy-e2 Cy-e3 Di", "incidence matrix"},
	{"two sets without names", "1 1 1 0\n1 0 0 0\n1 0 0 0\n", detect, "column 1-row 1 column 1-row 2 column 1-row 3 column 2-row 1 column 3-row 1 column 4", "bipartite"},
	{"totals", ",p,q,r,All\na,2,0,0,2\nb,0,0,1,1\nc,0,0,3,3\nd,0,0,1,1\nAll,2,0,5,7\n", detect, "a-p b-r c-r d-r q", `the column "All" was left out; the graph is bipartite, so rows and columns are different vertices; warning Format=csv`},
	{"two sides as asked", ",a,b\na,1,0\nb,0,0\n", &ReadOptions{Format: AdjacencyMatrix, Bipartite: Yes}, "left a-right a left b right b", ""},
	{"columns are edges", endsOfPath, &ReadOptions{Bipartite: No}, "1-2 2-3 3-4", "incidence matrix"},
	{"columns are arcs", ",x,y,z\na,-1,0,1\nb,1,-1,0\nc,0,1,-1\n", detect, "a-b a-c b-c", "direction ignored"},
	{"rows are edges", "a,b,c\n1,1,0\n0,1,1\n", &ReadOptions{Format: IncidenceMatrix, Bipartite: No}, "a-b b-c", ""},
	{"edges with many zeros", "0 1 0 0 0 0\n0 2 0 0 0 1\n0 3 0 0 0 0\n0 4 0 1 0 0\n1 2 0 0 0 0\n", detect, "0-1 0-2 0-3 0-4 1-2", "edge list"},
}

var matrixRefusals = []refusal{
	{"a short row", "0 1 1\n1 0 1\n1 1\n", as(AdjacencyMatrix), 3, "2 cells, and the matrix 3 columns", ""},
	{"a word", ",a,b\na,0,1\nb,one,0\n", as(AdjacencyMatrix), 3, `"one" in column 2`, ""},
	{"not square", attendance, as(AdjacencyMatrix), 2, "cannot be the same vertices", "Bipartite"},
	{"not edges", "1 1 1\n1 1 1\n1 1 1\n1 1 1\n", &ReadOptions{Format: IncidenceMatrix, Bipartite: No}, 1, "cannot be vertices and the edges", "Bipartite"},
	{"wide", strings.Repeat("0 ", 1<<20+1), as(AdjacencyMatrix), 1, "limit of 1048576 columns", ""},
}

func TestMatrix(t *testing.T) { runAll(t, matrixCases, matrixRefusals) }

func TestMatrixWiderThanSample(t *testing.T) {
	const columns = 20_000
	var file strings.Builder
	for i := range columns {
		file.WriteString(",c" + strconv.Itoa(i))
	}
	for _, name := range []string{"a", "b", "c"} {
		file.WriteString("\n" + name + ",1,1" + strings.Repeat(",0", columns-3) + ",1")
	}
	g, summary, err := Read(t.Context(), strings.NewReader(file.String()), detect)
	if err != nil || g.NumVertices() != columns+3 || !strings.HasPrefix(describe(g), "a-c0 a-c1 a-c19999 b-c0 ") {
		t.Errorf("read %v, %v", summary, err)
	}
}

func TestDoubtsInNewFormats(t *testing.T) {
	for _, c := range []struct{ input, name, says, option string }{
		{endsOfPath, "", "rather than two different sets", "Bipartite"},
		{"0 1 0\n0 1 1\n1 1 0\n", "", "to be the same vertices", "Bipartite"},
		{",a,b,c,d\na,1,.2,.3,.4\nb,.2,1,.5,.6\nc,.3,.5,1,.7\nd,.4,.6,.7,1\n", "", "every pair", ""},
		{"a\tpp\tb\nb pp c\n", "x.sif", "taken for one name", ""},
		{mitabRow("u:1|v:1", "u:2", "-") + mitabRow("v:1", "u:3", "-"), "", `"u:1" and "v:1" are two vertices`, ""},
		{`{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "b"}]}`, "", `1 node that only edges have, such as "b"`, ""},
		{`[{"source": "bank", "target": "shop", "from": "a", "to": "b"}]`, "", `rather than "from" and "to"`, "Columns"},
	} {
		_, summary, err := Read(t.Context(), strings.NewReader(c.input), named(c.name))
		if w := summary.Warnings; err != nil || len(w) != 1 || !strings.Contains(w[0].Text, c.says) || w[0].Option != c.option {
			t.Errorf("%q: the warnings are %+v and the error %v, want %q and option %q", c.input, w, err, c.says, c.option)
		}
	}
}

func FuzzAdjacencyMatrix(f *testing.F) { fuzzRead(f, AdjacencyMatrix, matrixCases, matrixRefusals) }
func FuzzIncidenceMatrix(f *testing.F) { fuzzRead(f, IncidenceMatrix, matrixCases, matrixRefusals) }

func TestMatrixWithItsNamesLastIsDoubted(t *testing.T) {
	for _, input := range []string{
		"a,b,c,d,e,f,name\n0,3,2,0,0,1,a\n3,0,1,0,7,0,b\n2,1,0,4,0,0,c\n0,0,4,0,1,0,d\n0,7,0,1,0,2,e\n1,0,0,0,2,0,f\n",
		"p1,p2,p3,p4,who\n0,1,1,0,ann\n1,0,1,0,bob\n1,1,0,1,cy\n0,0,1,0,di\n0,1,0,1,ed\n1,0,0,1,flo\n",
	} {
		_, summary, err := Read(t.Context(), strings.NewReader(input), &ReadOptions{Header: WithHeader})
		if err != nil || !strings.Contains(fmt.Sprint(summary.Warnings), "may be a matrix") {
			t.Errorf("%q: %v, %v", input, summary.Warnings, err)
		}
	}
}

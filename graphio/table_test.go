package graphio

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
)

const (
	triangle = "1-2 1-3 2-3"
	abc      = "a-b a-c b-c"
	k4       = "1-2 1-3 1-4 2-3 2-4 3-4"
	k4Rows   = "1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n"
	kiteCSV  = "a,b\nb,c\nc,a\nc,d\nd,a\n"
	kite     = "a-b a-c a-d b-c c-d"
)

var tableCases = []readCase{
	{"empty file", "", detect, "", "0 vertices, 0 edges"},
	{"only comments", "# a\n% b\n\n", detect, "", "3 lines"},
	{"only a header", "source,target\n", detect, "", "CSV"},
	{"one edge", "a b", detect, "a-b", "1 edge"},
	{"loops and repeats", "a a\nb c\nc b\nb c\n", detect, "a b-c", "dropped 1 loop, 2 repeats, 0 lines"},
	{"labels are text", "007 7\n1e3 1000\n", detect, "007-7 1000-1e3", "4 vertices"},
	{"SNAP", "# Directed graph: x\n# Nodes: 3 Edges: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t1\n", detect, triangle,
		`edge list, columns "FromNodeId" and "ToNodeId": 3 vertices, 3 edges; dropped 0 loops, 0 repeats, 3 lines; direction ignored`},
	{"SNAP cut off", "# Nodes: 3 Edges: 3\n1\t2\n", detect, "1-2", "warning =: the file may be cut off"},
	{"KONECT", "% sym positive\n% 3 3 3\n1 2\t5\t100\n2 3\t1\t101\n3 1\t1\t102\n", detect, triangle, "weights ignored"},
	{"KONECT bipartite", "% bip unweighted\n1 1\n1 2\n", detect, "left 1-right 1 left 1-right 2", "bipartite"},
	{"NetworkX", "a b {'weight': 1, 'c': 2}\nb c {'x': 1, 'y': 2}\nc a {}\n", detect, abc, "weights ignored"},
	{"weights", "1 2 5\n2 3 7\n3 1 2\n", detect, triangle, "weights ignored"},
	{"weights like vertices", "1 2 1\n1 3 2\n2 3 3\n", detect, triangle, "edge list"},
	{"weights in some rows", "1 2\n2 3 0.5\n3 1\n", detect, triangle, "edge list"},
	{"weights with a decimal comma", "1 2 0,5\n2 3 1,5\n3 1 2,5\n", detect, triangle, "edge list"},
	{"comments after edges", "a b # first\nb c #second\nc a\n", detect, abc, ""},
	{"tabs and spaces mixed", "1\t2\n2 3\n3\t1\n", detect, triangle, ""},
	{"aligned", "  1    2\n  2    3 \n  3    1\n", detect, triangle, ""},
	{"CR", "a b\rb c\rc a\r", detect, abc, ""},
	{"CR LF and an MS-DOS end", "a,b\r\nb,c\r\nc,a\r\n\x1a", detect, abc, ""},
	{"quotes between blanks", "\"New York\" Oslo\nOslo Rome\n", detect, "New York-Oslo Oslo-Rome", ""},
	{"blanks in TSV", "New York\tOslo\nOslo\tSan José\n", detect, "New York-Oslo Oslo-San José", ""},
	{"bars in labels", "gi|1 gi|2\ngi|2 gi|3\n", detect, "gi|1-gi|2 gi|2-gi|3", ""},
	{"bars", "a|b\nb|c\nc|a\n", detect, abc, "CSV"},
	{"semicolons and commas", "Lee, A;Poe, E;1,5\nPoe, E;Roe, J;2,5\n", detect, "Lee, A-Poe, E Poe, E-Roe, J", ""},
	{"quotes", "from,to\n\"a,\"\"x\"\"\",\"b\r\nc\"\n\" d \", \"W\" Y\n", detect, " d -\"W\" Y a,\"x\"-b\r\nc", ""},
	{"hashtags", "#a,#b\n#b,#c\n# comment\n", detect, "#a-#b #b-#c", ""},
	{"hashtags first", "tag,user\n#go,ann\n#go,bob\n#c,bob\n", columns("tag", "user"), "#c-bob #go-ann #go-bob", ""},
	{"a row as a comment", "from,to\na,b\n#b,c\nb,d\n", detect, "a-b b-d", "warning Comments=no: line 3"},
	{"lookalikes", "Zoé,a\nZoe\u0301,a\n", detect, "Zoe\u0301-a Zoé-a", "look alike"},
	{"1 and 1.0", "from,to\n1,2.0\n2,1.0\n", detect, "1-2.0 1.0-2", "warning =: only one column has decimal points"},

	{"header in any case and order", "Weight;TARGET;source\n1;a;b\n2;b;c\n3;c;a\n", detect, abc, `"source" and "TARGET"`},
	{"header with a stem", "score,geneA,geneB\n1,a,b\n1,b,c\n1,c,a\n", detect, abc, `"geneA" and "geneB"`},
	{"header above numbers", "u v\n1 2\n2 3\n3 1\n", detect, triangle, `"u" and "v"`},
	{"header above weights", "who,whom,weight\na,b,1\nb,c,2\nc,a,3\n", detect, abc, `"who" and "whom"`},
	{"header of common words", "Person,Friend\na,b\nb,c\nc,a\n", detect, abc, `"Person" and "Friend"`},
	{"header in a comment", "#node1\tnode2\tnode1_id\tnode2_id\na\tb\tx\ty\n", detect, "a-b", `"node1" and "node2"`},
	{"header repeated", "from,to\na,b\nfrom,to\nb,c\nc,a\n", detect, abc, "2 lines"},
	{"header underlined", " src | dst\n-----+-----\n   1 |   2\n 2 | 3\n 3 | 1\n", detect, triangle, ""},
	{"no header, but like one", "node1 node2\nnode3 node4\n", detect, "node1-node2 node3-node4", ""},
	{"no header, as the names recur", "source target\nsource x\nx target\n", detect, "source-target source-x target-x", ""},
	{"no header in a graph of words", "a b\nb c\nfrom to\n", detect, "a-b b-c from-to", ""},
	{"title", "My network, 2024\n\nExported,today\n\nSource,Target\na,b\nb,c\n,\nc,a\n", detect, abc, "6 lines"},
	{"title in cells", "Friends,,\n,,\nfrom,to,w\na,b,1\nb,c,1\nc,a,1\n", detect, abc, ""},
	{"title above numbers", "Roads from Oslo to Rome\n1 2\n2 3\n3 1\n", detect, triangle, "1 line"},
	{"title above names", "My own little graph\na b\nb c\nc a\n", detect, abc, "1 line"},
	{"details above unusual names", "Made by,me\nOn,Monday\n\nwho,whom,weight\na,b,1\nb,c,2\nc,a,3\n", detect, abc, `"who" and "whom"`},
	{"letters above names", "u,v\nAnn,Bob\nBob,Cy\n", detect, "Ann-Bob Bob-Cy", `"u" and "v"`},
	{"files with marks joined", "\ufefffrom,to\na,b\n\ufefffrom,to\nb,c\nc,a\n", detect, abc, ""},
	{"a word among numbers", "from,to\n1,2\n2,3\n3,NA\n", detect, "1-2 2-3 3-NA", `warning SkipIncomplete=yes: took "NA"`},
	{"keys of two tables", "userId,movieId\n1,1\n1,2\n", detect, "left 1-right 1 left 1-right 2", "warning Bipartite=no"},
	{"text ids before numbers", "e1,1,2\ne2,2,3\ne3,3,1\n", detect, triangle, "columns 2 and 3"},
	{"a letter before numbers", "e 1 2\ne 2 3\ne 3 1\n", detect, triangle, "columns 2 and 3"},
	{"a named index", "index,0,1\n0,1,2\n1,2,3\n2,3,1\n", detect, triangle, "columns 2 and 3"},
	{"Excel's separator line", "sep=;\nfrom;to\na;b\nb;c\nc;a\n", detect, abc, ""},
	{"Markdown fence", "```csv\na,b\nb,c\nc,a\n```\n", detect, abc, ""},
	{"pandas", ",source,target\n0,1,2\n1,2,3\n2,3,1\n", detect, triangle, `"source" and "target"`},
	{"pandas without names", ",0,1\n0,1,2\n1,2,3\n2,3,1\n", detect, triangle, "columns 2 and 3"},
	{"R", "\"\",\"V1\",\"V2\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n\"3\",\"c\",\"a\"\n", detect, abc, ""},
	{"R's write.table", "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 1\n", detect, triangle, ""},
	{"an id and unusual names", "id,x,y\n7,1,2\n8,2,3\n9,3,1\n", detect, triangle, `"x" and "y"`},
	{"row numbers without a header", "1,a,b\n2,b,c\n3,c,a\n", detect, abc, "columns 2 and 3"},
	{"row numbers before numbers", "1,1,2\n2,1,3\n3,2,3\n", detect, triangle, "columns 2 and 3"},
	{"ids without a header", "e1,a,b\ne2,b,c\ne3,c,a\n", detect, abc, "columns 2 and 3"},
	{"a relation in the middle", "a -> b\nb -> c\nc -> a\n", detect, abc, "columns 1 and 3"},
	{"an empty first column", ",a,b\n,b,c\n,c,a\n", detect, abc, "columns 2 and 3"},
	{"Gephi", "Source,Target,Type,Id\na,b,Undirected,0\n", detect, "a-b", "1 line"},

	{"columns by name", "p,q,r\nx,a,b\nx,b,c\nx,c,a\n", columns("Q", "r"), abc, `"q" and "r"`},
	{"columns by position", "9,1,2\n9,2,3\n9,3,1\n", columns("2", "3"), triangle, "columns 2 and 3"},
	{"columns in a comment", "#id\tA\tB\n1\ta\tb\n", columns("a", "b"), "a-b", ""},
	{"told of a header", "x,y\n" + kiteCSV, &ReadOptions{Header: WithHeader}, kite, ""},
	{"told of no header", "from,to\n" + kiteCSV, &ReadOptions{Header: NoHeader}, kite + " from-to", ""},
	{"told the separator", "a,b c\n", as(EdgeList), "a,b-c", ""},

	{"size line", "5 6\n" + k4Rows, detect, k4 + " 5", "line 1 was taken for the numbers"},
	{"size line above weights", "4 4 3\n2 1 5\n3 1 5\n3 2 5\n", detect, triangle + " 4", "line 1 was taken for the numbers"},
	{"size line, from 0", "4 5\n0 1\n1 2\n2 0\n2 3\n3 0\n", detect, "0-1 0-2 0-3 1-2 2-3", "line 1"},
	{"count line", "3\n1 2\n2 3\n3 1\n", detect, triangle, "1 line"},
	{"edge like a size line", "3 2\n2 1\n3 1\n", detect, triangle, "warning Header=yes"},

	{"adjacency list", "1 2 3 4\n2 3 4\n3 4\n4\n5\n", detect, k4 + " 5", "adjacency list"},
	{"adjacency list of a regular graph", "1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n", detect, k4, "adjacency list"},
	{"adjacency list of names", "z\na b c\nb c\nc\n", detect, abc + " z", "adjacency list"},
	{"adjacency list with colons", "a: b, c\nb: c\nc:\n", detect, abc, "adjacency list"},
	{"adjacency list with semicolons", "a;b;c\nb;c\nc\n", detect, abc, "adjacency list"},
	{"adjacency list by name", "1 2 3\n2 3\n", named("g.adjlist"), triangle, "adjacency list"},
	{"adjacency list from NetworkX", "#x.py\n# GMT Mon\n# \n1 2\n2\n3\n", detect, "1-2 3", "adjacency list"},
}

var tableRefusals = []refusal{
	{"one endpoint", "1 2\n2 3\n4\n", detect, 3, `only "4"`, "Format"},
	{"empty endpoint", "from,to,w\na,b,1\nc,,1\n", detect, 3, `column "to" is empty`, "SkipIncomplete"},
	{"comma without quotes", "from,to\na,b\nLee, A,b\nb,c\n", detect, 3, "3 fields", ""},
	{"blank without quotes", "Oslo Rome\nNew York Oslo\nRome Bonn\n", detect, 2, "without quotes", "Format"},
	{"open quote", "from,to\na,b\n\"c,d\ne,f\n", detect, 3, "quote is not closed", "Quotes"},
	{"several pairs", "id A,id B,name A,name B\n1,2,a,b\n", detect, 1, `1 "id A", 2 "id B", 3 "name A", 4 "name B"`, "Columns"},
	{"no pair", "p,q,r\n1,2,3\n4,5,6\n", detect, 1, "not evident", "Columns"},
	{"one endpoint column", "Target,Weight\na,1\nb,2\n", detect, 1, "not evident", "Columns"},
	{"a list of vertices", "Id,Name\n1,a\n2,b\n", detect, 1, "not evident", "Columns"},
	{"row numbers or weights", "1,2,3\n2,1,3\n3,2,1\n4,3,4\n", detect, 1, "not evident", "Columns"},
	{"ids or weights", "3,4,5\n5,4,6\n6,5,3\n8,3,4\n9,6,5\n", detect, 1, "not evident", "Columns"},
	{"multi-line adjacency list", "0 2\n1 {}\n2 {}\n1 0\n2 0\n", detect, 1, "multi-line", "Format"},
	{"times first", "100 1 2\n120 2 3\n140 3 1\n", detect, 1, "not evident", "Columns"},
	{"unknown column", "from,to\na,b\n", columns("from", "x"), 1, `no column "x"`, "Columns"},
	{"column beyond the last", "a,b\n", columns("1", "3"), 1, "no column 3", "Columns"},
	{"one column twice", "a,b\n", columns("1", "1"), 1, "both endpoints", "Columns"},
	{"header or edge", "x,y\n" + kiteCSV, detect, 1, "may be a header or an edge", "Header"},
	{"size line that does not match", "4 9\n" + k4Rows, detect, 1, "does not match", "Header"},
	{"edges or neighbours", "1 2 3\n2 3\n", detect, 2, "adjacency list", "Format"},
	{"unknown format", "a b\n", as("xls"), 0, "is not a format", ""},
	{"DOT", "digraph G {\na -> b\n}\n", detect, 1, "DOT", "Format"},
	{"tuples", "(1, 2)\n(2, 3)\n", detect, 1, "tuples", "Format"},
	{"web page", "<!DOCTYPE html>\n<p>Not found", named("g.csv"), 1, "web page", "Format"},
}

func TestTables(t *testing.T) {
	for _, c := range tableCases {
		c.run(t)
	}
	for _, c := range tableRefusals {
		c.run(t)
	}
}

// allocated returns how many bytes do allocates.
func allocated(do func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	do()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestHugeIDsTakeNoMemory(t *testing.T) {
	const big, bigger = "4294967296", "99999999999999999999"
	input := fmt.Sprintf("0 %s\n%[1]s %s\n%[2]s 0\n", big, bigger)
	readCase{"labels", input, detect, fmt.Sprintf("0-%s 0-%s %[1]s-%[2]s", big, bigger), "3 vertices"}.run(t)
	// It is about 10 kB, but under the race detector regexp keeps no buffers between calls.
	if size := allocated(func() { _, _, _ = Read(t.Context(), strings.NewReader(input), detect) }); size > 1<<20 {
		t.Errorf("a triangle took %d bytes", size)
	}
}

// Rows of every kind are mixed, so that the fast path starts and stops everywhere.
func TestFastPathAgreesWithTheLabelsWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	label := func() string {
		switch n := random.IntN(3000); random.IntN(40) {
		case 0:
			return fmt.Sprintf("0%d", n)
		case 1:
			return fmt.Sprintf("%dx", n)
		case 2, 3:
			return fmt.Sprint(random.Uint64() >> random.IntN(64))
		default:
			return fmt.Sprint(n)
		}
	}
	for separator, option := range map[string]string{" ": "Format", "\t": "SkipIncomplete", ",": "SkipIncomplete"} {
		var input strings.Builder
		input.WriteString(strings.Join([]string{"from", "to", "w"}, separator) + "\n")
		want := make(map[[2]string]bool)
		for range 20_000 {
			u, v := label(), label()
			ends := []string{"\n", "\n", "\r\n", "\r", separator + "1.5\n", separator + "\r\n", separator + "2e3\n"}
			input.WriteString(u + separator + v + ends[random.IntN(len(ends))])
			if u != v {
				want[[2]string{min(u, v), max(u, v)}] = true
			}
		}
		g, _, err := Read(t.Context(), strings.NewReader(input.String()), detect)
		if err != nil {
			t.Fatal(err)
		}
		for u, v := range g.Edges() {
			if edge := [2]string{min(g.Label(u), g.Label(v)), max(g.Label(u), g.Label(v))}; !want[edge] {
				t.Fatalf("separator %q: the edge %q was not written", separator, edge)
			}
		}
		if g.NumEdges() != len(want) {
			t.Errorf("separator %q: %d edges, want %d", separator, g.NumEdges(), len(want))
		}
		refusal{"line of a late error", input.String() + separator + "x\n", detect, 20_002, "endpoint", option}.run(t)
	}
}

func TestNumbering(t *testing.T) {
	g, _, err := Read(t.Context(), strings.NewReader("z 10\n9 007\n5000000000 a\n9 z\n"), as(EdgeList))
	if err != nil {
		t.Fatal(err)
	}
	for v, want := range []string{"9", "10", "5000000000", "z", "007", "a"} {
		if got := g.Label(uint32(v)); got != want {
			t.Errorf("vertex %d is %q, want %q", v, got, want)
		}
	}
}

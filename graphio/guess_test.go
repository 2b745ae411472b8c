package graphio

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/graphio/internal/sample"
)

// each returns a row in the given layout for every edge of K4. In the layout, U and
// V are the ends, X and Y their names, C and D their classes, and T counts the rows.
func each(layout string) string {
	var rows strings.Builder
	for i, e := range [][2]int{{1, 2}, {1, 3}, {1, 4}, {2, 3}, {2, 4}, {3, 4}} {
		u, v := e[0], e[1]
		rows.WriteString(strings.NewReplacer("U", fmt.Sprint(u), "V", fmt.Sprint(v), "X", "-abcd"[u:u+1], "Y", "-abcd"[v:v+1],
			"C", []string{"odd", "even"}[1-u%2], "D", []string{"odd", "even"}[1-v%2], "T", fmt.Sprint(1000+20*i)).Replace(layout) + "\n")
	}
	return rows.String()
}

const (
	abcd      = "a-b a-c a-d b-c b-d c-d"
	ratings   = "1 1 1 50\n1 2 2 51\n1 3 3 52\n2 1 4 53\n2 2 5 54\n3 4 4 55\n"
	twoByTwo  = "left 1-right 1 left 1-right 2 left 2-right 1"
	strayText = "source,target,note\na,b,\"Heroes\nb,c,x\nc,a,12\"\n"
)

// guessCases have a sample of each kind of file that can be misread.
var guessCases = []readCase{
	{"a time first and classes after", each("T\tU\tV\tC\tD"), detect, k4, "columns 2 and 3"},
	{"classes after", each("U V C D"), detect, k4, "columns 1 and 2"},
	{"classes before", each("C D X Y"), detect, abcd, "columns 3 and 4"},
	{"names after ids", each("U V X Y"), detect, abcd, "columns 3 and 4"},
	{"named classes", "time,id1,id2,c1,c2\n" + each("T,U,V,C,D"), detect, k4, `"id1" and "id2"`},
	{"only the classes are a named pair", "t,i,j,C_i,C_j\n" + each("T,U,V,C,D"), detect, k4, "warning Columns=4,5"},
	{"attributes of the ends", "source,target,source_type,target_type\n" + each("X,Y,C,D"), detect, abcd, ""},
	{"the ends by other names", "node1,node2,id1,id2\n" + each("X,Y,U,V"), detect, abcd, ""},
	{"dates first", "2020-01-01,1,2\n2020-01-01,2,3\n2020-01-02,3,1\n", detect, triangle, "columns 2 and 3"},
	{"years", "source,target,from,to\n" + each("X,Y,200U,201V"), detect, abcd, ""},
	{"a clock first", "1240913019 7 8\n1240913019 7 9\n1240913039 8 9\n", detect, "7-8 7-9 8-9", "warning Columns=1,2"},
	{"tags after the ends", "1 2 x y\n2 3 y x\n3 1 x\n1 4 y\n", as(EdgeList), "1-2 1-3 1-4 2-3", ""},
	{"a column twice", "from,to,name,shared name\n" + each("X,Y,eT,eT"), detect, abcd, ""},
	{"blanks and then a tab", each("U V 1\tT"), detect, k4, ""},
	{"names of vertices", "a,p\nb,q\nc,r\nd,s\n1,t\n", detect, "1-t a-p b-q c-r d-s", "warning =: hardly two edges meet"},
	{"measures of vertices", "a,0.5\nb,0.5\nc,0.5\nd,0.5\ne,0.5\n", detect, "0.5-a 0.5-b 0.5-c 0.5-d 0.5-e", "warning =: one of the two columns has fractions"},
	{"a period", "who,whom,from,to\n" + each("X,Y,2020-01-0U,2021-01-0V"), detect, abcd, `"who" and "whom"`},
	{"a layer first", "1 1 2\n1 1 3\n1 2 3\n1 2 4\n1 3 4\n2 1 4\n2 2 3\n2 2 4\n2 3 4\n", detect, k4, "warning Columns=1,2"},
	{"two pairs", "payer,payee,from,to\na,b,EUR,USD\nb,c,USD,EUR\nc,a,EUR,USD\n", detect, abc, "warning Columns=3,4"},
	{"two pairs, one unknown", "from,to,p,q\nx,y,a,b\ny,x,b,c\nx,y,c,a\n", detect, "x-y", "warning Columns=3,4"},
	{"two pairs, one apart", "sender,receiver,source,destination\na,b,web,ES\nb,c,app,FR\nc,a,web,ES\n", detect, abc, "warning Columns=3,4"},
	{"a relation between numbers", each("U -- V"), detect, k4, "columns 1 and 3"},
	{"a dash without blanks", each("U--V"), detect, k4, ""},
	{"a weight in the middle", each("X 0.T Y"), detect, abcd, "columns 1 and 3"},
	{"a commented header above a lone edge", "#id A\tid B\nx:Q1\tx:Q2\na\tb\nb\tc\nc\ta\n", detect, abc + " x:Q1-x:Q2", ""},

	{"told of two sides", "1 1\n1 2\n2 1\n", bipartite, twoByTwo, "bipartite"},
	{"two sides in a list", "1: 1 2\n2: 1\n", bipartite, twoByTwo, "adjacency list"},
	{"told of one side", "user,item\n1,1\n1,2\n2,1\n", &ReadOptions{Bipartite: No}, "1-2", ""},
	{"users and items", "user,item\n1,1\n1,2\n2,1\n", detect, twoByTwo, "warning Bipartite=no"},
	{"users and items with ids of their own", "user,item\n1,7\n1,8\n2,7\n", detect, "1-7 1-8 2-7", ""},
	{"keys named after a usual pair", "ego_id,alter_id\n" + each("U,V"), detect, k4, ""},
	{"two unknown keys", "fooId,barId\n" + each("U,V"), detect, k4, "warning Bipartite=yes"},
	{"users and friends", "user_id,friend_id\n" + each("U,V"), detect, k4, ""},
	{"ratings", ratings, detect, "1-2 1-3 3-4", "warning Bipartite=yes"},
	{"Neo4j's spaces", ":START_ID(Person),:END_ID(Club),:TYPE\n1,1,IN\n", detect, "Club 1-Person 1", "bipartite"},
	{"Neo4j's one space", "w,a:START_ID(P),b:END_ID(P)\n" + each("T,U,V"), detect, k4, ""},
	{"two colons", "1::1::5\n1::2::3\n2::1::4\n", bipartite, twoByTwo, "CSV"},
	{"two colons in labels", "fe80::1 fe80::2\nfe80::2 fe80::3\n", detect, "fe80::1-fe80::2 fe80::2-fe80::3", ""},

	{"Julia's size header", "5,6,u,graph,2,Int64,simplegraph\n" + each("U,V"), detect, k4 + " 5", "line 1 was taken for the numbers"},
	{"a count of rows above three columns", "9 9999 12\n" + each("U V 1") + each("V U 2"), detect, k4, "line 1 was taken for the numbers"},
	{"sizes above sparse ids", "4 12\n" + each("U00 V00") + each("V00 U00"), detect, "100-200 100-300 100-400 200-300 200-400 300-400", "warning Header=no"},
	{"a list with colons only", "# GMT Mon\n1:2:3:4\n2:3:4\n3:4\n4\n", detect, k4, "adjacency list"},
	{"a list with a tight colon", "1:2,3,4\n2:3,4\n3:4\n", detect, k4, "adjacency list"},
	{"a list with arrows", "1 -> 2,3,4\n2 -> 3,4\n3 -> 4\n", detect, k4, "warning Format=csv"},
	{"a list in a cell", "node,neighbors\n1,\"[2, 3, 4]\"\n2,\"[3, 4]\"\n3,[4]\n", detect, k4, "adjacency list"},
	{"a list under a header", "node,n1,n2,n3\na,b,c,d\nb,c,d,\nc,d,,\nd,,,\n", detect, abcd, "adjacency list"},
	{"a list or a third column", "a;b;c\nb;c;d\nb;a;c\n", detect, "a-b b-c", "warning Format=adjlist"},
	{"a list with a loose colon", "1 : 2 3\n2 : 3 1 4\n3 : 4\n", detect, "1-2 1-3 2-3 2-4 3-4", "adjacency list"},
	{"two neighbours each, or weights", "1,2,3\n2,3,4\n3,4,5\n4,5,1\n5,1,2\n", detect, "1-2 1-5 2-3 3-4 4-5", "warning Format=adjlist"},
	{"triangles, or weights", "1 2 3\n1 2 4\n1 3 4\n2 3 4\n1 2 5\n1 3 5\n2 4 5\n3 4 5\n", detect, "1-2 1-3 2-3 2-4 3-4", "warning Format=adjlist"},
	{"R's printout", "  [,1] [,2]\n[1,] 1 2\n[2,] 2 3\n[3,] 3 1\n", detect, triangle, ""},
	{"some of R's rows", "from to\n4 a b\n7 b c\n9 c a\n", detect, abc, ""},
	{"names of two words", each("X Xson Y Yson"), detect, abcd, "warning =: each endpoint has a word after it"},
	{"an interval in CSV", "Source,Target,timeset\n" + each("X,Y,<[T, 2000]>"), detect, abcd, ""},
	{"groups or a list", "1 5 6 7\n2 6 8\n3 5 8 9 1\n", detect, "1-3 1-5 1-6 1-7 2-6 2-8 3-5 3-8 3-9", "warning Format=edgelist"},

	{"a stray quote in TSV", strings.ReplaceAll(strayText, ",", "\t"), detect, abc, "warning Quotes=yes: line 2"},
	{"stray quotes in one line", "a\tb\n\"a\tb\"\n", detect, `"a-b" a-b`, "warning Quotes=yes"},
	{"a stray quote in CSV", strayText, detect, "a-b", "warning Quotes=no: line 2"},
	{"told that quotes are text", strayText, &ReadOptions{Quotes: No}, abc, ""},
	{"a note of several lines", "from\tto\tnote\na\tb\t\"one\ntwo\"\nb\tc\tx\n", detect, "a-b b-c", ""},
	{"backslashes", "from,to\n\"a \\\"x\\\", y\",b\n\"5\\\", z\",b\n", detect, `5", z-b a "x", y-b`, ""},
	{"a backslash at the end", "from,to\n\"C:\\\",b\n", detect, `C:\-b`, ""},
	{"an interval between blanks", "Source Target when\n" + each(`X Y "[T, 2000]"`), detect, abcd, "edge list"},
	{"an interval without quotes", each("X Y [T, 2000]"), detect, abcd, "edge list"},
	{"a decimal comma after names", each("X Y 0,T"), detect, abcd, "edge list"},
	{"a list after the ends", each("X,Y,p|q"), detect, abcd, ""},
	{"a hashtag first", "#x a\n#x bb\na bb\nbb c\n", detect, "#x-a #x-bb a-bb bb-c", "warning Comments=yes"},
	{"names with a comment's mark", "from,to,w\na,b,1\n% x,a,1\n# 1 y,b,1\n# a comment\n", detect, "# 1 y-b % x-a a-b", "warning Comments=yes: line 3"},
	{"comments of the Gene Ontology", "! a\n!\n" + each("X\tY") + "! b\tc\n", detect, abcd, "3 lines"},
	{"told of no comments", "#a b\n% c\n", &ReadOptions{Comments: No}, "#a-b %-c", ""},
	{"told of comments", "a,b\n#x,b\n", &ReadOptions{Comments: Yes}, "a-b", ""},
	{"a bare mark among the edges", "1 2\n2 3\n#\n3 1\n", detect, triangle, ""},
	{"an edge that is commented out", "1 2\n#2 3\n# 3 4\n", detect, "1-2", ""},

	{"totals", "from,to,w\na,b,1\nTotal,,1\n", detect, "a-b", "line 3 was taken for totals"},
	{"totals without a word", "from,to,w\na,b,1\n,,1\n", detect, "a-b", "totals"},
	{"totals among numbers", "from,to\n" + each("U,V") + "Sum,20\n", detect, k4, "totals"},
	{"a count of rows", "from | to\n-----+---\na | b\n(1 row)\n", detect, "a-b", "totals"},
	{"a company called Total", "from,to\nTotal,Shell\n", detect, "Shell-Total", ""},
	{"units", "from,to,amount\n,,EUR\n" + each("X,Y,T"), detect, abcd, "2 lines"},
	{"units below a comment", "#from,to,amount\n,,-\n" + each("X,Y,T"), detect, abcd, "2 lines"},
	{"a title above a comment", "Ends,,\n#from,to,amount\n" + each("X,Y,T"), detect, abcd, `"from" and "to"`},
	{"more tags than ever before", strings.Repeat("1 2 x\n2 3 x y z\n", sample.MaxRows) + "3 1 w x y z\n", as(EdgeList), triangle, ""},
	{"types", "from,to,amount\ntext,text,number\n" + each("X,Y,T"), detect, abcd, "2 lines"},
	{"incomplete rows", "from,to,w\na,b,1\nc,,1\n,d,x\ne\nb,N/A,1\n", skipping, "a-b", "4 incomplete rows"},
	{"Namibia", "from,to\nNA,ZA\n", skipping, "NA-ZA", ""},
	{"a hub that is missing", "from,to\na,N/A\nb,N/A\n", detect, "N/A-a N/A-b", "warning SkipIncomplete=yes"},
	{"R's round numbers", "99999 100000\n1e+05 100001\n", detect, "100000-99999 100001-1e+05", `"100000" and "1e+05" look alike`},
	{"a comment after a row", "a,b # checked\nb,c\nc,a\n", detect, "a-b # checked a-c b-c", `warning =: took all of "b # checked"`},
	{"rounded ids", "1 1.19232E+18\n1 2\n", detect, "1-1.19232E+18 1-2", "warning =: a spreadsheet"},
	{"removals", "% sym dynamic\n1 2 1 10\n1 2 -1 11\n", detect, "1-2", "warning =: the file also lists the removal"},
}

var guessRefusals = []refusal{
	{"two sides of declared vertices", "*Vertices 2\n", bipartite, 0, "declares each vertex", ""},
	{"TGF", "1 Ann\n2 Bob\n#\n1 2\n", detect, 1, "Trivial Graph Format", "Format"},
	{"Python's dictionary", "{0: [1, 2], 1: [2]}\n", detect, 1, "dictionary", "Format"},
	{"graph6", "KrJAyqU^|Zjx\n", detect, 1, "graph6", "Format"},
	{"sparse6", ":Fa@x^|n\n", detect, 1, "graph6", "Format"},
	{"hMETIS", "2 4\n1 2\n2 3 4\n", named("g.hgr"), 1, "hypergraph", "Format"},
	{"tuples below comments", "# GMT\n(0, 0) (1, 0)\n", detect, 1, "tuples", "Format"},
	{"igraph's printout", "IGRAPH 1a U--- 3 2 --\n+ edges:\n[1] 1--2 2--3\n", detect, 1, "printout", "Format"},
	{"pandas' printout", "  from to\n0 a b\n1 b c\n.. ... ..\n99 c d\n", detect, 4, "leaves out rows", "Format"},
	{"NumPy's printout", each("[U V]"), detect, 1, "printout or like code", "Format"},
	{"statements", each("U -- V;"), detect, 1, "printout or like code", "Format"},
	{"names with blanks under a header", "from to\nOslo Rome\nNew York Oslo\n", detect, 3, "needs quotes", ""},
	{"Julia's header, cut off", "5,9,u,graph,2,Int64,simplegraph\n" + each("U,V"), detect, 1, "does not match", "Header"},
	{"a list of ids", "MI:0202\nMI:0209\n", detect, 1, "two endpoints", "Format"},
	{"levels of genes", "gene,level\na,0.5\nb,1.5\n", detect, 1, "not evident", "Columns"},
}

func TestGuesses(t *testing.T) {
	for _, c := range guessCases {
		c.run(t)
	}
	for _, c := range guessRefusals {
		c.run(t)
	}
}

// rowsOf returns a row for each of the 120 edges of a ring of 40 vertices with chords.
func rowsOf(row func(i, u, v int) string) string {
	var rows strings.Builder
	for i, edge := range rand.New(rand.NewPCG(1, 1)).Perm(120) {
		u := edge % 40
		rows.WriteString(row(i, u, (u+[]int{1, 3, 7}[edge/40])%40) + "\n")
	}
	return rows.String()
}

// Some signs take more rows than K4 has.
func TestGuessesInLongerTables(t *testing.T) {
	name := func(v int) string { return string([]byte{'a' + byte(v/8), 'p' + byte(v%8)}) }
	named := rowsOf(func(_, u, v int) string { return name(u) + "," + name(v) })
	for _, c := range []struct{ about, input, columns, warning string }{
		{"numbers beside currencies", "buyer,seller,from,to\n" + rowsOf(func(i, u, v int) string { return fmt.Sprintf("%d,%d,%s,%s", u, v, name(i%3), name(i/5%3)) }),
			"from,to", `rather than columns "buyer" and "seller"`},
		{"numbers beside a period", "u,v,start_day,end_day\n" + rowsOf(func(i, u, v int) string { return fmt.Sprintf("%d,%d,%d,%d", u, v, i, i+9) }),
			"start_day,end_day", `rather than columns "u" and "v"`},
		{"a period beside the ends", "onset,terminus,tail,head\n" + rowsOf(func(i, u, v int) string { return fmt.Sprintf("%d,%d,%d,%d", i, i+9, u, v) }),
			"head,tail", ""},
		{"scores", "home,away,goals1,goals2\n" + rowsOf(func(i, u, v int) string { return fmt.Sprintf("%s,%s,%d,%d", name(u), name(v), i%4, i/5%4) }),
			"home,away", `rather than columns "goals1" and "goals2"`},
		{"flags", "i,j,from_all,to_all\n" + rowsOf(func(i, u, v int) string { return fmt.Sprintf("%d,%d,%d,0", u, v, i/100) }), "i,j", ""},
		{"classes with a slip", "eater,food,group,sort,mass\n" + rowsOf(func(i, u, v int) string {
			return fmt.Sprintf("x%s,y%s,%s,%s,0.5", name(u), name(v), name(u%5), name(v%5+i/119))
		}), "", "not evident"},
		{"a plural", "Bait,Preys,Gene\n" + rowsOf(func(_, u, v int) string { return fmt.Sprintf("x%s,y%s,z%[2]s", name(u), name(v)) }), "Bait,Preys", ""},
		{"two sides and a count", "bee,plant,visits\n" + rowsOf(func(i, u, v int) string { return fmt.Sprintf("x%s,y%s,%d", name(u), name(v), i) }), "bee,plant", ""},
		{"few ids on one side", "from,to\n" + rowsOf(func(i, u, _ int) string { return fmt.Sprintf("%d,%d", i/2, u%10) }), "from,to", "one vertex rather than two"},
		{"every pair", "ego,alter,tie\n" + rowsOf(func(i, _, _ int) string { return fmt.Sprintf("%d,%d,%d", i/11, i%11, i%7/6) }), "ego,alter", `in column "tie"`},
		{"every pair of two sides", "bait,prey,seen\n" + rowsOf(func(i, _, _ int) string { return fmt.Sprintf("x%d,y%d,%d", i/10, i%10, i%7/6) }), "bait,prey", "every pair"},
		{"vertices below the edges", "from,to\n" + named + "\nnode id,name\nap,Ann\n", "from,to", "a second table"},
		{"totals in both columns", "from,to\n" + named + "Total,Total\n", "from,to", "may mark totals"},
		{"another mark of comments", "from,to\n" + named + "--,more\n", "from,to", `took "--" for a vertex`},
	} {
		t.Run(c.about, func(t *testing.T) {
			_, s, err := Read(t.Context(), strings.NewReader(c.input), detect)
			columns, said := s.Columns[0]+","+s.Columns[1], fmt.Sprint(s.Warnings)
			if err != nil {
				columns, said = "", err.Error()
			}
			if columns != c.columns || !strings.Contains(said, c.warning) || c.warning == "" && said != "[]" {
				t.Errorf("read columns %q and said %s, want %q and %q", columns, said, c.columns, c.warning)
			}
		})
	}
}

// A warning that is always there is never read.
func TestOrdinaryEdgeListsGetNoWarning(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		n, sorted, prefix := []int{30, 300, 2000}[seed%3], seed%2 == 0, []string{"", "", "", "", "user"}[seed%5]
		rest := []func(row int) string{
			func(int) string { return fmt.Sprint(1 + int(2*random.ExpFloat64())) },
			func(int) string { return fmt.Sprint(random.IntN(3 * n)) },
			func(row int) string { return fmt.Sprint(row / 3) },
			func(row int) string { return fmt.Sprint(1+random.IntN(5), 1_000_000_000+row) },
		}[seed/15]
		var input strings.Builder
		seen := make(map[[2]int]bool)
		for row := range 200 {
			u, v := random.IntN(n), random.IntN(n)
			if sorted {
				u = row / 8
			}
			if u != v && !seen[[2]int{u, v}] {
				seen[[2]int{u, v}] = true
				fmt.Fprintf(&input, "%s%d %[1]s%[3]d %s\n", prefix, u, v, rest(row))
			}
		}
		_, s, err := Read(t.Context(), strings.NewReader(input.String()), detect)
		if err != nil || s.Columns != [2]string{"1", "2"} || len(s.Warnings) > 0 {
			t.Errorf("seed %d, %.40q: %v, %v, %v", seed, input.String(), s, s.Warnings, err)
		}
	}
}

// In the sample of a large graph hardly an id recurs.
func TestEndpointsAfterALayerInALargeGraph(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for layout, want := range map[string]string{"1 %d %d\n": "2,3", "%d knows %d\n": "1,3"} {
		var input strings.Builder
		for range sample.MaxRows {
			fmt.Fprintf(&input, layout, random.IntN(1e9), random.IntN(1e9))
		}
		_, s, err := Read(t.Context(), strings.NewReader(input.String()), detect)
		if err != nil || s.Columns[0]+","+s.Columns[1] != want && !slices.ContainsFunc(s.Warnings, func(w Warning) bool { return w.Other == want }) {
			t.Errorf("%q: %v, %v, %v; want columns %s, or a warning of them", layout, s, s.Warnings, err, want)
		}
	}
}

// Stray and escaped quotes are exceptions that must not catch what is well quoted.
func TestOurOwnTablesAreReadRightOrWithAWarning(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		labels := rapid.SliceOfNDistinct(rapid.StringMatching(`x([a\t",\\#]{0,4}|[a\n",\\#]{0,4})`), 3, 6, rapid.ID).Draw(r, "labels")
		result := ring(t, labels, 2)
		var file bytes.Buffer
		must(0, WriteNumbers(t.Context(), &file, rapid.SampledFrom([]Format{TSV, CSV}).Draw(r, "format"), result))
		g, s, err := Read(t.Context(), bytes.NewReader(file.Bytes()), detect)
		if err != nil || describe(g) != describe(result.Graph()) && len(s.Warnings) == 0 {
			r.Fatalf("%q: %v, %v", &file, s, err)
		}
	})
}

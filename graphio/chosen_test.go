package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
	"github.com/nucleus/nucleus/model"
)

func where(conditions ...string) *ReadOptions {
	filter, err := NewFilter(conditions...)
	if err != nil {
		panic(err)
	}
	return &ReadOptions{Where: filter}
}

// describeRich lists the edges by label, each with what the kind knows of it, in sorted order.
func describeRich(g *model.Graph[string]) string {
	var parts []string
	decimals, _ := g.Decimals()
	for u := range graph.Vertex(g.NumVertices()) {
		for at, v := range g.Neighbors(u) {
			switch a, b := g.Label(u), g.Label(v); {
			case g.Kind() == model.Arcs && slices.Contains(g.Out(u), v), g.Kind() == model.TwoSides && int(u) < g.NumLeft():
				parts = append(parts, a+">"+b)
			case a > b:
			case g.Kind() == model.Weights:
				parts = append(parts, a+"-"+b+"="+nucleus.Model{Decimals: decimals}.FormatK(g.Weights(u)[at]))
			case g.Kind() == model.Probabilities:
				parts = append(parts, fmt.Sprint(a, "-", b, "=", g.Probabilities(u)[at]))
			}
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

const (
	payments = "from,to,day,type,amount\na,b,2024-01-05,loan,10.50\nb,a,2024-02-01,gift,2\nb,c,2024-03-01 12:00,loan,0.25\nc,d,2024-03-02,gift,7\n"

	valuedGraphML = `<graphml><key id="d0" for="edge" attr.name="Weight"><desc/><default>3</default></key><key id="d1" for="edge" attr.name="kind"/>
<graph edgedefault="directed"><node id="a"/><node id="b"/><node id="c"/>
<edge source="a" target="b"><data key="d0"> 0.5 </data><data key="d1">x</data></edge>
<edge source="b" target="c" directed="false"/></graph></graphml>`
	valuedGEXF = `<gexf><graph defaultedgetype="directed"><attributes class="edge"><attribute id="0" title="year"><default>1990</default></attribute></attributes>
<nodes><node id="a"/><node id="b"/><node id="c"/></nodes><edges><edge source="a" target="b"/>
<edge source="b" target="c" weight="2.5" type="undirected"><attvalues><attvalue for="0" value="2020"/></attvalues></edge></edges></graph></gexf>`
	valuedGML   = "graph [\nnode [ id 1 ] node [ id 2 ] node [ id 3 ]\nedge [ source 1 target 2 value 4 ]\nedge [ source 3 target 2 value 1.5 ] ]"
	valuedPajek = "*Vertices 3\n*Arcs\n1 2 0.5\n*Edges\n2 3 c Red\n"
	valuedMETIS = "% weights\n3 2 1\n2 5\n1 5 3 7\n2 7\n"
	valuedJSON  = `{"directed":false,"nodes":[{"id":"a"},{"id":"b"},{"id":"c"}],"links":[{"source":"a","target":"b","value":2},{"source":"c","target":"b","value":3}]}`
	networkX    = "a b {'kind': 'x, y', 'at': (1, 2), 'weight': np.float64(0.5)}\nb c {\"weight\": 2, 'kind': 'z'}\n"
)

func TestWhere(t *testing.T) {
	for _, c := range []readCase{
		{"numbers", payments, where("amount >= 7"), "a-b c-d", "2 rows that fail a condition"},
		{"text and position", payments, where("TYPE=loan", "5<10.5"), "b-c", "3 rows that fail"},
		{"dates", payments, where("day>=1 Feb 2024", "day<2024-03-01T13:00:00+00:00"), "a-b b-c", "2 rows"},
		{"an endpoint", payments, where("from != c"), "a-b b-c", "1 row that fails"},
		{"a guard", "u,v,w\na,b,\nb,c,2\n", where("w!=''", "w>1"), "b-c", "1 row"},
		{"beyond floats", "a b 9007199254740993\nb c 9007199254740992\n", where("3>9007199254740992"), "a-b", "1 row"},
		{"decimal commas", "from;to;w\na;b;0,5\nb;c;1,250\nc;d;1.000,5\n", where("w>1", "w<2"), "b-c", "2 rows"},
		{"day first", "from,to,day\na,b,25/03/2024\nb,c,01/04/2024\n", where("day>2024-03-31"), "b-c", "1 row"},
		{"announced", "# Nodes: 3 Edges: 2\n1 2 5\n2 3 6\n", where("3=5"), "1-2", "1 row"},
		{"GraphML", valuedGraphML, where("kind=x"), "a-b c", "1 row"},
		{"GEXF", valuedGEXF, where("year<2000"), "a-b c", "1 row"},
		{"GML", valuedGML, where("value<2"), "1 2-3", "1 row"},
		{"Pajek", valuedPajek, where("3<1"), "1-2 3", "1 row"},
		{"METIS", valuedMETIS, where("weight>5"), "1 2-3", "0 repeats, 1 line, 1 row"},
		{"JSON", valuedJSON, where("value=3"), "a b-c", "1 row"},
		{"NetworkX", networkX, where("kind='x, y'"), "a-b", "1 row"},
		{"SIF", "a\tpp\tb\tc\nc\tpd\td\n", &ReadOptions{Format: "sif", Where: where("interaction=pd").Where}, "c-d", "2 rows"},
		{"repeats", payments, &ReadOptions{MinRepeats: 2}, "a-b c d", "1 repeat, 1 line, 2 rows of pairs with too few repeats"},
	} {
		c.run(t)
	}
	for _, c := range []refusal{
		{"no column", payments, where("price>1"), 1, `there is no column "price"; the columns are 1 "from"`, "Where"},
		{"no position", "a b\nb c\n", where("3>1"), 1, "there is no column 3", "Where"},
		{"no number", payments, where("type>1"), 2, `the value "loan" in column "type" is not a number`, ""},
		{"missing", "u,v,w\na,b,1\nb,c,\n", where("w>0"), 3, "is missing", ""},
		{"two marks", "from\tto\tw\na\tb\t1,250\n", where("w>0"), 2, "decimal comma", ""},
		{"two orders", "from,to,day\na,b,01/04/2024\n", where("day>2024-01-01"), 2, "the day or the month first", ""},
		{"no attribute", valuedGML, where("colour!=red"), 0, `no edge has a value for "colour"`, "Where"},
		{"a list", "a b c d\nb c\n", &ReadOptions{Format: AdjacencyList, Where: where("3>1").Where}, 0, "no columns", "Format"},
		{"a weight", payments, &ReadOptions{Weight: "amount"}, 0, "none are read", ""},
		{"negative", payments, &ReadOptions{MinRepeats: -1}, 0, "negative", ""},
	} {
		c.run(t)
	}
}

func TestReadAs(t *testing.T) {
	const (
		weights, chances, arcs, sides = model.Weights, model.Probabilities, model.Arcs, model.TwoSides
		banner                        = "%%MatrixMarket matrix "
	)
	mitab := "a:1\ta:2" + strings.Repeat("\t-", 12) + "\tauthor:9|intact-miscore:0.56\n"
	for _, c := range []struct {
		input      string
		kind       model.Kind
		options    *ReadOptions
		want, says string // the edges or nothing, and a part of the summary or of the error
	}{
		{payments, weights, nil, "a-b=12.5 b-c=0.25 c-d=7", `weights from column "amount", and for a repeated pair their sum`},
		{payments, weights, &ReadOptions{Repeats: model.Min, MinRepeats: 2}, "a-b=2", "their min"},
		{payments, weights, &ReadOptions{Weight: "day"}, "", `line 2: the weight "2024-01-05" in column "day" is not a number`},
		{payments, chances, nil, "", `line 2: the probability "10.50" in column "amount" is above 1`},
		{payments, arcs, where("type=loan"), "a>b b>c", "2 edges, 2 arcs"},
		{payments, sides, nil, "left a>right b left b>right a left b>right c left c>right d", "3 vertices are on the left and 4 on the right"},
		{payments, sides, &ReadOptions{Bipartite: No}, "", "is bipartite"},
		{"a b 0.5\nb a 0.25\n", chances, nil, "a-b=0.5", "probabilities from column 3, and for a repeated pair their max"},
		{"a b 1\nb c -2\n", weights, nil, "", "line 2: the weight \"-2\" in column 3 is negative"},
		{"a b 1\nb c 1e999\n", weights, nil, "", "line 2: the weight \"1e999\" in column 3 is too large"},
		{"from,to,w\na,b,1\nb,c,\n", weights, nil, "", `line 3: the weight in column "w" is missing`},
		{"a b\nb c\n", weights, nil, "", "there is no column for that"},
		{"a b 9007199254740993\n", weights, nil, "a-b=9007199254740992", "1 weight was written with more digits"},
		{"a b 1e12\nb c 1e-9\n", weights, nil, "a-b=1000000000000 b-c=0", "rounded to multiples of 1e-6"},
		{"from,to,count,amount_usd,p\na,b,2,3,0.5\n", weights, nil, "a-b=2", `may be meant to be column "p"`},
		{"from,to,count,amount_usd,p\na,b,2,3,0.5\n", chances, nil, "a-b=0.5", `column "p"`},
		{"id,from,to,x,y2\n1,a,b,2,3\n", weights, nil, "a-b=2", `is not named as one`},
		{"from,to,w\na,,1\nb,c,\"1,234.5\"\n", weights, skipping, "b-c=1234.5", "1 incomplete row"},
		{"source,target,type\na,b,Undirected\na,b,Undirected\nb,c,Undirected\n", arcs, &ReadOptions{MinRepeats: 2}, "a>b b>a", "1 row of pairs"},
		{networkX, weights, nil, "a-b=0.5 b-c=2", `from the edges' "weight"`},
		{valuedGraphML, weights, nil, "a-b=0.5 b-c=3", `"Weight"`},
		{valuedGraphML, arcs, nil, "a>b b>c c>b", "1 edge has no direction"},
		{valuedGraphML, sides, nil, "", `"b" is both the first end`},
		{valuedGEXF, weights, nil, "a-b=1 b-c=2.5", `"weight"`},
		{valuedGEXF, weights, &ReadOptions{Weight: "year"}, "a-b=1990 b-c=2020", `"year"`},
		{valuedGEXF, arcs, nil, "a>b b>c c>b", "3 arcs"},
		{valuedGML, weights, nil, "1-2=4 2-3=1.5", `"value"`},
		{valuedGML, arcs, nil, "1>2 2>1 2>3 3>2", "2 edges have no direction"},
		{valuedGML, sides, nil, "1>2 3>2", "2 vertices are on the left"},
		{valuedJSON, weights, nil, "a-b=2 b-c=3", `"value"`},
		{valuedJSON, arcs, nil, "a>b b>a b>c c>b", "4 arcs"},
		{valuedJSON, sides, nil, "a>b c>b", "1 on the right"},
		{`[["a","b",2]]`, weights, columns("1", "2"), "a-b=2", "edges' 3"},
		{valuedPajek, weights, nil, "1-2=0.5 2-3=1", `"weight"`},
		{valuedPajek, arcs, nil, "1>2 2>3 3>2", "3 arcs"},
		{"*Vertices 3\n*Edges\n1 2\n", weights, nil, "", `no edge has a value for "weight"`},
		{"*Vertices 3\n*Arcslist\n1 2 -3\n", weights, nil, "", "line 3: the weight \"-1\""},
		{"*Vertices 3 2\n*Edges\n3 1\n2 3\n", sides, nil, "1>3 2>3", "Pajek"},
		{"*Vertices 2\n*Matrix\n0 2\n3 0\n", weights, nil, "1-2=5", "their sum"},
		{valuedMETIS, weights, nil, "1-2=5 2-3=7", "0 repeats"},
		{"p sp 3 2\na 1 2 4\na 3 2\n", weights, nil, "", "line 3: the weight in column \"weight\" is missing"},
		{"p edge 3 2\na 1 2\ne 3 2\n", arcs, nil, "1>2 2>3 3>2", "DIMACS"},
		{banner + "coordinate real symmetric\n3 3 2\n2 1 1.5e0\n3 1 2\n", weights, nil, "1-2=1.5 1-3=2", "Matrix Market"},
		{banner + "array real general\n2 2\n0\n3\n0\n0\n", weights, nil, "1-2=3", "Matrix Market"},
		{banner + "coordinate pattern general\n2 2 1\n2 1\n", sides, nil, "row 2>column 1", "3 vertices are on the left"},
		{",a,b,c\na,0,2,0\nb,2,0,1.5\nc,0,1.5,0\n", weights, nil, "a-b=2 b-c=1.5", "0 repeats"},
		{",a,b,c\na,0,2,0\nb,3,0,1\nc,0,1,0\n", weights, nil, "a-b=5 b-c=2", "2 repeats"},
		{",a,b,c\na,0,2,0\nb,0,0,-1\nc,0,0,0\n", weights, nil, "", "line 3: the weight \"-1\""},
		{"# a\nb 2\nc 0.5\n", weights, as("lgl"), "a-b=2 a-c=0.5", "LGL"},
		{mitab, chances, as("mitab"), "a:1-a:2=0.56", `"confidence"`},
	} {
		g, summary, err := ReadAs(t.Context(), strings.NewReader(c.input), c.kind, c.options)
		got, said := "", fmt.Sprint(err)
		if _, located := errors.AsType[*Error](err); !located {
			got, said = describeRich(g), fmt.Sprint(summary, summary.Warnings)
		}
		if got != c.want || !strings.Contains(said, c.says) {
			t.Errorf("%q as %v: read %q and %q, want %q and %q", c.input, c.kind, got, said, c.want, c.says)
		}
	}
}

// However the rows are shared among workers, a filter gives what the file without the other rows does.
func TestAFilterIsAShorterFile(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ctx, workers := graphtest.Tuned(t)
		whole, short := "from,to,n,weight\n", "from,to,n,weight\n"
		rejected := 0
		for _, e := range graphtest.AnyEdges(20).Draw(t, "edges") {
			n := rapid.IntRange(0, 3).Draw(t, "n")
			row := fmt.Sprintf("%d,\"%d\",%d,%d.%d\n", e[0], e[1], n, n, e[0])
			if whole += row; n > 0 {
				short += row
			} else {
				rejected++
			}
		}
		options := ReadOptions{Format: CSV, Header: WithHeader, Repeats: model.Last, Workers: 1}
		want, _, errWant := ReadAs(t.Context(), strings.NewReader(short), model.Weights, &options)
		options.Where, options.Workers = where("n>0").Where, workers
		got, summary, err := ReadAs(ctx, strings.NewReader(whole), model.Weights, &options)
		if err := cmp.Or(err, errWant); err != nil {
			t.Fatal(err)
		}
		if describeRich(got) != describeRich(want) || !slices.Equal(got.Labels(), want.Labels()) || summary.Rejected != rejected {
			t.Fatalf("read %s (%v), want %s", describeRich(got), summary, describeRich(want))
		}
	})
}

func FuzzReadAs(f *testing.F) {
	limitFreeVertices(f)
	for i, input := range []string{payments, valuedGraphML, valuedGEXF, valuedGML, valuedPajek, valuedMETIS, valuedJSON, networkX, ",a,b\na,0,2\nb,3,0\n"} {
		f.Add(input, "weight>1", uint8(i))
	}
	f.Fuzz(func(t *testing.T, input, condition string, choice uint8) {
		filter, _ := NewFilter(condition)
		g, summary, err := ReadAs(t.Context(), strings.NewReader(input), model.Kind(choice%5), &ReadOptions{Where: filter, MinRepeats: int(choice / 100)})
		if errors.Is(err, nucleus.ErrArgument) { // the reader and the model disagree
			t.Fatal(err)
		}
		if err == nil && (summary.Edges != g.NumEdges() || summary.Repeats < 0 || summary.Rare < 0) {
			t.Errorf("%d edges: %v", g.NumEdges(), summary)
		}
	})
}

package graphio

import (
	"strings"
	"testing"
)

// eight is the graph of several samples: a 4-clique, and a triangle on a cycle through it.
const eight = "Ada-Bo Ada-Cy Ada-Di Bo-Cy Bo-Di Cy-Di Cy-Hal Di-Eli Eli-Fay Eli-Gus Fay-Gus Gus-Hal"

const manyTargets = "Ada pp Bo Cy Di\nBo pp Cy Di\nCy pp Di Hal\nDi pp Eli\nEli pp Fay Gus\nFay pp Gus\nGus pp Hal\nHal\n"

var sifCases = []readCase{
	{"many targets", manyTargets, named("x.sif"), eight, "SIF"},
	{"without its extension", manyTargets, detect, eight, "SIF"},
	{"a lone vertex first", "Ivy\nAda\tpd\tBo\nBo\tpd\tCy\n", named("x.sif"), "Ada-Bo Bo-Cy Ivy", "SIF"},
	{"numbers", "1\tREF:1000\t2\n1\tREF:1020\t3\n2\tREF:1060\t3\n", named("x.sif"), "1-2 1-3 2-3", "SIF"},
	{"signs", "a 1 b\nb -1 c\nc 1 a\n", named("x.sif"), "a-b a-c b-c", "SIF"},
	{"tabs leave spaces in names", "a b\tbinds to\tc d\te\nf g\t\t\nh i\n", named("x.sif"), "a b-c d a b-e f g h i", "SIF"},
	{"tabs at the end do not count", "a pp b\t\nb pp c\n", named("x.sif"), "a-b b-c", "SIF"},
	{"commas and bars in names", "a,1 pp b|2\nb|2 pp c,3\n", named("x.sif"), "a,1-b|2 b|2-c,3", "SIF"},
	{"a gene that begins as Parquet does", "PAR1\tpp\tF2\n", named("x.sif"), "F2-PAR1", "SIF"},
	{"a header makes it a table", "source\tinteraction\ttarget\na\tpp\tb\n", named("x.sif"), "a-b", "TSV"},
	{"scores are not targets", "a\tpp\tb\t0.5\nb\tpp\tc\t0.7\nc\tpp\ta\t0.1\n", named("x.sif"), "a-b a-c b-c", "columns 1 and 3"},
	{"two columns are an edge list", "a\tb\nb\tc\n", named("x.sif"), "a-b b-c", "edge list"},
	{"two sides", "a pp b\nb pp a\n", &ReadOptions{Format: SIF, Bipartite: Yes}, "left a-right b left b-right a", ""},
	{"incomplete rows", "a pp b\nc pp\n", &ReadOptions{Format: SIF, SkipIncomplete: true}, "a-b", "1 incomplete"},
}

var sifRefusals = []refusal{
	{"no target", "a pp b\nb pp c\nc pp\n", named("x.sif"), 3, "column 3 is empty", "SkipIncomplete"},
}

var lglCases = []readCase{
	{"weights", "# Ada\nBo 2\nCy 2\nDi 2\n# Bo\nCy 2\nDi 2\n# Cy\nDi 2\nHal 2\n# Di\nEli 2\n# Eli\nFay 2\nGus 2\n# Fay\nGus 2\n# Gus\nHal 2\n",
		detect, eight, "LGL"},
	{"some weights, and a hub alone", "# a\nb\nc -1e-3\n\n#b\nc\n# d\n", detect, "a-b a-c b-c d", "weights ignored"},
	{"one hub", "# 1\n2 3\n", named("x.lgl"), "1-2", "LGL"},
	{"an edge list with a comment", "# edges\n1 2\n2 3\n", detect, "1-2 2-3", "edge list"},
	{"an edge list in parts", "# first\n1 2\n1 3\n# second\n2 3\n", detect, "1-2 1-3 2-3", "edge list"},
	{"two sides", "# a\na\n# b\n", &ReadOptions{Format: LGL, Bipartite: Yes}, "left a-right a left b", ""},
}

var lglRefusals = []refusal{
	{"no hub", "a\n# b\n", as(LGL), 1, "before the first", "Format"},
	{"a word for a weight", "# a\nb c\n", as(LGL), 2, "perhaps a weight", ""},
}

const mitabHeader = "#ID(s) interactor A\tID(s) interactor B\tAlt. ID(s) interactor A\tAlt. ID(s) interactor B\n"

// mitabRow returns a row of PSI-MI TAB 2.7.
func mitabRow(a, b, negative string) string {
	return a + "\t" + b + "\tgene:A\tgene:B\t-\t-\tpsi-mi:\"MI:0018\"(two hybrid)" + strings.Repeat("\t-", 28) + "\t" + negative + strings.Repeat("\t-", 6) + "\n"
}

var mitabCases = []readCase{
	{"a header", mitabHeader + "u:1\tu:2\t-\t-\nu:2\tu:3\t-\t-\n", detect, "u:1-u:2 u:2-u:3", `PSI-MI TAB, columns "ID(s) interactor A"`},
	{"no header", mitabRow("u:1", "u:2", "-"), detect, "u:1-u:2", "PSI-MI TAB"},
	{"two files in one", mitabHeader + "u:1\tu:2\n" + mitabHeader[1:] + "u:2\tu:3\n", detect, "u:1-u:2 u:2-u:3", "2 lines"},
	{"the first identifier, bare", mitabRow(`chebi:"CHEBI:1"(a "b|c")|x:9`, `u:2(name)`, "false") + mitabRow("u:2|y:8", `"a(b":"\"c"`, "-"),
		detect, `a(b:"c-u:2 chebi:CHEBI:1-u:2`, ""},
	{"a tab in quotes", mitabRow("u:1", "u:2", "-") + mitabRow("u:2(\"a\tb\")", "u:3", "-"), detect, "u:1-u:2 u:2-u:3", ""},
	{"a molecule that acts on itself", mitabRow("u:1", "-", "-") + mitabRow("-", "u:2", "-"), detect, "u:1 u:2", "2 loops"},
	{"a negative result", mitabRow("u:1", "u:2", "false") + mitabRow("u:2", "u:3", "true"), detect, "u:1-u:2", "1 interaction marked as negative"},
	{"columns by position", mitabRow("u:1", "u:2", "-"), columns("3", "4"), "gene:A-gene:B", "columns 3 and 4"},
	{"columns by name", mitabHeader + "u:1\tu:2\tg:a\tg:b\n", columns("id(s) interactor a", "Alt. ID(s) interactor B"), "g:b-u:1", ""},
	{"incomplete rows", mitabHeader + "u:1\tu:2\n-\t-\n", &ReadOptions{SkipIncomplete: true}, "u:1-u:2", "1 incomplete"},
	{"two sides", mitabRow("u:1", "u:1", "-"), &ReadOptions{Bipartite: Yes}, "left u:1-right u:1", ""},
}

var mitabRefusals = []refusal{
	{"no interactor", mitabHeader + "-\t-\t-\t-\n", detect, 2, "is empty", "SkipIncomplete"},
	{"no alias", mitabHeader + "u:1\tu:2\tg:a\t-\n", columns("3", "4"), 2, "is empty", "SkipIncomplete"},
	{"no such column", mitabHeader, columns("1", "Alias"), 1, `no column "Alias"`, "Columns"},
	{"no tab", mitabHeader + "u:1 u:2\n", detect, 2, "no tab", ""},
}

func runAll(t *testing.T, cases []readCase, refusals []refusal) {
	for _, c := range cases {
		c.run(t)
	}
	for _, c := range refusals {
		c.run(t)
	}
}

func TestSIF(t *testing.T)   { runAll(t, sifCases, sifRefusals) }
func TestLGL(t *testing.T)   { runAll(t, lglCases, lglRefusals) }
func TestMITAB(t *testing.T) { runAll(t, mitabCases, mitabRefusals) }

func FuzzSIF(f *testing.F)   { fuzzRead(f, SIF, sifCases, sifRefusals) }
func FuzzLGL(f *testing.F)   { fuzzRead(f, LGL, lglCases, lglRefusals) }
func FuzzMITAB(f *testing.F) { fuzzRead(f, MITAB, mitabCases, mitabRefusals) }

package main

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const (
	weightedRows = "from,to,amount,year\na,b,1.1,2020\nb,c,2.2,2021\nc,a,3,2021\nc,d,0.5,2022\nb,a,0.05,2022\n"
	boughtRows   = "buyer,product\nann,tea\nann,jam\nann,oil\nbob,tea\nbob,jam\ncy,tea\n"
)

func TestModelsInEverySubcommand(t *testing.T) {
	weighted, bought := tempFile(t, "w.csv", weightedRows), tempFile(t, "b.csv", boughtRows)
	for _, c := range []struct{ file, model, command, want string }{
		{weighted, "weighted", "tree", "1\t0\t0.5\t4\t4\t4\t0.666667\n2\t1\t3.35\t3\t3\t3\t1.000000\n"},
		{weighted, "weighted --repeats max", "numbers", "a\t3.3\n"},
		{weighted, "weighted --weight year --where year<2022", "vertices --output-format jsonl", `{"vertex":"a","k":4041,`},
		{weighted, "weighted", "vertices --output-format jsonl", `{"vertex":"d","k":0.5,`},
		{weighted, "weighted", "members -k 0.51", "id\tvertex\n2\ta\n2\tb\n2\tc\n"},
		{weighted, "weighted", "find --vertex a --clique -k 3.35", "density\n2\t1\t3.35\t"},
		{weighted, "weighted", "top --by k --members", "2\t1\t3.35\t3\t3\t3\t1.000000\ta\n"},
		{weighted, "weighted", "subgraph -k 1e0", "target\na\tb\na\tc\nb\tc\n"},
		{weighted, "weighted", "tree --skeleton", "\t2\t3.35\t3\t3\n"},
		{weighted, "weighted", "export", `<data key="label">a</data><data key="k">3.35</data>`},
		{weighted, "weighted", "export --output-format gexf", `title="k" type="double"`},
		{weighted, "weighted", "export --output-format dot", "[k=3.35,"},
		{weighted, "weighted", "explore --output-format svg", "k = 3.35"},
		{weighted, "weighted", "explore", "of the model weighted"},
		{weighted, "in", "numbers", "d\t1\n"},
		{weighted, "out --min-other 1", "numbers", "d\t0\n"},
		{weighted, "uncertain -r 1 --eta 0.5 --where 3<1", "numbers", "c\t1\n"},
		{bought, "two-mode", "numbers", "left ann\t3\n"},
		{bought, "two-mode --min-other 2", "tree", "\t2\t4\t4\t4\t1.000000\n"},
		{bought, "tip", "numbers", "v1\tk\nleft ann\t1\nleft bob\t1\nleft cy\t0\n"},
		{bought, "tip", "tree", "1\t0\t1\t2\t5\t5\t0.833333\n"},
		{bought, "wing", "members -k 1 --cliques", "1\tleft bob\tright jam\n"},
		{bought, "wing", "export", `right oil</data><data key="k">0</data><data key="nucleus">0</data><data key="side">right</data>`},
		{bought, "wing", "export --output-format dot", "2 left and 2 right"},
		{bought, "wing", "explore", "(3 left, 3 right)"},
	} {
		flags, command := strings.Fields("--model "+c.model), strings.Fields(c.command)
		if command[0] == "explore" {
			command = append(command, "--title", "t")
		}
		got := succeed(t, "", append(append(command, flags...), c.file)...)
		if !strings.Contains(got, c.want) {
			t.Errorf("%s --model %s gives %.2000q, want %q in it", c.command, c.model, got, c.want)
		}
		saved := filepath.Join(t.TempDir(), "x.nuc")
		succeed(t, "", append([]string{"save", "-o", saved, c.file}, flags...)...)
		if again := succeed(t, "", append(command, saved)...); again != got {
			t.Errorf("%s on the saved --model %s gives %.2000q, want %.2000q", c.command, c.model, again, got)
		}
	}
}

func TestModelsOnAScreen(t *testing.T) {
	for _, c := range [][3]string{{weightedRows, "weighted", " 3.35 "}, {boughtRows, "tip", " 2 + 3 "}, {"a b\n", "wing", "No nuclei"}} {
		if got := onScreen(t, c[0], "tree", "--model", c[1], "-"); !strings.Contains(got, c[2]) {
			t.Errorf("%s shows %s, want %q in it", c[1], got, c[2])
		}
	}
	if got := execute(t, weightedRows, "members", "--model", "weighted", "-k", "3.4", "-"); !strings.Contains(got.stderr, "k = 3.4: the largest k is 3.35") {
		t.Errorf("above the largest k: %+v", got)
	}
}

func TestContradictingFlagsAreRefused(t *testing.T) {
	file, folder := tempFile(t, "w.csv", weightedRows), t.TempDir()
	plain, in := filepath.Join(folder, "plain.nuc"), filepath.Join(folder, "in.nuc")
	succeed(t, "", "save", "-o", plain, "--min-repeats", "2", file)
	succeed(t, "", "save", "-o", in, "--model", "in", file)
	succeed(t, "", "tree", "--model", "in", "-r", "1", in)
	if version := contentOf(t, plain)[8]; version != 1 {
		t.Errorf("a plain result is saved as version %d", version)
	}
	for _, c := range [][3]string{
		{"tree --model heavy", file, "choose from weighted, in, out"},
		{"tree --model weighted -r 2", file, "has r = 1"},
		{"tree --model wing -s 3", file, "has s = 4"},
		{"tree --model uncertain", file, "--eta 0.5"},
		{"tree --model uncertain --eta 0.5 -r 3", file, "r = 1 or r = 2"},
		{"tree --model uncertain --eta 2", file, "at most 1"},
		{"tree --model uncertain --eta 0.5", file, "line 2: the probability \"1.1\""},
		{"tree --eta 0.5", file, "--model: uncertain"},
		{"tree --weight amount", file, "--model: weighted, uncertain"},
		{"tree --model tip --min-other 2", file, "--model: in, out, two-mode"},
		{"tree --model two-mode --min-other 0", file, "at least 1"},
		{"tree --model tip --bipartite=no", file, "needs two sides"},
		{"tree --model weighted --repeats any", file, "weights combine by"},
		{"tree --model wing --skeleton", file, "tips and wings"},
		{"tree --where amount", file, "COLUMN OP VALUE"},
		{"tree --min-repeats -1", file, "negative"},
		{"members -k 1.5", file, "whole number"},
		{"members -k 1.5", plain, "whole number"},
		{"tree --where year>1", plain, "no rows for --where"},
		{"tree --model in", plain, "keeps too little"},
		{"tree --model out", in, "keeps too little"},
		{"tree -r 2", in, "keeps too little"},
		{"follow --updates - --model in", file, "follow takes no --model"},
		{"follow --updates -", in, "only plain cores and trusses"},
	} {
		if got := execute(t, "", append(strings.Fields(c[0]), c[1])...); got.status != exitFailure || !strings.Contains(got.stderr, c[2]) {
			t.Errorf("%s: %+v, want %q", c[0], got, c[2])
		}
	}
}

func TestTheExamplesOfTheManual(t *testing.T) {
	commands := regexp.MustCompile(`(?m)^(?:printf '(.*)' \| )?nucleus (.*)$`).FindAllStringSubmatch(contentOf(t, "../../docs/models.md"), -1)
	for _, c := range commands {
		args := strings.Fields(strings.NewReplacer("'", "", "examples/", "../../examples/").Replace(strings.TrimSpace(c[2])))
		if got := execute(t, strings.ReplaceAll(c[1], `\n`, "\n"), args...); got.status != 0 || strings.Count(got.stdout, "\n") < 2 || strings.Contains(got.stderr, "warning") {
			t.Errorf("%s: %+v", c[0], got)
		}
	}
	if len(commands) <= len(namedModels) {
		t.Errorf("only %d examples", len(commands))
	}
}

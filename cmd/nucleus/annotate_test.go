package main

import (
	"cmp"
	"os"
	"strings"
	"testing"
)

const (
	payments          = "id,payer,payee,amount\n1,a,b,5\n2,b,c,7.50\n3,c,a,1\n4,b,a,0.25\n5,c,d,9\n6,d,d,3\n"
	annotatedPayments = "id\tpayer\tpayee\tamount\tk\tnucleus\n1\ta\tb\t5\t1\t1\n2\tb\tc\t7.50\t1\t1\n3\tc\ta\t1\t1\t1\n" +
		"4\tb\ta\t0.25\t1\t1\n5\tc\td\t9\t0\t0\n6\td\td\t3\t\t\n"
)

func TestAnnotate(t *testing.T) {
	file, saved := tempFile(t, "p.csv", payments), succeed(t, payments, "save", "-")
	savedFile, parquet, spool := tempFile(t, "p.nuc", saved), tempFile(t, "p.parquet", ""), t.TempDir()
	t.Setenv("TMPDIR", spool)
	for _, c := range []struct {
		stdin string
		args  []string
	}{
		{"", []string{file}}, {payments, []string{"-"}}, {payments, []string{"--result", savedFile, "-"}}, {saved, []string{"--result", "-", file}},
	} {
		got := execute(t, c.stdin, append([]string{"annotate"}, c.args...)...)
		if got.stdout != annotatedPayments || !strings.HasSuffix(got.stderr, ": 6 rows, 1 of them with no edge in the graph\n") {
			t.Errorf("%q: got %+v", c.args, got)
		}
	}
	if left, err := os.ReadDir(spool); err != nil || len(left) > 0 {
		t.Errorf("the temporary folder has %v: %v", left, err)
	}

	succeed(t, "", "annotate", "-o", parquet, file)
	got := execute(t, contentOf(t, parquet), "annotate", "-q", "-r", "1", "-")
	if !strings.Contains(got.stdout, "k\tnucleus\tk_2\tnucleus_2\n1\ta\tb\t5\t1\t1\t2\t2\n") || !strings.Contains(got.stderr, "ours are k_2 and nucleus_2") {
		t.Errorf("a second time: %+v", got)
	}
	if got := execute(t, "x y\n", "annotate", "--result", savedFile, "-"); !strings.Contains(got.stderr, "no row is an edge") {
		t.Errorf("with another graph's result: %+v", got)
	}
}

func TestAnnotateWithFiltersAndModels(t *testing.T) {
	const jsonLines = `{"from":"a","to":"b","amount":5}` + "\n" + `{"from":"b","to":"a","amount":0.25}`
	filtered := tempFile(t, "p.nuc", succeed(t, payments, "save", "--where", "amount>=1", "-"))
	parquet := succeed(t, payments, "annotate", "--output-format", "parquet", "-")
	for _, c := range []struct{ args, stdin, want string }{
		{"--where amount>=1", payments, "1 1 1 - 0 -"}, // though the pair of the fourth is an edge
		{"--where amount>=1 --result " + filtered, payments, "1 1 1 - 0 -"},
		{"--where amount>=1", parquet, "1 1 1 - 0 -"},
		{"--where amount>=1", jsonLines, "0 -"},
		{"--where weight>=1", "a b {'weight': 5}\nb a {'weight': 0}\n", "0 -"},
		{"--min-repeats 2 -r 1", payments, "1 - - 1 - -"},
		{"--model weighted", payments, "6.25 7.5 6.25 6.25 9 -"},
		{"--model weighted --weight id --where amount>=1", payments, "3 3 3 - 5 -"},
		{"--model in", payments, "1 1 1 1 1 -"},
		{"--model wing", "user,item\n1,1\n1,2\n2,1\n2,2\n3,1\n", "1 1 1 1 0"},
		{"--model tip", "user,item\n1,1\n1,2\n2,1\n2,2\n3,1\n", "1 1 1 1 0"},
		{"--model uncertain -r 1 --eta 0.5", "a b 0.9\nb c 0.1\n", "1 0"},
	} {
		var levels []string
		for _, row := range strings.Split(strings.TrimSuffix(succeed(t, c.stdin, strings.Fields("annotate "+c.args+" -")...), "\n"), "\n")[1:] {
			cells := strings.Split(row, "\t")
			levels = append(levels, cmp.Or(cells[len(cells)-2], "-"))
		}
		if got := strings.Join(levels, " "); got != c.want {
			t.Errorf("%s on %.20q: k is %s, want %s", c.args, c.stdin, got, c.want)
		}
	}
}

func TestAnnotateRefuses(t *testing.T) {
	file, saved := tempFile(t, "p.csv", payments), tempFile(t, "p.nuc", succeed(t, payments, "save", "-"))
	for want, args := range map[string][]string{
		"Name it with --result":  {saved},
		"export gives":           {tempFile(t, "g.gml", `graph [ node [ id 1 ] ]`)},
		"both be standard input": {"--result", "-", "-"},
		"p.csv is the input":     {"-o", file, file},
		"p.nuc is the input":     {"--result", saved, "--output-format", "tsv", "-o", saved, file},
		"no-such-file":           {"no-such-file"},
	} {
		if got := execute(t, "", append([]string{"annotate"}, args...)...); got.status != exitFailure || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("%q: got %+v, want %q", args, got, want)
		}
	}
}

package main

import (
	"path/filepath"
	"strings"
	"testing"
)

var karate = filepath.Join("..", "..", "examples", "data", "karate.txt")

// hostileTriangle has labels that a terminal or a spreadsheet would act on.
const hostileTriangle = "source,target\n=1+1,b\x1b[2J\nb\x1b[2J,c\nc,=1+1\n"

func TestHelpFitsAScreen(t *testing.T) {
	for _, args := range []string{"", "--help", "help", "help basics"} {
		help := succeed(t, "", strings.Fields(args)...)
		if lines := strings.Count(help, "\n"); lines > 23 || lines < 10 { // and one for the prompt
			t.Errorf("%q has %d lines", args, lines)
		}
		for line := range strings.Lines(help) {
			if len(line) > 81 {
				t.Errorf("%q has the long line %q", args, line)
			}
		}
	}
	help := succeed(t, "", "--help")
	for _, cmd := range newRootCommand().Commands() {
		if cmd.Runnable() && !strings.Contains(help, "\n  "+cmd.Name()+" ") {
			t.Errorf("%s answers no question", cmd.Name())
		}
	}
	if got := succeed(t, "", "top", "--help"); !strings.Contains(got, "--members") {
		t.Errorf("the help of top is %q", got)
	}
}

func TestTopMembers(t *testing.T) {
	want := "id\tparent\tk\tcliques\tvertices\tedges\tdensity\tvertex\n"
	for _, v := range "efghi" {
		want += "1\t0\t3\t10\t5\t10\t1.000000\t" + string(v) + "\n"
	}
	for _, v := range "abcd" {
		want += "2\t0\t2\t6\t4\t6\t1.000000\t" + string(v) + "\n"
	}
	for _, input := range []string{twoCliques, succeed(t, twoCliques, "save", "-")} {
		if got := succeed(t, input, "top", "--members", "-"); got != want {
			t.Errorf("got\n%s", got)
		}
	}
}

func TestListsOnATerminalHaveNames(t *testing.T) {
	for args, want := range map[string]string{
		"top -n 1":        "1        3         5     10    1.000  ",
		"find --vertex a": "0        0        10     18    0.400  the whole graph\n",
	} {
		got := onScreen(t, twoCliques, append(strings.Fields(args), "-")...)
		if !strings.HasPrefix(got, "nucleus  k  vertices  edges  density  members\n") || !strings.Contains(got, want) || strings.Count(got, ", ") < 3 {
			t.Errorf("%s:\n%s", args, got)
		}
		if got := onScreen(t, twoCliques, append(strings.Fields(args), "--output-format", "tsv", "-")...); got != succeed(t, twoCliques, append(strings.Fields(args), "-")...) {
			t.Errorf("%s as TSV:\n%s", args, got)
		}
	}
}

func TestAnswersKeepTextAsText(t *testing.T) {
	for _, args := range []string{"top", "top --members", "find --vertex c", "densest", "annotate"} {
		if got := onScreen(t, hostileTriangle, append(strings.Fields(args), "-")...); !strings.Contains(got, `b\x1b[2J`) || strings.Contains(got, "\x1b") {
			t.Errorf("%s on a terminal: %q", args, got)
		}
	}
	for _, args := range []string{"top --members", "densest", "annotate"} {
		if got := succeed(t, hostileTriangle, append(strings.Fields(args), "--output-format", "csv", "-")...); !strings.Contains(got, "'=1+1") {
			t.Errorf("%s as CSV: %q", args, got)
		}
	}
}

func TestDensest(t *testing.T) {
	saved := succeed(t, twoCliques, "save", "-r", "3", "-")
	for _, c := range []struct{ args, stdin, stdout, stderr string }{
		{"-", twoCliques, "vertex e f g h i ", "densest subgraph: 5 vertices, 10 edges; density 2.000000 edges for each vertex\n"},
		{"-", saved, "vertex e f g h i ", "5 vertices, 10 edges;"},
		{"--timing --by triangles -", twoCliques, "vertex e f g h i ", "10 edges, triangles 10; density 2.000000 triangles for each vertex\nread="},
		{"--by triangles -", "a b\nb c\n", "vertex a b c ", "warning: the graph has no triangles"},
		{"--by weight -", payments, "vertex a b c d ", "4 edges, weight 22.75; density 5.687500 weight for each vertex"},
		{"--weight amount --where id!=4 --where id!=1 -", payments, "vertex b c d ", "weight 16.5;"},
		{"--model weighted --repeats min -", payments, "vertex b c d ", "weight 16.5;"},
		{"--by edges -", succeed(t, payments, "save", "--model", "weighted", "-"), "vertex a b c d ", "density 1.000000 edges"},
		{"-", "", "vertex ", "0 vertices"},
	} {
		got := execute(t, c.stdin, strings.Fields("densest -q "+c.args)...)
		if got.status != 0 || strings.ReplaceAll(got.stdout, "\n", " ") != c.stdout || !strings.Contains(got.stderr, c.stderr) {
			t.Errorf("%s: got %+v", c.args, got)
		}
	}
	if got := execute(t, "", "densest", karate); !strings.Contains(got.stderr, "16 vertices, 42 edges; density 2.625000") {
		t.Errorf("karate: %s", got.stderr)
	}
}

func TestDensestRefuses(t *testing.T) {
	for args, want := range map[string]string{
		"-r 2": "takes no -r", "-s 3": "takes no -s", "--builder dft": "takes no --builder", "--by size": "triangles or weight", "--memory-limit 10B": "--memory-limit",
		"--model tip": "has no densest subgraph", "--by triangles --weight 3": "takes no weights", "--by weight": "weight",
	} {
		if got := execute(t, twoCliques, strings.Fields("densest "+args+" -")...); got.status != exitFailure || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: got %+v", args, got)
		}
	}
	for model, args := range map[string]string{"": "--by weight", "--model weighted": ""} {
		saved := succeed(t, payments, strings.Fields("save "+model+" -")...)
		if got := execute(t, saved, strings.Fields("densest "+args+" -")...); got.status != exitFailure || !strings.Contains(got.stderr, "keeps only plain edges") {
			t.Errorf("%q of a result saved with %q: got %+v", args, model, got)
		}
	}
}

func TestAnswersOfAModel(t *testing.T) {
	saved := succeed(t, payments, "save", "--model", "weighted", "-")
	if got := succeed(t, saved, "top", "--members", "-"); !strings.HasSuffix(got, "\t9\t2\t2\t1\t1.000000\td\n") {
		t.Errorf("top --members gives\n%s", got)
	}
	if got := succeed(t, saved, "explore", "--output-format", "svg", "-"); !strings.Contains(got, ">6.25</text>") {
		t.Errorf("the figure's list has no decimal k:\n%s", got)
	}
}

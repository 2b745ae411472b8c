package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// twoCliques is K(abcd) and K(efghi), joined through x.
const twoCliques = "a b\na c\na d\nb c\nb d\nc d\nd x\nx e\ne f\ne g\ne h\ne i\nf g\nf h\nf i\ng h\ng i\nh i\n"

// An outcome is what a run of the command showed.
type outcome struct {
	stdout, stderr string
	status         int
}

// execute runs the command in this process.
func execute(t *testing.T, stdin string, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	status := run(t.Context(), args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{stdout.String(), stderr.String(), status}
}

// succeed returns the output of a run that must not fail.
func succeed(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	got := execute(t, stdin, args...)
	if got.status != 0 {
		t.Fatalf("%q: %+v", args, got)
	}
	return got.stdout
}

// A screen stands in for a terminal.
type screen struct{ strings.Builder }

func (*screen) Width() int { return 80 }

// onScreen returns what a run that must not fail shows on a terminal.
func onScreen(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	var stdout screen
	var stderr strings.Builder
	if status := run(t.Context(), args, strings.NewReader(stdin), &stdout, &stderr); status != 0 {
		t.Fatalf("%q: %s", args, &stderr)
	}
	return stdout.String()
}

// tempFile returns the path of a new file in a folder of its own.
func tempFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestTreeIsTheSameForEveryBuilder(t *testing.T) {
	const want = "id\tparent\tk\tcliques\tvertices\tedges\tdensity\n" +
		"0\t-1\t0\t18\t10\t18\t0.400000\n" +
		"1\t0\t3\t10\t5\t10\t1.000000\n" +
		"2\t0\t2\t6\t4\t6\t1.000000\n"
	file := tempFile(t, "g.txt", twoCliques)
	for _, builder := range []string{"auto", "naive", "dft", "fnd", "lcps"} {
		for _, workers := range []string{"1", "3"} {
			if got := succeed(t, "", "tree", "--builder", builder, "--workers", workers, file); got != want {
				t.Errorf("%s with %s workers:\n%s", builder, workers, got)
			}
		}
	}
}

func TestNumbers(t *testing.T) {
	for _, c := range []struct{ flags, stdin, want string }{
		{"-r 1", "%MatrixMarket matrix coordinate pattern symmetric\n%\n\n4 4 3\n2 1\n3 1\n3 2\n", "1\t2\n2\t2\n3\t2\n4\t0\n"},
		{"-r 1 -s 3", "a b\nb c\nc a\nc d\n", "a\t1\nb\t1\nc\t1\nd\t0\n"},
		{"-r 1 --columns q,3", "p,q,r\nx,a,b\n", "a\t1\nb\t1\n"},
		{"-r 1 --header yes", "x y\na b\n", "a\t1\nb\t1\n"},
		{"-r 1 --header no", "from,to\n", "from\t1\nto\t1\n"},
		{"-r 1 --format adjlist", "a b\nc\n", "a\t1\nb\t1\nc\t0\n"},
		{"-r 1 --encoding windows-1251", "\xff b\n", "b\t1\nя\t1\n"},
		{"-r 1", "", ""},
	} {
		got := succeed(t, c.stdin, append([]string{"numbers", "-"}, strings.Fields(c.flags)...)...)
		if sortedRows(got) != "v1\tk\n"+c.want {
			t.Errorf("%s: got %q, want the rows %q", c.flags, got, c.want)
		}
	}
}

// sortedRows sorts the lines below the first.
func sortedRows(table string) string {
	lines := slices.Collect(strings.Lines(table))
	slices.Sort(lines[1:])
	return strings.Join(lines, "")
}

func TestStandardError(t *testing.T) {
	const summary = "standard input: edge list, columns 1 and 2: 2 vertices, 1 edge; dropped 1 loop, 0 repeats, 0 lines\n"
	if got := execute(t, "a a\na b\n", "tree", "-").stderr; got != summary {
		t.Errorf("got %q", got)
	}
	timing := regexp.MustCompile(`^read=\d+\.\d{6} decompose=\d+\.\d{6} report=\d+\.\d{6}\n$`)
	if got := execute(t, "a b\n", "tree", "-q", "--timing", "-").stderr; !timing.MatchString(got) {
		t.Errorf("got %q", got)
	}
}

func TestFailures(t *testing.T) {
	for _, c := range []struct{ args, stdin, want string }{
		{"tree", "", "expected one FILE"},
		{"trees -", "", "Did you mean"},
		{"tree --bogus -", "", "nucleus tree --help"},
		{"tree no-such-file", "", "no-such-file"},
		{"tree no\x1b[2Jfile", "", `no\x1b[2Jfile`},
		{"tree -r 0 -", "", "at least 1"},
		{"tree -s 2 -", "", "greater than r"},
		{"subgraph --id 1 --components -", "", "--components cannot be used with --id"},
		{"find --vertex a --vertex x --clique -", twoCliques, `not a clique of size 2: ["a" "x"]`},
		{"tree --workers -1 -", "", "negative"},
		{"tree --builder x -", "", "lcps"},
		{"tree --format jsonl -", "", "--output-format"},
		{"tree --output-format dot -", "", "tsv, csv, jsonl"},
		{"tree --columns a -", "", "two names"},
		{"tree --header maybe -", "", "yes or no"},
		{"tree --memory-limit lots -", "", "8GiB"},
		{"tree --memory-limit 10B -", twoCliques, "--memory-limit"},
		{"tree -", "p,q,r\n1,2,3\n4,5,6\n", "--columns A,B"},
		{"tree -", "x,y\n" + strings.ReplaceAll(twoCliques[:24], " ", ","), "--header yes"},
		{"tree -", "é,\xe9\n", "--encoding"},
		{"tree -", "1 2\n2 3\n4\n", "standard input: line 3"},
	} {
		got := execute(t, c.stdin, strings.Fields(c.args)...)
		if got.status != exitFailure || got.stdout != "" || !strings.Contains(got.stderr, c.want) {
			t.Errorf("%q: %+v, want %q", c.args, got, c.want)
		}
	}
}

func TestOutputFile(t *testing.T) {
	for _, c := range []struct{ name, flags, want string }{
		{"k.tsv", "", "v1\tv2\tk\n7\t7\t0\n"},
		{"k.txt", "", "v1\tv2\tk\n7\t7\t0\n"},
		{"k.CSV", "", "v1,v2,k\n7,7,0\n"},
		{"k.jsonl", "", `{"v1":"7","v2":"7","k":0}` + "\n"},
		{"k.tsv", "--output-format csv", "v1,v2,k\n7,7,0\n"},
	} {
		const twins = `graph [ node [ id 1 label "7" ] node [ id 2 label "7" ] edge [ source 1 target 2 ] ]`
		path := tempFile(t, c.name, "old")
		stdout := succeed(t, twins, append([]string{"numbers", "-", "-o", path}, strings.Fields(c.flags)...)...)
		if got := contentOf(t, path); got != c.want || stdout != "" {
			t.Errorf("%s %s: wrote %q and printed %q", c.name, c.flags, got, stdout)
		}
	}
}

// readFunc and writeFunc make a function a stream.
type (
	readFunc  func([]byte) (int, error)
	writeFunc func([]byte) (int, error)
)

func (f readFunc) Read(p []byte) (int, error)   { return f(p) }
func (f writeFunc) Write(p []byte) (int, error) { return f(p) }

func TestExistingFileSurvives(t *testing.T) {
	path := tempFile(t, "g.txt", twoCliques)
	if got := execute(t, "1 2\n2 3\n4\n", "tree", "-", "-o", path); got.status != exitFailure {
		t.Errorf("bad input: %+v", got)
	}
	if got := execute(t, "", "tree", path, "-o", path); !strings.Contains(got.stderr, "is the input") {
		t.Errorf("input as output: %+v", got)
	}
	redirected, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer redirected.Close()
	if status := run(t.Context(), []string{"tree", "-", "-o", path}, redirected, io.Discard, io.Discard); status != exitFailure {
		t.Errorf("standard input as output: status %d", status)
	}
	ctx, cancel := context.WithCancel(t.Context())
	interrupt := readFunc(func([]byte) (int, error) { cancel(); return 0, io.EOF })
	if status := run(ctx, []string{"tree", "-", "-o", path}, interrupt, io.Discard, io.Discard); status != exitInterrupted {
		t.Errorf("interrupted: status %d", status)
	}
	if files, _ := os.ReadDir(filepath.Dir(path)); contentOf(t, path) != twoCliques || len(files) != 1 {
		t.Errorf("the folder has %v, and the file %q", files, contentOf(t, path))
	}
}

func TestBadOutputIsFoundBeforeReading(t *testing.T) {
	untouched := readFunc(func([]byte) (int, error) { t.Error("the input was read"); return 0, io.EOF })
	for _, name := range []string{"missing/t.tsv", "t.xlsx", "t.json", "t.nuc", "."} {
		args := []string{"tree", "-", "-o", filepath.Join(t.TempDir(), name)}
		if status := run(t.Context(), args, untouched, io.Discard, io.Discard); status != exitFailure {
			t.Errorf("%s: status %d", name, status)
		}
	}
}

func TestWriteErrors(t *testing.T) {
	for cause, want := range map[syscall.Errno]int{syscall.EPIPE: 0, syscall.ENOSPC: exitFailure} {
		var stderr strings.Builder
		broken := writeFunc(func([]byte) (int, error) { return 0, &os.PathError{Op: "write", Path: "stdout", Err: cause} })
		status := run(t.Context(), []string{"numbers", "-q", "-"}, strings.NewReader(twoCliques), broken, &stderr)
		if status != want || (stderr.Len() == 0) != (want == 0) {
			t.Errorf("%v: status %d and %q", cause, status, &stderr)
		}
	}
}

func TestTerminal(t *testing.T) {
	if got := onScreen(t, twoCliques, "tree", "-"); !strings.Contains(got, "├─1") || strings.Contains(got, "\t") {
		t.Errorf("no drawing:\n%s", got)
	}
	if got := onScreen(t, twoCliques, "tree", "--output-format", "tsv", "-"); got != succeed(t, twoCliques, "tree", "-") {
		t.Errorf("no table:\n%s", got)
	}
	const hostile = "from,to\n\"\x1b[2J\n\u009b\u202e\",b\nb,c\nc,\"\x1b[2J\n\u009b\u202e\"\n"
	for _, args := range []string{"tree", "numbers", "numbers --output-format csv", "numbers --output-format jsonl"} {
		got := onScreen(t, hostile, append(strings.Fields(args), "-")...)
		if strings.ContainsAny(got, "\x1b\u009b\u202e") || !strings.Contains(got, `[2J\n\u009b\u202e`) {
			t.Errorf("%s: %q", args, got)
		}
	}
}

func TestEveryCommandHasExamples(t *testing.T) {
	for _, cmd := range newRootCommand().Commands() {
		if help := succeed(t, "", cmd.Name(), "--help"); cmd.Runnable() && !strings.Contains(help, "Examples:") {
			t.Errorf("%s has none", cmd.Name())
		}
	}
}

func TestVersion(t *testing.T) {
	if got := succeed(t, "", "--version"); !strings.HasPrefix(got, "nucleus version ") {
		t.Errorf("got %q", got)
	}
}

func TestSAloneKeepsTheSavedR(t *testing.T) {
	saved := succeed(t, twoCliques, "save", "-r", "1", "-")
	for _, s := range []string{"2", "3"} {
		if got, want := succeed(t, saved, "tree", "-s", s, "-"), succeed(t, twoCliques, "tree", "-r", "1", "-s", s, "-"); got != want {
			t.Errorf("-s %s: got\n%swant\n%s", s, got, want)
		}
	}
}

func TestExport(t *testing.T) {
	want := succeed(t, twoCliques, "tree", "-")
	for _, name := range []string{"g.graphml", "g.gexf"} {
		path := tempFile(t, name, "")
		succeed(t, twoCliques, "export", "-", "-o", path)
		if got := succeed(t, "", "tree", "--format", filepath.Ext(name)[1:], path); got != want {
			t.Errorf("%s was read back as\n%s", name, got)
		}
	}
	if got := succeed(t, twoCliques, "export", "--output-format", "dot", "-"); !strings.Contains(got, "0 -> 2;") {
		t.Errorf("got\n%s", got)
	}
}

package main

import (
	"bufio"
	"errors"
	"io"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"

	"github.com/nucleus/nucleus/dynamic"
)

const (
	kite        = "a b\nb c\nc a\nc d\n"
	kiteUpdates = "# a comment\n+ d a\n\n+ d a\n- a b\n+ e e\n- x y\n+ e d\n- d e"
)

func TestFollow(t *testing.T) {
	for flags, want := range map[string]string{
		"-r 1":                   "update v1 before after|1 d 1 2|3 b 2 1|6 e -1 1|7 e 1 0|",
		"-r 1 --forget-isolated": "update v1 before after|1 d 1 2|3 b 2 1|6 e -1 1|7 e 1 -1|",
		"-r 2":                   "update v1 v2 before after|1 a d -1 1|1 c d 0 1|3 a b 1 -1|3 b c 1 0|6 d e -1 0|7 d e 0 -1|",
	} {
		got := execute(t, kiteUpdates, append(strings.Fields("follow --timing --updates - "+flags), tempFile(t, "g.txt", kite))...)
		if rows := strings.NewReplacer("\t", " ", "\n", "|").Replace(got.stdout); rows != want {
			t.Errorf("%s: got %s", flags, rows)
		}
		if !regexp.MustCompile(`input: 2 inserted, 2 deleted; without effect: 1 already there, 1 not there, 1 from a vertex to itself\n` +
			`read=\S+ decompose=\S+ report=\S+ update=\d+\.\d{6}\n$`).MatchString(got.stderr) {
			t.Errorf("%s: stderr is %q", flags, got.stderr)
		}
	}
}

func TestFollowWritesTheTreeOfTheLastGraph(t *testing.T) {
	updates := tempFile(t, "updates.txt", "- d x\n+ x f\n+ x g\n- a b\n")
	last := strings.NewReplacer("d x\n", "x f\nx g\n", "a b\n", "").Replace(twoCliques)
	for _, r := range []string{"1", "2"} {
		for _, start := range []string{twoCliques, succeed(t, twoCliques, "save", "-r", r, "-")} {
			tree := tempFile(t, "tree.csv", "")
			args := []string{"follow", "--updates", updates, "--tree", tree, "-"}
			if start == twoCliques {
				args = append(args, "-r", r)
			}
			succeed(t, start, args...)
			if got, want := contentOf(t, tree), succeed(t, last, "tree", "-r", r, "--output-format", "csv", "-"); got != want {
				t.Errorf("r = %s: got\n%swant\n%s", r, got, want)
			}
		}
	}
}

func TestFollowAnswersWhileThePipeIsOpen(t *testing.T) {
	stdin, updates := io.Pipe()
	rows, stdout := io.Pipe()
	args, status := []string{"follow", "--updates", "-", tempFile(t, "empty.txt", "")}, make(chan int)
	go func() { status <- run(t.Context(), args, stdin, stdout, io.Discard) }()
	lines := bufio.NewScanner(rows)
	for _, step := range [][2]string{{"", "update\tv1\tv2\tbefore\tafter"}, {"+ a b\r", "1\ta\tb\t-1\t0"}, {"\n- a b\n+ unfin", "2\ta\tb\t0\t-1"}} {
		if step[0] != "" {
			_, _ = io.WriteString(updates, step[0])
		}
		if lines.Scan(); lines.Text() != step[1] {
			t.Fatalf("after %q: got %q", step[0], lines.Text())
		}
	}
	updates.Close()
	if got := <-status; got != exitFailure {
		t.Errorf("the last line is cut short, but the status is %d", got)
	}
}

func TestFollowKeepsTheRowsBeforeABadLine(t *testing.T) {
	const updates, want = "+ d a\r\n\r\n* a b\r\n- a b\r\n", "update\tv1\tbefore\tafter\n1\td\t1\t2\n"
	g, rows, tree := tempFile(t, "g.txt", kite), tempFile(t, "rows.tsv", "old"), tempFile(t, "tree.tsv", "old")
	got := execute(t, updates, "follow", "-r", "1", "--updates", "-", g)
	if got.status != exitFailure || got.stdout != want || !strings.Contains(got.stderr, "standard input: line 3: ") {
		t.Errorf("got %+v", got)
	}
	execute(t, updates, "follow", "-r", "1", "--updates", "-", "-o", rows, "--tree", tree, g)
	if contentOf(t, rows) != want || contentOf(t, tree) != "old" {
		t.Errorf("the rows are %q, and the tree is %q", contentOf(t, rows), contentOf(t, tree))
	}
}

func TestFollowRefuses(t *testing.T) {
	g, updates := tempFile(t, "g.txt", kite), tempFile(t, "u.txt", "+ twin b\n")
	twins := tempFile(t, "g.gml", `graph [ node [ id 1 label "twin" ] node [ id 2 label "twin" ] ]`)
	saved, fresh := tempFile(t, "g.nuc", succeed(t, kite, "save", "-r", "3", "-")), filepath.Join(t.TempDir(), "new.tsv")
	for _, c := range []struct {
		want string
		args []string
	}{
		{"--updates FILE", []string{g}},
		{"one GRAPH", []string{"--updates", updates}},
		{"both be standard input", []string{"--updates", "-", "-"}},
		{"not (3,4)", []string{"--updates", updates, "-r", "3", g}},
		{"not (2,4)", []string{"--updates", updates, "-s", "4", g}},
		{"not (3,4)", []string{"--updates", updates, saved}},
		{"overwritten", []string{"--updates", updates, "-o", updates, g}},
		{"overwritten", []string{"--updates", updates, "--tree", updates, g}},
		{"overwritten", []string{"--updates", updates, "--tree", g, g}},
		{"both go to", []string{"--updates", updates, "--tree", fresh, "-o", fresh, g}},
		{"does not write xlsx", []string{"--updates", updates, "--tree", "t.xlsx", g}},
		{"line 1: several vertices", []string{"--updates", updates, twins}},
	} {
		if got := execute(t, "", append([]string{"follow"}, c.args...)...); got.status != exitFailure || !strings.Contains(got.stderr, c.want) {
			t.Errorf("%q: got %+v, want %q", c.args, got, c.want)
		}
	}
}

type goneReader struct{}

func (goneReader) Write([]byte) (int, error) { return 0, syscall.EPIPE }

func TestFollowSaysThatAClosedPipeCostsTheTree(t *testing.T) {
	args := []string{"follow", "--updates", "-", tempFile(t, "g.txt", kite)}
	for want, args := range [][]string{args, append(args, "--tree", tempFile(t, "tree.tsv", ""))} {
		if got := run(t.Context(), args, strings.NewReader(kiteUpdates), goneReader{}, io.Discard); got != want {
			t.Errorf("%q: the status is %d", args, got)
		}
	}
}

func TestFollowKeepsTheSidesApart(t *testing.T) {
	const want = "update\tv1\tv2\tbefore\tafter\n1\tleft 1\tright 1\t0\t-1\n"
	updates := tempFile(t, "u.txt", "- 1 1\n")
	if got := succeed(t, "% bip unweighted\n1 1\n1 2\n", "follow", "--updates", updates, "-"); got != want {
		t.Errorf("got %q", got)
	}
}

func TestUpdateLines(t *testing.T) {
	for line, want := range map[string]string{
		"+ a b": "a/b", "-\ta\tb": "a/b", "+  a \t b": "a/b", "+\ta b": "a/b", "- -1 -2": "-1/-2", "+ #go #rust": "#go/#rust",
		"+ a b 0.5 2024-01-01": "a/b", "+ a b {'weight': 1}": "a/b", "+ a b # why": "a/b",
		"+,a,b": "a/b", "+;a b;c,d;e": "a b/c,d", "+|a|b": "a/b", "+ a,b": "a/b", "+ a, b": "a/b", "+ a , b": "a/b", "+ a,b,2024-01-01 12:00": "a/b",
		"+\tJean Valjean\tJavert": "Jean Valjean/Javert", "+ Jean Valjean\tJavert": "Jean Valjean/Javert",
		`+ "Jean Valjean" "say ""no"""`: `Jean Valjean/say "no"`, `+ "a b","c d"`: "a b/c d", `+ "Smith,J" Jones`: "Smith,J/Jones",
		"+ 1,2 3,4": "1,2/3,4", "+ sp|P1|X sp|P2|Y": "sp|P1|X/sp|P2|Y", `+,"Weird Al" Y,b`: `"Weird Al" Y/b`,

		"+": "", "+ a": "", "+a b": "", "a b": "", "* a b": "", "+,a,": "", "+,,b": "", `+ "" b`: "", `+ "a b`: "", "+ a # b": "",
		"+ Jean Valjean Javert": "", "+ Jean Valjean,Javert": "", "+ \xff b": "",
	} {
		update, err := updateSyntax{}.parse(line)
		if got := update.U + "/" + update.V; (err != nil) != (want == "") || err == nil && (got != want || update.Delete != (line[0] == '-')) {
			t.Errorf("%q: got %+v and %v, want %q", line, update, err, want)
		}
	}
}

func TestUpdateStreams(t *testing.T) {
	for _, text := range []string{"\ufeff+ é b\n", "\xff\xfe+\x00 \x00\xe9\x00 \x00b\x00\r\x00\n\x00"} {
		s := newUpdateScanner(iotest.OneByteReader(strings.NewReader(text)), updateSyntax{})
		if !s.scan() || s.update != (dynamic.Update[string]{U: "é", V: "b"}) || s.scan() || s.err != nil {
			t.Errorf("%q: got %+v and %v", text, s.update, s.err)
		}
	}
	s := newUpdateScanner(io.MultiReader(strings.NewReader("+ 12 3"), iotest.ErrReader(io.ErrNoProgress)), updateSyntax{})
	if s.scan() || !errors.Is(s.err, io.ErrNoProgress) {
		t.Errorf("a line that a failed read cut short gives %+v and %v", s.update, s.err)
	}
}

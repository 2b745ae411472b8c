package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

func TestExploreWritesWhatTheNameSays(t *testing.T) {
	file := tempFile(t, "friends.txt", twoCliques)
	for name, want := range map[string]string{"page.html": "<!doctype html>", "page": "<!doctype html>", "tree.SVG": "<svg "} {
		out := filepath.Join(t.TempDir(), name)
		succeed(t, "", "explore", "-r", "3", "-o", out, file)
		got := contentOf(t, out)
		if !strings.HasPrefix(got, want) || !strings.Contains(got, ">friends.txt<") || !strings.Contains(got, "(r,s) = (3,4)") {
			t.Errorf("%s: %.300s", name, got)
		}
	}
}

func TestExploreRefuses(t *testing.T) {
	for want, args := range map[string][]string{
		"does not write png":  {"-o", filepath.Join(t.TempDir(), "tree.png")},
		"expected a size":     {"--max-size", "large"},
		"no page fits in 100": {"--max-size", "100"},
	} {
		got := execute(t, twoCliques, append([]string{"explore", "-"}, args...)...)
		if got.status == 0 || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("%q: %+v", args, got)
		}
	}
	var stdout screen
	var stderr strings.Builder
	run(t.Context(), []string{"explore", "-"}, strings.NewReader(twoCliques), &stdout, &stderr)
	if stdout.Len() > 0 || !strings.Contains(stderr.String(), "-o page.html") {
		t.Errorf("on a terminal: %d bytes and %q", stdout.Len(), &stderr)
	}
}

func TestExploreLiftsItsLimit(t *testing.T) {
	var triangles strings.Builder
	for v := 0; v < 3*100_002; v += 3 {
		fmt.Fprintf(&triangles, "%d %d\n%[2]d %d\n%[3]d %[1]d\n", v, v+1, v+2)
	}
	if !strings.Contains(succeed(t, triangles.String(), "explore", "-"), "leaves out 2 small nuclei") {
		t.Error("the default page does not say what it lacks")
	}
	if strings.Contains(succeed(t, triangles.String(), "explore", "--max-size", "0", "-"), "leaves out") {
		t.Error("--max-size 0 leaves something out")
	}
}

func TestTheFigureInTheDocsIsCurrent(t *testing.T) {
	got := succeed(t, "", "explore", "--title", "Les Misérables", "--output-format", "svg", "../../examples/data/lesmis.txt")
	if got != strings.ReplaceAll(contentOf(t, "../../docs/lesmis.svg"), "\r", "") {
		t.Error("docs/lesmis.svg is out of date: docs/explorer.md has the command that writes it")
	}
}

package main

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nucleus/nucleus/internal/graphtest"
)

// edgeLines returns the edge list of a graph in which each word is a clique.
func edgeLines(words string) string {
	var lines strings.Builder
	for _, e := range graphtest.PartOf(graphtest.Lettered(words)).Edges {
		lines.WriteString(e[0] + " " + e[1] + "\n")
	}
	return lines.String()
}

// At (2,3), nucleus 1 is a to f, with 2 inside it, and 3 is e, g, h and i.
const (
	circles = "abcde abcf eghi ij"

	treeHeader = "id parent k cliques vertices edges density|"
	rootRow    = "0 -1 0 20 10 20 0.444444|"
	outerRow   = "1 0 2 13 6 13 0.866667|"
	innerRow   = "2 1 3 10 5 10 1.000000|"
	sideRow    = "3 0 2 6 4 6 1.000000|"
)

var oneLine = strings.NewReplacer("\t", " ", "\n", "|")

func TestQueriesOnAGraphAndOnItsSavedResult(t *testing.T) {
	for _, c := range []struct{ words, r, command, want string }{
		{circles, "2", "members -k 2", "id vertex|1 a|1 b|1 c|1 d|1 e|1 f|3 e|3 g|3 h|3 i|"},
		{circles, "2", "members --id 3", "id vertex|3 e|3 g|3 h|3 i|"},
		{"abc cd", "2", "members -k 0", "id vertex|0 a|0 b|0 c|0 d|"},
		{"abc cd", "3", "members --id 0 --cliques", "id v1 v2 v3|0 a b c|"},
		{circles, "2", "find --vertex e", treeHeader + innerRow + outerRow + sideRow + rootRow},
		{circles, "2", "find --vertex e --deepest", treeHeader + innerRow + sideRow},
		{circles, "2", "find --vertex e -k 1", treeHeader + outerRow + sideRow},
		{circles, "2", "find --vertex e --vertex f", treeHeader + outerRow + rootRow},
		{circles, "2", "find --vertex b --vertex a --clique", treeHeader + innerRow + outerRow + rootRow},
		{circles, "2", "find --vertex b --vertex a --clique --deepest", treeHeader + innerRow},
		{circles, "2", "find --vertex b --vertex a --clique -k 1", treeHeader + outerRow},
		{circles, "2", "find --vertex f --vertex a --clique -k 3", treeHeader},
		{circles, "2", "top", treeHeader + innerRow + sideRow},
		{circles, "2", "top -n 1 --by size", treeHeader + outerRow},
		{circles, "2", "top -n 0 --by k --nested", treeHeader + innerRow + outerRow + sideRow},
		{circles, "2", "top --min-vertices 6", treeHeader + outerRow},
		{circles, "2", "top --max-vertices 4", treeHeader + sideRow},
		{"abc cd", "2", "vertices", "vertex k nucleus vertices density|a 1 1 3 1.000000|b 1 1 3 1.000000|c 1 1 3 1.000000|d 0 0 4 0.666667|"},
		{"abc cd", "1", "subgraph -k 2", "source target|a b|a c|b c|"},
		{"abc cd def", "2", "subgraph -k 1 --components", "source target component|a b 0|a c 0|b c 0|d e 1|d f 1|e f 1|"},
		{"abc bcd cde def af", "2", "subgraph --id 1", "source target|a b|a c|b c|b d|c d|c e|f d|f e|d e|"},
		{"abc bcd cde def af", "2", "subgraph --id 1 --induced", "source target|a b|a c|a f|b c|b d|c d|c e|f d|f e|d e|"},
		{"abc ax by", "1", "tree --skeleton", "id nucleus k cliques vertices|0 1 1 1 1|1 1 1 1 1|2 2 2 3 3|"},
		{"abc ax by", "1", "tree --skeleton --touching", "lower higher|0 2|1 2|"},
		{circles, "2", "tree", treeHeader + rootRow + outerRow + innerRow + sideRow},
		{"abc cd", "1", "numbers", "v1 k|a 2|b 2|c 2|d 1|"},
	} {
		edges, args := edgeLines(c.words), strings.Fields(c.command)
		saved := filepath.Join(t.TempDir(), "result.bin")
		succeed(t, edges, "save", "-r", c.r, "-o", saved, "-")
		for source, got := range map[string]string{
			"graph":       succeed(t, edges, append(args, "-r", c.r, "-")...),
			"saved file":  succeed(t, "", append(args, saved)...),
			"saved input": succeed(t, succeed(t, edges, "save", "-r", c.r, "-"), append(args, "-")...),
		} {
			if got = oneLine.Replace(got); got != c.want {
				t.Errorf("%s on the %s:\n got %s\nwant %s", c.command, source, got, c.want)
			}
		}
	}
}

func TestLevelAboveTheLargest(t *testing.T) {
	for command, header := range map[string]string{"members": "id vertex|", "subgraph": "source target|", "find --vertex a": treeHeader} {
		for _, k := range []string{"2", "1000"} {
			got := execute(t, edgeLines("ab ac ad ae af"), append(strings.Fields(command), "-q", "-r", "1", "-k", k, "-")...)
			if got.status != 0 || oneLine.Replace(got.stdout) != header || !strings.HasSuffix(got.stderr, "the largest k is 1\n") {
				t.Errorf("%s at %s: %+v", command, k, got)
			}
		}
	}
}

func TestBadQueries(t *testing.T) {
	for command, want := range map[string]string{
		"members":                               "either -k or --id",
		"members -k 1 --id 1":                   "either -k or --id",
		"members -k -1":                         "must not be negative",
		"members -k 1.5":                        "whole number",
		"members -k 99999999999999999999":       "too large",
		"members --id 4":                        "they run from 0 to 3",
		"members -k 0 --cliques -r 2000000000":  "at most 65536 columns",
		"numbers -r 2000000000":                 "at most 65536 columns",
		"subgraph --id 4":                       "they run from 0 to 3",
		"subgraph -k 1 --induced":               "induced",
		"find":                                  "at least one --vertex",
		"find --vertex a,b":                     `unknown vertex "a,b"`,
		"find --vertex a -k -1":                 "must not be negative",
		"find --vertex a --vertex j --clique":   "not a clique",
		"top --by weight":                       "density, k, size",
		"top -n -1":                             "must not be negative",
		"top --min-vertices 5 --max-vertices 4": "below --min-vertices",
		"save -o " + filepath.Join(t.TempDir(), "x.csv"): "end the name in .nuc",
	} {
		got := execute(t, edgeLines(circles), append(strings.Fields(command), "-")...)
		if got.status != exitFailure || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: %+v", command, got)
		}
	}
	var terminal screen
	if status := run(t.Context(), []string{"save", "-"}, strings.NewReader("a b\n"), &terminal, new(bytes.Buffer)); status == 0 || terminal.Len() > 0 {
		t.Errorf("save wrote %q to a terminal", &terminal)
	}
}

func TestSubgraphCanBeDecomposedAgain(t *testing.T) {
	core := succeed(t, "from,to\n\"a, x\",b c\nb c,\"d\"\"\"\n\"d\"\"\",\"a, x\"\nb c,tail\n", "subgraph", "-r", "1", "-k", "2", "-")
	if got := succeed(t, core, "members", "-k", "1", "-"); got != "id\tvertex\n1\ta, x\n1\tb c\n1\t\"d\"\"\"\n" {
		t.Errorf("got %q from %q", got, core)
	}
}

func TestSavedResultWithOtherSizes(t *testing.T) {
	edges := edgeLines(circles)
	saved := succeed(t, edges, "save", "-r", "3", "-")
	for r, isAnew := range map[string]bool{"1": true, "3": false} {
		got := execute(t, saved, "tree", "-r", r, "-")
		if got.stdout != succeed(t, edges, "tree", "-r", r, "-") || strings.Contains(got.stderr, "anew") != isAnew {
			t.Errorf("-r %s: %+v", r, got)
		}
	}
}

func TestDamagedSavedFiles(t *testing.T) {
	saved := succeed(t, edgeLines(circles), "save", "-")
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	if _, err := packer.Write([]byte(saved)); err != nil || packer.Close() != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ name, content, want string }{
		{"x.nuc", "", "it is empty"},
		{"x.NUC", "a b\n", "does not begin like one"},
		{"x", saved[:3], "cut off"},
		{"x", saved[:len(saved)-1], "cut off"},
		{"x", saved[:30] + "?" + saved[31:], "checksum"},
		{"x", saved[:8] + "\x03" + saved[9:], "version 3"},
		{"x.nuc.gz", packed.String(), "this is a saved result"},
	} {
		got := execute(t, "", "tree", tempFile(t, c.name, c.content))
		if got.status != exitFailure || got.stdout != "" || !strings.Contains(got.stderr, c.name+": ") || !strings.Contains(got.stderr, c.want) {
			t.Errorf("want %q: %+v", c.want, got)
		}
	}
}

func TestFailedSaveKeepsTheOldFile(t *testing.T) {
	file := tempFile(t, "x.nuc", "old")
	if got := execute(t, edgeLines(circles), "save", "--memory-limit", "1", "-o", file, "-"); got.status == 0 {
		t.Errorf("no failure: %+v", got)
	}
	if entries, _ := os.ReadDir(filepath.Dir(file)); len(entries) != 1 || contentOf(t, file) != "old" {
		t.Errorf("the folder has %v, and the file %q", entries, contentOf(t, file))
	}
}

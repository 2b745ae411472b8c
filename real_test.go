package nucleus_test

import (
	"crypto/sha256"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio"
)

// graphsVariable names a folder of edge lists, each NAME.txt or NAME.txt.gz.
const graphsVariable = "NUCLEUS_GRAPHS"

func realGraphFiles(tb testing.TB, name string) []string {
	folder := os.Getenv(graphsVariable)
	if folder == "" {
		return nil
	}
	files, err := filepath.Glob(filepath.Join(folder, name+".txt*"))
	if err != nil || len(files) == 0 {
		tb.Fatalf("%s names a folder with no %s.txt or %[2]s.txt.gz", graphsVariable, name)
	}
	return files
}

func realGraphs(tb testing.TB) (names []string) {
	for _, file := range realGraphFiles(tb, "*") {
		name, _, _ := strings.Cut(filepath.Base(file), ".txt")
		names = append(names, name)
	}
	return slices.Compact(names)
}

func readRealGraph(tb testing.TB, name string) *graph.Labeled[string] {
	g, _, err := graphio.ReadFile(tb.Context(), realGraphFiles(tb, name)[0], nil)
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

// TestRealGraphs compares with expected.tsv in the same folder, whose columns graph, r
// and s say what to run, and digest what must come of it.
func TestRealGraphs(t *testing.T) {
	folder := os.Getenv(graphsVariable)
	text, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if folder == "" || errors.Is(err, fs.ErrNotExist) {
		t.Skipf("%s names no folder with expected.tsv", graphsVariable)
	}
	reader := csv.NewReader(strings.NewReader(string(text)))
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("expected.tsv has %d rows: %v", len(rows), err)
	}
	for _, row := range rows[1:] {
		field := func(name string) string { return row[slices.Index(rows[0], name)] }
		t.Run(field("graph")+"/"+field("r")+field("s"), func(t *testing.T) {
			g := readRealGraph(t, field("graph"))
			builders := []nucleus.Builder{nucleus.Auto}
			if g.NumEdges() < 1000 {
				builders = append(builders, nucleus.Naive, nucleus.DFT, nucleus.LCPS)
			}
			for _, builder := range builders {
				r, s := answer(strconv.Atoi(field("r"))), answer(strconv.Atoi(field("s")))
				result := answer(nucleus.DecomposeGraph(t.Context(), g, r, s, &nucleus.Options{Builder: builder}))
				if got := digest(result); got != field("digest") {
					t.Errorf("%v: the digest is %s, want %s", builder, got, field("digest"))
				}
			}
		})
	}
}

// digest sums up a tree in a way that does not depend on its ids.
func digest(result *nucleus.Result[string]) string {
	var lines []string
	for n := range result.All() {
		if p, ok := n.Parent(); ok {
			lines = append(lines, fmt.Sprintln(n.K(), n.NumCliques(), n.NumVertices(), n.NumEdges(), p.K(), p.NumCliques()))
		}
	}
	slices.Sort(lines)
	return fmt.Sprintf("%.8x", sha256.Sum256([]byte(strings.Join(lines, ""))))
}

package distributed_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/nucleus/nucleus/distributed"
	"github.com/nucleus/nucleus/distributed/internal/edgelist"
	"github.com/nucleus/nucleus/distributed/internal/resulttest"
	"github.com/nucleus/nucleus/internal/graphtest"
)

// TestRealGraphs checks the graphs of docs/distributed.md, and logs the figures there.
func TestRealGraphs(t *testing.T) {
	dir := os.Getenv("NUCLEUS_GRAPHS")
	if dir == "" {
		t.Skip("NUCLEUS_GRAPHS names no folder of graphs")
	}
	for _, run := range []struct {
		graph    string
		r        int
		shuffled bool
	}{
		{"road-usroads", 1, false},
		{"road-usroads", 1, true},
		{"email-Enron", 1, false},
		{"web-NotreDame", 2, false},
		{"email-Enron", 2, false},
		{"email-Enron", 3, false},
	} {
		for _, blocks := range []int{4, 16, 64} {
			t.Run(fmt.Sprintf("graph=%s/shuffled=%t/r=%d/blocks=%d", run.graph, run.shuffled, run.r, blocks), func(t *testing.T) {
				graph := readGraph(t, filepath.Join(dir, run.graph+".*"))
				if run.shuffled {
					graph = graph.Shuffled(1)
				}
				edges := resulttest.Widen(graph)
				c := newConfig(t, edges, run.r, blocks)
				summary, err := distributed.Run(t.Context(), distributed.Execute, c)
				must(t, err)
				checkOutput(t, c, edges)
				t.Logf("%+v", summary)
			})
		}
	}
}

func readGraph(t *testing.T, pattern string) (edges graphtest.Edges) {
	paths, _ := filepath.Glob(pattern)
	if len(paths) == 0 {
		t.Skipf("no file matches %s", pattern)
	}
	must(t, edgelist.Read(t.Context(), edgelist.Split{Path: paths[0]}, func(b edgelist.Batch) {
		for _, e := range b.Edges {
			edges.Add(int(e.U), int(e.V))
		}
	}))
	return edges
}

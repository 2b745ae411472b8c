package distributed_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/nucleus/nucleus/distributed"
)

// The graph is two 4-cliques, joined through the vertex 9. A program must have called
// flag.Parse and beam.Init before this.
func ExampleRun() {
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	edges := []distributed.Edge{
		{U: 1, V: 2}, {U: 1, V: 3}, {U: 1, V: 4}, {U: 2, V: 3}, {U: 2, V: 4}, {U: 3, V: 4},
		{U: 5, V: 6}, {U: 5, V: 7}, {U: 5, V: 8}, {U: 6, V: 7}, {U: 6, V: 8}, {U: 7, V: 8},
		{U: 4, V: 9}, {U: 9, V: 5},
	}
	summary, err := distributed.Run(context.Background(), distributed.Execute, distributed.Config{
		R: 1, S: 2, Blocks: 3,
		Edges:  func(s beam.Scope) beam.PCollection { return beam.CreateList(s, edges) },
		Output: filepath.Join(dir, "cores"),
	})
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	tree, _ := os.ReadFile(filepath.Join(dir, "cores", "tree.tsv"))
	fmt.Printf("%d nuclei\n%s", summary.Nuclei, tree)
	// Output:
	// 3 nuclei
	// id	parent	k	cliques
	// 0	-1	0	9
	// 1	0	2	9
	// 2	1	3	4
	// 3	1	3	4
}

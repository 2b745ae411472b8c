package hierarchy_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
)

// The k-cores of a triangle with a tail.
func Example() {
	ctx := context.Background()
	g, err := graph.New(ctx, 4, [][2]graph.Vertex{{0, 1}, {1, 2}, {2, 0}, {2, 3}})
	if err != nil {
		log.Fatal(err)
	}
	space, err := clique.Vertices[uint32](ctx, g, nil)
	if err != nil {
		log.Fatal(err)
	}
	tree, err := hierarchy.FND[uint32]{}.Build(ctx, space, nil)
	if err != nil {
		log.Fatal(err)
	}
	for n := range tree.Subtree(hierarchy.Root) {
		fmt.Printf("node %d: parent %d, k = %d, vertices %v\n", n, tree.Parent(n), tree.K(n), tree.Vertices(space, n))
	}
	// Output:
	// node 0: parent -1, k = 0, vertices [0 1 2 3]
	// node 1: parent 0, k = 1, vertices [0 1 2 3]
	// node 2: parent 1, k = 2, vertices [0 1 2]
}

package clique_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
)

// The edge 1-2 lies in two triangles.
func ExampleNew() {
	ctx := context.Background()
	g, err := graph.New(ctx, 4, [][2]graph.Vertex{{0, 1}, {0, 2}, {1, 2}, {1, 3}, {2, 3}})
	if err != nil {
		log.Fatal(err)
	}
	space, err := clique.New[uint32](ctx, g, 2, 3, nil)
	if err != nil {
		log.Fatal(err)
	}
	edge, _ := space.Find(1, 2)
	for others := range slices.Chunk(space.Cursor()(edge), space.Width()) {
		fmt.Println(space.AppendVertices(nil, others[0]), space.AppendVertices(nil, others[1]))
	}
	// Unordered output:
	// [0 1] [0 2]
	// [1 3] [2 3]
}

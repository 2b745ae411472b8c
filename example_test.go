package nucleus_test

import (
	"context"
	"fmt"
	"log"
	"maps"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
)

func Example() {
	edges := [][2]string{{"a", "b"}, {"a", "c"}, {"a", "d"}, {"b", "c"}, {"b", "d"}, {"c", "d"}, {"c", "e"}, {"d", "e"}, {"e", "f"}}
	result, err := nucleus.Decompose(context.Background(), edges, 2, 3, nil)
	if err != nil {
		log.Fatal(err)
	}
	for n := range result.All() {
		fmt.Println(n.K(), n.Vertices(), n.Density())
	}
	// Output:
	// 0 [a b c d e f] 0.6
	// 1 [a b c d e] 0.8
	// 2 [a b c d] 1
}

// Labels may be of any comparable type, and edges may come from any iterator.
func ExampleDecomposeSeq() {
	paid := map[int64]int64{9e15: 7, 7: -40, -40: 9e15, 12: 7}
	result, err := nucleus.DecomposeSeq(context.Background(), maps.All(paid), 1, 2, nil)
	if err != nil {
		log.Fatal(err)
	}
	ring, err := result.NucleusOf(7)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(ring)
	// Output: nucleus 2: k=2, 3 vertices, density 1.00
}

// One graph serves several decompositions.
func ExampleDecomposeGraph() {
	ctx := context.Background()
	var b graph.Builder[rune]
	for _, edge := range []string{"ab", "ac", "ad", "bc", "bd", "cd"} {
		b.AddEdge(rune(edge[0]), rune(edge[1]))
	}
	g, err := b.Build(ctx)
	if err != nil {
		log.Fatal(err)
	}
	for r := 1; r <= 3; r++ {
		result, err := nucleus.DecomposeGraph(ctx, g, r, r+1, &nucleus.Options{Builder: nucleus.LCPS, Workers: 1})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("(%d,%d): k = %d\n", r, r+1, result.MaxK())
	}
	// Output:
	// (1,2): k = 3
	// (2,3): k = 2
	// (3,4): k = 1
}

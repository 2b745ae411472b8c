package nucleus_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nucleus/nucleus"
)

func ExampleNucleus_OwnVertices() {
	edges := [][2]string{{"a", "b"}, {"b", "c"}, {"c", "a"}, {"c", "d"}, {"e", "e"}}
	result, err := nucleus.Decompose(context.Background(), edges, 1, 2, nil)
	if err != nil {
		log.Fatal(err)
	}
	for n := range result.All() {
		fmt.Printf("k=%d:", n.K())
		for _, v := range n.OwnVertices() {
			fmt.Print(" ", result.Graph().Label(v))
		}
		fmt.Println()
	}
	// Output:
	// k=0: e
	// k=1: d
	// k=2: a b c
}

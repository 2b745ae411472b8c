package nucleus_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nucleus/nucleus"
)

func ExampleResult_Edges() {
	edges := [][2]string{{"a", "b"}, {"b", "c"}, {"c", "a"}, {"c", "d"}}
	result, err := nucleus.Decompose(context.Background(), edges, 1, 2, nil)
	if err != nil {
		log.Fatal(err)
	}
	for edge, core := range result.Edges() {
		fmt.Println(edge, core.K())
	}
	// Output:
	// [a b] 2
	// [a c] 2
	// [b c] 2
	// [c d] 1
}

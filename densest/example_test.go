package densest_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/nucleus/nucleus/densest"
	"github.com/nucleus/nucleus/examples/data"
	"github.com/nucleus/nucleus/graphio"
)

func ExampleByEdges() {
	ctx := context.Background()
	g, _, err := graphio.Read(ctx, strings.NewReader(data.Karate), nil)
	if err != nil {
		log.Fatal(err)
	}
	found, err := densest.ByEdges(ctx, g, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(found.Vertices), "members have", found.NumEdges, "ties:", found.Density(), "each")
	// Output: 16 members have 42 ties: 2.625 each
}

func ExampleByTriangles() {
	ctx := context.Background()
	g, _, err := graphio.Read(ctx, strings.NewReader(data.LesMiserables), nil)
	if err != nil {
		log.Fatal(err)
	}
	found, err := densest.ByTriangles(ctx, g, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(found.Vertices), "characters are in", found.Total, "triangles")
	// Output: 13 characters are in 205 triangles
}

package densest_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/nucleus/nucleus/densest"
	"github.com/nucleus/nucleus/examples/data"
	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/model"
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

func ExampleByWeight() {
	ctx := context.Background()
	payments := [][2]string{{"ann", "bob"}, {"bob", "cy"}, {"cy", "ann"}, {"cy", "dee"}, {"dee", "cy"}}
	g, err := model.NewGraph(ctx, payments, []float64{1, 2, 3, 9.1, 0.2}, model.Weights, nil)
	if err != nil {
		log.Fatal(err)
	}
	found, err := densest.ByWeight(ctx, g, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(found.Vertices, found.Total, found.Density())
	// Output: [cy dee] 9.3 4.65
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

package graph_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nucleus/nucleus/graph"
)

func ExampleNew() {
	g, err := graph.New(context.Background(), 4, [][2]graph.Vertex{{2, 0}, {0, 1}, {1, 0}, {3, 3}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.NumVertices(), "vertices,", g.NumEdges(), "edges")
	fmt.Println(g.Neighbors(0), g.Degree(3), g.HasEdge(1, 2))
	fmt.Println(g.Dropped())
	// Output:
	// 4 vertices, 2 edges
	// [1 2] 0 false
	// 1 1
}

func ExampleBuilder() {
	var b graph.Builder[string]
	b.AddEdge("Oslo", "Rome")
	b.AddEdge("Bonn", "Oslo")
	b.AddVertex("Apia")
	g, err := b.Build(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.NumVertices(), "vertices")
	for u, v := range g.Edges() {
		fmt.Println(g.Label(u), g.Label(v))
	}
	// Output:
	// 4 vertices
	// Oslo Rome
	// Oslo Bonn
}

func ExampleWithLabels() {
	g, err := graph.New(context.Background(), 3, [][2]graph.Vertex{{0, 1}})
	if err != nil {
		log.Fatal(err)
	}
	people, err := graph.WithLabels(g, []string{"Ann", "Bob", "Ann"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(people.Lookup("Bob"))
	_, err = people.Lookup("Ann")
	fmt.Println(err)
	// Output:
	// 1 <nil>
	// several vertices have the label "Ann"
}

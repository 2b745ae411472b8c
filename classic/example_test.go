package classic_test

import (
	"context"
	"fmt"
	"log"
	"maps"

	"github.com/nucleus/nucleus/classic"
	"github.com/nucleus/nucleus/graph"
)

// kite is two triangles that share b-c, with a tail.
func kite() *graph.Labeled[string] {
	var b graph.Builder[string]
	for _, e := range []string{"ab", "ac", "bc", "bd", "cd", "de"} {
		b.AddEdge(e[:1], e[1:])
	}
	g, err := b.Build(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	return g
}

func ExampleNewCores() {
	cores, err := classic.NewCores(context.Background(), kite())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(maps.Collect(cores.Numbers()))
	fmt.Println(maps.Collect(cores.Layers()))
	fmt.Println(cores.Degeneracy(), cores.Order())
	// Output:
	// map[a:2 b:2 c:2 d:2 e:1]
	// map[a:2 b:3 c:3 d:2 e:1]
	// 2 [e a d b c]
}

func ExampleCores_Shell() {
	cores, err := classic.NewCores(context.Background(), kite())
	if err != nil {
		log.Fatal(err)
	}
	core, _ := cores.Core(1) // only a negative k is an error
	shell, _ := cores.Shell(2)
	crust, _ := cores.Crust(1)
	corona, _ := cores.Corona(2)
	fmt.Println(core.Labels(), shell.Labels(), crust.Labels(), corona.Labels())
	// Output: [a b c d e] [a b c d] [e] [a d]
}

func ExampleTrussness() {
	trussness, err := classic.Trussness(context.Background(), kite())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(maps.Collect(trussness))
	// Output: map[[a b]:3 [a c]:3 [b c]:3 [b d]:3 [c d]:3 [d e]:2]
}

func ExampleEdgeTriangles() {
	triangles, err := classic.EdgeTriangles(context.Background(), kite())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(maps.Collect(triangles))
	// Output: map[[a b]:1 [a c]:1 [b c]:2 [b d]:1 [c d]:1 [d e]:0]
}

func ExampleTruss() {
	truss, err := classic.Truss(context.Background(), kite(), 3)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(truss.Labels(), truss.NumEdges())
	// Output: [a b c d] 5
}

func ExampleCliqueCommunities() {
	communities, err := classic.CliqueCommunities(context.Background(), kite(), 3)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(communities)
	// Output: [[a b c d]]
}

package nucleus_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/nucleus/nucleus"
)

// circles decomposes a graph in which each word is a clique on its letters: a
// 5-clique with f on three of its vertices, a 4-clique that shares e, and a tail.
func circles(r, s int) *nucleus.Result[string] { return cliquesOfLetters("abcde abcf eghi ij", r, s) }

func cliquesOfLetters(words string, r, s int) *nucleus.Result[string] {
	var edges [][2]string
	for word := range strings.FieldsSeq(words) {
		for i, v := range word {
			for _, u := range word[:i] {
				edges = append(edges, [2]string{string(u), string(v)})
			}
		}
	}
	result, err := nucleus.Decompose(context.Background(), edges, r, s, nil)
	if err != nil {
		log.Fatal(err)
	}
	return result
}

func ExampleResult_Cut() {
	nuclei, err := circles(2, 3).Cut(2)
	if err != nil {
		log.Fatal(err)
	}
	for _, n := range nuclei {
		fmt.Println(n.ID(), n.Vertices())
	}
	// Output:
	// 1 [a b c d e f]
	// 3 [e g h i]
}

func ExampleResult_Find() {
	nuclei, err := circles(2, 3).Find("e")
	if err != nil {
		log.Fatal(err)
	}
	for _, n := range nuclei {
		fmt.Println(n)
	}
	// Output:
	// nucleus 2: k=3, 5 vertices, density 1.00
	// nucleus 1: k=2, 6 vertices, density 0.87
	// nucleus 3: k=2, 4 vertices, density 1.00
	// nucleus 0: k=0, 10 vertices, density 0.44
}

func ExampleResult_Deepest() {
	result := circles(2, 3)
	for _, vertices := range [][]string{{"e"}, {"e", "f"}, {"a", "g"}} {
		nuclei, err := result.Deepest(vertices...)
		if err != nil {
			log.Fatal(err)
		}
		for _, n := range nuclei {
			fmt.Println(vertices, "in", n.Vertices())
		}
	}
	// Output:
	// [e] in [a b c d e]
	// [e] in [e g h i]
	// [e f] in [a b c d e f]
	// [a g] in [a b c d e f g h i j]
}

// The nuclei that hold an edge, from the deepest up.
func ExampleNucleus_Path() {
	deepest, err := circles(2, 3).NucleusOf("a", "b")
	if err != nil {
		log.Fatal(err)
	}
	for n := range deepest.Path() {
		fmt.Println(n.K(), n.Vertices())
	}
	// Output:
	// 3 [a b c d e]
	// 2 [a b c d e f]
	// 0 [a b c d e f g h i j]
}

func ExampleResult_Top() {
	result := circles(2, 3)
	for _, opts := range []nucleus.TopOptions{{}, {By: nucleus.BySize}, {MinVertices: 5, Nested: true}} {
		top, err := result.Top(2, &opts)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(top[0].Vertices(), top[1].Vertices())
	}
	// Output:
	// [a b c d e] [e g h i]
	// [a b c d e f] [e g h i]
	// [a b c d e] [a b c d e f]
}

// The three trusses at k = 2, which other libraries call 4.
func ExampleResult_Components() {
	result := cliquesOfLetters("abcd defg gh hijk", 2, 3)

	dense, _ := result.Subgraph(2) // only a negative k is an error
	fmt.Println("k-dense:", dense.Labels())

	trusses, _ := result.Components(2)
	for _, truss := range trusses {
		fmt.Println("connected truss:", truss.Labels())
	}

	communities, _ := result.Cut(2)
	for _, n := range communities {
		fmt.Println("truss community:", n.Vertices())
	}
	// Unordered output:
	// k-dense: [a b c d e f g h i j k]
	// connected truss: [a b c d e f g]
	// connected truss: [h i j k]
	// truss community: [a b c d]
	// truss community: [d e f g]
	// truss community: [h i j k]
}

// The usual 3-core.
func ExampleResult_Subgraph() {
	core, err := circles(1, 2).Subgraph(3)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(core.Labels(), core.NumEdges())
	// Output: [a b c d e f g h i] 19
}

// A cheap decomposition narrows the graph down for a costly one.
func ExampleNucleus_Subgraph() {
	cores, err := circles(1, 2).Deepest("a")
	if err != nil {
		log.Fatal(err)
	}
	inner, err := nucleus.DecomposeGraph(context.Background(), cores[0].Subgraph(), 3, 4, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(inner.Root().Vertices(), inner.MaxK())
	// Output: [a b c d e] 2
}

func ExampleNucleus_InducedSubgraph() {
	n, err := cliquesOfLetters("abcd cdef efgh ah", 2, 3).NucleusOf("a", "b")
	if err != nil {
		log.Fatal(err)
	}
	// The edge a-h joins two of its vertices, but is in no triangle.
	fmt.Println(n.Subgraph().NumEdges(), n.InducedSubgraph().NumEdges())
	// Output: 16 17
}

func ExampleResult_Vertices() {
	for vertex, n := range cliquesOfLetters("abcd de", 2, 3).Vertices() {
		fmt.Println(vertex, n.K(), n.ID(), n.NumVertices(), n.Density())
	}
	// Output:
	// a 2 1 4 1
	// b 2 1 4 1
	// c 2 1 4 1
	// d 2 1 4 1
	// e 0 0 5 0.7
}

// The tails x and y are in one nucleus, but meet only through the triangle.
func ExampleResult_Skeleton() {
	skeleton, err := cliquesOfLetters("abc ax by", 1, 2).Skeleton(context.Background(), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, sub := range skeleton {
		fmt.Print(sub.Vertices(), " of nucleus ", sub.Nucleus().ID(), " touches")
		for _, other := range sub.Touching() {
			fmt.Print(" ", other.Vertices())
		}
		fmt.Println()
	}
	// Output:
	// [x] of nucleus 1 touches [a b c]
	// [y] of nucleus 1 touches [a b c]
	// [a b c] of nucleus 2 touches [x] [y]
}

func ExampleLoad() {
	ctx := context.Background()
	var file bytes.Buffer
	if err := circles(3, 4).Save(ctx, &file); err != nil {
		log.Fatal(err)
	}
	result, err := nucleus.Load[string](ctx, &file, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.R(), result.S(), result.MaxK(), result.Root().Vertices())
	// Output: 3 4 2 [a b c d e f g h i j]
}

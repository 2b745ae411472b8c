package dynamic_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nucleus/nucleus/dynamic"
)

func Example() {
	cores, err := dynamic.New[string](context.Background(), nil, 1, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range [][2]string{{"a", "b"}, {"b", "c"}, {"c", "a"}} {
		changes, err := cores.Insert(e[0], e[1])
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(changes)
	}
	// Output:
	// [{[a] -1 1} {[b] -1 1}]
	// [{[c] -1 1}]
	// [{[a] 1 2} {[b] 1 2} {[c] 1 2}]
}

func ExampleDecomposition_Apply() {
	ctx := context.Background()
	trusses, err := dynamic.New[int](ctx, nil, 2, nil)
	if err != nil {
		log.Fatal(err)
	}
	changes, applied, err := trusses.Apply(ctx, []dynamic.Update[int]{
		{U: 1, V: 2}, {U: 2, V: 3}, {U: 3, V: 4}, {U: 3, V: 1}, {U: 2, V: 1}, {U: 4, V: 3, Delete: true},
	})
	fmt.Println(changes, applied, err)
	fmt.Printf("%+v\n", trusses.Counts())
	// Output:
	// [{[1 2] -1 1} {[1 3] -1 1} {[2 3] -1 1}] 6 <nil>
	// {Inserted:4 Deleted:1 Repeats:1 Missing:0 Loops:0 Rebuilds:0}
}

func ExampleDecomposition_Around() {
	ctx := context.Background()
	cores, err := dynamic.New[string](ctx, nil, 1, &dynamic.Options{KeepTree: true})
	if err != nil {
		log.Fatal(err)
	}
	if _, _, err := cores.Apply(ctx, []dynamic.Update[string]{{U: "a", V: "b"}, {U: "b", V: "c"}, {U: "c", V: "a"}, {U: "c", V: "d"}}); err != nil {
		log.Fatal(err)
	}
	nuclei, err := cores.Around(ctx, 1, "a")
	fmt.Printf("%+v %v\n", nuclei, err)
	fmt.Println(cores.SharedK(ctx, "a", "d"))
	fmt.Println(cores.Members(ctx, 2, "a"))
	// Output:
	// [{K:2 NumCliques:3 NumVertices:3 NumEdges:3} {K:1 NumCliques:4 NumVertices:4 NumEdges:4}] <nil>
	// 1 <nil>
	// [[a b c]] <nil>
}

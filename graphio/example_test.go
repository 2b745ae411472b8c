package graphio_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/model"
)

func ExampleRead() {
	file := strings.NewReader("Friends in 2024\n\nSource;Target\nAnn;Bob\nBob;Cy\nCy;Ann\nBob;Ann\n")
	g, summary, err := graphio.Read(context.Background(), file, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Label(0), "has", g.Degree(0), "friends")
	fmt.Println(summary)
	// Output:
	// Ann has 2 friends
	// CSV, columns "Source" and "Target": 3 vertices, 3 edges; dropped 0 loops, 1 repeat, 3 lines; direction ignored
}

func ExampleReadFile() {
	g, summary, err := graphio.ReadFile(context.Background(), "testdata/kite.mtx", nil)
	if err != nil {
		log.Fatal(err)
	}
	result, err := nucleus.DecomposeGraph(context.Background(), g, 1, 2, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(summary.Format, summary.Edges, result.MaxK())
	// Output: mtx 4 2
}

func ExampleError() {
	const table = "year,buyer,seller,broker\n2020,1,2,3\n2021,2,3,1\n"
	options := &graphio.ReadOptions{Name: "deals.csv"}
	_, _, err := graphio.Read(context.Background(), strings.NewReader(table), options)
	fmt.Println(err)

	if e, ok := errors.AsType[*graphio.Error](err); ok && e.Option == "Columns" {
		options.Columns = [2]string{"buyer", "seller"}
		_, summary, err := graphio.Read(context.Background(), strings.NewReader(table), options)
		fmt.Println(summary.Edges, err)
	}
	// Output:
	// deals.csv: line 1: it is not evident which two columns are the endpoints; the columns are 1 "year", 2 "buyer", 3 "seller", 4 "broker"
	// 2 <nil>
}

func ExampleWarning() {
	const table = "payer,payee,from,to\nAnn,Bob,EUR,USD\nBob,Cy,USD,EUR\nCy,Ann,EUR,USD\n"
	_, summary, err := graphio.Read(context.Background(), strings.NewReader(table), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, w := range summary.Warnings {
		fmt.Println(w)
		fmt.Println(w.Option, w.Other)
	}
	// Output:
	// took the endpoints to be columns "payer" and "payee" rather than columns "from" and "to"
	// Columns 3,4
}

// kite returns the (r, r+1) nuclei of a triangle with a tail.
func kite(r int) *nucleus.Result[string] {
	result, err := nucleus.Decompose(context.Background(), [][2]string{{"a", "b"}, {"b", "c"}, {"c", "a"}, {"c", "d"}}, r, r+1, nil)
	if err != nil {
		log.Fatal(err)
	}
	return result
}

func ExampleWriteNuclei() {
	if err := graphio.WriteNuclei(context.Background(), os.Stdout, graphio.CSV, kite(2).All()); err != nil {
		log.Fatal(err)
	}
	// Output:
	// id,parent,k,cliques,vertices,edges,density
	// 0,-1,0,4,4,4,0.666667
	// 1,0,1,3,3,3,1.000000
}

func ExampleWriteNumbers() {
	if err := graphio.WriteNumbers(context.Background(), os.Stdout, graphio.JSONLines, kite(1)); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {"v1":"a","k":2}
	// {"v1":"b","k":2}
	// {"v1":"c","k":2}
	// {"v1":"d","k":1}
}

func ExampleExport() {
	if err := graphio.Export(context.Background(), os.Stdout, graphio.DOT, kite(2)); err != nil {
		log.Fatal(err)
	}
	// Output:
	// digraph "(2,3) nuclei" {
	//   rankdir=LR;
	//   node [shape=box, style="rounded,filled", colorscheme=blues9, fontname="sans-serif"];
	//   0 [k=0, cliques=4, vertices=4, edges=4, density=0.666667, fillcolor=3, label="nucleus 0, k=0\n4 vertices, density 0.67"];
	//   1 [k=1, cliques=3, vertices=3, edges=3, density=1.000000, fillcolor=5, label="nucleus 1, k=1\n3 vertices, density 1.00\na, b, c"];
	//   0 -> 1;
	// }
}

func ExampleAnnotate() {
	ctx := context.Background()
	table := strings.NewReader("from,to,amount\nann,bob,5\nbob,cy,7.50\ncy,ann,1\nbob,ann,2\ncy,dee,9\ndee,dee,3\n") // or a file
	g, _, err := graphio.Read(ctx, table, nil)
	if err != nil {
		log.Fatal(err)
	}
	result, err := nucleus.DecomposeGraph(ctx, g, 1, 2, nil)
	if err != nil {
		log.Fatal(err)
	}
	if _, err := graphio.Annotate(ctx, os.Stdout, graphio.CSV, table, result, nil); err != nil {
		log.Fatal(err)
	}
	// Output:
	// from,to,amount,k,nucleus
	// ann,bob,5,2,2
	// bob,cy,7.50,2,2
	// cy,ann,1,2,2
	// bob,ann,2,2,2
	// cy,dee,9,1,1
	// dee,dee,3,,
}

func ExampleReadAs() {
	const payments = "from,to,day,amount\nann,bob,2024-01-05,10\nbob,cy,2024-02-01,2.5\ncy,bob,2024-02-09,4.5\n"
	recent, _ := graphio.NewFilter("day >= 2024-02-01")
	g, summary, err := graphio.ReadAs(context.Background(), strings.NewReader(payments), model.Weights, &graphio.ReadOptions{Where: recent})
	if err != nil {
		log.Fatal(err)
	}
	result, _ := model.DecomposeGraph(context.Background(), g, model.Weighted(), nil)
	fmt.Println(summary.Weight, summary.Rejected, result.Model().FormatK(result.MaxK()))
	// Output: amount 1 7
}

// Builders runs the four builders on the karate club, or on the graph in a file that
// is named, and shows that they give the same tree. Their times go to stderr.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/examples/data"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/lcps"
)

var builders = []hierarchy.Builder[uint32]{
	hierarchy.Naive[uint32]{},
	hierarchy.DFT[uint32]{},
	hierarchy.FND[uint32]{},
	lcps.Builder[uint32]{},
}

func main() {
	flag.Parse()
	ctx := context.Background()
	g, _, err := graphio.Read(ctx, strings.NewReader(data.Karate), nil)
	if flag.NArg() > 0 {
		g, _, err = graphio.ReadFile(ctx, flag.Arg(0), nil)
	}
	for r := 1; r <= 3 && err == nil; r++ {
		err = compare(ctx, g.Graph, r, r+1)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func compare(ctx context.Context, g *graph.Graph, r, s int) error {
	space, err := clique.New[uint32](ctx, g, r, s, nil)
	if err != nil {
		return err
	}
	var previous *hierarchy.Tree[uint32]
	for _, builder := range builders {
		start := time.Now()
		tree, err := builder.Build(ctx, space, nil)
		if err != nil {
			return err
		}
		log.Printf("(%d,%d) %T took %v", r, s, builder, time.Since(start))
		if previous != nil && !tree.Equal(previous) {
			return fmt.Errorf("%T gives another tree", builder)
		}
		previous = tree
	}
	fmt.Printf("(%d,%d): all give the same tree of %d nodes\n", r, s, previous.Len())
	return nil
}

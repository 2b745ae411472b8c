// First prints the tree of k-truss communities among the characters of Les Misérables.
package main

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/examples/data"
	"github.com/nucleus/nucleus/graphio"
)

func main() {
	ctx := context.Background()
	g, _, err := graphio.Read(ctx, strings.NewReader(data.LesMiserables), nil)
	if err != nil {
		log.Fatal(err)
	}
	result, err := nucleus.DecomposeGraph(ctx, g, 2, 3, nil)
	if err != nil {
		log.Fatal(err)
	}

	// A parent comes before its children, so its indent is known by then.
	indent := make([]string, result.Len())
	for n := range result.All() {
		if parent, ok := n.Parent(); ok {
			indent[n.ID()] = indent[parent.ID()] + "  "
		}
		names := n.Vertices()
		fmt.Printf("%sk=%d: %d characters, density %.2f, such as %s\n",
			indent[n.ID()], n.K(), len(names), n.Density(), strings.Join(names[:3], ", "))
	}
}

// Hypergraph finds the nuclei of a clique space of its own: the vertices of a
// hypergraph. A k-nucleus there is a connected set of proteins in which each is in at
// least k complexes that lie wholly within the set.
package main

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/nucleus/nucleus/hierarchy"
)

// A hypergraph is a clique.CliqueSpace whose r-cliques are its vertices, and whose
// s-cliques are its hyperedges.
type hypergraph struct {
	edgesOf [][][]int // the hyperedges that each vertex is in
	largest int
}

func newHypergraph(vertices int, edges [][]int) *hypergraph {
	h := &hypergraph{edgesOf: make([][][]int, vertices), largest: 2}
	for _, edge := range edges {
		h.largest = max(h.largest, len(edge))
		for _, v := range edge {
			h.edgesOf[v] = append(h.edgesOf[v], edge)
		}
	}
	return h
}

func (h *hypergraph) Len() int   { return len(h.edgesOf) }
func (h *hypergraph) Width() int { return h.largest - 1 }

func (h *hypergraph) Cursor() func(u int) []int {
	var batch []int // each cursor has its own
	return func(u int) []int {
		batch = batch[:0]
		for _, edge := range h.edgesOf[u] {
			for _, v := range edge {
				if v != u {
					batch = append(batch, v)
				}
			}
			for range h.largest - len(edge) { // a small hyperedge is filled up with u
				batch = append(batch, u)
			}
		}
		return batch
	}
}

// complexes are made up.
var complexes = [][]int{
	{0, 1, 2}, {0, 1, 3}, {0, 2, 3}, {1, 2, 3},
	{3, 4, 5, 6},
	{6, 7}, {7, 8}, {8, 6},
}

func main() {
	tree, err := hierarchy.FND[int]{}.Build(context.Background(), newHypergraph(10, complexes), nil)
	if err != nil {
		log.Fatal(err)
	}
	for n := range tree.Subtree(hierarchy.Root) {
		fmt.Printf("k=%d: proteins %v\n", tree.K(n), slices.Sorted(slices.Values(tree.Cliques(n))))
	}
}

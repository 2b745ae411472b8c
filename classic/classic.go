// Package classic has the measures that users of NetworkX, igraph and graph-tool look
// for, under the names and with the numbers that they have there: core numbers,
// shells, onion layers, trussness and clique percolation. All come from the engine
// of package nucleus, whose Result has the tree that they leave out.
//
// Here the k of a truss is theirs, 2 more than the k of a (2,3) nucleus: a 4-clique
// is a 4-truss. Graphs are simple and undirected, as a [graph.Builder] makes them.
package classic

import (
	"context"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
)

var errNilGraph = job.BadArgument("the graph is nil")

func checkAtLeast(k, least int) error {
	if k < least {
		return job.BadArgument("k must be at least %d, and is %d", least, k)
	}
	return nil
}

// CliqueCommunities returns the vertices of each k-clique percolation community, for
// k ≥ 2: the k-cliques that reach one another through k-1 shared vertices. They are
// the (k-1,k) nuclei at level 1, and come by falling number of (k-1)-cliques.
func CliqueCommunities[L comparable](ctx context.Context, g *graph.Labeled[L], k int) ([][]L, error) {
	if err := checkAtLeast(k, 2); err != nil {
		return nil, err
	}
	result, err := nucleus.DecomposeGraph(ctx, g, k-1, k, nil)
	if err != nil {
		return nil, err
	}
	var communities [][]L
	for n := range result.Root().Children() {
		communities = append(communities, n.Vertices())
	}
	return communities, nil
}

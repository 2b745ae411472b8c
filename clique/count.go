package clique

import (
	"context"
	"fmt"
	"math"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
)

// Count returns how many cliques of r ≥ 1 vertices g has, which is the length of
// its spaces for that r. It lists none, and so takes memory only for the edges.
func Count(ctx context.Context, g *graph.Graph, r int, opts *Options) (int64, error) {
	switch {
	case r < 1:
		return 0, CheckSizes(r, r+1)
	case g == nil:
		return 0, errNilGraph
	case r == 1:
		return int64(g.NumVertices()), nil
	case r == 2:
		return int64(g.NumEdges()), nil
	}
	return job.Run(ctx, (*job.Options)(opts), func(j *job.Job) (int64, error) {
		o, err := orient(j, g)
		if err != nil {
			return 0, err
		}
		lead, err := countByLead(j, o, r)
		if err == nil && lead.total() == math.MaxInt64 {
			err = fmt.Errorf("%w: there are more %d-cliques than 64 bits can count", ErrTooManyCliques, r)
		}
		return lead.total(), err
	})
}

package nucleus_test

// hypo and tcp are the two yardsticks of the paper's experiments. Both peel with the
// tuned engine and use its fastest cursors, so only their own step differs.

import (
	"context"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/peel"
)

// hypo peels a space and traverses it once, breadth first. That builds no tree, but
// is the least that a builder which traverses can do. It returns the number of
// connected components of the r-cliques that lie in an s-clique.
func hypo(ctx context.Context, space clique.CliqueSpace[uint32], opts *clique.Options) (components int, err error) {
	lambda, err := peel.Numbers(ctx, space, opts)
	if err != nil {
		return 0, err
	}
	return plain.Traverse(ctx, space, lambda, (*job.Options)(opts), func(t *plain.Traversal[uint32]) (int, error) {
		visited, queue := job.Make[bool](t.Job, len(t.Order)), t.Order[:0]
		for start, level := range t.Level {
			if level == 0 || visited[start] {
				continue
			}
			components++
			visited[start], queue = true, append(queue[:0], uint32(start))
			for i := 0; i < len(queue) && t.Err() == nil; i++ {
				for _, v := range t.Cursor(queue[i]) {
					if !visited[v] {
						visited[v], queue = true, append(queue, v)
					}
				}
			}
		}
		return components, t.Err()
	})
}

package nucleus_test

// hypo and tcp are the two yardsticks of the paper's experiments. Both peel with the
// tuned engine and use its fastest cursors, so only their own step differs.

import (
	"context"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
)

// hypo peels a space and traverses it once, breadth first. That builds no tree, but
// is the least that a builder which traverses can do. It returns the number of
// connected components of the r-cliques that lie in an s-clique.
func hypo(ctx context.Context, space clique.CliqueSpace[uint32], opts *clique.Options) (components int, err error) {
	return job.Run(ctx, (*job.Options)(opts), func(j *job.Job) (int, error) {
		t, err := engine.Traverse[uint32](j, space)
		if err != nil {
			return 0, err
		}
		visited, queue := job.Make[bool](len(t.Order)), t.Order[:0]
		for start, level := range t.Level {
			if level == 0 || visited[start] {
				continue
			}
			components++
			visited[start], queue = true, append(queue[:0], uint32(start))
			for i := 0; i < len(queue) && j.Err() == nil; i++ {
				for _, v := range t.Cursor(queue[i]) {
					if !visited[v] {
						visited[v], queue = true, append(queue, v)
					}
				}
			}
		}
		return components, j.Err()
	})
}

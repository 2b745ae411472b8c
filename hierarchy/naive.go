package hierarchy

import (
	"context"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/peel"
)

// Naive peels, and then traverses every nucleus in full: Algorithms 2 and 3 of the
// paper. It visits an s-clique once for each nucleus that holds it, and so is slow
// on deep trees.
type Naive[ID constraints.Integer] struct{}

// Build implements [Builder].
func (Naive[ID]) Build(ctx context.Context, space clique.CliqueSpace[ID], opts *clique.Options) (*Tree[ID], error) {
	return peelAndTraverse(ctx, space, opts, func(t *plain.Traversal[ID]) (*Tree[ID], error) {
		// Nuclei are found by rising k, and each takes its r-cliques over. So the node
		// that an r-clique had until then is the smallest that contains the new one.
		d := Draft{NodeOf: job.Make[Node](t.Job, len(t.Order))}
		d.add(t.Job, None, 0)
		var queue []ID
		for done, start := range t.Order {
			if err := t.Done(done); err != nil {
				return nil, err
			}
			level := t.Level[start]
			if d.K[d.NodeOf[start]] == t.K[level] {
				continue
			}
			node := d.add(t.Job, d.NodeOf[start], t.K[level])
			d.NodeOf[start] = node
			queue = append(queue[:0], start)
			for i := 0; i < len(queue) && t.Err() == nil; i++ {
				for _, v := range t.Neighbors(queue[i], level) {
					if d.NodeOf[v.ID] != node {
						d.NodeOf[v.ID] = node
						queue = append(job.Grow(t.Job, queue, 1), v.ID)
					}
				}
			}
		}
		return canonical(t.Job, d, t.Order)
	})
}

// peelAndTraverse is Algorithm 3, with any traversal.
func peelAndTraverse[ID constraints.Integer](
	ctx context.Context, space clique.CliqueSpace[ID], opts *clique.Options, walk func(*plain.Traversal[ID]) (*Tree[ID], error),
) (*Tree[ID], error) {
	lambda, err := peel.Numbers(ctx, space, opts)
	if err != nil {
		return nil, err
	}
	return plain.Traverse(ctx, space, lambda, (*job.Options)(opts), walk)
}

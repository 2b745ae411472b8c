// Package lcps builds the tree of nuclei by Matula and Beck's Level Component
// Priority Search, which section 5.1 of Sarıyüce and Pinar's paper adapts to k-cores.
//
// Here the priority of an r-clique is the lowest k in the best s-clique that has
// reached it, not its own k. That makes the search Prim's algorithm for a maximum
// spanning forest, which finishes each nucleus before it leaves it, and so it works
// for every (r,s).
package lcps

import (
	"context"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/peel"
)

// Builder is a [hierarchy.Builder] that peels, and then traverses the space once.
type Builder[ID constraints.Integer] struct{}

// Build implements [hierarchy.Builder].
func (Builder[ID]) Build(ctx context.Context, space clique.CliqueSpace[ID], opts *clique.Options) (*hierarchy.Tree[ID], error) {
	return job.Run(ctx, (*job.Options)(opts), func(j *job.Job) (*hierarchy.Tree[ID], error) {
		lambda, err := peel.Numbers(j.Context(), space, opts)
		if err != nil {
			return nil, err
		}
		draft, err := plain.Traverse(j.Context(), space, lambda, (*job.Options)(opts), search[ID])
		if err != nil {
			return nil, err
		}
		return hierarchy.NewTree[ID](j.Context(), draft, opts)
	})
}

func search[ID constraints.Integer](t *plain.Traversal[ID]) (hierarchy.Draft, error) {
	c := climber{job: t.Job, Draft: hierarchy.Draft{
		Parent: []hierarchy.Node{hierarchy.None},
		K:      []int64{0},
		NodeOf: job.Make[hierarchy.Node](t.Job, len(t.Order)),
	}}
	q := newQueue[ID](t.Job, len(t.Order), len(t.K))
	done := 0
	for _, start := range t.Order {
		if t.Level[start] == 0 || !q.take(start) {
			continue
		}
		for u, priority, more := start, int32(0), true; more; u, priority, more = q.pop() {
			if err := t.Done(done); err != nil {
				return hierarchy.Draft{}, err
			}
			done++
			c.climb(t.K[priority])
			c.descend(t.K[t.Level[u]])
			c.NodeOf[u] = c.at
			for _, v := range t.Neighbors(u, 1) {
				if v.Level > q.priority[v.ID] {
					q.raise(v.ID, v.Level)
				}
			}
		}
	}
	return c.Draft, nil
}

// A climber is at the node of the last r-clique. It makes a node only for a k that
// it stops at, so the paper's chains of empty levels never arise.
type climber struct {
	hierarchy.Draft
	at  hierarchy.Node
	job *job.Job
}

// climb goes up to the nucleus at k, and inserts it if that level was skipped.
func (c *climber) climb(k int64) {
	for c.K[c.at] > k {
		child := c.at
		if c.at = c.Parent[child]; c.K[c.at] < k {
			c.descend(k)
			c.Parent[child] = c.at
		}
	}
}

// descend enters a new nucleus at k, unless it is at that level already.
func (c *climber) descend(k int64) {
	if c.K[c.at] < k {
		c.Parent, c.K = append(job.Grow(c.job, c.Parent, 1), c.at), append(job.Grow(c.job, c.K, 1), k)
		c.at = hierarchy.Node(len(c.K) - 1)
	}
}

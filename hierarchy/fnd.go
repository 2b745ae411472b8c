package hierarchy

import (
	"context"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/dsf"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
)

// FND gathers sub-nuclei and the links between them while it peels, and so needs no
// traversal: Algorithms 8 and 9 of the paper. Here it visits each s-clique at most
// once, on all workers. It is the fastest builder.
type FND[ID constraints.Integer] struct{}

// Build implements [Builder].
func (FND[ID]) Build(ctx context.Context, space clique.CliqueSpace[ID], opts *clique.Options) (*Tree[ID], error) {
	return job.Run(ctx, (*job.Options)(opts), func(j *job.Job) (*Tree[ID], error) {
		peeled, err := engine.Run[ID](j, space, engine.Pieces)
		if err != nil {
			return nil, err
		}
		s, err := buildHierarchy(j, peeled.K, peeled.Links)
		if err != nil {
			return nil, err
		}
		return contract(j, s, peeled.Group, peeled.Order)
	})
}

// buildHierarchy joins linked pieces by falling k of the lower. Pieces are numbered
// by rising k, so the links are binned by piece, not by k, which may be huge.
func buildHierarchy(j *job.Job, k []int64, links []engine.Link) (skeleton, error) {
	highs := job.Make[Node](len(links))
	start, err := j.Sort(job.Sort{
		Sources: len(links), Bins: len(k), Entries: len(links),
		Count: func(lo, hi int, tally []int) {
			for _, link := range links[lo:hi] {
				tally[link.Low]++
			}
		},
		Place: func(lo, hi int, next []int) {
			for _, link := range links[lo:hi] {
				highs[next[link.Low]] = Node(link.High)
				next[link.Low]++
			}
		},
	})
	s := skeleton{dsf.NewRooted[Node](len(k)), k}
	for low := Node(len(k) - 1); low > 0 && err == nil; low-- {
		for _, high := range highs[start[low]:start[low+1]] {
			s.join(low, high)
		}
		err = j.Err()
	}
	return s, err
}

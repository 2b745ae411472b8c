// Package peel gives each r-clique its number k, the paper's λ, and builds no tree.
// For vertices these are the core numbers, and for edges the trussness minus 2.
//
// It is Set-λ, Algorithm 1 of the paper: remove the r-cliques that lie in the fewest
// s-cliques, again and again. It runs on all workers, and its queue is neither
// sized by the largest k nor steps through values that do not occur.
package peel

import (
	"context"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// Numbers returns the k of each r-clique, by id: the largest k for which it is in
// a k-nucleus, or 0 if it lies in no s-clique.
func Numbers[ID constraints.Integer](ctx context.Context, space clique.CliqueSpace[ID], opts *clique.Options) ([]int64, error) {
	return job.Run(ctx, (*job.Options)(opts), func(j *job.Job) ([]int64, error) {
		peeled, err := engine.Run[ID](j, space, engine.Levels)
		if err != nil {
			return nil, err
		}
		k := job.Make[int64](len(peeled.Group))
		return k, j.Sweep(len(k), func(lo, hi int) {
			for u := lo; u < hi; u++ {
				k[u] = peeled.K[peeled.Group[u]]
			}
		})
	})
}

// Layers returns the round in which peeling removes each r-clique, by id and from 1.
// A round removes every r-clique that is down to the current k. For vertices these
// are the onion layers, and sorting by them gives a degeneracy order.
func Layers[ID constraints.Integer](ctx context.Context, space clique.CliqueSpace[ID], opts *clique.Options) ([]int, error) {
	return job.Run(ctx, (*job.Options)(opts), func(j *job.Job) ([]int, error) {
		peeled, err := engine.Run[ID](j, space, engine.Levels)
		if err != nil {
			return nil, err
		}
		layers := job.Make[int](len(peeled.Order))
		return layers, j.Sweep(len(layers), func(lo, hi int) {
			round, _ := slices.BinarySearch(peeled.Rounds, lo)
			for i := lo; i < hi; i++ {
				round += kernel.One(i == peeled.Rounds[round])
				layers[peeled.Order[i]] = round + 1
			}
		})
	})
}

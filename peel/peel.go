// Package peel gives each r-clique its number k, the paper's λ, and builds no tree.
// For vertices these are the core numbers, and for edges the trussness minus 2.
//
// It is Set-λ, Algorithm 1 of the paper: remove the r-cliques that lie in the fewest
// s-cliques, again and again. A space of your own is peeled by that loop as the paper
// prints it, on one worker. Those of package clique are peeled by a tuned form, on all.
package peel

import (
	"context"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// Numbers returns the k of each r-clique, by id: the largest k for which it is in
// a k-nucleus, or 0 if it lies in no s-clique.
func Numbers[ID constraints.Integer](ctx context.Context, space clique.CliqueSpace[ID], opts *clique.Options) ([]int64, error) {
	return job.Run(ctx, (*job.Options)(opts), func(j *job.Job) ([]int64, error) {
		if peeled, ok := space.(*plain.Peeled[ID]); ok {
			return peeled.Lambda(j), nil
		}
		tuned, ok := engine.Tuned[ID](space)
		if !ok {
			lambda, _, err := setLambda(j, space)
			return lambda, err
		}
		peeled, err := engine.Run(j, tuned, engine.Levels)
		if err != nil {
			return nil, err
		}
		lambda := job.Make[int64](j, len(peeled.Piece))
		return lambda, j.Sweep(len(lambda), func(lo, hi int) {
			for u := lo; u < hi; u++ {
				lambda[u] = peeled.K[peeled.Piece[u]]
			}
		})
	})
}

// Layers returns the round in which peeling removes each r-clique, by id and from 1.
// A round removes every r-clique that is down to the current k. For vertices these
// are the onion layers, and sorting by them gives a degeneracy order.
func Layers[ID constraints.Integer](ctx context.Context, space clique.CliqueSpace[ID], opts *clique.Options) ([]int, error) {
	return job.Run(ctx, (*job.Options)(opts), func(j *job.Job) ([]int, error) {
		r, err := roundsOf(j, space)
		if err != nil {
			return nil, err
		}
		layers := job.Make[int](j, len(r.order))
		return layers, j.Sweep(len(layers), func(lo, hi int) {
			round, _ := slices.BinarySearch(r.ends, lo)
			for i := lo; i < hi; i++ {
				round += kernel.One(i == r.ends[round])
				layers[r.order[i]] = round + 1
			}
		})
	})
}

func roundsOf[ID constraints.Integer](j *job.Job, space clique.CliqueSpace[ID]) (rounds[ID], error) {
	tuned, ok := engine.Tuned[ID](space)
	if !ok {
		_, r, err := setLambda(j, space)
		return r, err
	}
	peeled, err := engine.Run(j, tuned, engine.Levels)
	if err != nil {
		return rounds[ID]{}, err
	}
	return rounds[ID]{peeled.Order, peeled.Rounds}, nil
}

package hierarchy

import (
	"context"
	"fmt"
	"math"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/dsf"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
)

// FND gathers sub-nuclei and the adjacent pairs of them while it peels, and so needs no
// traversal: Algorithms 8 and 9 of the paper. It is the fastest builder.
//
// A space of your own goes through Algorithm 8 as the paper prints it, on one worker. Those
// of package clique go through a tuned form, which visits each s-clique once, on all.
type FND[ID constraints.Integer] struct{}

// Build implements [Builder].
func (FND[ID]) Build(ctx context.Context, space clique.CliqueSpace[ID], opts *clique.Options) (*Tree[ID], error) {
	return job.Run(ctx, (*job.Options)(opts), func(j *job.Job) (*Tree[ID], error) {
		if peeled, ok := space.(*plain.Peeled[ID]); ok {
			return unpeel(j, peeled)
		}
		tuned, ok := engine.Tuned[ID](space)
		if !ok {
			return fastNucleusDecomposition(j, space)
		}
		peeled, err := engine.Run(j, tuned, engine.Pieces)
		if err != nil {
			return nil, err
		}
		j.Charge(int64(len(peeled.K)) * subnucleusBytes)
		hrc := subnuclei{dsf.NewRooted[Node](len(peeled.K)), peeled.K}
		if err := buildHierarchy(j, peeled.Pairs, hrc); err != nil {
			return nil, err
		}
		return contract(j, hrc, peeled.Piece, peeled.Order)
	})
}

// fastNucleusDecomposition is Algorithm 8, with its names. It is Set-λ, except that an
// s-clique with a processed member is not skipped: it connects u to that member.
func fastNucleusDecomposition[ID constraints.Integer](j *job.Job, space clique.CliqueSpace[ID]) (*Tree[ID], error) {
	queue, err := plain.NewQueue[ID](j, space) // line 1
	if err != nil {
		return nil, err
	}
	omega, width := queue.Omega, space.Width() // a processed r-clique's ω is its λ
	hrc := newSubnuclei()                      // line 2
	comp := job.Make[Node](j, len(omega))      // line 3, with 0 for none
	var adj adjacency                          // line 4

	for u, sCliques := range queue.All() { // lines 5 to 8
		for c := range slices.Chunk(sCliques, width) { // line 9
			w := u // lines 14 and 15: the processed member with the smallest λ
			for _, v := range c {
				if queue.Processed(v) && (w == u || omega[v] < omega[w]) {
					w = v
				}
			}
			switch {
			case w == u: // lines 10 to 12: all are unprocessed
				for _, v := range c {
					if omega[v] > omega[u] {
						queue.Decrement(v)
					}
				}
			case omega[w] < omega[u]: // line 19
				adj.below = append(adj.below, comp[w])
			case comp[u] == 0: // line 17
				comp[u] = comp[w]
			default: // line 18
				hrc.forest.Union(comp[u], comp[w])
			}
		}
		if comp[u] == 0 && omega[u] > 0 { // line 20
			if len(hrc.k) == math.MaxInt32 {
				return nil, fmt.Errorf("%w: the tree has more than %d parts", clique.ErrTooManyCliques, math.MaxInt32)
			}
			comp[u] = hrc.add(j, omega[u])
		}
		adj.update(j, comp[u], hrc) // line 21
	}
	if err := buildHierarchy(j, adj.pairs, hrc); err != nil { // line 22
		return nil, err
	}
	return contract(j, hrc, comp, queue.Order) // lines 23 and 24
}

// An adjacency is the paper's ADJ. It leaves out most repeats of a pair.
type adjacency struct {
	pairs     []engine.Pair
	below     []Node // those of the present r-clique, which has no sub-nucleus yet
	lastAbove []Node // for each sub-nucleus, the last that it was paired with
}

// update pairs all that are below with high.
func (a *adjacency) update(j *job.Job, high Node, hrc subnuclei) {
	a.lastAbove = append(a.lastAbove, make([]Node, len(hrc.k)-len(a.lastAbove))...)
	high = hrc.forest.Find(high)
	for _, low := range a.below {
		if low = hrc.forest.Find(low); a.lastAbove[low] != high {
			a.lastAbove[low] = high
			a.pairs = append(job.Grow(j, a.pairs, 1), engine.Pair{Low: uint32(low), High: uint32(high)})
		}
	}
	a.below = a.below[:0]
}

// buildHierarchy is Algorithm 9: it joins adjacent sub-nuclei by falling k of the lower.
// They are numbered by rising k, so the pairs are binned by that number, not by k, which
// may be huge.
func buildHierarchy(j *job.Job, adj []engine.Pair, hrc subnuclei) error {
	highs := job.Scratch[Node](j, len(adj))
	start, err := j.Sort(job.Sort{ // lines 1 to 3
		Sources: len(adj), Bins: len(hrc.k), Entries: len(adj),
		Count: func(lo, hi int, tally []int) {
			for _, pair := range adj[lo:hi] {
				tally[pair.Low]++
			}
		},
		Place: func(lo, hi int, next []int) {
			for _, pair := range adj[lo:hi] {
				highs[next[pair.Low]] = Node(pair.High)
				next[pair.Low]++
			}
		},
	})
	for low := Node(len(hrc.k) - 1); low > 0 && err == nil; low-- { // lines 4 to 13
		for _, high := range highs[start[low]:start[low+1]] {
			hrc.join(low, high)
		}
		err = j.Err()
	}
	return err
}

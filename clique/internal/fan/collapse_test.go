package fan_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/graphtest"
	"github.com/nucleus/nucleus/internal/job"
)

// A watched space counts the r-cliques that its collapses remove, or forbids them.
type watched struct {
	clique.CliqueSpace[uint32]
	forbid    bool
	collapsed int
}

func (w *watched) Index(j *job.Job) (engine.Index[uint32], error) {
	index, err := w.CliqueSpace.(engine.Space[uint32]).Index(j)
	return watchedIndex{index, w}, err
}

type watchedIndex struct {
	engine.Index[uint32]
	space *watched
}

func (x watchedIndex) BeforeRound(j *job.Job, round engine.Round[uint32]) (c engine.Collapse[uint32], err error) {
	if !x.space.forbid {
		c, err = x.Index.BeforeRound(j, round)
	}
	x.space.collapsed += c.Len
	return c, err
}

// largeCliques returns cliques that overlap in any way, often of one size so that they
// fall together, with some edges missing and some added.
func largeCliques(seed uint64, size int) (e graphtest.Edges) {
	rng := rand.New(rand.NewPCG(seed, 0))
	n := size * (2 + rng.IntN(3))
	for range 2 + rng.IntN(3) {
		members := graphtest.Span(rng.IntN(n-size), size+rng.IntN(2)*rng.IntN(size/3))
		if rng.IntN(3) == 0 {
			members = rng.Perm(n)[:len(members)]
		}
		e.AddClique(members...)
	}
	for range rng.IntN(2) * rng.IntN(size) {
		hole := rng.IntN(len(e))
		e = slices.Delete(e, hole, hole+1)
	}
	return append(e, graphtest.Random(seed, n, 0.1*float64(rng.IntN(3)))...).Shuffled(seed)
}

func TestCollapseAgreesWithPlainRemoval(t *testing.T) {
	for _, test := range []struct{ r, size, graphs int }{{2, 80, 60}, {3, 38, 20}} {
		if testing.Short() {
			test.graphs /= 4
		}
		used := 0
		for seed := range test.graphs {
			opts := &clique.Options{Workers: 1 + seed%3}
			space, err := clique.New[uint32](t.Context(), largeCliques(uint64(seed), test.size).Graph(), test.r, test.r+1, opts)
			if err != nil {
				t.Fatal(err)
			}
			var trees [2]*hierarchy.Tree[uint32]
			for i, w := range []*watched{{CliqueSpace: space, forbid: true}, {CliqueSpace: space}} {
				if trees[i], err = (hierarchy.FND[uint32]{}).Build(t.Context(), w, opts); err != nil {
					t.Fatal(err)
				}
				used += min(w.collapsed, 1)
			}
			if !trees[0].Equal(trees[1]) {
				t.Errorf("r = %d, size %d, seed %d: the trees differ", test.r, test.size, seed)
			}
		}
		if used < test.graphs/2 {
			t.Errorf("r = %d, size %d: only %d of %d graphs had a collapse", test.r, test.size, used, test.graphs)
		}
	}
}

// This is what makes large cliques cost by their r-cliques.
func TestOverlappingCliquesCollapse(t *testing.T) {
	for r := 2; r <= 3; r++ {
		space, err := clique.New[uint32](t.Context(), graphtest.Overlapping(3, 66, 22).Shuffled(1).Graph(), r, r+1, nil)
		if err != nil {
			t.Fatal(err)
		}
		w := &watched{CliqueSpace: space}
		if _, err := (hierarchy.FND[uint32]{}).Build(t.Context(), w, nil); err != nil {
			t.Fatal(err)
		}
		if w.collapsed < space.Len()*9/10 {
			t.Errorf("r = %d: %d of %d r-cliques collapsed", r, w.collapsed, space.Len())
		}
	}
}

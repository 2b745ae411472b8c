package hierarchy

import (
	"context"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/dsf"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
)

// DFT peels, and then traverses the space once, by falling k, while a disjoint-set
// forest assembles the sub-nuclei that it finds: Algorithms 5 and 6 of the paper.
type DFT[ID constraints.Integer] struct{}

// Build implements [Builder].
func (DFT[ID]) Build(ctx context.Context, space clique.CliqueSpace[ID], opts *clique.Options) (*Tree[ID], error) {
	return job.Run(ctx, (*job.Options)(opts), func(j *job.Job) (*Tree[ID], error) {
		t, err := engine.Traverse[ID](j, space)
		if err != nil {
			return nil, err
		}
		d := dft[ID]{
			Traversal: t,
			skeleton:  skeleton{dsf.NewRooted[Node](1), []int64{0}},
			subOf:     job.Make[Node](len(t.Order)),
			joinedTo:  []Node{0},
		}
		for _, u := range slices.Backward(t.Order) {
			if t.Level[u] > 0 && d.subOf[u] == 0 {
				if err := d.subnucleus(u); err != nil {
					return nil, err
				}
			}
		}
		return contract(j, d.skeleton, d.subOf, t.Order)
	})
}

type dft[ID constraints.Integer] struct {
	*engine.Traversal[ID]
	skeleton
	subOf    []Node // of each r-clique; 0 until it is reached
	joinedTo []Node // for each sub-nucleus, the last that met it
	queue    []ID
	done     int
}

// subnucleus traverses the sub-nucleus of start, and joins it to those it touches.
func (d *dft[ID]) subnucleus(start ID) error {
	level, sub := d.Level[start], d.forest.Add()
	d.k, d.joinedTo = append(d.k, d.K[level]), append(d.joinedTo, sub)
	d.subOf[start] = sub
	d.queue = append(d.queue[:0], start)
	for i := 0; i < len(d.queue); i++ {
		if err := d.Report(d.done); err != nil {
			return err
		}
		d.done++
		for _, v := range d.Neighbors(d.queue[i], level) {
			// Higher levels are done, so one that is not yet reached is of this level.
			if other := d.subOf[v.ID]; other == 0 {
				d.subOf[v.ID] = sub
				d.queue = append(d.queue, v.ID)
			} else if d.joinedTo[other] != sub {
				d.joinedTo[other] = sub
				d.join(sub, other)
			}
		}
	}
	return nil
}

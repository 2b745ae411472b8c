package hierarchy

import (
	"context"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
)

// DFT peels, and then traverses the space once, by falling k, while a disjoint-set
// forest assembles the sub-nuclei that it finds: Algorithms 5 and 6 of the paper.
type DFT[ID constraints.Integer] struct{}

// Build implements [Builder].
func (DFT[ID]) Build(ctx context.Context, space clique.CliqueSpace[ID], opts *clique.Options) (*Tree[ID], error) {
	return peelAndTraverse(ctx, space, opts, func(t *plain.Traversal[ID]) (*Tree[ID], error) {
		d := dft[ID]{Traversal: t, hrc: newSubnuclei(), subOf: job.Make[Node](t.Job, len(t.Order)), joinedTo: []Node{0}}
		for _, u := range slices.Backward(t.Order) {
			if t.Level[u] > 0 && d.subOf[u] == 0 {
				if err := d.subnucleus(u); err != nil {
					return nil, err
				}
			}
		}
		return contract(t.Job, d.hrc, d.subOf, t.Order)
	})
}

type dft[ID constraints.Integer] struct {
	*plain.Traversal[ID]
	hrc      subnuclei
	subOf    []Node // of each r-clique; 0 until it is reached
	joinedTo []Node // for each sub-nucleus, the last that met it
	queue    []ID
	done     int
}

// subnucleus traverses the sub-nucleus of start, and joins it to those it touches.
func (d *dft[ID]) subnucleus(start ID) error {
	level := d.Level[start]
	sub := d.hrc.add(d.Job, d.K[level])
	d.joinedTo = append(d.joinedTo, sub)
	d.subOf[start] = sub
	d.queue = append(d.queue[:0], start)
	for i := 0; i < len(d.queue); i++ {
		if err := d.Done(d.done); err != nil {
			return err
		}
		d.done++
		for _, v := range d.Neighbors(d.queue[i], level) {
			// Higher levels are done, so one that is not yet reached is of this level.
			if other := d.subOf[v.ID]; other == 0 {
				d.subOf[v.ID] = sub
				d.queue = append(job.Grow(d.Job, d.queue, 1), v.ID)
			} else if d.joinedTo[other] != sub {
				d.joinedTo[other] = sub
				d.hrc.join(sub, other)
			}
		}
	}
	return nil
}

package block

import (
	"context"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A pinned space is one in which only the free r-cliques are peeled by their counts.
// Each of the others has its bound for a count and suffers no losses, so the engine
// removes it at just that level.
type pinned struct {
	clique.CliqueSpace[uint32]
	bounds []int64
	free   kernel.Bits // nil if none is
}

// treeOf returns the tree of a space whose numbers k are known. The builder is DFT,
// because FND finds its links in the losses, and here there are none.
func treeOf(ctx context.Context, sp clique.CliqueSpace[uint32], k []int64) (*hierarchy.Tree[uint32], error) {
	return hierarchy.DFT[uint32]{}.Build(ctx, pinned{sp, k, nil}, alone)
}

// IndexedCursor implements engine.Indexer.
func (p pinned) IndexedCursor(j *job.Job) (func(uint32) []uint32, error) {
	return fastCursor(j, p.CliqueSpace)
}

// Erode implements engine.Eroder.
func (p pinned) Erode(j *job.Job) (engine.Erosion[uint32], error) {
	if p.free == nil {
		return frozen(p.bounds), nil
	}
	fast, ok := p.CliqueSpace.(engine.Eroder[uint32])
	if !ok {
		return pinnedErosion{p, engine.Plain[uint32]{Space: p.CliqueSpace}}, nil
	}
	inner, err := fast.Erode(j)
	return pinnedErosion{p, inner}, err
}

// frozen is the erosion in which every count is given and stays.
type frozen []int64

func (f frozen) Count(_ *job.Job, store func(first int, counts []int64)) error {
	store(0, f)
	return nil
}

func (frozen) Remover() engine.Remover[uint32] {
	return func(batch []uint32, gone kernel.Bits, _ *engine.Losses[uint32]) {
		for _, u := range batch {
			gone.Add(uint(u))
		}
	}
}

// A pinnedErosion is a space's own, with all its fast paths, less the losses of what
// is pinned.
type pinnedErosion struct {
	pinned
	inner engine.Erosion[uint32]
}

func (e pinnedErosion) Count(j *job.Job, store func(first int, counts []int64)) error {
	return e.inner.Count(j, func(first int, counts []int64) {
		for i := range counts {
			if !e.free.Has(uint(first + i)) {
				counts[i] = e.bounds[first+i]
			}
		}
		store(first, counts)
	})
}

func (e pinnedErosion) Remover() engine.Remover[uint32] {
	remove := e.inner.Remover()
	return func(batch []uint32, gone kernel.Bits, out *engine.Losses[uint32]) {
		first := len(out.Causes)
		remove(batch, gone, out)
		e.spare(out, first)
	}
}

func (e pinnedErosion) Shrink(j *job.Job, gone kernel.Bits, left int) error {
	if inner, ok := e.inner.(engine.Shrinker); ok {
		return inner.Shrink(j, gone, left)
	}
	return nil
}

func (e pinnedErosion) Collapse(j *job.Job, frontier []uint32, k int64, gone kernel.Bits) (engine.Collapse[uint32], error) {
	inner, ok := e.inner.(engine.Collapser[uint32])
	if !ok {
		return engine.Collapse[uint32]{}, nil
	}
	collapse, err := inner.Collapse(j, frontier, k, gone)
	newWorker := collapse.Worker
	collapse.Worker = func() func(int, *engine.Losses[uint32]) {
		work := newWorker()
		return func(task int, out *engine.Losses[uint32]) {
			first := len(out.Causes)
			work(task, out)
			e.spare(out, first)
		}
	}
	return collapse, err
}

// spare drops the pinned victims of the causes from the first on.
func (e pinnedErosion) spare(l *engine.Losses[uint32], first int) {
	kept := 0
	if first > 0 {
		kept = l.Causes[first-1].End
	}
	weighted := len(l.Amounts) > 0
	for i, c := kept, first; c < len(l.Causes); c++ {
		for end := l.Causes[c].End; i < end; i++ {
			victim := l.Victims[i]
			l.Victims[kept] = victim
			if weighted {
				l.Amounts[kept] = l.Amounts[i]
			}
			kept += e.free.Bit(uint(victim))
		}
		l.Causes[c].End = kept
	}
	l.Victims = l.Victims[:kept]
	if weighted {
		l.Amounts = l.Amounts[:kept]
	}
}

package dynamic

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/dynamic/internal/live"
	"github.com/nucleus/nucleus/graph"
)

// Apply applies updates in order, and returns their net changes in the graph's order: an
// r-clique that ends with the k that it began with has none. Once it sees that a rebuild
// is faster than the remaining updates one by one, it rebuilds.
//
// If ctx is cancelled or an update is bad, it stops with that error. The first applied
// updates have then taken effect and no others, and the changes are theirs.
func (d *Decomposition[L]) Apply(ctx context.Context, updates []Update[L]) (changes []Change[L], applied int, err error) {
	return d.apply(ctx, updates, d.graph.Forecast(len(updates)))
}

// apply is Apply with the choice of when to rebuild, by the number of updates that are done.
func (d *Decomposition[L]) apply(ctx context.Context, updates []Update[L], shouldRebuild func(done int) bool) ([]Change[L], int, error) {
	applied, err := d.updateAll(ctx, d.graph, updates, 0, shouldRebuild)
	if err == nil && applied < len(updates) {
		applied, err = d.rebuild(ctx, updates, applied)
		if errors.Is(err, clique.ErrMemoryLimit) { // it was only a short cut
			applied, err = d.updateAll(ctx, d.graph, updates, applied, never)
		}
	}
	return d.finish(ctx), applied, err
}

func never(int) bool { return false }

// updateAll hands the updates from done on to an editor, and returns how far it has come.
func (d *Decomposition[L]) updateAll(ctx context.Context, e editor, updates []Update[L], done int, stop func(done int) bool) (int, error) {
	for ; done < len(updates) && !stop(done); done++ {
		if err := ctx.Err(); err != nil {
			return done, err
		}
		if err := d.update(e, updates[done]); err != nil {
			return done, fmt.Errorf("updates[%d]: %w", done, err)
		}
	}
	return done, nil
}

// rebuild applies the updates from done on to a draft, up to the first bad one, and
// decomposes that. If it cannot, it takes all of them back.
func (d *Decomposition[L]) rebuild(ctx context.Context, updates []Update[L], done int) (int, error) {
	counts, logged, stranded := d.counts, d.graph.Log.Len(), len(d.stranded)
	draft := &draft{Draft: d.graph.Draft(len(updates) - done)}
	drafted, stopped := d.updateAll(ctx, draft, updates, done, never)

	fresh, err := draft.Build(ctx, d.work())
	if err != nil {
		for _, v := range slices.Backward(draft.admitted) {
			d.labels.forget(v)
		}
		d.counts, d.stranded = counts, d.stranded[:stranded]
		d.graph.Log.Truncate(logged)
		return done, err
	}
	d.graph = fresh
	d.counts.Rebuilds++
	return drafted, stopped
}

// A draft remembers the vertices that came with it.
type draft struct {
	*live.Draft
	admitted []graph.Vertex
}

func (d *draft) AddVertex(v graph.Vertex) {
	d.admitted = append(d.admitted, v)
	d.Draft.AddVertex(v)
}

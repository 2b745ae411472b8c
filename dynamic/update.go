package dynamic

import (
	"context"
	"fmt"
	"slices"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/dynamic/internal/lean"
	"github.com/nucleus/nucleus/dynamic/internal/live"
	"github.com/nucleus/nucleus/graph"
)

// An Update inserts or deletes the edge between U and V.
type Update[L comparable] struct {
	U, V   L
	Delete bool
}

// A Change says that the k of an r-clique has moved. Before is [Absent] for one that
// is new, and After for one that is gone.
type Change[L comparable] struct {
	Vertices      []L // one or two, in the graph's order; the caller may keep the slice
	Before, After int64
}

// Counts say what became of all updates so far.
type Counts struct {
	Inserted, Deleted int64

	// These changed nothing, and added no vertex.
	Repeats int64 // insertions of an edge that was there
	Missing int64 // deletions of an edge that was not
	Loops   int64 // updates with one vertex at both ends

	// Rebuilds is how often the graph was decomposed anew: to finish a large batch
	// sooner, or to give back memory after it had shrunk to a quarter.
	Rebuilds int64
}

// Counts returns what became of all updates so far.
func (d *Decomposition[L]) Counts() Counts { return d.counts }

// Insert adds the edge between u and v, and those of the two that are new. It returns
// the changes in the graph's order. After an error nothing has changed.
func (d *Decomposition[L]) Insert(u, v L) ([]Change[L], error) {
	err := d.update(d.graph, Update[L]{U: u, V: v})
	return d.finish(context.Background()), err
}

// Delete removes the edge between u and v. It returns the changes in the graph's order.
// After an error nothing has changed.
func (d *Decomposition[L]) Delete(u, v L) ([]Change[L], error) {
	err := d.update(d.graph, Update[L]{U: u, V: v, Delete: true})
	return d.finish(context.Background()), err
}

// An editor takes updates: the live graph at once, or a draft for a rebuild.
type editor interface {
	NumEdges() int
	AddVertex(v graph.Vertex)
	Insert(edge live.Clique) bool
	Delete(edge live.Clique) bool
}

// update hands one update to an editor, and counts it.
func (d *Decomposition[L]) update(e editor, update Update[L]) error {
	u, v, err := d.labels.findBoth(update.U, update.V)
	switch {
	case err != nil:
		return err
	case update.U == update.V:
		d.counts.Loops++
	case update.Delete && (max(u, v) == unknown || !e.Delete(live.Between(u, v))):
		d.counts.Missing++
	case update.Delete:
		d.counts.Deleted++
		if d.options.ForgetIsolated {
			d.stranded = append(d.stranded, u, v)
		}
	case d.labels.len() > live.Limit-2:
		return fmt.Errorf("%w: the limit is %d", graph.ErrTooLarge, live.Limit)
	case e.NumEdges() >= live.Limit:
		return fmt.Errorf("%w: the limit is %d edges", clique.ErrTooManyCliques, live.Limit)
	case e.Insert(live.Between(d.admit(e, u, update.U), d.admit(e, v, update.V))):
		d.counts.Inserted++
	default:
		d.counts.Repeats++
	}
	return nil
}

// admit returns v, or if that is unknown a new vertex with the name.
func (d *Decomposition[L]) admit(e editor, v graph.Vertex, name L) graph.Vertex {
	if v == unknown {
		v = d.labels.add(name)
		e.AddVertex(v)
		d.moveVertex(v, Absent, 0)
	}
	return v
}

// moveVertex notes that a vertex has come or gone, if vertices are the r-cliques.
func (d *Decomposition[L]) moveVertex(v graph.Vertex, before, after int32) {
	if d.r == 1 {
		d.graph.Log.Add(live.Clique{v, v}, before, after)
	}
}

// finish ends a call that took updates, and returns their net changes. Vertices are
// forgotten only now, so that within a call each keeps its number.
func (d *Decomposition[L]) finish(ctx context.Context) []Change[L] {
	slices.Sort(d.stranded)
	isolated := slices.DeleteFunc(slices.Compact(d.stranded), func(v graph.Vertex) bool { return len(d.graph.Neighbors(v)) > 0 })
	for _, v := range isolated {
		d.moveVertex(v, 0, Absent)
	}
	changes := d.changesOf(d.graph.Log.Take())
	for _, v := range isolated {
		d.labels.forget(v)
	}
	d.stranded = lean.Empty(d.stranded)
	d.shrink(ctx)
	return changes
}

func (d *Decomposition[L]) changesOf(moves []live.Move) []Change[L] {
	if len(moves) == 0 {
		return nil
	}
	changes, names := make([]Change[L], len(moves)), make([]L, d.r*len(moves))
	for i, move := range moves {
		changes[i] = Change[L]{names[:d.r:d.r], int64(move.Before), int64(move.After)}
		for j, v := range move.Clique[:d.r] {
			names[j] = d.labels.names[v]
		}
		names = names[d.r:]
	}
	return changes
}

// shrink starts again once the graph is down to a quarter of its peak. Free numbers are
// used again, but only this gives their memory back. The deletions have paid for it.
func (d *Decomposition[L]) shrink(ctx context.Context) {
	const smallPeak = 1 << 12 // vertices and edges, which take a few hundred kilobytes

	size := d.NumVertices() + d.NumEdges()
	if d.peak = max(d.peak, size); d.peak < smallPeak || size > d.peak/4 {
		return
	}
	// With no limit on memory only the context can fail, and then the next call tries again.
	work := d.work()
	work.MemoryLimit = 0
	if g, err := d.Graph(ctx); err == nil && d.start(ctx, g.Graph, g.Labels(), work) == nil {
		d.counts.Rebuilds++
	}
}

package live

import (
	"context"
	"slices"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
)

// Work is counted and not timed, so that the same updates always take the same path.
// Its unit is one s-clique listed.
const (
	// setupWork is what the rebuild of an empty graph costs.
	setupWork = 20_000
	// editWork is what it costs to edit a list of neighbours, and one more for each
	// movesPerWork of them that have to move.
	editWork, movesPerWork = 48, 32
	// draftWork is what an update of a draft costs.
	draftWork = 64
	// trialShare is the part of a rebuild's work that a batch spends on single updates first,
	// to learn what they cost.
	trialShare = 1.0 / 8
)

// work returns the cost of all updates so far.
func (l *Graph) work() int64 {
	work := l.edits + l.numbers.Work
	if l.Tree != nil {
		work += l.Tree.Work
	}
	return work
}

// Forecast begins a batch of updates. It returns a function that is told how many are done,
// and reports whether a rebuild is faster than the rest, if they are like those so far.
func (l *Graph) Forecast(updates int) func(done int) bool {
	startWork, startEdges := l.work(), l.edges
	return func(done int) bool {
		spent, rebuild := float64(l.work()-startWork), float64(l.space.rebuildWork())
		if spent <= trialShare*(setupWork+rebuild) {
			return false
		}
		ahead := float64(updates-done) / float64(done)
		growth := 1 + ahead*float64(l.edges-startEdges)/float64(l.edges+1)
		// However few edges remain, the old ones have to be gone through.
		return ahead*spent > setupWork+max(growth, 0.25)*rebuild+draftWork*float64(updates-done)
	}
}

// A Draft is a graph with updates that it does not have yet.
type Draft struct {
	base            *Graph
	vertices, edges int
	differs         map[Clique]bool // the edges that are not as in the base, and whether they are there
}

// Draft returns a draft for about so many updates. The graph must not change during its use.
func (l *Graph) Draft(updates int) *Draft {
	return &Draft{l, l.NumVertices(), l.edges, make(map[Clique]bool, updates)}
}

// NumEdges returns the number of edges.
func (d *Draft) NumEdges() int { return d.edges }

// AddVertex is as [Graph.AddVertex].
func (d *Draft) AddVertex(v graph.Vertex) { d.vertices = max(d.vertices, int(v)+1) }

// Insert is as [Graph.Insert].
func (d *Draft) Insert(edge Clique) bool { return d.set(edge, true, +1) }

// Delete is as [Graph.Delete].
func (d *Draft) Delete(edge Clique) bool { return d.set(edge, false, -1) }

func (d *Draft) set(edge Clique, wanted bool, change int) bool {
	there, differs := d.differs[edge]
	if !differs {
		there = d.base.hasEdge(edge)
	}
	switch {
	case there == wanted:
		return false
	case differs:
		delete(d.differs, edge)
	default:
		d.differs[edge] = wanted
	}
	d.edges += change
	return true
}

// Build decomposes the draft. The log of the new graph goes on from that of the base,
// with the moves that lead from one to the other.
func (d *Draft) Build(ctx context.Context, opts *clique.Options) (*Graph, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	g, err := graph.New(ctx, d.vertices, d.list())
	if err != nil {
		return nil, err
	}
	fresh, err := New(ctx, g, d.base.r, d.base.Tree != nil, opts)
	if err != nil {
		return nil, err
	}
	fresh.Log = d.base.Log
	fresh.space.logMovesSince(d.base)
	return fresh, nil
}

// list returns the edges.
func (d *Draft) list() [][2]graph.Vertex {
	edges, deleted := make([][2]graph.Vertex, 0, d.edges), []uint64(nil)
	for edge, there := range d.differs {
		if there {
			edges = append(edges, edge)
		} else {
			deleted = append(deleted, edge.key())
		}
	}
	slices.Sort(deleted)
	for edge := range d.base.Edges() {
		if len(deleted) > 0 && deleted[0] == edge.key() {
			deleted = deleted[1:]
		} else {
			edges = append(edges, edge)
		}
	}
	return edges
}

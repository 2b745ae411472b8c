// Package dynamic keeps the k-cores or the k-trusses of a graph current as edges come and go.
//
// A [Decomposition] takes updates in labels of your own type, singly or in batches, and
// reports the r-cliques whose k moved: vertices at (1,2), and edges at (2,3). Between
// updates it tells the k of any of them, and the nuclei around some vertices. For all
// other questions, and for other goroutines, it makes a snapshot: a [nucleus.Result].
//
// An update costs about the neighbourhoods of the r-cliques whose k it moves or nearly
// moves. Most take microseconds, but one can take as long as a new decomposition.
package dynamic

import (
	"context"
	"fmt"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/dynamic/internal/live"
	"github.com/nucleus/nucleus/graph"
)

// Absent is the k of a vertex or an edge that is not in the graph.
const Absent = live.Absent

// Options say what a [Decomposition] keeps. A nil *Options is the same as the zero value.
type Options struct {
	// KeepTree maintains the tree of cores beside the numbers, so that [Decomposition.Around],
	// [Decomposition.SharedK] and [Decomposition.Tree] need no search. It has no effect at (2,3).
	KeepTree bool
	// ForgetIsolated removes a vertex when it loses its last edge. Without it vertices stay,
	// so a stream of ever new labels needs it to run in bounded memory.
	ForgetIsolated bool
	// Decompose tunes the full decompositions: the first, a rebuild and a snapshot.
	// Its memory limit applies to those, and not to what is kept between them.
	Decompose nucleus.Options
}

// A Decomposition is a graph with labels of type L that can be changed, and the k of each
// of its r-cliques. The graph is simple and undirected. Make one with [New] or [FromResult].
//
// It is not safe for concurrent use, not even by queries alone. A [Decomposition.Snapshot] is.
//
// A label that is not equal to itself or cannot be a map's key, such as NaN or a slice in
// an interface, is an error that wraps [graph.ErrLabel]. One that several vertices of the
// first graph have is an error that wraps [graph.ErrAmbiguousVertex].
type Decomposition[L comparable] struct {
	r       int
	options Options
	labels  *labels[L]
	graph   *live.Graph
	counts  Counts
	peak    int // the most vertices and edges since the last start

	stranded []graph.Vertex // that have lost an edge in this call, and may have to be forgotten
}

// New returns the decomposition of g at (r,r+1), where r is 1 for cores or 2 for trusses.
// A nil graph is an empty one, and the options may be nil. It does not keep or change g.
func New[L comparable](ctx context.Context, g *graph.Labeled[L], r int, opts *Options) (*Decomposition[L], error) {
	if err := CheckSizes(r, r+1); err != nil {
		return nil, err
	}
	d := &Decomposition[L]{r: r}
	if opts != nil {
		d.options = *opts
	}
	structure, names := new(graph.Graph), []L(nil)
	if g != nil {
		structure, names = g.Graph, g.Labels()
	}
	if err := d.start(ctx, structure, names, d.work()); err != nil {
		return nil, err
	}
	return d, nil
}

// FromResult is [New] for the graph and the sizes of a result, such as one from [nucleus.Load].
// It takes as long, since a result does not have the order of peeling that updates need.
func FromResult[L comparable](ctx context.Context, result *nucleus.Result[L], opts *Options) (*Decomposition[L], error) {
	if result == nil {
		return nil, fmt.Errorf("%w: the result is nil", nucleus.ErrArgument)
	}
	if m := result.Model(); m.Name != "" {
		return nil, fmt.Errorf("%w: a result of the model %q cannot be kept current", nucleus.ErrArgument, m.Name)
	}
	if err := CheckSizes(result.R(), result.S()); err != nil {
		return nil, err
	}
	return New(ctx, result.Graph(), result.R(), opts)
}

// CheckSizes returns an error that wraps [clique.ErrSizes] unless (r,s) is (1,2) or (2,3).
// It lets a program refuse them before it reads a graph.
func CheckSizes(r, s int) error {
	if r < 1 || r > 2 || s != r+1 {
		return fmt.Errorf("%w: only (1,2) and (2,3) can be kept current, not (%d,%d)", clique.ErrSizes, r, s)
	}
	return nil
}

// start replaces the graph and its labels, or fails and changes nothing.
func (d *Decomposition[L]) start(ctx context.Context, g *graph.Graph, names []L, work *clique.Options) error {
	labels, err := newLabels(ctx, names)
	if err != nil {
		return err
	}
	fresh, err := live.New(ctx, g, d.r, d.options.KeepTree, work)
	if err != nil {
		return err
	}
	d.labels, d.graph, d.peak = labels, fresh, g.NumVertices()+g.NumEdges()
	return nil
}

func (d *Decomposition[L]) work() *clique.Options {
	opts := &d.options.Decompose
	return &clique.Options{Workers: opts.Workers, MemoryLimit: opts.MemoryLimit, Progress: opts.Progress}
}

// R returns the number of vertices in an r-clique: 1 or 2.
func (d *Decomposition[L]) R() int { return d.r }

// NumVertices returns the number of vertices, isolated ones included.
func (d *Decomposition[L]) NumVertices() int { return d.labels.len() }

// NumEdges returns the number of edges.
func (d *Decomposition[L]) NumEdges() int { return d.graph.NumEdges() }

// Graph returns a copy of the graph as it is now, in linear time. Decomposing it on
// another goroutine gives a snapshot that holds up updates for no longer than that.
//
// Vertices are in order of arrival, except that a new one may take the place of a forgotten one.
func (d *Decomposition[L]) Graph(ctx context.Context) (*graph.Labeled[L], error) {
	vertices := d.labels.vertices()
	g, err := d.graph.Induced(ctx, vertices)
	if err != nil {
		return nil, err
	}
	return graph.WithLabels(g.Graph, d.labels.of(vertices))
}

// Snapshot decomposes [Decomposition.Graph] anew. The result shares nothing with d, so
// other goroutines can query it while updates go on.
func (d *Decomposition[L]) Snapshot(ctx context.Context) (*nucleus.Result[L], error) {
	g, err := d.Graph(ctx)
	if err != nil {
		return nil, err
	}
	return nucleus.DecomposeGraph(ctx, g, d.r, d.r+1, &d.options.Decompose)
}

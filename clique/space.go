// Package clique defines [CliqueSpace], which is all that peeling and the tree
// builders know of a graph, and implements it for every (r,s).
//
// A space numbers some items, the r-cliques, and tells for each the groups that
// it lies in, the s-cliques. [New] returns the space of a graph. A space of your
// own, such as the vertices and hyperedges of a hypergraph, needs three methods,
// and package [github.com/nucleus/nucleus/clique/cliquetest] checks it.
//
// No space here stores its s-cliques: they are found again when needed.
package clique

import (
	"context"
	"errors"
	"fmt"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
)

// A CliqueSpace is a set of r-cliques, numbered from 0, and the s-cliques that
// they lie in. It must not change, and must be safe for concurrent use.
//
// Peeling and the builders refuse, with [ErrContract], a space whose Len, Width or ids
// are out of range, or in which some s-clique is not listed equally often by all its
// members. They tell the latter by a 64-bit checksum, in one pass over all batches. They
// do not notice a cursor that gives other valid answers later.
//
// A space of this package inside a type of your own is a space of your own: it is known
// only by its cursor, which lists every s-clique. That can be far slower, and for a large
// s hopeless. The builder's context and memory limit hold all the same, as long as your
// cursor calls ours on the goroutine that it was called on.
type CliqueSpace[ID constraints.Integer] interface { //nolint:revive // the name that readers of the paper look for
	// Len returns the number of r-cliques.
	Len() int

	// Width returns how many ids a cursor gives for each s-clique: one less than
	// the r-cliques in an s-clique, and at least 1. So it is 1 for vertices in
	// edges, and 2 for edges in triangles.
	Width() int

	// Cursor returns a function that lists the s-cliques of u, all in one batch:
	// for each, in any order, Width ids that are its members other than u. An
	// s-clique with fewer members is filled up with u itself. Every member of an
	// s-clique must list it.
	//
	// A cursor serves one goroutine, so it may keep scratch space. The caller does
	// not modify a batch, and is done with it before the next call.
	Cursor() func(u ID) []ID
}

// A GraphSpace is the CliqueSpace of the r-cliques and s-cliques of a graph.
// For r = 1 an id is a vertex. Otherwise ids follow a degeneracy order, and are
// the same for the same graph and r, whatever the options. Another release may
// number them differently.
//
// Only this package implements the interface, so it may gain methods.
type GraphSpace[ID constraints.Integer] interface {
	CliqueSpace[ID]

	// Graph returns the graph.
	Graph() *graph.Graph
	// R returns the number of vertices in an r-clique.
	R() int
	// S returns the number of vertices in an s-clique.
	S() int
	// AppendVertices appends the vertices of u to dst, in increasing order.
	AppendVertices(dst []graph.Vertex, u ID) []graph.Vertex
	// Find returns the r-clique on the vertices, given in any order, if there is one.
	Find(vertices ...graph.Vertex) (u ID, ok bool)

	sealed()
}

// Options tune long work, here and in the packages that take a space.
// A nil *Options is the same as the zero value.
type Options struct {
	// Workers is how many goroutines may work at once. Zero means one for each core that
	// GOMAXPROCS allows, and more than that, or than 8 if that is larger, are not used.
	// Results do not depend on it.
	Workers int
	// MemoryLimit is how many bytes the work may need, graph and tree included. Zero means
	// what the process can have, by its resource limits, its control groups and the machine,
	// and [NoMemoryLimit] turns the check off. Work that needs more fails with
	// [ErrMemoryLimit], and does so at once where an estimate can tell.
	MemoryLimit int64
	// Progress, if not nil, is called now and then, on the caller's goroutine, with
	// the name of a stage and how much of it is done.
	Progress func(stage string, done, total int64)
}

// NoMemoryLimit is the [Options.MemoryLimit] for work that may take all there is.
const NoMemoryLimit = job.NoLimit

// The errors that those of this package, and of peeling and building, may wrap.
var (
	// ErrArgument means that an option, a level or an id is out of range, or that
	// something that is needed is nil.
	ErrArgument = job.ErrArgument
	// ErrSizes means that 1 ≤ r < s does not hold.
	ErrSizes = errors.New("invalid clique sizes")
	// ErrTooManyCliques means that the id type cannot number the r-cliques, or
	// that a count of s-cliques passes 63 bits.
	ErrTooManyCliques = job.ErrTooManyCliques
	// ErrMemoryLimit means that the work would pass [Options.MemoryLimit].
	ErrMemoryLimit = job.ErrMemoryLimit
	// ErrContract means that a space does not behave as [CliqueSpace] demands.
	ErrContract = plain.ErrContract
)

// New returns the fastest space for the (r,s) nuclei of g: that of [Vertices],
// [Edges], [Triangles] or [General]. The fastest id type is uint32.
func New[ID constraints.Integer](ctx context.Context, g *graph.Graph, r, s int, opts *Options) (GraphSpace[ID], error) {
	switch [2]int{r, s} {
	case [2]int{1, 2}:
		return Vertices[ID](ctx, g, opts)
	case [2]int{2, 3}:
		return Edges[ID](ctx, g, opts)
	case [2]int{3, 4}:
		return Triangles[ID](ctx, g, opts)
	default:
		return General[ID](ctx, g, r, s, opts)
	}
}

// CheckSizes returns an error that wraps [ErrSizes] unless 1 ≤ r < s. It lets a
// program refuse them before it reads a graph.
func CheckSizes(r, s int) error {
	switch {
	case r < 1:
		return fmt.Errorf("%w: r must be at least 1, and is %d", ErrSizes, r)
	case s <= r:
		return fmt.Errorf("%w: s must be greater than r, and (r,s) is (%d,%d)", ErrSizes, r, s)
	}
	return nil
}

var errNilGraph = job.BadArgument("the graph is nil")

// construct checks the arguments that all constructors share, and runs build.
func construct[ID constraints.Integer](
	ctx context.Context, g *graph.Graph, r, s int, opts *Options, build func(*job.Job, shape) (GraphSpace[ID], error),
) (GraphSpace[ID], error) {
	if err := CheckSizes(r, s); err != nil {
		return nil, err
	}
	if g == nil {
		return nil, errNilGraph
	}
	return job.Run(ctx, (*job.Options)(opts), func(j *job.Job) (GraphSpace[ID], error) {
		j.Holds(8 * (int64(g.NumVertices()) + int64(g.NumEdges())))
		return build(j, shape{g, r, s})
	})
}

package model

import (
	"cmp"
	"context"
	"fmt"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/label"
)

// A Kind says what a [Graph] knows of its edges, beside their ends.
type Kind int

// The kinds, and the models that need them.
const (
	Plain         Kind = iota // nothing
	Weights                   // a weight from 0 up: [Weighted]
	Probabilities             // a probability from 0 to 1: [Uncertain]
	Arcs                      // that it leads from its first end to its second: [In], [Out]
	TwoSides                  // that its first end is on the left, its second on the right: [TwoMode], [Tip], [Wing]
)

var kindNames = []string{Plain: "Plain", Weights: "Weights", Probabilities: "Probabilities", Arcs: "Arcs", TwoSides: "TwoSides"}

// String returns the name of the constant.
func (k Kind) String() string {
	if k < 0 || int(k) >= len(kindNames) {
		return fmt.Sprintf("Kind(%d)", int(k))
	}
	return kindNames[k]
}

// GraphOptions say how a list of edges becomes a graph. A nil *GraphOptions is the same as
// the zero value.
type GraphOptions struct {
	// Repeats says how the weights or probabilities of a pair combine, in either direction.
	Repeats Repeats
	// MinRepeats leaves out the pairs that are listed fewer times, in either direction.
	// Their vertices stay.
	MinRepeats int
	// Workers and MemoryLimit are as in [nucleus.Options].
	Workers     int
	MemoryLimit int64
}

// A Graph is a simple graph without loops, and what its [Kind] knows of the edges. It is
// immutable, and so safe for concurrent use. Slices that it returns must not be modified.
type Graph[L comparable] struct {
	*graph.Labeled[L]
	network
}

// A network is a Graph without its labels.
type network struct {
	simple *graph.Graph
	kind   Kind
	rare   int

	weights  lists[int64]
	decimals int
	rounded  bool
	chances  lists[float64]
	in, out  lists[graph.Vertex]
	left     int
}

// lists has a list for each vertex, unless it is the zero value.
type lists[T any] struct {
	start  []int
	values []T
}

func (l lists[T]) of(v graph.Vertex) []T { return l.values[l.start[v]:l.start[v+1]] }

// shared is of for a caller who may ask the zero value, or append.
func (l lists[T]) shared(v graph.Vertex) []T {
	if l.start == nil {
		return nil
	}
	return l.values[l.start[v]:l.start[v+1]:l.start[v+1]]
}

func (l lists[T]) bytes() int64 { return job.Bytes[int](len(l.start)) + job.Bytes[T](len(l.values)) }

func (n *network) bytes() int64 {
	return 8*(int64(n.simple.NumVertices())+int64(n.simple.NumEdges())) + n.weights.bytes() + n.chances.bytes() + n.in.bytes() + n.out.bytes()
}

// Kind returns what the graph knows of its edges. The methods for other kinds return zero values.
func (g *Graph[L]) Kind() Kind { return g.kind }

// Weights returns the weight of the edge to each of the neighbours of v, in their order, and in
// units of 10 to the power of minus decimals, as [Graph.Decimals] gives them. They add up to
// less than 2⁶².
func (g *Graph[L]) Weights(v graph.Vertex) []int64 { return g.weights.shared(v) }

// Decimals returns the scale of the weights. A weight is the shortest decimal number that gives
// its float, so 0.1 is exactly a tenth, and the scale is the least that holds them all. If the
// sum at some vertex would then pass 62 bits, it is the finest at which none does, which may
// be negative, and the weights are rounded.
func (g *Graph[L]) Decimals() (decimals int, rounded bool) { return g.decimals, g.rounded }

// Probabilities returns the probability of the edge to each of the neighbours of v, in their order.
func (g *Graph[L]) Probabilities(v graph.Vertex) []float64 { return g.chances.shared(v) }

// In returns the vertices with an arc to v, in increasing order.
func (g *Graph[L]) In(v graph.Vertex) []graph.Vertex { return g.in.shared(v) }

// Out returns the vertices with an arc from v, in increasing order.
func (g *Graph[L]) Out(v graph.Vertex) []graph.Vertex { return g.out.shared(v) }

// NumLeft returns the number of left vertices, which come first.
func (g *Graph[L]) NumLeft() int { return g.left }

// NumRare returns how many of the listed edges [GraphOptions.MinRepeats] left out.
func (g *Graph[L]) NumRare() int { return g.rare }

// NewGraph returns the graph of some edges. The kinds [Weights] and [Probabilities] need one of
// those for each edge, and the others take nil. It neither keeps nor modifies the slices.
//
// Vertices are numbered in order of first appearance. With [TwoSides] the left come first, and a
// label that is on both sides is two vertices, which a search by label cannot tell apart.
func NewGraph[L comparable](ctx context.Context, edges [][2]L, weights []float64, kind Kind, opts *GraphOptions) (*Graph[L], error) {
	return build(ctx, len(edges), weights, kind, opts, func(b *builder) (*graph.Labeled[L], error) {
		var n label.Numbering[L]
		if err := n.AddEdges(b.Job, edges); err != nil {
			return nil, err
		}
		n.Finish(b.Job)
		b.edges = job.Scratch[[2]graph.Vertex](b.Job, len(edges))[:0]
		for _, chunk := range n.Edges.Chunks() {
			b.edges = append(b.edges, chunk...)
		}
		if kind == TwoSides {
			return separate(b, n.Labels, false)
		}
		return labeled(b.Job, n.Labels, n.Edges.Chunks()...)
	})
}

// GraphOf is [NewGraph] for a simple graph that is already built, with the list of its edges in
// its own numbers. The vertices keep those numbers, unless the kind is [TwoSides]: then the
// right ones, which are the second ends, move behind the others.
func GraphOf[L comparable](
	ctx context.Context, g *graph.Labeled[L], edges [][2]graph.Vertex, weights []float64, kind Kind, opts *GraphOptions,
) (*Graph[L], error) {
	if g == nil {
		return nil, job.BadArgument("the graph is nil")
	}
	return build(ctx, len(edges), weights, kind, opts, func(b *builder) (*graph.Labeled[L], error) {
		for _, e := range edges {
			if uint64(max(e[0], e[1])) >= uint64(g.NumVertices()) {
				return nil, job.BadArgument("edge %d-%d is outside a graph of %d vertices", e[0], e[1], g.NumVertices())
			}
		}
		if b.edges = edges; kind == TwoSides {
			return separate(b, g.Labels(), true)
		}
		return g, nil
	})
}

// build runs a builder, whose edges are set by the function that gives the simple graph.
func build[L comparable](
	ctx context.Context, edges int, weights []float64, kind Kind, opts *GraphOptions, simple func(*builder) (*graph.Labeled[L], error),
) (*Graph[L], error) {
	opts = cmp.Or(opts, new(GraphOptions))
	b := &builder{network: network{kind: kind}, GraphOptions: *opts, values: weights}
	if err := b.check(edges); err != nil {
		return nil, err
	}
	return job.Run(ctx, &job.Options{Workers: opts.Workers, MemoryLimit: opts.MemoryLimit}, func(j *job.Job) (*Graph[L], error) {
		b.Job = j
		g, err := simple(b)
		if err == nil && opts.MinRepeats > 1 {
			g, err = dropRare(b, g)
		}
		if err != nil {
			return nil, err
		}
		b.simple = g.Graph
		if err := b.attach(); err != nil {
			return nil, err
		}
		return &Graph[L]{g, b.network}, j.Err()
	})
}

func labeled[L comparable](j *job.Job, labels []L, edges ...[][2]graph.Vertex) (*graph.Labeled[L], error) {
	g, err := graph.New(j.Context(), len(labels), edges...)
	if err != nil {
		return nil, err
	}
	return graph.WithLabels(g, labels)
}

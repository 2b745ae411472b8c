package classic

import (
	"context"
	"iter"
	"slices"
	"sort"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/query"
	"github.com/nucleus/nucleus/peel"
)

// Cores is the core decomposition of a graph. It is immutable, and safe for
// concurrent use.
//
// Its subgraphs are induced and keep the order of the vertices. They cost about the
// edges of their vertices, and may be empty. A negative k is an error.
type Cores[L comparable] struct {
	graph  *graph.Labeled[L]
	number []int64
	layer  []int
	order  []graph.Vertex // by rising layer, and so by rising core number
}

// NewCores returns the core decomposition of g, in time linear in its size.
func NewCores[L comparable](ctx context.Context, g *graph.Labeled[L]) (*Cores[L], error) {
	if g == nil {
		return nil, errNilGraph
	}
	space, err := clique.Vertices[graph.Vertex](ctx, g.Graph, nil)
	if err != nil {
		return nil, err
	}
	c := &Cores[L]{graph: g}
	if c.number, err = peel.Numbers(ctx, space, nil); err != nil {
		return nil, err
	}
	if c.layer, err = peel.Layers(ctx, space, nil); err != nil {
		return nil, err
	}
	return job.Run(ctx, nil, c.sortByLayer)
}

func (c *Cores[L]) sortByLayer(j *job.Job) (*Cores[L], error) {
	n := len(c.layer)
	if n == 0 {
		return c, nil
	}
	c.order = make([]graph.Vertex, n)
	_, err := j.Sort(job.Sort{
		Sources: n, Bins: slices.Max(c.layer) + 1, Entries: n,
		Count: func(lo, hi int, tally []int) {
			for _, layer := range c.layer[lo:hi] {
				tally[layer]++
			}
		},
		Place: func(lo, hi int, next []int) {
			for v := lo; v < hi; v++ {
				c.order[next[c.layer[v]]] = graph.Vertex(v)
				next[c.layer[v]]++
			}
		},
	})
	return c, err
}

// Numbers yields each vertex with its core number: the highest k whose k-core has it.
func (c *Cores[L]) Numbers() iter.Seq2[L, int] { return byVertex(c.graph, c.number) }

// Layers yields each vertex with its onion layer: the round, from 1, in which peeling
// removes it. A round removes every vertex that is down to the present core number.
func (c *Cores[L]) Layers() iter.Seq2[L, int] { return byVertex(c.graph, c.layer) }

func byVertex[L comparable, N int | int64](g *graph.Labeled[L], values []N) iter.Seq2[L, int] {
	return func(yield func(L, int) bool) {
		for v, value := range values {
			if !yield(g.Label(graph.Vertex(v)), int(value)) {
				return
			}
		}
	}
}

// Degeneracy returns the highest core number, or 0 for a graph with no vertex.
func (c *Cores[L]) Degeneracy() int {
	if len(c.order) == 0 {
		return 0
	}
	return int(c.number[c.order[len(c.order)-1]])
}

// Order returns a degeneracy order: no vertex has more neighbours after it than its
// core number. It goes by onion layer, and within one in the graph's order.
func (c *Cores[L]) Order() []L { return query.Labels(c.graph, c.order) }

// Core returns the k-core, connected or not: the vertices with core number k or more.
func (c *Cores[L]) Core(k int) (*graph.Labeled[L], error) { return c.induce(k, c.order[c.below(k):]) }

// Shell returns the k-shell: the vertices with core number k.
func (c *Cores[L]) Shell(k int) (*graph.Labeled[L], error) { return c.induce(k, c.shell(k)) }

// Crust returns the k-crust: the vertices with core number k or less.
func (c *Cores[L]) Crust(k int) (*graph.Labeled[L], error) { return c.induce(k, c.order[:c.upTo(k)]) }

// Corona returns the k-corona: the vertices of the k-core that have exactly k
// neighbours in it.
func (c *Cores[L]) Corona(k int) (*graph.Labeled[L], error) {
	// Those are just the ones that the first round at k removes.
	shell := c.shell(k)
	first := sort.Search(len(shell), func(i int) bool { return c.layer[shell[i]] > c.layer[shell[0]] })
	return c.induce(k, shell[:first])
}

func (c *Cores[L]) shell(k int) []graph.Vertex { return c.order[c.below(k):c.upTo(k)] }

// below returns how many vertices have a core number below k.
func (c *Cores[L]) below(k int) int {
	return sort.Search(len(c.order), func(i int) bool { return c.number[c.order[i]] >= int64(k) })
}

// upTo returns how many vertices have a core number of k or less.
func (c *Cores[L]) upTo(k int) int {
	return sort.Search(len(c.order), func(i int) bool { return c.number[c.order[i]] > int64(k) })
}

func (c *Cores[L]) induce(k int, vertices []graph.Vertex) (*graph.Labeled[L], error) {
	if err := checkAtLeast(k, 0); err != nil {
		return nil, err
	}
	return query.Induced(c.graph, query.Distinct(slices.Clone(vertices), len(c.order))), nil
}

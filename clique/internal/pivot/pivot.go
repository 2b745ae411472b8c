// Package pivot counts the cliques of a given size in a small dense graph, in all
// and for each vertex and edge, without listing them.
//
// The method is that of Jain and Seshadhri's Pivoter. A search holds some vertices,
// which are in every clique below it, and collects pivots, which are adjacent to
// all the rest and so may each be in or out. Where no candidate is left, binomial
// coefficients count the cliques. A complete graph takes one step.
package pivot

import (
	"math/bits"

	"github.com/nucleus/nucleus/internal/kernel"
)

// Detail says which counts are wanted beside the total.
type Detail int

// Each Detail includes those before it.
const (
	Total Detail = iota
	PerVertex
	PerEdge
)

// A Counter holds a graph and the counts for it. It reuses its memory.
type Counter struct {
	// Stopped is asked now and then. Once it says true, the counts are void.
	Stopped func() bool

	n, words int
	rows     kernel.Bits
	detail   Detail
	total    int64
	vertex   []int64
	edge     []int64 // at pair(u, v)

	held, pivots []int
	sets         kernel.Bits // the candidates at each depth
	optional     kernel.Bits
	visit        func(all, held kernel.Bits) // if not nil, it gets the cliques in place of the counts
}

func zeroed[S ~[]E, E any](s S, n int) S { return append(s[:0], make(S, n)...) }

// Reset starts a graph of n vertices and no edges.
func (c *Counter) Reset(n int) {
	c.n, c.words = n, kernel.Words(n)
	c.rows = zeroed(c.rows, n*c.words)
}

// AddEdge adds an edge to the graph.
func (c *Counter) AddEdge(u, v int) {
	c.rows.Add(uint(64*c.words*u + v))
	c.rows.Add(uint(64*c.words*v + u))
}

// Count returns the number of cliques of a size of 2 or more. The counts of
// vertices and edges are exact if the total is below math.MaxInt64.
func (c *Counter) Count(size int, detail Detail) int64 {
	c.total, c.detail = 0, detail
	if detail >= PerVertex {
		c.vertex = zeroed(c.vertex, c.n)
	}
	if detail >= PerEdge {
		c.edge = zeroed(c.edge, pair(c.n, 0))
	}
	if need := (c.n + 2) * c.words; len(c.sets) < need {
		c.sets = make(kernel.Bits, need)
	}
	all := c.sets[:c.words]
	for i := range all {
		all[i] = 1<<uint(min(c.n-64*i, 64)) - 1
	}
	c.search(c.sets, size)
	return c.total
}

// Bundles calls visit with bundles that have each clique of a size once: those made of
// the held vertices and of any others of all. The sets are valid during the call.
func (c *Counter) Bundles(size int, visit func(all, held kernel.Bits)) {
	c.visit = visit
	c.Count(size, Total)
	c.visit = nil
}

// visitBundle takes the candidates and the pivots as optional. It overwrites both sets.
func (c *Counter) visitBundle(candidates, held kernel.Bits) {
	clear(held)
	for _, v := range c.held {
		candidates.Add(uint(v))
		held.Add(uint(v))
	}
	for _, v := range c.pivots {
		candidates.Add(uint(v))
	}
	c.visit(candidates, held)
}

// Vertex returns how many of the cliques last counted hold v.
func (c *Counter) Vertex(v int) int64 { return c.vertex[v] }

// Edge returns how many of the cliques last counted hold u and v.
func (c *Counter) Edge(u, v int) int64 { return c.edge[pair(u, v)] }

func pair(u, v int) int { return max(u, v)*(max(u, v)-1)/2 + min(u, v) }

func (c *Counter) row(v int) kernel.Bits { return c.rows[v*c.words:][:c.words] }

// search counts the cliques made of the held vertices and need more from the pivots
// and the candidates. Those are the first set of sets, and the rest is scratch.
func (c *Counter) search(sets kernel.Bits, need int) {
	candidates, deeper := sets[:c.words], sets[c.words:]
	size := candidates.Common(candidates)
	if size+len(c.pivots) < need || c.Stopped() {
		return
	}
	switch {
	case need == 1:
		c.visitBundle(candidates, deeper[:c.words])
		return
	case need == 2 && c.visit == nil:
		c.countPairs(candidates)
		return
	}

	// A candidate that is adjacent to all others becomes a pivot at no cost.
	defer func(n int) { c.pivots = c.pivots[:n] }(len(c.pivots))
	best, bestDegree, before := -1, -1, len(c.pivots)
	for v := range candidates.All() {
		if degree := c.row(v).Common(candidates); degree == size-1 {
			c.pivots = append(c.pivots, v)
		} else if degree > bestDegree {
			best, bestDegree = v, degree
		}
	}
	for _, v := range c.pivots[before:] {
		candidates.Remove(uint(v))
	}
	switch {
	case best < 0 && c.visit != nil:
		c.visitBundle(candidates, deeper[:c.words])
		return
	case best < 0:
		c.countChoices(need)
		return
	}

	narrow := func(v int) {
		candidates.Remove(uint(v))
		for i, word := range c.row(v) {
			deeper[i] = candidates[i] & word
		}
	}
	narrow(best)
	c.pivots = append(c.pivots, best)
	c.search(deeper, need)
	c.pivots = c.pivots[:len(c.pivots)-1]
	// Every other clique has a vertex that is not adjacent to best.
	for i, adjacent := range c.row(best) {
		for word := candidates[i] &^ adjacent; word != 0; word &= word - 1 {
			v := 64*i + bits.TrailingZeros64(word)
			narrow(v)
			c.held = append(c.held, v)
			c.search(deeper, need-1)
			c.held = c.held[:len(c.held)-1]
		}
	}
}

// countChoices counts the ways to choose need of the pivots.
func (c *Counter) countChoices(need int) {
	n := len(c.pivots)
	c.credit(Binomial(n, need))
	if c.detail < PerVertex {
		return
	}
	withOne, withTwo := Binomial(n-1, need-1), Binomial(n-2, need-2)
	for i, v := range c.pivots {
		c.creditOptional(v, withOne)
		if c.detail >= PerEdge {
			for _, u := range c.pivots[:i] {
				c.edge[pair(u, v)] += withTwo
			}
		}
	}
}

// countPairs counts the edges among the candidates and the pivots.
func (c *Counter) countPairs(candidates kernel.Bits) {
	c.optional = append(c.optional[:0], candidates...)
	for _, v := range c.pivots {
		c.optional.Add(uint(v))
	}
	ends := int64(0)
	for v := range c.optional.All() {
		degree := int64(c.row(v).Common(c.optional))
		ends += degree
		if c.detail >= PerVertex {
			c.creditOptional(v, degree)
		}
		if c.detail >= PerEdge {
			counts := c.edge[pair(v, 0):]
			for i, word := range c.row(v)[:v/64+1] {
				for word &= c.optional[i] & (1<<uint(min(v-64*i, 64)) - 1); word != 0; word &= word - 1 {
					counts[64*i+bits.TrailingZeros64(word)]++
				}
			}
		}
	}
	c.credit(ends / 2)
}

// credit notes n more cliques, which all hold the held vertices.
func (c *Counter) credit(n int64) {
	c.total = Sum(c.total, n)
	if c.detail < PerVertex {
		return
	}
	for i, v := range c.held {
		c.vertex[v] += n
		if c.detail >= PerEdge {
			for _, u := range c.held[:i] {
				c.edge[pair(u, v)] += n
			}
		}
	}
}

// creditOptional notes that n of the cliques hold v, which is not held.
func (c *Counter) creditOptional(v int, n int64) {
	c.vertex[v] += n
	if c.detail >= PerEdge {
		for _, u := range c.held {
			c.edge[pair(u, v)] += n
		}
	}
}

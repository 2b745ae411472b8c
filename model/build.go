package model

import (
	"cmp"
	"math"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/model/internal/fixed"
	"github.com/nucleus/nucleus/model/internal/peeling"
)

// A builder turns a list of edges, with loops and repeats, into a network.
type builder struct {
	*job.Job
	GraphOptions
	network
	edges  [][2]graph.Vertex
	values []float64 // of each edge, or nil
}

func (b *builder) check(edges int) error {
	valued := b.kind == Weights || b.kind == Probabilities
	switch {
	case b.kind < 0 || int(b.kind) >= len(kindNames):
		return job.BadArgument("unknown kind %v", b.kind)
	case b.MinRepeats < 0:
		return job.BadArgument("the least number of repeats is negative: %d", b.MinRepeats)
	case valued && len(b.values) != edges:
		return job.BadArgument("%d edges need as many weights or probabilities, and there are %d", edges, len(b.values))
	case !valued && len(b.values) > 0:
		return job.BadArgument("a graph of the kind %v takes no weights", b.kind)
	}
	for i, x := range b.values {
		if b.kind == Probabilities && !(x >= 0 && x <= 1) {
			return job.BadArgument("the probability of edge %d must be from 0 to 1, and is %v", i, x)
		} else if !(x >= 0 && x <= math.MaxFloat64) {
			return job.BadArgument("the weight of edge %d must be finite and not negative, and is %v", i, x)
		}
	}
	return b.Repeats.Check(b.kind)
}

// separate renumbers the edges so that the left vertices come first, and returns their graph.
// A vertex at both ends becomes two. One at neither is kept on the left, or else dropped.
func separate[L comparable](b *builder, labels []L, keepLone bool) (*graph.Labeled[L], error) {
	var number [2][]graph.Vertex // on each side, from 1
	for side := range number {
		number[side] = job.Scratch[graph.Vertex](b.Job, len(labels))
		for _, e := range b.edges {
			number[side][e[side]] = 1
		}
	}
	var sided []L
	for side := range number {
		b.left = len(sided)
		for v, l := range labels {
			if number[side][v] != 0 || keepLone && side == 0 && number[1][v] == 0 {
				sided = append(job.Grow(b.Job, sided, 1), l)
				number[side][v] = graph.Vertex(len(sided))
			}
		}
	}
	edges := job.Make[[2]graph.Vertex](b.Job, len(b.edges))
	for i, e := range b.edges {
		edges[i] = [2]graph.Vertex{number[0][e[0]] - 1, number[1][e[1]] - 1}
	}
	b.edges = edges
	return labeled(b.Job, sided, edges)
}

// dropRare takes the pairs with too few repeats out of the list, and returns the graph of the rest.
func dropRare[L comparable](b *builder, g *graph.Labeled[L]) (*graph.Labeled[L], error) {
	counts, err := fold(b, g.Graph, func(int) int { return 1 }, func(x, y int) int { return x + y })
	if err != nil {
		return nil, err
	}
	edges, values := job.Make[[2]graph.Vertex](b.Job, len(b.edges))[:0], job.Scratch[float64](b.Job, len(b.values))[:0]
	for lo, hi := range b.Chunks(len(b.edges)) {
		for i, e := range b.edges[lo:hi] {
			if at, _ := kernel.Search(g.Neighbors(e[0]), e[1]); e[0] != e[1] && counts.of(e[0])[at] < b.MinRepeats {
				b.rare++
			} else if edges = append(edges, e); len(b.values) > 0 {
				values = append(values, b.values[lo+i])
			}
		}
	}
	b.edges, b.values = edges, values
	return labeled(b.Job, g.Labels(), edges)
}

// attach sets what the kind knows of the edges.
func (b *builder) attach() (err error) {
	switch b.kind {
	case Weights:
		var units []int64
		units, b.decimals, b.rounded = fixed.Convert(b.Job, b.values, b.heaviest, peeling.MaxScore)
		b.weights, err = fold(b, b.simple, func(i int) int64 { return units[i] }, combiner[int64](cmp.Or(b.Repeats, Sum)))
	case Probabilities:
		b.chances, err = fold(b, b.simple, func(i int) float64 { return b.values[i] }, combiner[float64](cmp.Or(b.Repeats, Max)))
	case Arcs:
		err = b.attachArcs()
	}
	return err
}

// heaviest returns the highest sum at a vertex, of one number for each edge.
func (b *builder) heaviest(value func(i int) float64) (most float64) {
	sums := job.Scratch[float64](b.Job, b.simple.NumVertices())
	defer job.Free(b.Job, sums)
	for lo, hi := range b.Chunks(len(b.edges)) {
		for i, e := range b.edges[lo:hi] {
			x := value(lo + i)
			sums[e[0]] += x
			sums[e[1]] += x
			most = max(most, sums[e[0]], sums[e[1]])
		}
	}
	return most
}

func (b *builder) attachArcs() error {
	const down, up = 0, 1 // the bits for an arc to the lower end, and to the higher
	g := b.simple
	ways, err := fold(b, g, func(i int) uint8 { return 1 << kernel.One(b.edges[i][0] < b.edges[i][1]) }, func(x, y uint8) uint8 { return x | y })
	if err != nil {
		return err
	}
	arcs := 0
	for _, way := range ways.values {
		arcs += int(way>>up&1 + way>>down&1)
	}
	for turn, l := range []*lists[graph.Vertex]{&b.out, &b.in} {
		l.start, l.values = job.Make[int](b.Job, g.NumVertices()+1), job.Make[graph.Vertex](b.Job, arcs/2+1)
		n := 0
		for u := graph.Vertex(0); int(u) < g.NumVertices() && b.Err() == nil; u++ {
			way := ways.of(u)
			for at, v := range g.Neighbors(u) {
				l.values[n] = v
				n += int(way[at] >> (kernel.One(u < v) ^ turn) & 1)
			}
			l.start[u+1] = n
		}
	}
	return nil
}

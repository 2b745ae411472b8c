package live

import (
	"context"
	"slices"

	"github.com/nucleus/nucleus/dynamic/internal/lean"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A flood spreads over the r-cliques through their s-cliques, at falling levels. It reaches
// each at the highest level at which it is in one nucleus with a source.
type flood struct {
	*Graph             // whose reached has the highest level so far for each item, or 0
	pending [][]uint32 // by level
	touched []uint32
}

// offer notes that x can be reached at a level of at least 1.
func (f *flood) offer(x uint32, level int32) {
	if int(x) >= len(f.reached) {
		f.reached = lean.Extend(f.reached, int(x)+1)
	}
	if level <= f.reached[x] {
		return
	}
	if f.reached[x] == 0 {
		f.touched = append(f.touched, x)
	}
	f.reached[x] = level
	f.pending = lean.Extend(f.pending, int(level)+1)
	f.pending[level] = append(f.pending[level], x)
}

// run spreads down to the level floor ≥ 1, or until it reaches an r-clique that is the goal.
// It returns the level of that, or 0.
func (f *flood) run(ctx context.Context, floor int32, isGoal func(Clique) bool) (int32, error) {
	for level := int32(len(f.pending)) - 1; level >= floor; level-- {
		for i := 0; i < len(f.pending[level]); i++ { //nolint:intrange // it grows
			if i%pollEvery == 0 && ctx.Err() != nil {
				return 0, ctx.Err()
			}
			x := f.pending[level][i]
			if f.reached[x] > level {
				continue
			}
			if isGoal(f.space.clique(x)) {
				return level, nil
			}
			groups := f.space.Groups(x)
			for j, a := range groups.A {
				b := groups.B[j]
				if through := min(level, f.numbers.K(a), f.numbers.K(b)); through >= floor {
					f.offer(a, through)
					f.offer(b, through)
				}
			}
		}
		f.pending[level] = f.pending[level][:0]
	}
	return 0, nil
}

// drain leaves the scratch space as it was found.
func (f *flood) drain() {
	for _, x := range f.touched {
		f.reached[x] = 0
	}
}

// SharedK returns the highest k of a nucleus that holds both vertices.
func (l *Graph) SharedK(ctx context.Context, u, v graph.Vertex) (int32, error) {
	if l.Tree != nil {
		return l.Tree.Holding(u, v).K(), nil
	}
	// From the end with the lower k, the flood need not fill the deep nuclei of the other first.
	if l.highestK(v) < l.highestK(u) {
		u, v = v, u
	}
	f := flood{Graph: l}
	defer f.drain()
	for _, x := range l.space.itemsAt(u) {
		f.offer(x, l.numbers.K(x))
	}
	return f.run(ctx, 1, func(c Clique) bool { return c[0] == v || c[1] == v })
}

// highestK returns the highest k of an r-clique that has v.
func (l *Graph) highestK(v graph.Vertex) (k int32) {
	for _, x := range l.space.itemsAt(v) {
		k = max(k, l.numbers.K(x))
	}
	return k
}

// Members returns the vertices, in increasing order, of each nucleus at level k ≥ 1 that
// holds all of one or more vertices.
func (l *Graph) Members(ctx context.Context, k int64, holding []graph.Vertex) (nuclei [][]graph.Vertex, err error) {
	if slices.ContainsFunc(holding, func(v graph.Vertex) bool { return int64(l.highestK(v)) < k }) {
		return nil, nil
	}
	f := flood{Graph: l}
	defer f.drain()
	for _, x := range l.space.itemsAt(holding[0]) {
		if int64(l.numbers.K(x)) < k {
			continue
		}
		start := len(f.touched)
		if f.offer(x, int32(k)); len(f.touched) == start {
			continue // its nucleus has been found
		}
		if _, err := f.run(ctx, int32(k), func(Clique) bool { return false }); err != nil {
			return nil, err
		}
		members := l.verticesOf(f.touched[start:])
		lacks := func(v graph.Vertex) bool { _, found := slices.BinarySearch(members, v); return !found }
		if !slices.ContainsFunc(holding, lacks) {
			nuclei = append(nuclei, members)
		}
	}
	return nuclei, nil
}

func (l *Graph) verticesOf(items []uint32) []graph.Vertex {
	vertices := make([]graph.Vertex, 0, 2*len(items))
	for _, x := range items {
		c := l.space.clique(x)
		vertices = append(vertices, c[:]...)
	}
	slices.Sort(vertices)
	return slices.Compact(vertices)
}

// Induced returns the graph among vertices that are in increasing order, with those as its labels.
func (l *Graph) Induced(ctx context.Context, vertices []graph.Vertex) (*graph.Labeled[graph.Vertex], error) {
	var (
		edges     [][2]graph.Vertex
		matches   kernel.Matches[uint32]
		positions = kernel.Iota([]uint32(nil), len(vertices))
	)
	for i, u := range vertices {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		matches.Len = 0
		matches.Join(kernel.List[uint32]{Keys: vertices[i:], Values: positions[i:]},
			kernel.List[uint32]{Keys: l.neighbors[u], Values: l.neighbors[u]})
		for _, j := range matches.Left[:matches.Len] {
			edges = append(edges, [2]graph.Vertex{graph.Vertex(i), j})
		}
	}
	g, err := graph.New(ctx, len(vertices), edges)
	if err != nil {
		return nil, err
	}
	return graph.WithLabels(g, vertices)
}

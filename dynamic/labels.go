package dynamic

import (
	"context"
	"fmt"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/label"
)

// What find returns in place of a vertex. Both are above every vertex.
const (
	unknown   = ^graph.Vertex(0)
	ambiguous = unknown - 1
)

// pollEvery is how many labels or updates are looked up between two looks at the context.
const pollEvery = 1 << 10

// labels numbers the vertices, and gives out the numbers of forgotten ones again.
type labels[L comparable] struct {
	names []L
	index map[L]graph.Vertex
	check func(L) error // nil if any L is a label
	free  []graph.Vertex
}

// newLabels takes over the names.
func newLabels[L comparable](ctx context.Context, names []L) (*labels[L], error) {
	l := &labels[L]{names: names, index: make(map[L]graph.Vertex, len(names)), check: label.Checker[L]()}
	for v, name := range names {
		if v%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err := l.validate(name); err != nil {
			return nil, err
		}
		before := len(l.index)
		if l.index[name] = graph.Vertex(v); len(l.index) == before {
			l.index[name] = ambiguous
		}
	}
	return l, nil
}

// validate refuses a name that a map would lose, or panic on.
func (l *labels[L]) validate(name L) error {
	if l.check == nil {
		return nil
	}
	return l.check(name)
}

// len returns the number of vertices.
func (l *labels[L]) len() int { return len(l.names) - len(l.free) }

// find returns the vertex with a name, or unknown.
func (l *labels[L]) find(name L) (graph.Vertex, error) {
	if err := l.validate(name); err != nil {
		return unknown, err
	}
	switch v, found := l.index[name]; {
	case !found:
		return unknown, nil
	case v == ambiguous:
		return unknown, fmt.Errorf("%w %q", graph.ErrAmbiguousVertex, fmt.Sprint(name))
	default:
		return v, nil
	}
}

// findBoth is find for the ends of an edge.
func (l *labels[L]) findBoth(a, b L) (u, v graph.Vertex, err error) {
	if u, err = l.find(a); err == nil {
		v, err = l.find(b)
	}
	return u, v, err
}

// add returns a vertex for a name that is unknown.
func (l *labels[L]) add(name L) graph.Vertex {
	v := graph.Vertex(len(l.names))
	if last := len(l.free) - 1; last >= 0 {
		v, l.free = l.free[last], l.free[:last]
		l.names[v] = name
	} else {
		l.names = append(l.names, name)
	}
	l.index[name] = v
	return v
}

// forget frees a vertex. The last to be forgotten is the first to be added again.
func (l *labels[L]) forget(v graph.Vertex) {
	delete(l.index, l.names[v])
	clear(l.names[v : v+1])
	l.free = append(l.free, v)
}

// vertices returns all vertices in increasing order.
func (l *labels[L]) vertices() []graph.Vertex {
	isFree := make([]bool, len(l.names))
	for _, v := range l.free {
		isFree[v] = true
	}
	vertices := make([]graph.Vertex, 0, l.len())
	for v, free := range isFree {
		if !free {
			vertices = append(vertices, graph.Vertex(v))
		}
	}
	return vertices
}

// of returns the names of some vertices.
func (l *labels[L]) of(vertices []graph.Vertex) []L {
	names := make([]L, len(vertices))
	for i, v := range vertices {
		names[i] = l.names[v]
	}
	return names
}

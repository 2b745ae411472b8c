package dynamic

import (
	"context"
	"fmt"
	"slices"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/dynamic/internal/coretree"
	"github.com/nucleus/nucleus/dynamic/internal/live"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
)

// A Nucleus is the k and the size that a nucleus had when it was asked for.
// The fields mean what the methods of [nucleus.Nucleus] do.
type Nucleus struct {
	K                                 int64
	NumCliques, NumVertices, NumEdges int
}

// Density returns the share of its pairs of vertices that are edges, from 0 to 1.
func (n Nucleus) Density() float64 {
	return hierarchy.Size{Vertices: n.NumVertices, Edges: n.NumEdges}.Density()
}

// A Node is a nucleus in the answer of [Decomposition.Tree].
type Node struct {
	Nucleus
	Parent int // its index, or -1 for the root
}

// K returns the k of the r-clique on the vertices, or [Absent] if the graph does not have it.
// At (1,2) that is the core number of one vertex, and at (2,3) the trussness of an edge, less 2.
func (d *Decomposition[L]) K(vertices ...L) (int64, error) {
	if len(vertices) != d.r {
		return Absent, fmt.Errorf("%w: r is %d, but there are %d vertices", nucleus.ErrArgument, d.r, len(vertices))
	}
	u, v, err := d.labels.findBoth(vertices[0], vertices[d.r-1])
	if err != nil || max(u, v) == unknown {
		return Absent, err
	}
	return int64(d.graph.K(live.Between(u, v))), nil
}

// SharedK returns the highest k of a nucleus that holds both u and v, which is 0 if only the
// root does. So at (1,2) they share a connected k-core for every k from 1 up to that. With
// one vertex twice it is the k of the deepest nucleus around it. An unknown label is an
// error that wraps [graph.ErrUnknownVertex].
//
// It costs the depth of the tree if that is kept. Otherwise it searches the nuclei
// around one of the two, from the deepest outwards, until it meets the other.
func (d *Decomposition[L]) SharedK(ctx context.Context, u, v L) (int64, error) {
	ends, err := d.resolve(0, []L{u, v})
	if err != nil {
		return 0, err
	}
	k, err := d.graph.SharedK(ctx, ends[0], ends[1])
	return int64(k), err
}

// Around returns the nuclei with a k of at least minK that hold all of one or more vertices,
// by falling k. With a minK of 0 that is [nucleus.Result.Find], and the root is last. At (2,3)
// they may be in several branches. An unknown label is an error that wraps [graph.ErrUnknownVertex].
//
// It costs the depth of the tree if that is kept. Otherwise it costs about the size of the
// nuclei at level minK around the first vertex, which at a low level is most of the graph.
func (d *Decomposition[L]) Around(ctx context.Context, minK int64, holding ...L) ([]Nucleus, error) {
	vertices, err := d.resolve(minK, holding)
	if err != nil {
		return nil, err
	}
	var nuclei []Nucleus
	if d.graph.Tree != nil {
		nuclei = path(d.graph.Tree.Holding(vertices...), max(minK, 1))
	} else if nuclei, err = d.search(ctx, max(minK, 1), vertices); err != nil {
		return nil, err
	}
	if minK == 0 {
		nuclei = append(nuclei, d.root())
	}
	return nuclei, nil
}

// path describes a core and those around it down to minK ≥ 1, with room for the root.
func path(core *coretree.Node, minK int64) []Nucleus {
	depth := 0
	for n := core; int64(n.K()) >= minK; n = n.Parent() {
		depth++
	}
	nuclei := make([]Nucleus, depth, depth+1)
	for i := range nuclei {
		nuclei[i], core = describeCore(core), core.Parent()
	}
	return nuclei
}

// search is Around for minK ≥ 1. The graph among the members of some nuclei has those
// nuclei and all inside them, and can add nothing to them. So it decomposes just that.
func (d *Decomposition[L]) search(ctx context.Context, minK int64, holding []graph.Vertex) ([]Nucleus, error) {
	members, err := d.graph.Members(ctx, minK, holding)
	if err != nil || len(members) == 0 {
		return nil, err
	}
	vertices := slices.Concat(members...)
	slices.Sort(vertices)
	region, err := d.graph.Induced(ctx, slices.Compact(vertices))
	if err != nil {
		return nil, err
	}
	opts := d.options.Decompose
	opts.Progress = nil
	result, err := nucleus.DecomposeGraph(ctx, region, d.r, d.r+1, &opts)
	if err != nil {
		return nil, err
	}
	found, err := result.Find(holding...)
	var nuclei []Nucleus
	for _, n := range found {
		if n.K() >= minK {
			nuclei = append(nuclei, describe(n))
		}
	}
	return nuclei, err
}

// Members returns the vertices, in the graph's order, of each nucleus at level k that holds all
// of one or more vertices: of those that [nucleus.Result.Cut] gives. At (1,2) there is at most
// one. It costs about the size of the nuclei at that level around the first vertex.
func (d *Decomposition[L]) Members(ctx context.Context, k int64, holding ...L) ([][]L, error) {
	vertices, err := d.resolve(k, holding)
	if err != nil {
		return nil, err
	}
	if k == 0 {
		return [][]L{d.labels.of(d.labels.vertices())}, nil
	}
	nuclei, err := d.graph.Members(ctx, k, vertices)
	var members [][]L
	for _, vertices := range nuclei {
		members = append(members, d.labels.of(vertices))
	}
	return members, err
}

// Tree returns all nuclei, each at the index that is its ID in a snapshot. If the tree
// is kept, that takes time linear in the vertices. Otherwise it takes a snapshot.
func (d *Decomposition[L]) Tree(ctx context.Context) ([]Node, error) {
	if d.graph.Tree == nil {
		result, err := d.Snapshot(ctx)
		if err != nil {
			return nil, err
		}
		return nodesOf(result), nil
	}
	vertices := d.labels.vertices()
	tree, err := hierarchy.NewTree[uint32](ctx, d.graph.Tree.Draft(vertices), d.work())
	if err != nil {
		return nil, err
	}
	nodes := []Node{{d.root(), -1}}
	for id := hierarchy.Root + 1; int(id) < tree.Len(); id++ {
		core := d.graph.Tree.Holding(vertices[tree.OwnCliques(id)[0]])
		nodes = append(nodes, Node{describeCore(core), int(tree.Parent(id))})
	}
	return nodes, nil
}

func nodesOf[L comparable](result *nucleus.Result[L]) []Node {
	nodes := make([]Node, result.Len())
	for n := range result.All() {
		nodes[n.ID()] = Node{describe(n), -1}
		if parent, ok := n.Parent(); ok {
			nodes[n.ID()].Parent = parent.ID()
		}
	}
	return nodes
}

// resolve checks the arguments of a query, and returns the vertices.
func (d *Decomposition[L]) resolve(level int64, names []L) ([]graph.Vertex, error) {
	switch {
	case level < 0:
		return nil, fmt.Errorf("%w: the level is negative: %d", nucleus.ErrArgument, level)
	case len(names) == 0:
		return nil, fmt.Errorf("%w: there is no vertex to look for", nucleus.ErrArgument)
	}
	vertices := make([]graph.Vertex, len(names))
	for i, name := range names {
		v, err := d.labels.find(name)
		if err != nil {
			return nil, err
		}
		if v == unknown {
			return nil, fmt.Errorf("%w %q", graph.ErrUnknownVertex, fmt.Sprint(name))
		}
		vertices[i] = v
	}
	return vertices, nil
}

func (d *Decomposition[L]) root() Nucleus {
	root := Nucleus{NumCliques: d.NumVertices(), NumVertices: d.NumVertices(), NumEdges: d.NumEdges()}
	if d.r == 2 {
		root.NumCliques = root.NumEdges
	}
	return root
}

func describe[L comparable](n nucleus.Nucleus[L]) Nucleus {
	return Nucleus{n.K(), n.NumCliques(), n.NumVertices(), n.NumEdges()}
}

func describeCore(n *coretree.Node) Nucleus {
	size := n.Size()
	return Nucleus{int64(n.K()), size.Vertices, size.Vertices, size.Edges}
}

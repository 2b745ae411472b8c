package densest

import (
	"math"
	"slices"

	"github.com/nucleus/nucleus/densest/internal/flow"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// triangles is the measure that counts the triangles among some vertices of a graph. It numbers
// those in an order of peeling, in which even a hub has few neighbours after itself.
type triangles struct {
	job      *job.Job
	vertices []graph.Vertex // in the graph
	lists    [][]uint32     // the neighbours of each, in increasing order
	later    [][]uint32     // the part of that above the vertex itself
	left     []uint32       // scratch
}

func trianglesAmong(j *job.Job, g *graph.Graph, vertices []graph.Vertex) *triangles {
	t := &triangles{job: j, vertices: vertices, lists: job.Make[[]uint32](j, len(vertices)), later: job.Make[[]uint32](j, len(vertices))}
	number := numbering(j, g, vertices)
	defer job.Free(j, number)
	room := job.Make[uint32](j, 2*edgesAmong(g, vertices, number))
	for a := range vertices {
		degree := 0
		for _, u := range g.Neighbors(vertices[a]) {
			degree += kernel.One(number[u] >= 0)
		}
		t.lists[a], room = room[:0:degree], room[degree:]
	}
	for a, v := range vertices {
		check(j)
		t.later[a] = t.lists[a][len(t.lists[a]):cap(t.lists[a])]
		for _, u := range g.Neighbors(v) {
			if b := number[u]; b >= 0 {
				t.lists[b] = append(t.lists[b], uint32(a))
			}
		}
	}
	return t
}

// each gives every triangle once: for each edge a < b, the third vertices above b.
func (t *triangles) each(visit func(a, b uint32, thirds []uint32)) {
	var matches kernel.Matches[uint32]
	for a, later := range t.later {
		check(t.job)
		for i, b := range later {
			visit(uint32(a), b, kernel.Intersect(&matches, later[i+1:], t.later[b]))
		}
	}
}

func (t *triangles) arity() int { return 3 }

func (t *triangles) degrees(degree []int64) {
	clear(degree)
	t.each(func(a, b uint32, thirds []uint32) {
		count := int64(len(thirds))
		degree[a], degree[b] = degree[a]+count, degree[b]+count
		for _, c := range thirds {
			degree[c]++
		}
	})
}

func (t *triangles) remove(p *peeling, v graph.Vertex) {
	if p.degree[v] == 0 {
		return
	}
	t.left = slices.DeleteFunc(append(t.left[:0], t.lists[v]...), func(u uint32) bool { return p.gone[u] })
	for _, u := range t.left {
		p.lower(u, int64(kernel.Count(t.left, t.lists[u])))
	}
}

// densestByTriangles gives the flow the triangles of a core that holds the answer.
func densestByTriangles(j *job.Job, g *graph.Graph) (flow.Set, error) {
	core := triangleCore(j, g)
	if len(core) == 0 {
		return flow.Set{}, nil
	}
	t, degree := trianglesAmong(j, g, core), job.Make[int64](j, len(core))
	t.degrees(degree)
	total, _ := flow.SumOf(degree).Over(3)
	if slices.Min(degree) == slices.Max(degree) { // no part is denser, and a large clique's triangles would not fit
		return flow.Set{Vertices: core, Total: flow.SumOf([]int64{total})}, nil
	}
	if err := admit(j, 3*total, 3, "triangles"); err != nil {
		return flow.Set{}, err
	}
	members := job.Scratch[uint32](j, int(3*total))[:0]
	t.each(func(a, b uint32, thirds []uint32) {
		for _, c := range thirds {
			members = append(members, a, b, c)
		}
	})
	return flow.Solve(j, flow.Hypergraph{Vertices: core, Arity: 3, Members: members})
}

// triangleCore returns some vertices that hold the answer, in an order of peeling by edges.
func triangleCore(j *job.Job, g *graph.Graph) []graph.Vertex {
	// Edges are far cheaper to peel. Their top core gives a first density, and a
	// vertex needs d neighbours to be in d(d-1)/2 triangles.
	byEdges := peel(j, g.NumVertices(), edges{Graph: g})
	top := byEdges.order[byEdges.top:]
	least := max(peel(j, len(top), trianglesAmong(j, g, top)).best, 1)
	t := trianglesAmong(j, g, byEdges.core(int64(math.Sqrt(2*float64(least)))+1))

	p := peel(j, len(t.vertices), t)
	core := p.core(max(p.best, least))
	slices.Sort(core)
	for i, a := range core {
		core[i] = t.vertices[a]
	}
	return core
}

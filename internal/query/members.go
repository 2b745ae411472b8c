package query

// The nuclei that hold a vertex are some paths up to the root. Their lower ends are
// the vertex's tips: one for r = 1, and one for each branch otherwise. A node holds
// the vertex exactly if a tip is in its subtree, so the pairs of a vertex and a tip
// tell both who is in a nucleus and where a vertex is. They are far fewer than the
// r-cliques. A vertex that only the root holds has no pair.

import (
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/job"
)

// Members knows which vertices are in which nuclei.
type Members struct {
	outline *Outline
	// The vertices that have n as a tip are vertices[upTo[n+1]:upTo[n]].
	vertices []graph.Vertex
	upTo     []int
	// The tips of v are tips[start[v]:start[v+1]], in increasing order.
	tips  []Node
	start []int
}

// NewMembers finds the tips in one pass over the r-cliques. If the job stops, they are void.
func NewMembers(j *job.Job, o *Outline, c Cliques) *Members {
	all := c.Graph().NumVertices()
	m := &Members{outline: o, upTo: job.Make[int](j, o.Len()+1), start: job.Make[int](j, all+2)}
	// Going backwards meets a node right after all that are below it.
	lastTip := job.Scratch[Node](j, all)
	var scratch []graph.Vertex
	for n := Node(o.Len() - 1); n > hierarchy.Root; n-- {
		for vertices := range c.ownVertices(j, n, &scratch) {
			for _, v := range vertices {
				if !o.Contains(n, lastTip[v]) {
					lastTip[v] = n
					m.vertices = append(job.Grow(j, m.vertices, 1), v)
					m.start[v+2]++
				}
			}
		}
		m.upTo[n] = len(m.vertices)
	}

	// start[v+1] is v's next free slot, and so ends up where v+1 starts.
	for v := 2; v < len(m.start); v++ {
		m.start[v] += m.start[v-1]
	}
	m.tips = job.Make[Node](j, len(m.vertices))
	for n := Node(1); int(n) < o.Len(); n++ {
		for _, v := range m.vertices[m.upTo[n+1]:m.upTo[n]] {
			m.tips[m.start[v+1]] = n
			m.start[v+1]++
		}
	}
	m.start = m.start[:all+1]
	return m
}

// Vertices returns the vertices of some nodes other than the root, in increasing order.
func (m *Members) Vertices(nodes ...Node) []graph.Vertex {
	var vertices []graph.Vertex
	for _, n := range nodes {
		vertices = append(vertices, m.vertices[m.upTo[m.outline.end[n]]:m.upTo[n]]...)
	}
	return Distinct(vertices, len(m.start)-1)
}

func (m *Members) tipsOf(v graph.Vertex) []Node { return m.tips[m.start[v]:m.start[v+1]] }

func (m *Members) holds(n Node, v graph.Vertex) bool {
	tips := m.tipsOf(v)
	i, _ := slices.BinarySearch(tips, n)
	return i < len(tips) && m.outline.Contains(n, tips[i])
}

// Highest returns the first node with the highest k that holds v.
func (m *Members) Highest(v graph.Vertex) Node {
	best := hierarchy.Root
	for _, tip := range m.tipsOf(v) {
		if m.outline.K[tip] > m.outline.K[best] {
			best = tip
		}
	}
	return best
}

// Holding returns the nodes that hold all of one or more vertices, in order. It
// climbs from the tips of the vertex that has the fewest.
func (m *Members) Holding(vertices []graph.Vertex) []Node {
	rarest := slices.MinFunc(vertices, func(u, v graph.Vertex) int { return len(m.tipsOf(u)) - len(m.tipsOf(v)) })
	nodes, previous := []Node{hierarchy.Root}, hierarchy.Root
	for _, tip := range m.tipsOf(rarest) {
		branch := len(nodes)
		// An ancestor that does not come after the previous tip is one of its ancestors too.
		for n := tip; n > previous; n = m.outline.Parent[n] {
			if !slices.ContainsFunc(vertices, func(v graph.Vertex) bool { return v != rarest && !m.holds(n, v) }) {
				nodes = append(nodes, n)
			}
		}
		slices.Reverse(nodes[branch:])
		previous = tip
	}
	return nodes
}

// Deepest returns those of [Members.Holding] that have none of the others below them.
func (m *Members) Deepest(vertices []graph.Vertex) []Node {
	holding := m.Holding(vertices)
	deepest := holding[:0]
	for i, n := range holding {
		if i+1 == len(holding) || !m.outline.Contains(n, holding[i+1]) {
			deepest = append(deepest, n)
		}
	}
	return deepest
}

// Own returns the vertices of a node that are in none of its children, in increasing order.
func (m *Members) Own(n Node) []graph.Vertex {
	if n != hierarchy.Root {
		return slices.Sorted(slices.Values(m.vertices[m.upTo[n+1]:m.upTo[n]]))
	}
	var vertices []graph.Vertex
	for v := range graph.Vertex(len(m.start) - 1) {
		if len(m.tipsOf(v)) == 0 {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

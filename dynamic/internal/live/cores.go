package live

import (
	"github.com/nucleus/nucleus/dynamic/internal/numbers"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/kernel"
)

// cores is the (1,2) space. An item is a vertex, and its groups are its edges.
type cores struct {
	*Graph
	other [1]graph.Vertex // scratch for alone
}

// Groups implements [numbers.Space].
func (c *cores) Groups(v uint32) numbers.Groups {
	return numbers.Groups{A: c.neighbors[v], B: c.neighbors[v]}
}

// Prefetch implements [numbers.Space].
func (c *cores) Prefetch(v uint32) { kernel.Prefetch(c.neighbors[v]) }

// alone returns an edge as a group of its first end.
func (c *cores) alone(edge Clique) numbers.Groups {
	c.other[0] = edge[1]
	return numbers.Groups{A: c.other[:], B: c.other[:]}
}

func (c *cores) addVertex(v graph.Vertex) {
	c.numbers.Add(v, numbers.Groups{})
	if c.Tree != nil {
		c.Tree.AddVertex()
	}
}

func (c *cores) insert(edge Clique, _ [2]int) {
	risen := c.numbers.Link(edge[0], c.alone(edge))
	c.record(risen, +1)
	if c.Tree != nil {
		c.Tree.Insert(edge[0], edge[1], risen)
	}
}

func (c *cores) delete(edge Clique, _ [2]int) {
	fallen := c.numbers.Unlink(edge[0], c.alone(edge), false)
	c.record(fallen, -1)
	if c.Tree != nil {
		c.Tree.Delete(edge[0], edge[1], fallen)
	}
}

func (c *cores) item(vertex Clique) (uint32, bool) { return vertex[0], true }
func (c *cores) clique(v uint32) Clique            { return Clique{v, v} }
func (c *cores) itemsAt(v graph.Vertex) []uint32   { return []uint32{v} }

func (c *cores) rebuildWork() int64 {
	const perVertex, perEdge = 40, 20
	return perVertex*int64(len(c.neighbors)) + perEdge*int64(c.edges)
}

// logMovesSince takes a new vertex to have had k = 0, as AddVertex logs nothing.
func (c *cores) logMovesSince(old *Graph) {
	for v := range graph.Vertex(len(c.neighbors)) {
		before := int32(0)
		if int(v) < old.NumVertices() {
			before = old.numbers.K(v)
		}
		if after := c.numbers.K(v); before != after {
			c.Log.Add(Clique{v, v}, before, after)
		}
	}
}

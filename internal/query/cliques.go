package query

import (
	"iter"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
)

// A Space is the r-cliques of a graph.
type Space = clique.GraphSpace[uint32]

// An Owner says which r-cliques are in which node, as [hierarchy.Tree] does.
type Owner interface {
	NodeOf(u uint32) Node
	Cliques(n Node) []uint32
	OwnCliques(n Node) []uint32
}

// Cliques are the r-cliques of a graph, and their places in its tree.
type Cliques struct {
	Space
	Owner
}

// pollEvery is how many r-cliques a loop handles between looks at the context.
const pollEvery = 1 << 12

// ownVertices yields the vertices of each r-clique that n owns, in scratch, until the job stops.
func (c Cliques) ownVertices(j *job.Job, n Node, scratch *[]graph.Vertex) iter.Seq[[]graph.Vertex] {
	return func(yield func([]graph.Vertex) bool) {
		reach := Reach(c.Space)
		for i, u := range c.OwnCliques(n) {
			if *scratch = reach.AppendVertices((*scratch)[:0], u); i%pollEvery == 0 && j.Err() != nil || !yield(*scratch) {
				return
			}
		}
	}
}

// Assign returns the Owner that has each r-clique u in nodeOf[u], which it keeps.
// Each node must get as many as the outline says.
func (o *Outline) Assign(j *job.Job, nodeOf []Node) Owner {
	a := &assignment{outline: o, nodeOf: nodeOf, cliques: job.Make[uint32](j, len(nodeOf))}
	next := append([]int(nil), o.first...)
	for lo, hi := range j.Chunks(len(nodeOf)) {
		for u := lo; u < hi; u++ {
			a.cliques[next[nodeOf[u]]] = uint32(u)
			next[nodeOf[u]]++
		}
	}
	return a
}

type assignment struct {
	outline *Outline
	nodeOf  []Node
	cliques []uint32
}

func (a *assignment) NodeOf(u uint32) Node       { return a.nodeOf[u] }
func (a *assignment) Cliques(n Node) []uint32    { return a.between(n, a.outline.end[n]) }
func (a *assignment) OwnCliques(n Node) []uint32 { return a.between(n, n+1) }

func (a *assignment) between(first, end Node) []uint32 {
	return a.cliques[a.outline.first[first]:a.outline.first[end]]
}

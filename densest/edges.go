package densest

import (
	"fmt"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/densest/internal/flow"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// edges is the measure that counts edges, or adds up their weights.
type edges struct {
	*graph.Graph
	weights func(graph.Vertex) []int64 // of the edges to a vertex's neighbours, or nil
}

func (e edges) arity() int { return 2 }

func (e edges) degrees(degree []int64) {
	for v := range graph.Vertex(len(degree)) {
		if degree[v] = int64(e.Degree(v)); e.weights != nil {
			degree[v] = 0
			for _, weight := range e.weights(v) {
				degree[v] += weight
			}
		}
	}
}

func (e edges) remove(p *peeling, v graph.Vertex) {
	if e.weights == nil {
		for _, u := range e.Neighbors(v) {
			p.lower(u, 1)
		}
		return
	}
	weights := e.weights(v)
	for i, u := range e.Neighbors(v) {
		p.lower(u, weights[i])
	}
}

// densest gives the flow the edges of a core that holds the answer.
func (e edges) densest(j *job.Job) (flow.Set, error) {
	p := peel(j, e.NumVertices(), e)
	h := flow.Hypergraph{Vertices: p.core(p.best), Arity: 2}
	number := numbering(j, e.Graph, h.Vertices)
	defer job.Free(j, number)
	slots := int64(2 * edgesAmong(e.Graph, h.Vertices, number))
	if err := admit(j, slots, h.Arity, "edges"); err != nil {
		return flow.Set{}, err
	}
	if h.Members = job.Scratch[uint32](j, int(slots))[:0]; e.weights != nil {
		h.Weights = job.Scratch[int64](j, int(slots/2))[:0]
	}
	for a, v := range h.Vertices {
		check(j)
		for i, u := range e.Neighbors(v) {
			if b := number[u]; int(b) > a && (e.weights == nil || e.weights(v)[i] > 0) {
				if h.Members = append(h.Members, uint32(a), uint32(b)); e.weights != nil {
					h.Weights = append(h.Weights, e.weights(v)[i])
				}
			}
		}
	}
	return flow.Solve(j, h)
}

// numbering returns, as scratch, the index of each vertex of g among some of them, or -1.
func numbering(j *job.Job, g *graph.Graph, vertices []graph.Vertex) []int32 {
	number := job.Scratch[int32](j, g.NumVertices())
	for v := range number {
		number[v] = -1
	}
	for i, v := range vertices {
		number[v] = int32(i)
	}
	return number
}

func edgesAmong(g *graph.Graph, vertices []graph.Vertex, number []int32) int {
	twice := 0
	for _, v := range vertices {
		for _, u := range g.Neighbors(v) {
			twice += kernel.One(number[u] >= 0)
		}
	}
	return twice / 2
}

// admit returns an error unless the flow can have so many slots.
func admit(j *job.Job, slots int64, arity int, noun string) error {
	count := slots / int64(arity)
	if err := j.Afford(count, noun, flow.Bytes(slots, arity)); err != nil {
		return err
	}
	if slots > flow.MaxSlots {
		return fmt.Errorf("%w: the densest subgraph is among %d %s, and the limit is %d", clique.ErrTooManyCliques, count, noun, flow.MaxSlots/arity)
	}
	return nil
}

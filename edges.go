package nucleus

import (
	"iter"

	"github.com/nucleus/nucleus/internal/query"
)

// Edges yields every edge, in the graph's order, with the nucleus of the highest k that
// holds it. Ties are settled as in [Result.Vertices]. A nucleus holds the edges of its
// r-cliques, and for r = 1 the edges among its vertices. Each iteration begins with a
// pass over all r-cliques.
func (res *Result[L]) Edges() iter.Seq2[[2]L, Nucleus[L]] {
	return func(yield func([2]L, Nucleus[L]) bool) {
		highest := query.HighestOfEdges(res.outline(), res.cliques())
		for u, v := range res.graph.Edges() {
			if !yield([2]L{res.graph.Label(u), res.graph.Label(v)}, Nucleus[L]{res, highest[0]}) {
				return
			}
			highest = highest[1:]
		}
	}
}

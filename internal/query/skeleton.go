package query

// A sub-nucleus is a largest set of r-cliques of one k that are connected through
// s-cliques with no member of a lower k: Definition 5 of the paper. The pieces of FND
// are smaller than that, and a tree keeps neither, so they take a traversal of their
// own. It goes by falling k: an r-clique that it meets and has not reached before is
// then of the present level, and any other is in a sub-nucleus that touches this one.

import (
	"cmp"
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/mem"
	"github.com/nucleus/nucleus/internal/peeling"
)

// A Subnucleus is a maximal sub-nucleus with k ≥ 1.
type Subnucleus struct {
	Node        Node     // the deepest that holds it
	Cliques     []uint32 // in increasing order
	NumVertices int
	Touching    []int32 // places in the skeleton, in increasing order
	found       int32   // its place in the order of discovery
}

// Skeleton returns the sub-nuclei in order of node, then falling number of r-cliques,
// then lowest r-clique.
func Skeleton(j *job.Job, c Cliques) ([]Subnucleus, error) {
	t, err := peeling.Traverse[uint32](j, c.Space)
	if err != nil {
		return nil, err
	}
	w := walk{Traversal: t, subOf: mem.Make[int32](len(t.Order)), queue: mem.Make[uint32](len(t.Order))[:0]}
	for _, u := range slices.Backward(t.Order) {
		if t.Level[u] > 0 && w.subOf[u] == 0 {
			if err := w.discover(u, c.NodeOf(u)); err != nil {
				return nil, err
			}
		}
	}
	w.sort()
	if err := countVertices(j, c.Space, w.subs); err != nil {
		return nil, err
	}
	return w.subs, j.Report(peeling.StageBuild, len(t.Order), len(t.Order))
}

type walk struct {
	*peeling.Traversal[uint32]
	subs  []Subnucleus
	subOf []int32  // for each r-clique, 1 more than its place in subs; 0 until it is reached
	queue []uint32 // all that were reached: each sub-nucleus keeps its stretch
	metBy []int32  // for each sub-nucleus, the last that touched it
	pairs [][2]int32
}

// discover traverses the sub-nucleus of start.
func (w *walk) discover(start uint32, node Node) error {
	sub, first := int32(len(w.subs)), len(w.queue)
	w.subOf[start], w.queue, w.metBy = sub+1, append(w.queue, start), append(w.metBy, sub)
	for i := first; i < len(w.queue); i++ {
		if err := w.Report(i); err != nil {
			return err
		}
		for _, v := range w.Neighbors(w.queue[i], w.Level[start]) {
			switch other := w.subOf[v.ID] - 1; {
			case other < 0:
				w.subOf[v.ID], w.queue = sub+1, append(w.queue, v.ID)
			case w.metBy[other] != sub:
				w.metBy[other], w.pairs = sub, append(w.pairs, [2]int32{sub, other})
			}
		}
	}
	w.subs = append(w.subs, Subnucleus{Node: node, Cliques: w.queue[first:first:len(w.queue)], found: sub})
	return nil
}

// sort fills the lists, in an order that does not depend on that of peeling.
func (w *walk) sort() {
	for u, sub := range w.subOf {
		if sub > 0 {
			w.subs[sub-1].Cliques = append(w.subs[sub-1].Cliques, uint32(u))
		}
	}
	slices.SortFunc(w.subs, func(a, b Subnucleus) int {
		return cmp.Or(cmp.Compare(a.Node, b.Node), cmp.Compare(len(b.Cliques), len(a.Cliques)), cmp.Compare(a.Cliques[0], b.Cliques[0]))
	})
	place := make([]int32, len(w.subs))
	for i, sub := range w.subs {
		place[sub.found] = int32(i)
	}
	for _, pair := range w.pairs {
		a, b := place[pair[0]], place[pair[1]]
		w.subs[a].Touching, w.subs[b].Touching = append(w.subs[a].Touching, b), append(w.subs[b].Touching, a)
	}
	for _, sub := range w.subs {
		slices.Sort(sub.Touching)
	}
}

func countVertices(j *job.Job, space Space, subs []Subnucleus) error {
	const grain = 64
	return j.For("", len(subs), grain, func() func(lo, hi int) {
		seenIn := make([]int32, space.Graph().NumVertices())
		var vertices []graph.Vertex
		return func(lo, hi int) {
			for i := lo; i < hi; i++ {
				for _, u := range subs[i].Cliques {
					vertices = space.AppendVertices(vertices[:0], u)
					for _, v := range vertices {
						if seenIn[v] != int32(i+1) {
							seenIn[v] = int32(i + 1)
							subs[i].NumVertices++
						}
					}
				}
			}
		}
	})
}

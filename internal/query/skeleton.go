package query

// A sub-nucleus is a largest set of r-cliques of one k that are connected through
// s-cliques with no member of a lower k: Definition 5 of the paper. The pieces of FND
// are smaller than that, and a tree keeps neither, so they take a pass of their own.
//
// It goes through the nodes backwards, with all r-cliques of earlier nodes gone. The
// lowest member of an s-clique is in an ancestor of the others' nodes, so removing a
// node's own r-cliques, as peeling would, destroys just the s-cliques of its own level.
// A victim in the same node is then in the same sub-nucleus, and any other is in one
// that touches it. So each s-clique is visited at most once, and for r ≤ 2 and a large
// s they are not listed at all.

import (
	"cmp"
	"slices"

	"github.com/nucleus/nucleus/dsf"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// batchSize is enough r-cliques for a Remover to overlap their cache misses.
const batchSize = 64

// A Subnucleus is a maximal sub-nucleus with k ≥ 1.
type Subnucleus struct {
	Node        Node     // the deepest that holds it
	Cliques     []uint32 // in increasing order
	NumVertices int
	Touching    []uint32 // places in the skeleton, in increasing order
	found       uint32   // its place in the order of discovery
}

// Skeleton returns the sub-nuclei in order of node, then falling number of r-cliques,
// then lowest r-clique.
func Skeleton(j *job.Job, o *Outline, c Cliques) ([]Subnucleus, error) {
	w, err := newWalk(j, c.Space)
	if err != nil {
		return nil, err
	}
	for n := Node(o.Len() - 1); n > hierarchy.Root; n-- {
		if err := w.connect(c.OwnCliques(n)); err != nil {
			return nil, err
		}
		w.gather(n, c.OwnCliques(n))
	}
	subs := w.sorted()
	if err := countVertices(j, c.Space, subs); err != nil {
		return nil, err
	}
	return subs, j.Report(job.StageSkeleton, c.Len(), c.Len())
}

type walk struct {
	job    *job.Job
	remove engine.Remover[uint32]
	gone   kernel.Bits
	losses engine.Losses[uint32]
	forest *dsf.Forest[uint32]
	done   int

	// Sub-nuclei are numbered from 1 as they are found.
	subs  []Subnucleus
	subOf []uint32    // of each r-clique; 0 until its node is done
	metBy []uint32    // for each sub-nucleus, the r-clique that stood for the last to touch it
	met   [][2]uint32 // an r-clique of the present node, and a sub-nucleus that it touches
	pairs [][2]uint32 // of sub-nuclei that touch
}

func newWalk(j *job.Job, space Space) (*walk, error) {
	n := space.Len()
	if err := j.Afford(int64(n), "r-cliques", engine.Footprint[uint32](j, int64(n))); err != nil {
		return nil, err
	}
	tuned, ok := engine.Tuned[uint32](space)
	if !ok {
		return nil, job.BadArgument("the sub-nuclei of tips and wings are not available")
	}
	index, err := tuned.Index(j)
	if err != nil {
		return nil, err
	}
	w := &walk{
		job: j, remove: index.Remover(), gone: kernel.NewBits(n), forest: dsf.New[uint32](n),
		subs: make([]Subnucleus, 1), subOf: job.Make[uint32](j, n), metBy: make([]uint32, 1),
	}
	for u := range uint(n) {
		w.gone.Add(u)
	}
	return w, nil
}

// connect unites a node's own r-cliques, and notes what they touch.
func (w *walk) connect(own []uint32) error {
	w.revive(own)
	for batch := range slices.Chunk(own, batchSize) {
		l := &w.losses
		l.Reset()
		w.remove(batch, w.gone, l)
		start := 0
		for _, cause := range l.Causes {
			w.meet(cause.By, l.Victims[start:cause.End])
			start = cause.End
		}
		if err := w.job.Report(job.StageSkeleton, w.done, len(w.subOf)); err != nil {
			return err
		}
		w.done += len(batch)
	}
	w.revive(own)
	return nil
}

func (w *walk) revive(cliques []uint32) {
	for _, u := range cliques {
		w.gone.Remove(uint(u))
	}
}

func (w *walk) meet(u uint32, victims []uint32) {
	u = w.forest.Find(u)
	for _, v := range victims {
		switch sub := w.subOf[v]; {
		case sub == 0:
			w.forest.Union(u, v)
		case w.metBy[sub] != u:
			w.metBy[sub], w.met = u, append(w.met, [2]uint32{u, sub})
		}
	}
}

// gather makes a sub-nucleus of each set among a node's own r-cliques.
func (w *walk) gather(n Node, own []uint32) {
	first := uint32(len(w.subs))
	var sizes []int
	for _, u := range own {
		root := w.forest.Find(u)
		if w.subOf[root] == 0 {
			w.subOf[root] = uint32(len(w.subs))
			w.subs = append(w.subs, Subnucleus{Node: n, found: w.subOf[root]})
			sizes, w.metBy = append(sizes, 0), append(w.metBy, u) // u is done, and so meets no more
		}
		w.subOf[u] = w.subOf[root]
		sizes[w.subOf[u]-first]++
	}
	for _, u := range own {
		sub := &w.subs[w.subOf[u]]
		if sub.Cliques == nil {
			sub.Cliques = make([]uint32, 0, sizes[sub.found-first])
		}
		sub.Cliques = append(sub.Cliques, u)
	}

	for i, m := range w.met {
		w.met[i][0] = w.subOf[m[0]]
	}
	slices.SortFunc(w.met, func(a, b [2]uint32) int { return slices.Compare(a[:], b[:]) })
	w.pairs, w.met = append(w.pairs, slices.Compact(w.met)...), w.met[:0]
}

// sorted returns the sub-nuclei in their final order, with those that each touches.
func (w *walk) sorted() []Subnucleus {
	subs := w.subs[1:]
	slices.SortFunc(subs, func(a, b Subnucleus) int {
		return cmp.Or(cmp.Compare(a.Node, b.Node), cmp.Compare(len(b.Cliques), len(a.Cliques)), cmp.Compare(a.Cliques[0], b.Cliques[0]))
	})
	place := make([]uint32, len(w.subs))
	for i, sub := range subs {
		place[sub.found] = uint32(i)
	}
	for _, pair := range w.pairs {
		a, b := place[pair[0]], place[pair[1]]
		subs[a].Touching, subs[b].Touching = append(subs[a].Touching, b), append(subs[b].Touching, a)
	}
	for _, sub := range subs {
		slices.Sort(sub.Touching)
	}
	return subs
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

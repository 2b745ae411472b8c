package clique

import (
	"context"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique/internal/bundle"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
)

// General returns the (r,s) space of g for any 1 ≤ r < s, with the same ids as
// the special spaces. For r ≥ 3 it takes 4r bytes for each r-clique.
//
// Peeling and FND cost by the structure of the cliques: where the s-cliques lie in large
// cliques, they are counted and never listed, and so a large s is cheap.
func General[ID constraints.Integer](ctx context.Context, g *graph.Graph, r, s int, opts *Options) (GraphSpace[ID], error) {
	return construct(ctx, g, r, s, opts, func(j *job.Job, s shape) (GraphSpace[ID], error) {
		if sizes := []int{1: g.NumVertices(), 2: g.NumEdges()}; r < len(sizes) {
			if err := admit[ID](j, s, int64(sizes[r]), 0); err != nil {
				return nil, err
			}
		}
		o, err := orient(j, g)
		if err != nil {
			return nil, err
		}
		space := &tableSpace[ID]{shape: s, oriented: o}
		switch r {
		case 1:
			space.table = vertexTable{o}
		case 2:
			space.table = edgeTable{o}
		default:
			space.table, err = listCliques[ID](j, s, o)
		}
		return space, err
	})
}

// listCliques counts the r-cliques, for r ≥ 3, and lists them if they fit.
func listCliques[ID constraints.Integer](j *job.Job, s shape, o *oriented) (*flatTable, error) {
	lead, err := countByLead(j, o, s.r)
	if err != nil {
		return nil, err
	}
	if err := admit[ID](j, s, lead.total(), 4*float64(s.r)); err != nil {
		return nil, err
	}
	t := &flatTable{oriented: o, r: s.r, lead: lead}
	t.ranks = job.Make[uint32](j, t.len()*s.r)
	return t, j.For(job.StageIndex, len(o.head), listGrain, func() func(lo, hi int) {
		x := newExtender(o, j)
		return func(lo, hi int) {
			for e := lo; e < hi; e++ {
				if first, end := t.lead.of(e); first < end {
					x.appendCliques(t.ranks[first*s.r:first*s.r], []uint32{o.tail(e), o.head[e]}, x.beyond(e), s.r-2)
				}
			}
		}
	})
}

// A generalIndex peels by bundles of s-cliques where those pay. Otherwise it searches around
// each r-clique, and needs no table beyond the space's own.
type generalIndex[ID constraints.Integer] struct {
	space   *tableSpace[ID]
	job     *job.Job
	bundles *bundle.Index[ID] // set by Count, or nil
}

// Index implements engine.Space.
func (s *tableSpace[ID]) Index(j *job.Job) (engine.Index[ID], error) {
	return &generalIndex[ID]{space: s, job: j}, nil
}

func (x *generalIndex[ID]) Count(j *job.Job, store func(first int, counts []int64)) error {
	if s := x.space; x.bundles == nil {
		if lists, pay := findBundles(j, s.oriented, s.shape); pay {
			space := bundle.Space{R: s.r, S: s.s, Vertex: s.vertex, Len: s.Len(), AppendRanks: s.table.appendRanks, Degeneracy: s.degeneracy}
			x.bundles = bundle.New[ID](j, space, lists...)
		}
	}
	if x.bundles != nil {
		return x.bundles.Count(j, store)
	}
	const grain = 256
	return j.For(job.StageCount, x.space.Len(), grain, func() func(lo, hi int) {
		w, counts := newWalker(x.space, j), make([]int64, grain)
		return func(lo, hi int) {
			for u := lo; u < hi && j.Err() == nil; u++ {
				counts[u-lo] = w.count(w.begin(ID(u)), x.space.s-x.space.r)
			}
			store(lo, counts[:hi-lo])
		}
	})
}

func (x *generalIndex[ID]) BeforeRound(j *job.Job, round engine.Round[ID]) (engine.Collapse[ID], error) {
	if x.bundles == nil {
		return engine.Collapse[ID]{}, nil
	}
	return x.bundles.BeforeRound(j, round)
}

func (x *generalIndex[ID]) Remover() engine.Remover[ID] {
	return (&destroyer[ID]{walker: newWalker(x.space, x.job), minFold: minFold.In(x.job)}).remove
}

func (x *generalIndex[ID]) Cursor() func(ID) []ID { return newWalker(x.space, x.job).list }

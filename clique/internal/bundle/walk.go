package bundle

import (
	"slices"

	"github.com/nucleus/nucleus/clique/internal/pivot"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A role is what a vertex is in a part.
type role uint8

const (
	optional role = iota
	held
	absent
)

// A part is a bundle on some of the vertices in hand, which are known by their positions.
// During a walk it has only the s-cliques that hold the vertices chosen so far.
type part struct {
	roles          []role
	need, optional int
}

// A row is the r-cliques that one more vertex makes of the chosen ones.
type row struct {
	chosen    []uint32 // the positions of those
	positions []uint32 // of the last vertex of each
	first     int      // an id is this plus an offset
	offsets   []uint32
	// counts is how many s-cliques each has in the first part, less those in the others.
	counts []int64
}

// A walker visits the r-cliques of a bundle, row by row.
type walker struct {
	*Space
	job       *job.Job
	prefixes  prefixes
	binomials binomials

	ranks []uint32 // of the vertices in hand

	row     row
	iota    []uint32
	parts   [][]part // at each depth
	matches []kernel.Matches[uint32]
}

func (x *Index[ID]) newWalker(j *job.Job) walker {
	return walker{
		Space: &x.Space, job: j, prefixes: x.prefixes, binomials: x.binomials,
		iota: kernel.Iota[uint32](nil, x.Degeneracy+1), parts: make([][]part, x.R), matches: make([]kernel.Matches[uint32], x.R),
	}
}

// unpack returns the ranks of a bundle's vertices from a position on, and the bundle as a part
// on those. It reuses the memory of ranks and roles.
func (w *walker) unpack(bundle []uint32, from int, ranks []uint32, roles []role) ([]uint32, part) {
	n, holds := len(bundle)-from, 0
	ranks, roles = slices.Grow(ranks[:0], n)[:n], slices.Grow(roles[:0], n)[:n]
	for _, v := range bundle[:from] {
		holds += int(v / Held)
	}
	for i, v := range bundle[from:] {
		ranks[i], roles[i] = v&^Held, role(v/Held)
		holds += int(v / Held)
	}
	return ranks, part{roles, w.S - holds, len(bundle) - holds}
}

// walk visits the r-cliques of the first part whose lowest vertex is one of the first few.
// The other parts must lie within that one.
func (w *walker) walk(ranks []uint32, few int, parts []part, visit func(*row)) {
	w.ranks = ranks
	if w.R > 1 {
		for i, rank := range ranks[:min(few, len(ranks))] {
			w.choose(0, uint32(i), int(rank), parts, visit)
		}
		return
	}
	w.row.offsets = w.row.offsets[:0]
	for _, rank := range ranks[:few] {
		w.row.offsets = append(w.row.offsets, w.Vertex[rank])
	}
	w.row.positions = w.iota[:few]
	visit(w.finishRow(parts))
}

// choose adds a vertex to the prefix, which is then at a node of some depth.
func (w *walker) choose(depth int, position uint32, node int, parts []part, visit func(*row)) {
	after := int(position) + 1
	if len(w.ranks)-after < w.R-1-depth || parts[0].roles[position] == optional && parts[0].need == 0 {
		return
	}
	kept := w.parts[depth][:0]
	for _, p := range parts {
		if p.roles[position] == optional {
			p.need, p.optional = p.need-1, p.optional-1
		}
		if p.roles[position] != absent && p.need >= 0 {
			kept = append(kept, p)
		}
	}
	w.parts[depth], w.row.chosen = kept, append(w.row.chosen[:depth], position)

	first, children := w.prefixes[depth].children(node)
	m := &w.matches[depth]
	m.Len = 0
	m.Places(w.ranks[after:], children)
	for i := range m.Left[:m.Len] {
		m.Left[i] += uint32(after)
	}
	if depth == w.R-2 {
		w.row.positions, w.row.first, w.row.offsets = m.Left[:m.Len], first, m.Right[:m.Len]
		visit(w.finishRow(kept))
		return
	}
	for i := 0; i < m.Len && (depth == w.R-3 && i > 0 || w.job.Err() == nil); i++ {
		w.choose(depth+1, m.Left[i], first+int(m.Right[i]), kept, visit)
	}
}

func (w *walker) finishRow(parts []part) *row {
	positions := w.row.positions
	counts := slices.Grow(w.row.counts[:0], len(positions))[:len(positions)]
	for i, p := range parts {
		byRole := [4]int64{optional: w.binomials.of(p.optional-1, p.need-1), held: w.binomials.of(p.optional, p.need)}
		if i == 0 {
			for i, position := range positions {
				counts[i] = byRole[p.roles[position]%4]
			}
			continue
		}
		for i, position := range positions {
			counts[i] -= byRole[p.roles[position]%4]
		}
	}
	w.row.counts = counts
	return &w.row
}

// Count implements part of engine.Index. A worker takes all r-cliques that begin with one
// vertex, so no two add to one count.
func (x *Index[ID]) Count(j *job.Job, store func(first int, counts []int64)) error {
	const grain = 8
	return j.For(job.StageCount, len(x.Vertex), grain, func() func(lo, hi int) {
		c := &counter{walker: x.newWalker(j)}
		return func(lo, hi int) {
			for rank := lo; rank < hi; rank++ {
				c.start(rank)
				for _, b := range x.lists[rank] {
					c.addBundle(x.bundles[b], uint32(rank))
				}
				store(c.first, c.sums)
			}
		}
	})
}

// A counter counts the s-cliques of the r-cliques that begin with one vertex.
type counter struct {
	walker
	first int // id
	sums  []int64
	whole [1]part
}

func (c *counter) start(rank int) {
	lo, hi := c.prefixes.span(rank)
	if c.first, c.sums = lo, append(c.sums[:0], make([]int64, hi-lo)...); c.R == 1 {
		c.first = int(c.Vertex[rank])
	}
}

func (c *counter) addBundle(bundle []uint32, rank uint32) {
	from := 0
	for bundle[from]&^Held != rank {
		from++
	}
	if len(bundle)-from < c.R {
		return
	}
	c.ranks, c.whole[0] = c.unpack(bundle, from, c.ranks, c.whole[0].roles)
	c.walk(c.ranks, 1, c.whole[:], c.addRow)
}

func (c *counter) addRow(r *row) {
	first := r.first - c.first
	for i, offset := range r.offsets {
		sum := &c.sums[first+int(offset)]
		*sum = pivot.Sum(*sum, r.counts[i])
	}
}

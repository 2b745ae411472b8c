package hierarchy

import (
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// unpeel is FND for a space that is peeled already. It puts the items back in reverse order.
// An s-clique is whole again when its lowest member returns, so the pairs come in the order
// that Algorithm 9 needs, and none is stored.
//
// With nearly as many levels as items, the root of a tree of sub-nuclei changes all the time.
// So the connected parts are kept in a second forest, by size, in which most items point
// straight at the one large part.
func unpeel[ID constraints.Integer](j *job.Job, p *plain.Peeled[ID]) (*Tree[ID], error) {
	const batch = 16
	n, width, cursor := len(p.Order), p.Width(), p.Cursor()
	r := returned[ID]{job: j, partOf: job.Scratch[Node](j, n), parts: make([]part, 1), hrc: newSubnuclei()}
	subOf := job.Make[Node](j, n)
	for done := 0; done < n && p.Lambda[p.Order[n-1-done]] > 0; done++ {
		if done%batch == 0 {
			if err := j.Step(job.StageBuild, done, n); err != nil {
				return nil, err
			}
			if p.Prefetch != nil {
				p.Prefetch(p.Order[max(n-done-2*batch, 0):max(n-done-batch, 0)])
			}
		}
		u := p.Order[n-1-done]
		r.meet(r.whole(cursor(u), width))
		r.partOf[u], subOf[u] = r.join(p.Lambda[u])
	}
	return contract(j, r.hrc, subOf, p.Order)
}

// returned is the items that are back.
type returned[ID constraints.Integer] struct {
	job     *job.Job
	partOf  []Node // of each item; 0 until it is back
	parts   []part
	largest Node // a root
	hrc     subnuclei

	members []ID
	met     []Node // roots, perhaps repeated
}

// A part is an element of the forest of connected items.
type part struct {
	up   Node // a root points at itself
	top  Node // of a root: a sub-nucleus at its lowest level
	size int
}

// whole returns the members of those s-cliques whose members are all back. For edges it leaves
// the choice to meet.
func (r *returned[ID]) whole(sCliques []ID, width int) []ID {
	if width == 1 {
		return sCliques
	}
	r.members = r.members[:0]
	for c := range slices.Chunk(sCliques, width) {
		if !slices.ContainsFunc(c, func(v ID) bool { return r.partOf[v] == 0 }) {
			r.members = append(r.members, c...)
		}
	}
	return r.members
}

// meet lists the parts of those items that are back.
func (r *returned[ID]) meet(items []ID) {
	r.met = r.met[:0]
	partOf, largest, inLargest := r.partOf, r.largest, 0
	for _, v := range items {
		p := partOf[v]
		inLargest |= kernel.One(p == largest)
		if min(p, p^largest) != 0 { // neither, in one branch that is seldom taken
			partOf[v] = r.find(p)
			r.met = append(r.met, partOf[v])
		}
	}
	if inLargest == 1 && largest != 0 {
		r.met = append(r.met, largest)
	}
}

func (r *returned[ID]) find(p Node) Node {
	for parts := r.parts; parts[p].up != p; p = parts[p].up {
		parts[p].up = parts[parts[p].up].up
	}
	return p
}

// join unites the parts that were met with an item at level k, and returns its part and its sub-nucleus.
func (r *returned[ID]) join(k int64) (root, sub Node) {
	for _, p := range r.met {
		if r.parts[p].size > r.parts[root].size {
			root = p
		}
	}
	if root == 0 {
		root = Node(len(r.parts))
		r.parts = append(job.Grow(r.job, r.parts, 1), part{up: root})
	}
	whole := &r.parts[root]
	if sub = whole.top; r.hrc.k[sub] != k {
		if sub = r.hrc.add(r.job, k); whole.top != 0 {
			r.hrc.join(sub, whole.top)
		}
	}
	for _, p := range r.met {
		if other := &r.parts[p]; other.up != root {
			r.hrc.join(sub, other.top)
			other.up, whole.size = root, whole.size+other.size
		}
	}
	whole.top, whole.size = sub, whole.size+1
	if whole.size > r.parts[r.largest].size {
		r.largest = root
	}
	return root, sub
}

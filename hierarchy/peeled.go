package hierarchy

// For a space that is peeled already, FND puts the items back in reverse order. An s-clique is
// whole again when its lowest member returns, so the pairs come in the order that Algorithm 9
// needs, and none is stored.
//
// The connected parts are kept in a forest of their own, as with nearly as many levels as items
// the root of a tree of sub-nuclei changes all the time. Most graphs soon have one main part,
// and most items touch no other. If the s-cliques are edges, such an item stops at its first
// neighbour in the main part. That misses nothing, because of this invariant:
//
//	When a level ends, each item outside the main part has joined all its neighbours
//	that are back, and has flagged the others. A flagged item reads all its neighbours.

import (
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
)

// What stands for the part of an item that is not back.
const (
	away    Node = 0
	flagged Node = -1
)

// A part is an element of the forest of connected items.
type part struct {
	up   Node // a root points at itself
	top  Node // of a root: a sub-nucleus at its lowest level
	size int
}

type unpeeling[ID constraints.Integer] struct {
	*job.Job
	cursor func(ID) []ID
	width  int
	hrc    subnuclei

	partOf []Node // of each item
	parts  []part
	main   Node // a root, or 0
	inMain []ID // those of its items that have flagged none
	loose  []ID // the items of this level that were outside it when they came back

	members []ID
	met     []Node // roots, perhaps repeated
}

func unpeel[ID constraints.Integer](j *job.Job, p *plain.Peeled[ID]) (*Tree[ID], error) {
	const batch = 16
	n := len(p.Order)
	r := unpeeling[ID]{
		Job: j, cursor: p.Cursor(), width: p.Width(), hrc: newSubnuclei(),
		partOf: job.Scratch[Node](j, n), parts: make([]part, 1), inMain: job.Scratch[ID](j, n)[:0],
	}
	subOf, at := job.Make[Node](j, n), n
	for _, level := range slices.Backward(p.Levels) {
		for ; at > level.Start && level.K > 0; at-- {
			if (n-at)%batch == 0 {
				if err := j.Step(job.StageBuild, n-at, n); err != nil {
					return nil, err
				}
				if p.Prefetch != nil {
					p.Prefetch(p.Order[max(at-2*batch, 0):max(at-batch, 0)])
				}
			}
			u := p.Order[at-1]
			subOf[u] = r.putBack(u, level.K)
		}
		r.endLevel(level.K)
	}
	return contract(j, r.hrc, subOf, p.Order)
}

// putBack returns the sub-nucleus of an item at level k.
func (r *unpeeling[ID]) putBack(u ID, k int64) Node {
	r.meet(r.whole(u), r.width == 1 && r.partOf[u] != flagged)
	root := r.join(k)
	r.partOf[u] = root
	if r.parts[root].size++; root == r.main {
		r.inMain = append(r.inMain, u)
	} else if r.width == 1 {
		r.loose = append(job.Grow(r.Job, r.loose, 1), u)
	}
	return r.parts[root].top
}

// whole returns the members of those s-cliques of u whose members are all back. For edges it
// leaves the choice to meet.
func (r *unpeeling[ID]) whole(u ID) []ID {
	if r.width == 1 {
		return r.cursor(u)
	}
	r.members = r.members[:0]
	for c := range slices.Chunk(r.cursor(u), r.width) {
		if !slices.ContainsFunc(c, func(v ID) bool { return r.partOf[v] <= away }) {
			r.members = append(r.members, c...)
		}
	}
	return r.members
}

// meet lists the parts of those items that are back, perhaps only up to the main part.
func (r *unpeeling[ID]) meet(items []ID, untilMain bool) {
	r.met = r.met[:0]
	last := away
	for _, v := range items {
		if p := r.partOf[v]; p > away && p != last {
			last = r.find(p)
			if r.partOf[v], r.met = last, append(r.met, last); untilMain && last == r.main {
				return
			}
		}
	}
}

func (r *unpeeling[ID]) find(p Node) Node {
	for parts := r.parts; parts[p].up != p; p = parts[p].up {
		parts[p].up = parts[parts[p].up].up
	}
	return p
}

// join unites the parts that were met at level k, and returns their root, or a new one.
func (r *unpeeling[ID]) join(k int64) (root Node) {
	for _, p := range r.met {
		if r.parts[p].size > r.parts[root].size {
			root = p
		}
	}
	if root == 0 {
		root = Node(len(r.parts))
		r.parts = append(job.Grow(r.Job, r.parts, 1), part{up: root})
	}
	whole := &r.parts[root]
	if higher := whole.top; r.hrc.k[higher] != k {
		if whole.top = r.hrc.add(r.Job, k); higher != 0 {
			r.hrc.join(whole.top, higher)
		}
	}
	for _, p := range r.met {
		if other := &r.parts[p]; other.up != root {
			r.hrc.join(whole.top, other.top)
			other.up, whole.size = root, whole.size+other.size
		}
	}
	// The main part is the one that it has become a part of, or else one of twice its size.
	if r.main = r.find(r.main); whole.size >= 2*r.parts[r.main].size && root != r.main && r.width == 1 {
		r.main, r.loose, r.inMain = root, append(job.Grow(r.Job, r.loose, len(r.inMain)), r.inMain...), r.inMain[:0]
	}
	return root
}

// endLevel restores the invariant.
func (r *unpeeling[ID]) endLevel(k int64) {
	for i := 0; i < len(r.loose) && r.Err() == nil; i++ {
		u := r.loose[i]
		own := r.find(r.partOf[u])
		if own == r.main {
			r.inMain = append(r.inMain, u)
			continue
		}
		neighbors := r.cursor(u)
		if r.meet(neighbors, false); slices.ContainsFunc(r.met, func(p Node) bool { return p != own }) {
			r.met = append(r.met, own)
			r.join(k)
		}
		for _, v := range neighbors {
			if r.partOf[v] == away {
				r.partOf[v] = flagged
			}
		}
	}
	r.loose = r.loose[:0]
}

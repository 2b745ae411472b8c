package hierarchy

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/internal/job"
)

// A Draft is a tree as a builder finds it, with its nodes in any order but for the
// root, which is node 0.
type Draft struct {
	Parent []Node  // of each node; [None] for the root
	K      []int64 // of each node; 0 for the root, and above the parent's for others
	NodeOf []Node  // of each r-clique; each node but the root must have one
}

// NewTree checks a draft and returns its canonical tree, which is all that a
// builder of your own needs to match the others. It takes over d.NodeOf.
func NewTree[ID constraints.Integer](ctx context.Context, d Draft, opts *clique.Options) (*Tree[ID], error) {
	return job.Run(ctx, (*job.Options)(opts), func(j *job.Job) (*Tree[ID], error) {
		if err := job.CheckIDs[ID](int64(len(d.NodeOf)), "r-cliques"); err != nil {
			return nil, err
		}
		return canonical(j, d, job.Make[ID](j, len(d.NodeOf)))
	})
}

var errDraft = job.BadArgument("invalid tree")

func (d *Draft) add(j *job.Job, parent Node, k int64) Node {
	d.Parent, d.K = append(job.Grow(j, d.Parent, 1), parent), append(job.Grow(j, d.K, 1), k)
	return Node(len(d.K) - 1)
}

func (d *Draft) checkNodes() error {
	if len(d.Parent) != len(d.K) || len(d.K) > math.MaxInt32 {
		return fmt.Errorf("%w: %d parents and %d values of k", errDraft, len(d.Parent), len(d.K))
	}
	if len(d.K) == 0 || d.Parent[Root] != None || d.K[Root] != 0 {
		return fmt.Errorf("%w: node 0 must have no parent and k = 0", errDraft)
	}
	for n := 1; n < len(d.K); n++ {
		if p := d.Parent[n]; p < 0 || int(p) >= len(d.K) || d.K[p] >= d.K[n] {
			return fmt.Errorf("%w: the parent of node %d is no node with a lower k", errDraft, n)
		}
	}
	return nil
}

// tally returns how many r-cliques each node owns, and the nodes but the root in
// order of their lowest one.
func (d *Draft) tally(j *job.Job) (own []int, order []Node, err error) {
	own, order = make([]int, len(d.K)), make([]Node, 0, len(d.K))
	for lo, hi := range j.Chunks(len(d.NodeOf)) {
		for _, n := range d.NodeOf[lo:hi] {
			if uint(n) >= uint(len(own)) {
				return nil, nil, fmt.Errorf("%w: an r-clique is in node %d of %d", errDraft, n, len(own))
			}
			if own[n] == 0 && n != Root {
				order = append(order, n)
			}
			own[n]++
		}
	}
	if err := j.Err(); err != nil {
		return nil, nil, err
	}
	if len(order) != len(own)-1 {
		return nil, nil, fmt.Errorf("%w: node %d owns no r-clique", errDraft, 1+slices.Index(own[1:], 0))
	}
	return own, order, nil
}

// totals returns how many r-cliques and nodes each subtree has. A node is added to
// its parent as soon as all its own children have been added to it.
func (d *Draft) totals(own []int) (cliques []int, nodes []Node) {
	cliques, nodes = slices.Clone(own), make([]Node, len(own))
	waiting := make([]int32, len(own))
	for _, p := range d.Parent[1:] {
		waiting[p]++
	}
	for first := range Node(len(own)) {
		for n := first; waiting[n] == 0; n = d.Parent[n] {
			waiting[n] = -1
			nodes[n]++
			if n == Root {
				break
			}
			p := d.Parent[n]
			cliques[p] += cliques[n]
			nodes[p] += nodes[n]
			waiting[p]--
		}
	}
	return cliques, nodes
}

// canonical makes the tree of a draft, with its list of r-cliques in room.
func canonical[ID constraints.Integer](j *job.Job, d Draft, room []ID) (*Tree[ID], error) {
	if err := d.checkNodes(); err != nil {
		return nil, err
	}
	const nodeBytes = 24 + 32 // in the tree, and while it is made
	j.Charge(int64(len(d.K)) * nodeBytes)
	own, order, err := d.tally(j)
	if err != nil {
		return nil, err
	}
	cliques, nodes := d.totals(own)

	// A parent has more r-cliques than any child, so this order has it first.
	lowest := make([]Node, len(own))
	for i, n := range order {
		lowest[n] = Node(i)
	}
	slices.SortFunc(order, func(a, b Node) int {
		if cliques[a] != cliques[b] {
			return cmp.Compare(cliques[b], cliques[a])
		}
		return cmp.Or(cmp.Compare(d.K[b], d.K[a]), cmp.Compare(lowest[a], lowest[b]))
	})

	t := &Tree[ID]{
		parent: make([]Node, len(own)), end: make([]Node, len(own)), k: make([]int64, len(own)),
		first: make([]int, len(own)+1), cliques: room, nodeOf: d.NodeOf,
	}
	// Until its last child is placed, a node's end is where the next one goes.
	number := lowest
	number[Root], t.parent[Root], t.end[Root], t.first[1] = Root, None, 1, own[Root]
	for _, n := range order {
		parent := number[d.Parent[n]]
		id := t.end[parent]
		t.end[parent] += nodes[n]
		number[n], t.parent[id], t.end[id], t.k[id], t.first[id+1] = id, parent, id+1, d.K[n], own[n]
	}
	next := own
	for id := range next {
		next[id] = t.first[id]
		t.first[id+1] += t.first[id]
	}

	for lo, hi := range j.Chunks(len(room)) {
		chunk := t.nodeOf[lo:hi]
		for i, n := range chunk {
			id := number[n]
			chunk[i], room[next[id]] = id, ID(lo+i)
			next[id]++
		}
	}
	return t, j.Report(job.StageBuild, len(room), len(room))
}

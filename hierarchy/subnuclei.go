package hierarchy

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/dsf"
	"github.com/nucleus/nucleus/internal/job"
)

// subnuclei is the paper's hrc: a forest of sub-nuclei, in which a parent with the same k
// is part of the same nucleus.
// Element 0 stands for the r-cliques with k = 0, and is joined to nothing.
type subnuclei struct {
	forest *dsf.Rooted[Node]
	k      []int64
}

// subnucleusBytes is the size of an element of the forest.
const subnucleusBytes = 9

func newSubnuclei() subnuclei { return subnuclei{dsf.NewRooted[Node](1), []int64{0}} }

func (s *subnuclei) add(j *job.Job, k int64) Node {
	const atOnce = 1 << 12
	if len(s.k)%atOnce == 0 {
		j.Charge(2 * atOnce * subnucleusBytes) // with what growing leaves behind
	}
	s.k = append(job.Grow(j, s.k, 1), k)
	return s.forest.Add()
}

// join notes that low shares an s-clique of its own level with high. No sub-nucleus
// with a k below that of low may have been joined yet.
func (s *subnuclei) join(low, high Node) {
	if root := s.forest.Find(high); s.k[root] > s.k[low] {
		s.forest.Attach(root, low)
	} else {
		s.forest.Union(root, low)
	}
}

// contract merges the sub-nuclei of each nucleus into one node, and returns the
// tree. It takes over the sub-nucleus of each r-clique, and room for the r-cliques.
func contract[ID constraints.Integer](j *job.Job, s subnuclei, subOf []Node, room []ID) (*Tree[ID], error) {
	// top climbs only through unions by rank, so it takes logarithmic time.
	top := func(x Node) Node {
		for {
			parent, ok := s.forest.Parent(x)
			if !ok || s.k[parent] != s.k[x] {
				return x
			}
			x = parent
		}
	}
	d := Draft{NodeOf: subOf}
	node := job.Scratch[Node](j, len(s.k))
	for x := range Node(len(node)) {
		if top(x) == x {
			node[x] = d.add(j, Root, s.k[x])
		}
	}
	d.Parent[Root] = None
	for x := range Node(len(node)) {
		if t := top(x); t != x {
			node[x] = node[t]
		} else if parent, ok := s.forest.Parent(x); ok {
			d.Parent[node[x]] = node[top(parent)]
		}
	}
	err := j.Sweep(len(subOf), func(lo, hi int) {
		for u := lo; u < hi; u++ {
			subOf[u] = node[subOf[u]]
		}
	})
	if err != nil {
		return nil, err
	}
	return canonical(j, d, room)
}

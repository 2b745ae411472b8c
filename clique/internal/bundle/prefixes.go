package bundle

import "github.com/nucleus/nucleus/internal/job"

// prefixes is the trie of the r-cliques, for r ≥ 2. A node at depth 0 is a rank, and a node
// at the last depth is an id. The element at d leads from the nodes at depth d to the next.
type prefixes []level

type level struct {
	start []int    // of the children of each node
	ranks []uint32 // that each child adds
}

func (l *level) children(node int) (first int, ranks []uint32) {
	return l.start[node], l.ranks[l.start[node]:l.start[node+1]]
}

func newPrefixes(j *job.Job, s Space) prefixes {
	p := make(prefixes, s.R-1)
	if s.R == 1 {
		return p
	}
	p[0].start, p[s.R-2].ranks = job.Scratch[int](j, len(s.Vertex)+1)[:0], job.Scratch[uint32](j, s.Len)[:0]
	var ranks, previous []uint32
	for lo, hi := range j.Chunks(s.Len) {
		for u := lo; u < hi; u++ {
			previous, ranks = ranks, s.AppendRanks(previous[:0], u)
			p.add(j, ranks, previous)
		}
	}
	p[0].open(j, len(s.Vertex))
	for d := 1; d < len(p); d++ {
		p[d].open(j, len(p[d-1].ranks))
	}
	return p
}

// add takes the next r-clique.
func (p prefixes) add(j *job.Job, ranks, previous []uint32) {
	for d := max(sharedPrefix(ranks, previous), 1) - 1; d < len(p); d++ {
		parent := int(ranks[0])
		if d > 0 {
			parent = len(p[d-1].ranks) - 1
		}
		p[d].open(j, parent)
		p[d].ranks = append(job.Grow(j, p[d].ranks, 1), ranks[d+1])
	}
}

// sharedPrefix returns how many ranks an r-clique begins with that another, if any, does too.
func sharedPrefix(ranks, other []uint32) (n int) {
	for n < len(other) && ranks[n] == other[n] {
		n++
	}
	return n
}

// open ends the children of all nodes before one.
func (l *level) open(j *job.Job, node int) {
	for len(l.start) <= node {
		l.start = append(job.Grow(j, l.start, 1), len(l.ranks))
	}
}

// span returns the ids of the r-cliques that begin with a rank.
func (p prefixes) span(rank int) (lo, hi int) {
	lo, hi = rank, rank+1
	for _, l := range p {
		lo, hi = l.start[lo], l.start[hi]
	}
	return lo, hi
}

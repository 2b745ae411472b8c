package bundle

import (
	"slices"

	"github.com/nucleus/nucleus/clique/internal/pivot"
	"github.com/nucleus/nucleus/internal/job"
)

// A splitter divides the s-cliques of a bundle that have none of some r-cliques into parts.
// It takes the vertex that is in the most of those, and holds it on one branch and drops it
// on the other.
type splitter struct {
	job   *job.Job
	r     int
	roles []role   // of the present branch
	trail []uint32 // the vertices that it has dropped
	uses  []int64  // for each optional vertex, in how many of the r-cliques it is

	parts []part
	room  []role // for their roles
}

// split returns a bundle, and after it the parts. The r-cliques are runs of r positions,
// which it reorders.
func (s *splitter) split(whole part, cliques []uint32) []part {
	s.roles, s.parts, s.room = append(s.roles[:0], whole.roles...), append(s.parts[:0], whole), s.room[:0]
	s.uses = append(s.uses[:0], make([]int64, len(s.roles))...)
	s.trail = s.trail[:0]

	// Most often, all r-cliques of a vertex go at once.
	for _, v := range cliques {
		s.uses[v]++
	}
	left, all := whole.optional, cliquesOfOptional(whole, s.r)
	for v, uses := range s.uses {
		if uses == all && s.roles[v] == optional {
			s.roles[v] = absent
			left--
		}
	}
	s.avoid(cliques, whole.need, left)
	return s.parts
}

// avoid finds the parts of the present branch, which has some optional vertices left.
func (s *splitter) avoid(cliques []uint32, need, left int) {
	start := len(s.trail)
	for left >= need && s.job.Err() == nil {
		before := len(s.trail)
		possible, ok := s.stillPossible(cliques, need)
		if !ok {
			break
		}
		if cliques = possible; len(s.trail) == before {
			if len(cliques) == 0 {
				s.keep(need, left)
				break
			}
			v := s.mostUsed(cliques)
			s.roles[v] = held
			s.avoid(cliques, need-1, left-1)
			s.drop(v)
		}
		left -= len(s.trail) - before
	}
	for _, v := range s.trail[start:] {
		s.roles[v] = optional
	}
	s.trail = s.trail[:start]
}

func (s *splitter) drop(v uint32) { s.roles[v], s.trail = absent, append(s.trail, v) }

// stillPossible moves to the front the r-cliques that an s-clique of the branch may have, and
// drops each vertex that would complete one. It reports false if one is held in full.
func (s *splitter) stillPossible(cliques []uint32, need int) (_ []uint32, ok bool) {
	n := 0
	for at := 0; at < len(cliques); at += s.r {
		clique, free, last := cliques[at:at+s.r], 0, uint32(0)
		for _, v := range clique {
			switch s.roles[v] {
			case optional:
				free, last = free+1, v
			case absent:
				free = need + 1
			case held:
			}
		}
		switch {
		case free > need:
		case free == 0:
			return nil, false
		case free == 1:
			s.drop(last)
		default:
			for i := range clique {
				cliques[n+i], clique[i] = clique[i], cliques[n+i]
			}
			n += s.r
		}
	}
	return cliques[:n], true
}

func (s *splitter) mostUsed(cliques []uint32) (best uint32) {
	clear(s.uses)
	most := int64(0)
	for _, v := range cliques {
		if s.uses[v]++; s.uses[v] > most && s.roles[v] == optional {
			best, most = v, s.uses[v]
		}
	}
	return best
}

// keep makes a part of the present branch.
func (s *splitter) keep(need, left int) {
	s.room = append(job.Grow(s.job, s.room, len(s.roles)), s.roles...)
	roles := slices.Clip(s.room[len(s.room)-len(s.roles):])
	for v := 0; need == 0 && left > 0; v++ {
		if roles[v] == optional {
			roles[v] = absent
			left--
		}
	}
	s.parts = append(job.Grow(s.job, s.parts, 1), part{roles, need, left})
}

// cliquesOfOptional returns how many r-cliques of a bundle have any one of its optional
// vertices. They are in memory, so nothing overflows.
func cliquesOfOptional(p part, r int) (n int64) {
	for others := range min(r, p.need) {
		if ofHeld := pivot.Binomial(len(p.roles)-p.optional, r-1-others); ofHeld > 0 {
			n += ofHeld * pivot.Binomial(p.optional-1, others)
		}
	}
	return n
}

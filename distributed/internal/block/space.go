package block

import (
	"errors"
	"iter"
	"slices"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
)

// alone has the library use one core, as the runner has other blocks for the others.
var alone = &clique.Options{Workers: 1}

// A space is the r-cliques of a local graph. Their ids mean nothing to other blocks.
// It is made again in each round, which is cheaper than saving it.
type space struct {
	*cliques
	local *local
	own   []bool
	// numbering is a hash of which r-clique has which id. What is saved goes by those
	// ids, so it guards against a build that chooses others.
	numbering int64
}

var errNumbering = errors.New("the saved state is from another build of the program: resume with that build, or start afresh")

func (s *step) newSpace(l *local) (*space, error) {
	cliques, err := newCliques(s.ctx, l.Graph, s.R)
	if err != nil {
		return nil, err
	}
	sp := &space{cliques: cliques, local: l, own: make([]bool, cliques.Len())}
	var hash uint64
	for u, vertices := range sp.all() {
		sp.own[u] = l.owner(vertices) == l.me
		for _, v := range vertices {
			hash = mix(hash + uint64(v))
		}
	}
	sp.numbering = int64(hash)
	s.Tally.HeldCliques = int64(sp.Len())
	return sp, nil
}

func (s *step) loadSpace() (*space, *borders, error) {
	b := new(borders)
	if err := s.load(bordersPart, b); err != nil {
		return nil, nil, err
	}
	l, err := s.loadGraph()
	if err != nil {
		return nil, nil, err
	}
	sp, err := s.newSpace(l)
	if err == nil && sp.numbering != b.numbering {
		err = errNumbering
	}
	return sp, b, err
}

// all yields each r-clique with its vertices in increasing order, which are valid until the next.
func (sp *space) all() iter.Seq2[uint32, []graph.Vertex] {
	return func(yield func(uint32, []graph.Vertex) bool) {
		var m member
		for u := range uint32(sp.Len()) {
			if m = sp.member(u); !yield(u, m.vertices[:sp.r]) {
				return
			}
		}
	}
}

// MaxR is the most vertices in an r-clique.
const MaxR = 3

// A member is an r-clique with its vertices, in increasing order and then zeros.
type member struct {
	vertices [MaxR]graph.Vertex
	id       uint32
}

func (sp *space) member(u uint32) member {
	m := member{id: u}
	slices.Sort(m.vertices[:copy(m.vertices[:], sp.of(u))])
	return m
}

// sorted returns the chosen r-cliques in order of their vertices, which
// is the one order that all blocks agree on.
func (sp *space) sorted(chosen []bool) []member {
	var members []member
	for u := range uint32(sp.Len()) {
		if chosen[u] {
			members = append(members, sp.member(u))
		}
	}
	slices.SortFunc(members, func(a, b member) int { return slices.Compare(a.vertices[:], b.vertices[:]) })
	return members
}

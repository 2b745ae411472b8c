package block

import (
	"errors"
	"iter"
	"slices"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/kernel"
)

// alone has the engine use one core, as the runner has other blocks for the others.
var alone = &clique.Options{Workers: 1}

// A space is the r-cliques of a local graph. Their ids mean nothing to other blocks.
// It is made again in each round, which is cheaper than saving it.
type space struct {
	clique.GraphSpace[uint32]
	local *local
	own   kernel.Bits
	// numbering is a hash of which r-clique has which id. What is saved goes by those
	// ids, and another release of the library may choose others.
	numbering int64
}

var errNumbering = errors.New("the saved state is from another build of the program: resume with that build, or start afresh")

func (s *step) newSpace(l *local) (*space, error) {
	cliques, err := clique.New[uint32](s.ctx, l.Graph, s.R, s.R+1, alone)
	if err != nil {
		return nil, err
	}
	sp := &space{GraphSpace: cliques, local: l, own: kernel.NewBits(cliques.Len())}
	var hash uint64
	for u, vertices := range sp.all() {
		if l.owner(vertices) == l.me {
			sp.own.Add(uint(u))
		}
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

// all yields each r-clique with its vertices, which are valid until the next.
func (sp *space) all() iter.Seq2[uint32, []graph.Vertex] {
	return func(yield func(uint32, []graph.Vertex) bool) {
		var vertices []graph.Vertex
		for u := range uint32(sp.Len()) {
			if vertices = sp.AppendVertices(vertices[:0], u); !yield(u, vertices) {
				return
			}
		}
	}
}

func (sp *space) owns(u uint32) bool { return sp.own.Has(uint(u)) }

// MaxR is the most vertices in an r-clique.
const MaxR = 3

// A member is an r-clique with its vertices, in increasing order and then zeros.
type member struct {
	vertices [MaxR]graph.Vertex
	id       uint32
}

// sorted returns the r-cliques that pass a filter in order of their vertices, which
// is the one order that all blocks agree on.
func (sp *space) sorted(filter func(u uint32) bool) []member {
	var members []member
	for u := range uint32(sp.Len()) {
		if filter(u) {
			members = append(members, member{id: u})
			sp.AppendVertices(members[len(members)-1].vertices[:0], u)
		}
	}
	slices.SortFunc(members, func(a, b member) int { return slices.Compare(a.vertices[:], b.vertices[:]) })
	return members
}

package block

import (
	"cmp"
	"slices"

	"github.com/nucleus/nucleus/dsf"
)

// A name is what the nodes of one piece have in common.
type name struct{ k, label int64 }

// A piece is part of a nucleus. It counts r-cliques only in the block that owns them.
type piece struct {
	name
	cliques int64
	lowest  [MaxR]int64 // the first of those
}

func (p *piece) absorb(other piece) {
	if other.cliques > 0 && (p.cliques == 0 || slices.Compare(other.lowest[:], p.lowest[:]) < 0) {
		p.lowest = other.lowest
	}
	p.cliques += other.cliques
}

// A forest is the record of some pieces and links. A link says that two pieces lie in
// the same nucleus at the lower of their k.
type forest struct {
	pieces []piece
	links  [][2]uint32
	index  map[name]uint32
}

func (f *forest) columns(c *coder) {
	list(c, &f.pieces)
	for i := range f.pieces {
		p := &f.pieces[i]
		p.k, p.label, p.cliques = c.number(p.k), c.number(p.label), c.number(p.cliques)
		for j, id := range p.lowest {
			p.lowest[j] = c.number(id)
		}
	}
	list(c, &f.links)
	for i, link := range f.links {
		f.links[i] = [2]uint32{uint32(c.number(int64(link[0]))), uint32(c.number(int64(link[1])))}
	}
}

func (f *forest) size() int64 { return int64(len(f.pieces) + len(f.links)) }

// add adds a piece, or adds it to the one of its name, and returns its number.
func (f *forest) add(p piece) uint32 {
	i, ok := f.index[p.name]
	if !ok {
		if f.index == nil {
			f.index = make(map[name]uint32)
		}
		i = uint32(len(f.pieces))
		f.index[p.name], f.pieces = i, append(f.pieces, piece{name: p.name})
	}
	f.pieces[i].absorb(p)
	return i
}

// prune keeps a maximum spanning forest of the links, which makes the same tree.
func (f *forest) prune() {
	level := func(link [2]uint32) int64 { return min(f.pieces[link[0]].k, f.pieces[link[1]].k) }
	slices.SortFunc(f.links, func(a, b [2]uint32) int { return cmp.Compare(level(b), level(a)) })
	sets := dsf.New[uint32](len(f.pieces))
	f.links = slices.DeleteFunc(f.links, func(link [2]uint32) bool { return !sets.Union(link[0], link[1]) })
}

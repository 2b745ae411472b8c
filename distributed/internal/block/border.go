package block

// Block A has a copy of an r-clique of block B if that shares an s-clique with one of
// A's own. Each of the two holds that s-clique, so each can work out the list of such
// r-cliques for itself. In order of their vertices the two lists are the same, and so
// an update names an r-clique by its place in the list.

import (
	"cmp"
	"context"
	"maps"
	"slices"
)

// A border is what a block shares with one peer.
type border struct {
	peer    int
	exports []uint32 // own r-cliques of which the peer has copies
	copies  []uint32 // of the peer's r-cliques
}

// borders is the record of a block's borders, in order of peer.
type borders struct {
	numbering int64 // of the space whose ids they have
	with      []border
}

func (b *borders) columns(c *coder) {
	b.numbering = c.number(b.numbering)
	list(c, &b.with)
	for i := range b.with {
		with := &b.with[i]
		with.peer = int(c.number(int64(with.peer)))
		column(c, &with.exports)
		column(c, &with.copies)
	}
}

func findBorders(ctx context.Context, sp *space) (*borders, error) {
	cursor := sp.Cursor()
	owners := make([]int32, sp.Len())
	for u, vertices := range sp.all() {
		owners[u] = sp.local.owner(vertices)
	}
	with, copied := mailbag[border]{}, make([]bool, sp.Len())
	var peers []int32
	for i, own := range sp.sorted(sp.own) {
		if err := poll(ctx, i); err != nil {
			return nil, err
		}
		peers = peers[:0]
		for _, v := range cursor(own.id) {
			if !sp.own[v] {
				copied[v] = true
				peers = append(peers, owners[v])
			}
		}
		slices.Sort(peers)
		for _, peer := range slices.Compact(peers) {
			b := with.to(peer)
			b.exports = append(b.exports, own.id)
		}
	}
	for _, foreign := range sp.sorted(copied) {
		b := with[owners[foreign.id]]
		b.copies = append(b.copies, foreign.id)
	}
	all := &borders{numbering: sp.numbering}
	for _, peer := range slices.Sorted(maps.Keys(with)) {
		with[peer].peer = int(peer)
		all.with = append(all.with, *with[peer])
	}
	return all, nil
}

// tell sends each peer the values of those of its copies that have changed.
func (s *step) tell(b *borders, update func(u uint32) (value int64, changed bool)) {
	var news pairs[int64]
	for _, with := range b.with {
		news.reset()
		for place, u := range with.exports {
			if value, changed := update(u); changed {
				news.add(int64(place), value)
			}
		}
		if len(news.left) > 0 {
			s.send(with.peer, &news)
		}
	}
}

// hear sets the values of the copies that peers have told of.
func (s *step) hear(b *borders, values []int64) error {
	var news pairs[int64]
	return s.receive(&news, func(from int) {
		i, _ := slices.BinarySearchFunc(b.with, from, func(with border, peer int) int { return cmp.Compare(with.peer, peer) })
		for n, place := range news.left {
			values[b.with[i].copies[place]] = news.right[n]
		}
	})
}

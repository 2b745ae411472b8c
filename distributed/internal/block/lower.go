package block

// Each r-clique has an upper bound on its k. A block peels its own r-cliques while each
// copy stays until the level reaches its bound, and the levels at which they go are
// their new bounds. Those are still upper bounds, as no copy left too early. When none
// falls any more, every r-clique lies in as many s-cliques as its bound, all of whose
// members have that bound or more; so the bounds are no higher than k either.
//
// An r-clique that a block holds but neither owns nor copies shares no s-clique with
// its own. Its bound there is 0, which keeps it out of the way.

import "slices"

func (s *step) start() error {
	l, err := s.complete()
	if err != nil {
		return err
	}
	sp, err := s.newSpace(l)
	if err != nil {
		return err
	}
	b, err := findBorders(s.ctx, sp)
	if err != nil {
		return err
	}
	s.saveGraph(l)
	s.save(bordersPart, b)

	// The first bound is one that every block can tell from the degrees: each s-clique
	// takes another neighbour of the lead.
	relevant := slices.Clone(sp.own)
	for _, with := range b.with {
		for _, u := range with.copies {
			relevant[u] = true
		}
	}
	bounds := make(numbers, sp.Len())
	for u, vertices := range sp.all() {
		if relevant[u] {
			bounds[u] = int64(l.degrees[l.lead(vertices)]) - int64(s.R-1)
		}
		if sp.own[u] {
			s.Tally.Cliques++
		}
	}
	return s.peel(sp, b, bounds)
}

func (s *step) lower() error {
	sp, b, err := s.loadSpace()
	if err != nil {
		return err
	}
	var bounds numbers
	if err := s.load(boundsPart, &bounds); err != nil {
		return err
	}
	if err := s.hear(b, bounds); err != nil {
		return err
	}
	return s.peel(sp, b, bounds)
}

func (s *step) peel(sp *space, b *borders, bounds numbers) error {
	k := slices.Clone(bounds)
	if _, err := peel(s.ctx, sp, k, sp.own); err != nil {
		return err
	}
	for u := range k {
		if k[u] < bounds[u] {
			s.Tally.Changed++
		}
	}
	s.tell(b, func(u uint32) (int64, bool) { return k[u], k[u] < bounds[u] })
	s.save(boundsPart, &k)
	return nil
}

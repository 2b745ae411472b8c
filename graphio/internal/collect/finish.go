package collect

import (
	"slices"
	"strconv"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/internal/label"
)

// Finish gives the ids their final numbers: plain numbers first, in increasing order, and then
// the others in order of first appearance. That keeps the locality that the file's author gave
// them. It returns the ids in that order, and the final number for each provisional one, which
// is scratch.
func (s *Sink) Finish() (ids []string, final []graph.Vertex) {
	j := s.Job
	all, words := s.NumIDs()
	ids, final = job.Make[string](j, all)[:0], job.Scratch[graph.Vertex](j, s.table.Len())
	for v := range s.words {
		final[v] = label.Missing
	}
	ids = s.finishNumbers(ids, final)
	for v, word := range s.words {
		if final[v] == label.Missing {
			final[v], ids = graph.Vertex(len(ids)), append(ids, word)
		}
	}
	if chunks := s.edges.Chunks(); words < all {
		j.Share(len(chunks), s.edges.Len(), func() func(int) {
			return func(i int) { renumber(label.Ends(chunks[i]), s.small, final) }
		})
	}
	s.small.free(j)
	s.table.Free(j)
	s.numbers, s.large, s.words = nil, 0, nil
	return ids, final
}

// finishNumbers is the part of Finish for the ids that are plain numbers.
func (s *Sink) finishNumbers(ids []string, final []graph.Vertex) []string {
	j := s.Job
	var digits [20]byte
	spell := func(id uint64) { ids = append(ids, s.pages.keep(j, strconv.AppendUint(digits[:0], id, 10))) }
	s.small.close(j)
	for id := range s.small.bits.All() {
		spell(uint64(id))
	}

	spare := job.Scratch[uint64](j, len(s.numbers))
	defer job.Free(j, spare)
	keys, vertices := make([]label.Key, min(len(spare), label.Window)), make([]uint32, min(len(spare), label.Window))
	for window := range slices.Chunk(new(kernel.Radix).Sort(s.numbers, spare, 64), label.Window) {
		for i, id := range window {
			keys[i] = label.NumberKey(id)
		}
		s.table.Find(keys[:len(window)], vertices)
		for i, id := range window {
			if id < s.small.bound() {
				final[vertices[i]] = s.small.rank(uint32(id))
			} else {
				final[vertices[i]] = graph.Vertex(len(ids))
				spell(id)
			}
		}
	}
	return ids
}

func renumber(ends []uint32, small smallIDs, final []graph.Vertex) {
	for at, v := range ends {
		if v >= literal {
			ends[at] = small.rank(v - literal)
		} else {
			ends[at] = final[v]
		}
	}
}

// NumberLabels fills labels with the numbers from 1, each after the prefix.
func NumberLabels(labels []string, prefix string) []string {
	var numbers pages
	text := append(make([]byte, 0, len(prefix)+20), prefix...)
	for v := range labels {
		labels[v] = numbers.keep(nil, strconv.AppendInt(text, int64(v+1), 10))
	}
	return labels
}

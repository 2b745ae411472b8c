package collect

import (
	"strconv"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/label"
)

// Finish gives the ids their final numbers: plain numbers first, in increasing order, and then
// the others in order of first appearance. That keeps the locality that the file's author gave
// them. It returns the ids in that order, and the final number for each provisional one, which
// is scratch.
func (s *Sink) Finish() (ids []string, final []graph.Vertex) {
	s.Flush()
	j, n := s.Job, s.table.Len()
	ids, final = job.Make[string](j, n)[:0], job.Scratch[graph.Vertex](j, n)
	for v := range s.words {
		final[v] = label.Missing
	}
	var digits [20]byte
	for id, v := range s.table.Numbers(j) {
		final[v], ids = graph.Vertex(len(ids)), append(ids, s.pages.keep(j, strconv.AppendUint(digits[:0], id, 10)))
	}
	for v, word := range s.words {
		if final[v] == label.Missing {
			final[v], ids = graph.Vertex(len(ids)), append(ids, word)
		}
	}
	if s.count < n {
		chunks := s.edges.Chunks()
		renumber := func(i int) {
			ends := label.Ends(chunks[i])
			for at, v := range ends {
				ends[at] = final[v]
			}
		}
		j.Share(len(chunks), s.edges.Len(), func() func(int) { return renumber })
	}
	s.table.Free(j)
	s.words = nil
	return ids, final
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

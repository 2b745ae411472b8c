// Package collect numbers the ids in a file and collects its edges. Every
// reader hands both to a [Sink].
package collect

import (
	"math"
	"unsafe"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/text"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/label"
)

// A Sink takes the edges of one file. Their ends are either all ids, which get provisional
// numbers that [Sink.Finish] makes final, or all final numbers from 0, in a format that numbers
// its vertices. Its methods abort the job if that is out of memory.
type Sink struct {
	Job *job.Job

	edges label.Edges
	small smallIDs
	own   *Batch

	// The ids that have provisional numbers:
	table   label.Table
	numbers []uint64 // those that are plain numbers
	large   int      // how many of these are not among the small ids
	words   []string // the others, by provisional number
	pages   pages
}

// keyOf returns the key of an id. A plain decimal number is a number, but 007 is text.
func keyOf(id []byte) label.Key {
	if n, ok := text.ParseNumber(id); ok && (id[0] != '0' || len(id) == 1) {
		return label.NumberKey(n)
	}
	return label.TextKey(id)
}

// Batch returns the batch for a reader that has no helpers. What is added to it is in the sink.
// That is much faster than a call of [Sink.Vertex] for each end.
func (s *Sink) Batch() *Batch {
	if s.own == nil {
		s.own = s.NewBatch()
	}
	return s.own
}

// Flush takes in what waits in the sink's own batch.
func (s *Sink) Flush() {
	if b := s.own; b != nil && len(b.ends) > 0 {
		b.Resolve()
		s.Commit(b)
		b.Deliver()
	}
}

// Vertex returns the provisional number of an id. Those count from 0, in order of first appearance.
func (s *Sink) Vertex(id []byte) graph.Vertex {
	s.Flush()
	keys := [1]label.Key{keyOf(id)}
	label.Weaken(s.Job, keys[:])
	return s.add(keys[0], id)
}

// Numbered adds an id that is a plain decimal number.
func (s *Sink) Numbered(id uint64) {
	if s.Flush(); !s.takeSmall(id) {
		s.add(label.NumberKey(id), nil)
	}
}

// add returns the provisional number of an id.
func (s *Sink) add(key label.Key, id []byte) graph.Vertex {
	v, added := s.table.Add(s.Job, key, func(v uint32) bool { return s.words[v] == string(id) })
	switch n, isNumber := key.Number(); {
	case !added:
	case isNumber:
		if !s.takeSmall(n) {
			s.large++
		}
		s.numbers = append(job.Grow(s.Job, s.numbers, 1), n)
	default:
		s.words = job.Grow(s.Job, s.words, int(v)+1-len(s.words))[:v+1]
		s.words[v] = s.pages.keep(s.Job, id)
	}
	return v
}

// takeSmall adds a number to the small ids, if it is one.
func (s *Sink) takeSmall(id uint64) bool {
	if old := s.small.bound(); id >= old {
		if !s.small.raise(s.Job, id, s.edges.Len()+s.table.Len()) {
			return false
		}
		for _, n := range s.numbers {
			if old <= n && n < s.small.bound() {
				s.small.add(n)
				s.large--
			}
		}
	}
	s.small.add(id)
	return true
}

// Hold returns a name that a reader keeps beside the sink, and charges the job for it.
func (s *Sink) Hold(name string) string {
	const header = 32 // in a slice that grows, or a map
	s.Job.Charge(header + int64(len(name)))
	return name
}

// Add adds an edge, which may be a loop or a repeat.
func (s *Sink) Add(u, v graph.Vertex) { s.edges.Add(s.Job, u, v) }

// NumEdges returns how many edges were added.
func (s *Sink) NumEdges() int {
	s.Flush()
	return s.edges.Len()
}

// NumIDs returns how many ids there are, and how many of them are not plain numbers.
func (s *Sink) NumIDs() (all, words int) {
	s.Flush()
	words = s.table.Len() - len(s.numbers)
	return s.small.count + s.large + words, words
}

// NumberRange returns the least and the greatest id that is a plain number, if there is one.
func (s *Sink) NumberRange() (least, most uint64) {
	s.Flush()
	least = math.MaxUint64
	for id := range s.small.bits.All() {
		least, most = min(least, uint64(id)), uint64(id)
	}
	for _, id := range s.numbers {
		least, most = min(least, id), max(most, id)
	}
	return least, most
}

// Graph returns the graph of the edges on so many vertices, and frees the edges.
func (s *Sink) Graph(vertices int) (*graph.Graph, error) {
	return graph.New(s.Job.Context(), vertices, s.edges.Chunks()...)
}

// pages makes many short strings with few allocations.
type pages struct{ page []byte }

// keep returns a copy of text, and charges the job for it, if there is one.
func (p *pages) keep(j *job.Job, text []byte) string {
	const maxPage = 64 << 10
	if cap(p.page)-len(p.page) < len(text) {
		size := max(len(text), min(2*cap(p.page)+64, maxPage))
		if j != nil {
			j.Charge(int64(size))
		}
		p.page = make([]byte, 0, size)
	}
	p.page = append(p.page, text...)
	return unsafe.String(unsafe.SliceData(p.page[len(p.page)-len(text):]), len(text)) // a page is never written twice
}

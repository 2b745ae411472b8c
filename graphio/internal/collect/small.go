package collect

import (
	"math/bits"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/internal/label"
)

// Most large files name their vertices by small numbers. Such an id needs no provisional
// number: the end of an edge is the id itself, with the bit literal. A bit for each id says
// which are in use, and stays in the cache where a table would not.
const literal = 1 << 31

// bitsEach bounds the set by the edges and ids so far, never by the size of one id.
var bitsEach = job.NewThreshold("bits of small ids for each edge", 64, 0, 64)

// smallIDs are all the ids so far that are plain numbers below a bound, which grows.
type smallIDs struct {
	bits   kernel.Bits
	count  int
	before []uint32 // for each word, how many ids the earlier ones have
}

func (s *smallIDs) bound() uint64 { return 64 * uint64(len(s.bits)) }

func (s *smallIDs) has(id uint64) bool { return id/64 < uint64(len(s.bits)) && s.bits.Has(uint(id)) }

// add takes an id below the bound.
func (s *smallIDs) add(id uint64) {
	s.count += 1 - s.bits.Bit(uint(id))
	s.bits.Add(uint(id))
}

// raise lifts the bound above an id, if a file with so many edges and ids is worth the memory.
func (s *smallIDs) raise(j *job.Job, id uint64, items int) bool {
	const growth = 4
	if id >= min(uint64(items)*uint64(bitsEach.In(j)), label.MaxVertices) {
		return false
	}
	old := s.bits
	s.bits = job.Scratch[uint64](j, int(min(max(id/64+1, growth*uint64(len(old))), label.MaxVertices/64+1)))
	copy(s.bits, old)
	job.Free(j, old)
	return true
}

// close prepares rank.
func (s *smallIDs) close(j *job.Job) {
	s.before = job.Scratch[uint32](j, len(s.bits))
	total := 0
	for i, word := range s.bits {
		s.before[i], total = uint32(total), total+bits.OnesCount64(word)
	}
}

// rank returns how many ids are below one.
func (s *smallIDs) rank(id uint32) graph.Vertex {
	return s.before[id/64] + uint32(bits.OnesCount64(s.bits[id/64]&(1<<(id%64)-1)))
}

func (s *smallIDs) free(j *job.Job) {
	job.Free(j, s.bits)
	job.Free(j, s.before)
	*s = smallIDs{}
}

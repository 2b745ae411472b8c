package block

import (
	"cmp"
	"errors"
	"maps"
	"slices"
)

// An Edge joins two vertex ids.
type Edge struct{ U, V int64 }

func (e Edge) sorted() Edge { return Edge{min(e.U, e.V), max(e.U, e.V)} }

func compareEdges(a, b Edge) int {
	if a.U != b.U {
		return cmp.Compare(a.U, b.U)
	}
	return cmp.Compare(a.V, b.V)
}

// hash is that of a sorted edge. Workers and later runs must agree on it, which
// rules out hash/maphash.
func (e Edge) hash() uint64 { return mix(mix(uint64(e.U)) + uint64(e.V)) }

// mix is a step of the SplitMix64 generator.
func mix(x uint64) uint64 {
	x += 0x9E3779B97F4A7C15
	x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return x ^ x>>31
}

// samplesPerBlock keeps the blocks within about a tenth of an even share of the edges.
const samplesPerBlock = 256

// A Survey sums up edges in little room. It depends neither on their order and
// direction nor on how they were grouped.
type Survey struct {
	Edges, Loops int64  // as they were read, repeats included
	Digest       uint64 // the sum of their hashes
	// Negative and Huge say that some id was below 0, or above the largest int64.
	Negative, Huge bool
	// Sample has the distinct edges with the lowest hashes, in order of hash.
	Sample []Edge
}

// Add surveys more edges, for a plan of so many blocks. It leaves it to the caller
// to set Negative and Huge.
func (s *Survey) Add(edges []Edge, blocks int) {
	size := blocks * samplesPerBlock
	limit := ^uint64(0)
	s.Edges += int64(len(edges))
	for _, e := range edges {
		e = e.sorted()
		hash := e.hash()
		s.Digest += hash
		if e.U == e.V {
			s.Loops++
		}
		if hash > limit {
			continue
		}
		if s.Sample = append(s.Sample, e); len(s.Sample) >= 2*size {
			if s.trim(size); len(s.Sample) == size {
				limit = s.Sample[size-1].hash()
			}
		}
	}
	s.trim(size)
}

// Merge adds the survey of other edges.
func (s *Survey) Merge(other Survey, blocks int) {
	s.Edges += other.Edges
	s.Loops += other.Loops
	s.Digest += other.Digest
	s.Negative = s.Negative || other.Negative
	s.Huge = s.Huge || other.Huge
	s.Sample = append(s.Sample, other.Sample...)
	s.trim(blocks * samplesPerBlock)
}

func (s *Survey) trim(size int) {
	slices.SortFunc(s.Sample, func(a, b Edge) int { return cmp.Compare(a.hash(), b.hash()) })
	s.Sample = slices.Compact(s.Sample)
	s.Sample = s.Sample[:min(size, len(s.Sample))]
}

// Plan cuts the ids into ranges with about as many ends of edges in each. Ranges,
// not hashes, because ids that are close are mostly close in the graph too: on the
// web and on roads that keeps most s-cliques within one block, and the rounds few.
func (s *Survey) Plan(r, blocks int) (Plan, error) {
	if s.Negative && s.Huge {
		return Plan{}, errors.New("the vertex ids fit neither signed nor unsigned 64 bits: some are negative, and some are 2^63 or more")
	}
	plan := Plan{R: r, Cuts: make([]int64, blocks-1), Unsigned: s.Huge}
	var ends []int64
	for _, e := range s.Sample {
		ends = append(ends, e.U, e.V)
	}
	slices.Sort(ends)
	if len(ends) > 0 {
		for i := range plan.Cuts {
			plan.Cuts[i] = ends[int64(i+1)*int64(len(ends))/int64(blocks)]
		}
	}
	return plan, nil
}

// Route returns the packets that take some edges to the owners of their ends, for
// the stage [Deal].
func (p Plan) Route(edges []Edge) []Packet {
	shares := make(map[int][]Edge)
	for _, e := range edges {
		e = e.sorted()
		low, high := p.owner(e.U), p.owner(e.V)
		shares[low] = append(shares[low], e)
		if high != low {
			shares[high] = append(shares[high], e)
		}
	}
	var packets []Packet
	var ends pairs[int64]
	for _, to := range slices.Sorted(maps.Keys(shares)) {
		slices.SortFunc(shares[to], compareEdges)
		ends.reset()
		for _, e := range shares[to] {
			ends.add(e.U, e.V)
		}
		packets = append(packets, Packet{To: to, Data: pack(&ends)})
	}
	return packets
}

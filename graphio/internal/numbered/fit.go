package numbered

import (
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// looksLikeMatrix recognises a size line of three numbers above entries of two.
// Above entries with values, only the whole file can tell: see settleSizeLine.
func (r reader) looksLikeMatrix(s *sample.Sample) bool {
	size, entries := s.Rows[0], s.Rows[1:]
	if least, most := entries.Widths(); len(size.Fields) != 3 || least != 2 || most != 2 {
		return r.Hint == format.MatrixMarket && len(size.Fields) == 3 && size.Fields[0] == size.Fields[1] && fit(entries, size)
	}
	return fit(entries, size) && (size.Fields[0] == size.Fields[1] || r.Hint == format.MatrixMarket)
}

// fit reports whether the rows are entries of a matrix of the given size.
func fit(rs sample.Rows, size sample.Row) bool {
	within := func(entry, limit string) bool {
		i, ok := text.ParseNumber(entry)
		n, small := text.ParseNumber(limit)
		return ok && i >= 1 && (i <= n || !small)
	}
	return rs.All(func(r sample.Row) bool {
		return within(r.Field(0), size.Fields[0]) && within(r.Field(1), size.Fields[1])
	})
}

// looksLikeMETIS tries the sample as METIS. The mark of that format is that
// each edge is listed at both ends.
func (r reader) looksLikeMETIS(s *sample.Sample) bool {
	h, err := r.parseMETISHeader([]byte(strings.Join(s.Rows[0].Fields, " ")))
	if err != nil {
		least, most := s.Rows[1:].Widths()
		return r.Hint == format.METIS && len(s.Rows[0].Fields) == 2 && (least != 2 || most != 2) && most > 0 // for the sake of its error
	}
	if r.Hint != format.METIS && !h.onlySizes && slices.ContainsFunc(s.Rows[1:], h.beginsOutside) {
		return false // as nearly every edge list is seen not to be, without a trial
	}
	h = h.settled(s)
	t := h.try(s)
	switch least, most := s.Rows[1:].Widths(); {
	case t.sound && s.Complete && h.addsUp(t.entries) && (t.entries > 0 || r.Hint == format.METIS):
		return true
	case least == most && most == len(s.Rows[0].Fields): // as in an edge list
		return t.sound && t.mutual > 0 && !s.Complete || r.Hint == format.METIS && s.Complete && t.last == uint64(h.vertices) && t.last != h.edges
	case r.Hint == format.METIS:
		return 2*t.outside <= t.entries && (least != most || most != 2 || t.sound)
	default: // damaged or large, unless it is a list of another kind
		return t.sound && t.mutual > 0 && !s.Complete ||
			t.outside == 0 && (least != most || most > 3) && (t.sound || t.mutual > t.oneWay && !s.Rows.DistinctFirsts())
	}
}

// beginsOutside reports whether the first neighbour in a line is no vertex.
func (h metisHeader) beginsOutside(row sample.Row) bool {
	v, ok := text.ParseNumber(row.Field(h.leading))
	return h.leading < len(row.Fields) && (!ok || v < 1 || v > uint64(h.vertices))
}

// A trial is a sample, read as the lines of METIS.
type trial struct {
	last             uint64 // vertex that has a line
	entries, outside uint64 // all, and those that are no other vertex
	mutual, oneWay   int
	sound            bool
}

func (h metisHeader) try(s *sample.Sample) (t trial) {
	lists := make(map[uint64][]uint64)
	for _, row := range s.Rows[min(1, len(s.Rows)):] {
		t.last += uint64(row.Blanks) + 1
		for i := h.leading; i < len(row.Fields); i++ {
			v, ok := text.ParseNumber(row.Fields[i])
			if t.entries++; h.multigraph && v == t.last {
				continue
			}
			if !ok || v < 1 || v > uint64(h.vertices) || v == t.last {
				t.outside++
			}
			lists[t.last] = append(lists[t.last], v)
			if h.edgeWeights {
				i++
			}
		}
	}
	t.mutual, t.oneWay = sample.CountMutual(lists, func(v uint64) bool { return v <= t.last || s.Complete })
	t.sound = t.outside == 0 && t.oneWay == 0 && t.last <= uint64(h.vertices)
	return t
}

// settled returns the meaning of fmt 100 under which more edges are listed at both ends.
func (h metisHeader) settled(s *sample.Sample) metisHeader {
	if !h.onlySizes {
		return h
	}
	if sized, plain := h.try(s), h.asMultigraph().try(s); plain.sound && (!sized.sound || s.Complete && !h.addsUp(sized.entries)) {
		return h.asMultigraph()
	}
	return h
}

package numbered

import (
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
	var (
		lists            = make(map[uint64][]uint64)
		last             uint64
		entries, outside uint64
	)
	for _, row := range s.Rows[1:] {
		last += uint64(row.Blanks) + 1
		for i := h.leading; i < len(row.Fields); i++ {
			v, ok := text.ParseNumber(row.Fields[i])
			if entries++; !ok || v < 1 || v > uint64(h.vertices) || v == last {
				outside++
			}
			lists[last] = append(lists[last], v)
			if h.edgeWeights {
				i++
			}
		}
	}
	mutual, oneWay := sample.CountMutual(lists, func(v uint64) bool { return v <= last || s.Complete })
	sound := outside == 0 && oneWay == 0 && last <= uint64(h.vertices)
	switch least, most := s.Rows[1:].Widths(); {
	case sound && s.Complete && entries == 2*h.edges && (entries > 0 || r.Hint == format.METIS):
		return true
	case least == most && most == len(s.Rows[0].Fields): // as in an edge list
		return sound && mutual > 0 && !s.Complete || r.Hint == format.METIS && s.Complete && last == uint64(h.vertices) && last != h.edges
	case r.Hint == format.METIS:
		return 2*outside <= entries && (least != most || most != 2 || sound)
	default: // damaged or large, unless it is a list of another kind
		return sound && mutual > 0 && !s.Complete ||
			outside == 0 && (least != most || most > 3) && (sound || mutual > oneWay && !s.Rows.DistinctFirsts())
	}
}

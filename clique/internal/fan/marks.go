package fan

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A marker keeps the apexes of one fan marked, so that those of others can be looked up. That is
// cheaper than a join unless one fan is far longer, and cheaper still if the next r-cliques
// have the same face.
type marker[ID constraints.Integer] struct {
	*kernel.Lookup[ID]
	index  *Index[ID]
	listed int // as in the index; spans mean something else once that changes
	marked span
	last   span  // the fan that was last asked for
	sought int64 // how many apexes have been sought in it since
}

func (x *Index[ID]) newMarker() marker[ID] {
	return marker[ID]{Lookup: kernel.NewLookup[ID](job.Scratch[uint32](x.job, x.vertices)), index: x}
}

// holds reports whether so many apexes are best looked up in a fan, which is then the marked one.
// A long fan is marked only when searching it has cost about as much.
func (m *marker[ID]) holds(fan span, apexes int) bool {
	x := m.index
	if m.listed != x.listed {
		m.listed, m.marked = x.listed, span{}
	}
	if fan != m.last {
		m.last, m.sought = fan, 0
	}
	m.sought += int64(apexes)
	if size := fan.hi - fan.lo; int64(apexes) > x.searchCost*int64(size) ||
		fan != m.marked && int64(size) > x.searchCost*m.sought {
		return false
	}
	if fan != m.marked {
		m.marked = fan
		m.Load(x.columns(fan))
	}
	return true
}

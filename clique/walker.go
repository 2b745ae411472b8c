package clique

import (
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique/internal/pivot"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A walker grows an r-clique into its s-cliques, and names the r-cliques that each
// added vertex brings. It works for every (r,s), and needs no index.
type walker[ID constraints.Integer] struct {
	*extender
	space *tableSpace[ID]

	clique  []uint32 // the ranks so far, in increasing order
	members []ID     // its r-cliques, but for the first
	batch   []ID
	gone    kernel.Bits // if not nil, the r-cliques that push gives up at

	common  [2]kernel.Matches[uint32]
	initial []uint32
	subset  []uint32

	quickCliques int64 // the s-cliques in a quickBatch
}

func newWalker[ID constraints.Integer](s *tableSpace[ID], j *job.Job) *walker[ID] {
	return &walker[ID]{extender: newExtender(s.oriented, j), space: s, quickCliques: int64(quickBatch / s.Width())}
}

// begin starts from u, and returns the candidates to extend it with.
func (w *walker[ID]) begin(u ID) []uint32 {
	w.clique, w.members = w.space.table.appendRanks(w.clique[:0], int(u)), w.members[:0]
	if w.space.s > w.degeneracy+1 {
		return nil
	}
	g := w.space.graph
	common := g.Neighbors(w.vertex[w.clique[0]])
	for i, rank := range w.clique[1:] {
		common = kernel.Intersect(&w.common[i%2], common, g.Neighbors(w.vertex[rank]))
	}
	w.initial = w.initial[:0]
	for _, v := range common {
		w.initial = append(w.initial, w.rank[v])
	}
	slices.Sort(w.initial)
	return w.initial
}

// push adds v to the clique, and to members the r-cliques that hold it. It returns
// those, which pop needs, and whether it got through them without meeting one that is gone.
func (w *walker[ID]) push(v uint32) (added []ID, live bool) {
	at, before := len(w.clique), len(w.members)
	for w.clique = append(w.clique, v); at > 0 && w.clique[at-1] > v; at-- {
		w.clique[at], w.clique[at-1] = w.clique[at-1], v
	}
	live = w.addSubsets(0, at)
	return w.members[before:], live
}

func (w *walker[ID]) pop(v uint32, added []ID) {
	at := slices.Index(w.clique, v)
	w.clique = append(w.clique[:at], w.clique[at+1:]...)
	w.members = w.members[:len(w.members)-len(added)]
}

// addSubsets completes subset from clique[from:] in every way that includes
// clique[must], and adds each to members. It reports whether none was gone.
func (w *walker[ID]) addSubsets(from, must int) (live bool) {
	missing := w.space.r - len(w.subset)
	if missing == 0 {
		u, _ := w.space.table.find(w.subset)
		w.members = append(w.members, ID(u))
		return w.gone == nil || !w.gone.Has(uint(u))
	}
	last := len(w.clique) - missing
	if from <= must {
		last = min(last, must)
		if missing == 1 {
			from = must
		}
	}
	for live = true; live && from <= last; from++ {
		w.subset = append(w.subset, w.clique[from])
		live = w.addSubsets(from+1, must)
		w.subset = w.subset[:len(w.subset)-1]
	}
	return live
}

// quickBatch is how many ids a cursor lists without asking whether it may: about a
// millisecond of work.
const quickBatch = 1 << 16

// list is the cursor of a GraphSpace. If a batch may be large, and a builder is calling,
// be it through a user's own space, that builder's deadline and memory limit apply. The
// builder's job then fails, and what the batch holds no longer matters.
func (w *walker[ID]) list(u ID) []ID {
	w.batch = w.batch[:0]
	candidates, need := w.begin(u), w.space.s-w.space.r
	if pivot.Binomial(len(candidates), need) > w.quickCliques {
		if w.job == nil {
			w.job = job.Caller()
			defer func() { w.job = nil }()
		}
		if w.job != nil && !w.reserve(w.count(candidates, need)) {
			return nil
		}
	}
	if w.listExtensions(candidates, need); w.stopped() {
		return nil
	}
	return w.batch
}

// reserve makes room in the batch for some s-cliques, or fails the job.
func (w *walker[ID]) reserve(sCliques int64) bool {
	if err := plain.AffordBatch[ID](w.job, sCliques, w.space.Width()); err != nil {
		w.job.Fail(err)
		return false
	}
	w.batch = slices.Grow(w.batch, int(sCliques)*w.space.Width())
	return true
}

func (w *walker[ID]) listExtensions(candidates []uint32, need int) {
	if need == 0 {
		w.batch = append(w.batch, w.members...)
		return
	}
	w.each(candidates, need, func(v uint32, rest []uint32) {
		added, _ := w.push(v)
		w.listExtensions(rest, need-1)
		w.pop(v, added)
	})
}

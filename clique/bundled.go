package clique

import (
	"sync"
	"sync/atomic"

	"github.com/nucleus/nucleus/clique/internal/bundle"
	"github.com/nucleus/nucleus/clique/internal/pivot"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// bundleGain is how many s-cliques the bundles must have for each of their entries. A social
// network at s = 5 has 2 or 3, and is faster without them. Networks of authors have hundreds.
var bundleGain = job.NewThreshold("s-cliques for an entry of a bundle", 16, 0, 1)

const (
	// firstEntries are found before the gain is judged.
	firstEntries = 1 << 14
	// entriesPerEdge bounds the bundles for r ≤ 2, where the destroyer lists no s-cliques either.
	entriesPerEdge = 16
	// entryBytes is what an entry takes, with its share of the lists and of later splitting.
	entryBytes = 24
)

// A bundling is a search for the bundles of all s-cliques. It starts in the innermost core,
// and gives up once they do not pay, or would not fit in memory.
type bundling struct {
	*oriented
	shape
	job  *job.Job
	gain float64

	givenUp atomic.Bool
	mutex   sync.Mutex
	lists   []bundle.List
	found   bundleTally
}

// A bundleTally counts in floats, as s-cliques may pass any integer.
type bundleTally struct{ entries, sCliques float64 }

// findBundles returns the bundles, if they pay.
func findBundles(j *job.Job, o *oriented, s shape) (lists []bundle.List, ok bool) {
	b := &bundling{oriented: o, shape: s, job: j, gain: float64(bundleGain.In(j))}
	const grain = 16
	err := j.For(job.StageIndex, len(o.rank), grain, func() func(lo, hi int) {
		w := &bundler{bundling: b, extender: newExtender(o, j)}
		w.counter.Stopped = func() bool { return b.givenUp.Load() || w.stopped() }
		return func(lo, hi int) {
			for i := lo; i < hi && !b.givenUp.Load(); i++ {
				w.addRoot(uint32(len(o.rank) - 1 - i))
			}
			w.flush()
		}
	})
	if err == nil && !b.givenUp.Load() && len(b.lists) > 0 && b.gain*b.found.entries <= b.found.sCliques {
		return b.lists, true
	}
	for _, list := range b.lists {
		job.Free(j, list)
	}
	return nil, false
}

// A bundler is one worker's state in a bundling.
type bundler struct {
	*extender
	bundling *bundling
	list     bundle.List
	found    bundleTally // in the list
	packed   []uint32
}

// addRoot finds the bundles of the s-cliques whose lowest vertex is root.
func (w *bundler) addRoot(root uint32) {
	out, need := w.out(root), w.bundling.s-1
	if len(out) < need {
		return
	}
	w.load(out, nil)
	w.counter.Bundles(need, func(all, held kernel.Bits) {
		w.packed = append(w.packed[:0], root+bundle.Held)
		for i := range all.All() {
			w.packed = append(w.packed, out[i]+bundle.Held*uint32(held.Bit(uint(i))))
		}
		holds := held.Common(held)
		w.list.Add(w.job, w.packed)
		w.found.entries += float64(len(w.packed))
		w.found.sCliques += float64(pivot.Binomial(len(w.packed)-1-holds, need-holds))
		if len(w.list) >= firstEntries {
			w.flush()
		}
	})
}

// flush hands the list over, and judges all that has been found.
func (w *bundler) flush() {
	if len(w.list) == 0 {
		return
	}
	b := w.bundling
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.found = bundleTally{b.found.entries + w.found.entries, b.found.sCliques + w.found.sCliques}
	entries := b.found.entries - firstEntries
	if b.gain*entries > b.found.sCliques || b.r <= 2 && entries > entriesPerEdge*float64(len(b.head)) ||
		b.job.Afford(int64(entries), "entries", entryBytes*max(entries, 0)) != nil {
		b.givenUp.Store(true)
	} else {
		b.lists = append(b.lists, append(job.Scratch[uint32](b.job, len(w.list))[:0], w.list...))
	}
	w.list, w.found = w.list[:0], bundleTally{}
}

package butterfly

import (
	"slices"

	"github.com/nucleus/nucleus/dsf"
	"github.com/nucleus/nucleus/internal/engine/plain"
	"github.com/nucleus/nucleus/internal/job"
)

// spareLinks is how many links a forest has room for, beyond two for each item.
var spareLinks = job.NewThreshold("spare links of a forest", 1<<16, 1, 2)

// recentBits is the size of the table of recent links, which fits the second-level cache.
const recentBits = 14

// A forest takes any number of links between items, each of which holds up to the lower level
// of the two, and keeps few that connect the same at every level. When it is full, Kruskal's
// algorithm leaves a maximum spanning forest. Most links never get that far: one between two
// settled items says nothing new, items of one level that are known to be connected count as
// one, and a recent link is not taken again.
type forest struct {
	job      *job.Job
	level    []uint32 // of each item: the place of its k among those that occur
	levels   int
	fromZero bool // the lowest of those is 0
	same     *dsf.Forest[uint32]
	// An item is settled if it is known to be connected to the last, at its own level.
	settled []bool
	recent  [1 << recentBits]uint64
	links   [][2]uint32
}

func newForest(j *job.Job, p *plain.Peeled[uint32]) *forest {
	const forestBytes = 5
	n := len(p.Order)
	j.Charge(2 * forestBytes * int64(n))
	f := &forest{
		job: j, level: job.Scratch[uint32](j, n), levels: len(p.Levels), same: dsf.New[uint32](n), settled: job.Scratch[bool](j, n),
		links: job.Scratch[[2]uint32](j, 2*n+spareLinks.In(j))[:0],
	}
	for i, level := range slices.Backward(p.Levels) {
		for _, u := range p.Order[level.Start:n] {
			f.level[u] = uint32(i)
		}
		n = level.Start
	}
	if len(p.Order) > 0 {
		f.settled[p.Order[len(p.Order)-1]], f.fromZero = true, p.Levels[0].K == 0
	}
	return f
}

// isIdle reports whether an item has k = 0, and so is in no butterfly.
func (f *forest) isIdle(u uint32) bool { return f.level[u] == 0 && f.fromZero }

func (f *forest) link(a, b uint32) {
	if !f.settled[a] || !f.settled[b] {
		f.add(a, b)
	}
}

func (f *forest) add(a, b uint32) {
	f.settled[a] = f.settled[a] || f.settled[b] && f.level[a] <= f.level[b]
	f.settled[b] = f.settled[b] || f.settled[a] && f.level[b] <= f.level[a]
	a, b = f.same.Find(a), f.same.Find(b)
	key := uint64(a)<<32 | uint64(b)
	recent := &f.recent[key*0x9E3779B97F4A7C15>>(64-recentBits)]
	if *recent == key {
		return
	}
	if *recent = key; a == b {
		return
	}
	if f.level[a] == f.level[b] {
		f.same.Union(a, b)
	}
	if f.links = append(f.links, [2]uint32{a, b}); len(f.links) == cap(f.links) {
		f.thin()
	}
}

func (f *forest) thin() {
	sorted := job.Scratch[[2]uint32](f.job, len(f.links))
	defer job.Free(f.job, sorted)
	next := job.Scratch[int](f.job, f.levels+1)
	defer job.Free(f.job, next)
	depth := func(link [2]uint32) int { return f.levels - 1 - int(min(f.level[link[0]], f.level[link[1]])) }
	for _, link := range f.links {
		next[depth(link)+1]++
	}
	for i := range f.levels {
		next[i+1] += next[i]
	}
	for _, link := range f.links {
		at := &next[depth(link)]
		sorted[*at] = link
		*at++
	}
	connected := dsf.New[uint32](len(f.level))
	f.links = f.links[:0]
	for _, link := range sorted {
		if connected.Union(link[0], link[1]) {
			f.links = append(f.links, link)
		}
	}
}

// pairs is a space of items that are connected in twos.
type pairs struct {
	start  []int
	others []uint32
}

func (p pairs) Len() int   { return len(p.start) - 1 }
func (p pairs) Width() int { return 1 }

func (p pairs) Cursor() func(uint32) []uint32 {
	return func(u uint32) []uint32 { return p.others[p.start[u]:p.start[u+1]] }
}

func (f *forest) space() pairs {
	f.thin()
	others := job.Scratch[uint32](f.job, 2*len(f.links))
	start, _ := f.job.Sort(job.Sort{ // the caller looks at the job
		Sources: len(f.links), Bins: len(f.level), Entries: len(others),
		Count: func(lo, hi int, tally []int) {
			for _, link := range f.links[lo:hi] {
				tally[link[0]]++
				tally[link[1]]++
			}
		},
		Place: func(lo, hi int, next []int) {
			for _, link := range f.links[lo:hi] {
				for side, u := range link {
					others[next[u]] = link[1-side]
					next[u]++
				}
			}
		},
	})
	return pairs{start, others}
}

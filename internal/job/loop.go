package job

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"sync/atomic"
)

// minChunks is the fewest chunks for which a loop calls on the team.
const minChunks = 4

// maxGrain caps the chunks of every loop, whose own grain is otherwise left alone.
var maxGrain = NewThreshold("largest grain", math.MaxInt32, 1, 4)

// Chunks yields 0 to n in chunks of a millisecond or so of simple work, on the caller's
// goroutine, and stops early if the job does.
func (j *Job) Chunks(n int) iter.Seq2[int, int] {
	return func(yield func(lo, hi int) bool) {
		grain := min(sweepGrain, maxGrain.In(j))
		for lo := 0; lo < n && j.Err() == nil && yield(lo, lo+min(grain, n-lo)); {
			lo += min(grain, n-lo)
		}
	}
}

// For covers 0 to n with chunks of grain items, which the workers claim in
// increasing order. Each worker calls setup once, for a body with its own
// scratch. A chunk should be about ten microseconds of work or more.
// Progress is reported under the stage's name, if it has one.
func (j *Job) For(stage string, n, grain int, setup func() func(lo, hi int)) error {
	var next atomic.Int64
	grain = min(grain, maxGrain.In(j))
	share := func(worker int) {
		var body func(lo, hi int)
		for j.Err() == nil {
			lo := next.Add(int64(grain)) - int64(grain)
			if lo >= int64(n) {
				return
			}
			if worker == 0 && stage != "" {
				_ = j.Report(stage, int(lo), n) // the loop looks at the context itself
			}
			if body == nil {
				body = setup()
			}
			body(int(lo), int(min(lo+int64(grain), int64(n))))
		}
	}
	if n/grain < minChunks {
		share(0)
	} else {
		j.Each(share)
	}
	if stage == "" || j.Err() != nil {
		return j.Err()
	}
	return j.Report(stage, n, n)
}

// Share does n tasks on all workers, if together they have enough simple items. Each worker
// calls setup once. It stops early if the job does.
func (j *Job) Share(n, items int, setup func() func(task int)) {
	var next atomic.Int64
	share := func(int) {
		var do func(int)
		for task := next.Add(1) - 1; task < int64(n) && j.Err() == nil; task = next.Add(1) - 1 {
			if do == nil {
				do = setup()
			}
			do(int(task))
		}
	}
	if n < 2 || items < min(sweepGrain, maxGrain.In(j)) {
		share(0)
	} else {
		j.Each(share)
	}
}

// sweepGrain is the chunk of a loop that spends a few nanoseconds on an item.
// It also gives each worker whole huge pages of its own to fault in.
const sweepGrain = 1 << 16

// Sweep is For for a cheap body that needs no scratch.
func (j *Job) Sweep(n int, body func(lo, hi int)) error {
	return j.For("", n, sweepGrain, func() func(lo, hi int) { return body })
}

// Touch faults in the huge pages of a new array, each on one worker. Workers that write side
// by side would all wait for each in turn.
func (j *Job) Touch(array []uint32) {
	const page = hugePage / 4 // in elements
	j.Share(len(array)/page, len(array), func() func(int) { return func(i int) { array[i*page] = 0 } })
}

// WhileTouching calls do, and has a helper fault in the pages of some new arrays
// meanwhile. In a virtual machine that can cost more than filling them.
func (j *Job) WhileTouching(do func(), arrays ...[]uint32) {
	const page = 1 << 10 // in elements
	if !slices.ContainsFunc(arrays, func(a []uint32) bool { return len(a) >= min(sweepGrain, maxGrain.In(j)) }) {
		do()
		return
	}
	j.Each(func(worker int) {
		switch worker {
		case 0:
			do()
		case 1:
			for _, a := range arrays {
				for i := 0; i < len(a) && j.Err() == nil; i += page {
					a[i] = 0
				}
			}
		}
	})
}

// A Sort is a stable counting sort that runs in parts. Each source puts any
// number of entries into bins.
type Sort struct {
	Sources, Bins int
	// Entries is about how many entries there are, and Weight, if not nil, is
	// about how many of them a source has.
	Entries int
	Weight  func(source int) int
	// MaxParts, if not 0, bounds the parts, each of which takes 8 bytes for each bin.
	MaxParts int
	// Start, if not nil, is Bins+1 zeros for the result.
	Start []int
	// Count adds one to tally[bin] for each entry of the sources lo to hi.
	Count func(lo, hi int, tally []int)
	// Place writes each of those entries at next[bin], and adds one to that.
	Place func(lo, hi int, next []int)
}

// Sort runs s, and returns where each bin starts and the last one ends.
func (j *Job) Sort(s Sort) ([]int, error) {
	// Each part has a tally of all bins, so it must have as many entries.
	least := min(sweepGrain, maxGrain.In(j))
	cuts := s.cut(max(1, min(j.Workers(), s.Entries/max(s.Bins, least), cmp.Or(s.MaxParts, math.MaxInt))))
	// The last part's cursors end where the next bins start, and so are the result.
	tallies, start := make([][]int, len(cuts)-1), s.Start
	if start == nil {
		start = Make[int](j, s.Bins+1)
	}
	tallies[len(tallies)-1] = start[1:]
	grain := max(1, int(int64(s.Sources)*int64(least)/int64(max(s.Entries, s.Sources, 1))))
	inParts := func(pass func(lo, hi int, tally []int)) {
		share := func(part int) {
			if part >= len(tallies) || j.Err() != nil {
				return
			}
			if tallies[part] == nil {
				tallies[part] = Scratch[int](j, s.Bins)
			}
			for lo, end := cuts[part], cuts[part+1]; lo < end && j.Err() == nil; lo += grain {
				pass(lo, min(lo+grain, end), tallies[part])
			}
		}
		if len(tallies) == 1 {
			share(0)
		} else {
			j.Each(share)
		}
	}

	if inParts(s.Count); j.Err() != nil {
		return start, j.Err()
	}
	total := 0
	for bin := range s.Bins {
		for _, tally := range tallies {
			tally[bin], total = total, total+tally[bin]
		}
	}
	inParts(s.Place)
	for _, tally := range tallies {
		Free(j, tally)
	}
	return start, j.Err()
}

// cut divides the sources into parts of about equal weight.
func (s *Sort) cut(parts int) []int {
	cuts := make([]int, parts+1)
	source, weight := 0, 0
	for part := 1; part < parts; part++ {
		if s.Weight == nil {
			source = s.Sources / parts * part
		}
		for ; s.Weight != nil && source < s.Sources && weight < s.Entries/parts*part; source++ {
			weight += s.Weight(source)
		}
		cuts[part] = source
	}
	cuts[parts] = s.Sources
	return cuts
}

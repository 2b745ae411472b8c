package graph

// A large graph is assembled in three passes, each on all workers. Only the last has random
// accesses beyond the cache, and only one for each edge that is kept.
//
//  1. deal: each run of edges is ordered by bucket, which is the high bits of an edge's lower
//     end. What is left of an edge takes 6 bytes.
//  2. sort: each bucket is gathered from all runs and sorted in the cache. Without its repeats
//     it is the higher neighbours of its vertices, in 4 bytes an edge.
//  3. mirror: a counting sort by the higher end, which is stable, gives each vertex its lower
//     neighbours in order. The higher ones are copied in behind them.
//
// Each pass frees what it has read, if that is the job's scratch, so the peak is 12 bytes for
// each edge, of which the graph keeps 8.

import (
	"cmp"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

var (
	// bucketEdges is about how many edges a bucket should have. Two copies then fit the
	// second-level cache.
	bucketEdges = job.NewThreshold("edges in a bucket", 1<<15, 1, 9)
	// runEdges is the most edges in a run. Slices much shorter than that share one.
	runEdges = job.NewThreshold("edges in a run", 1<<20, 1, 40)
	// slabEdges is how many edges of sorted buckets a worker keeps in one array.
	slabEdges = job.NewThreshold("edges in a slab", 1<<22, 1, 9)
)

const (
	// maxBuckets keeps the places that dealing writes to in the cache, where the low bits allow.
	maxBuckets = 1 << 12
	maxLowBits = 16
)

type assembly struct {
	job      *job.Job
	vertices int
	lowBits  uint // of a vertex, which tell it from the others of its bucket
	runs     []run
	higher   [][]Vertex // for each bucket, the higher neighbours of its vertices in turn
	degree   []uint32   // for each vertex, how many those are
}

// A run is some edges, and then the same ordered by bucket.
type run struct {
	parts [][][2]Vertex
	whole bool // the parts are whole slices of the input

	start []uint32 // of each bucket
	lower []uint16 // the low bits of each edge's lower end
	upper []Vertex
	loops int
	err   error
}

func throughBuckets(j *job.Job, n, m int, edges [][][2]Vertex) (*Graph, error) {
	buckets := min(max(m/bucketEdges.In(j), 1), maxBuckets)
	a := &assembly{job: j, vertices: n, lowBits: uint(min(bits.Len(uint((n-1)/buckets)), maxLowBits)), runs: runsOf(j, edges)}
	a.higher = make([][]Vertex, (n-1)>>a.lowBits+1)

	j.Share(len(a.runs), m, func() func(int) { return func(i int) { a.deal(&a.runs[i]) } })
	g := new(Graph)
	for _, r := range a.runs {
		if err := cmp.Or(j.Err(), r.err); err != nil {
			return nil, err
		}
		g.loops += r.loops
	}

	a.degree = job.Scratch[uint32](j, n)
	var kept atomic.Int64
	j.Share(len(a.higher), m, func() func(int) {
		s := sorter{assembly: a, slabEdges: min(slabEdges.In(j), m/j.Workers())}
		return func(bucket int) { kept.Add(int64(s.sort(bucket))) }
	})
	for _, r := range a.runs {
		job.Free(j, r.lower)
		job.Free(j, r.upper)
	}
	g.repeats = m - g.loops - int(kept.Load())
	if err := j.Err(); err != nil {
		return nil, err
	}
	return g, a.mirror(g, int(kept.Load()))
}

func runsOf(j *job.Job, edges [][][2]Vertex) (runs []run) {
	most := runEdges.In(j)
	last := most // the length of the last run, if more may join it
	for _, part := range edges {
		switch {
		case len(part) > most:
			for piece := range slices.Chunk(part, most) {
				runs, last = append(runs, run{parts: [][][2]Vertex{piece}}), most
			}
		case last+len(part) <= most/16:
			r := &runs[len(runs)-1]
			r.parts, last = append(r.parts, part), last+len(part)
		default:
			runs, last = append(runs, run{parts: [][][2]Vertex{part}, whole: true}), len(part)
		}
	}
	return runs
}

func (a *assembly) deal(r *run) {
	// Bucket b is counted in start[b+2], as in direct.
	r.start = job.Make[uint32](a.job, len(a.higher)+2)
	for _, part := range r.parts {
		if r.err = a.count(r, part); r.err != nil {
			return
		}
	}
	for b := 2; b < len(r.start); b++ {
		r.start[b] += r.start[b-1]
	}
	size := int(r.start[len(r.start)-1])
	r.lower, r.upper = job.Scratch[uint16](a.job, size), job.Scratch[Vertex](a.job, size)
	next, lower, upper, lowBits := r.start[1:], r.lower, r.upper, a.lowBits%32
	for _, part := range r.parts {
		for _, e := range part {
			if u, v := kernel.MinMax(e[0], e[1]); u != v {
				at := next[u>>lowBits]
				next[u>>lowBits]++
				lower[at], upper[at] = uint16(u&(1<<lowBits-1)), v
			}
		}
		if r.whole {
			job.Free(a.job, part)
		}
	}
}

func (a *assembly) count(r *run, edges [][2]Vertex) error {
	sizes, n, lowBits := r.start[2:], Vertex(a.vertices), a.lowBits%32
	for _, e := range edges {
		switch u, v := kernel.MinMax(e[0], e[1]); {
		case v >= n:
			return outside(e, a.vertices)
		case u == v:
			r.loops++
		default:
			sizes[u>>lowBits]++
		}
	}
	return nil
}

// A sorter is one worker's state while it sorts buckets.
type sorter struct {
	*assembly
	keys, spare []uint64
	radix       kernel.Radix
	slab        []Vertex // what is left of it
	slabEdges   int
}

// sort fills in the higher neighbours of a bucket's vertices, and returns how many they are.
func (s *sorter) sort(bucket int) int {
	size := 0
	for _, r := range s.runs {
		size += int(r.start[bucket+1] - r.start[bucket])
	}
	if size > len(s.keys) {
		job.Free(s.job, s.keys)
		job.Free(s.job, s.spare)
		s.keys, s.spare = job.Scratch[uint64](s.job, size+size/8), job.Scratch[uint64](s.job, size+size/8)
	}
	keys, upperBits := s.keys[:0], uint(bits.Len(uint(s.vertices-1)))%32
	for _, r := range s.runs {
		lo, hi := r.start[bucket], r.start[bucket+1]
		for i, v := range r.upper[lo:hi] {
			keys = append(keys, uint64(r.lower[lo+uint32(i)])<<upperBits|uint64(v))
		}
	}
	keys = kernel.Distinct(s.radix.Sort(keys, s.spare, upperBits+s.lowBits))

	if len(keys) > len(s.slab) {
		s.slab = job.Scratch[Vertex](s.job, max(len(keys), s.slabEdges))
	}
	higher, degree := s.slab[:len(keys)], s.degree[bucket<<s.lowBits:]
	for i, key := range keys {
		higher[i] = Vertex(key) & (1<<upperBits - 1)
		degree[key>>upperBits]++
	}
	s.higher[bucket], s.slab = higher, s.slab[len(keys):]
	return len(keys)
}

// degreesOf returns the first vertex of a bucket, and the degrees of all.
func (a *assembly) degreesOf(bucket int) (first int, degrees []uint32) {
	first = bucket << a.lowBits
	return first, a.degree[first:min(first+1<<a.lowBits, a.vertices)]
}

func (a *assembly) mirror(g *Graph, edges int) (err error) {
	g.adjacent = job.Make[Vertex](a.job, 2*edges)
	g.start, err = a.job.Sort(job.Sort{
		Sources: len(a.higher), Bins: a.vertices, Entries: edges, MaxParts: max(2, edges/a.vertices/4),
		Weight: func(bucket int) int { return len(a.higher[bucket]) },
		Count: func(lo, hi int, tally []int) {
			for bucket := lo; bucket < hi; bucket++ {
				first, degrees := a.degreesOf(bucket)
				for i, degree := range degrees {
					tally[first+i] += int(degree)
				}
				for _, v := range a.higher[bucket] {
					tally[v]++
				}
			}
		},
		Place: func(lo, hi int, next []int) {
			for bucket := lo; bucket < hi; bucket++ {
				a.place(bucket, next, g.adjacent)
			}
		},
	})
	return err
}

// place writes the edges of a bucket at both their ends. When it comes to a vertex, all lower
// neighbours of that have their places.
func (a *assembly) place(bucket int, next []int, adjacent []Vertex) {
	first, degrees := a.degreesOf(bucket)
	higher := a.higher[bucket]
	for i, degree := range degrees {
		u := first + i
		next[u] += copy(adjacent[next[u]:], higher[:degree])
		for _, v := range higher[:degree] {
			adjacent[next[v]] = Vertex(u)
			next[v]++
		}
		higher = higher[degree:]
	}
}

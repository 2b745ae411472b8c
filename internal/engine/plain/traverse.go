package plain

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A Traversal is a space with its λ, ready for the builders that walk it after peeling.
// They compare levels, which rank the values of k that occur.
type Traversal[ID constraints.Integer] struct {
	*job.Job
	Order []ID    // by rising level
	Level []int32 // of each r-clique; 0 is k = 0
	K     []int64 // of each level

	Cursor func(u ID) []ID // the fastest that the space has

	width int
	met   []Neighbor[ID]
}

// A Neighbor shares with an r-clique an s-clique whose lowest member is at Level.
type Neighbor[ID constraints.Integer] struct {
	ID    ID
	Level int32
}

// AffordBatch returns an error unless the s-cliques of one r-clique fit in memory, as a
// cursor's batch and again as its Neighbors.
func AffordBatch[ID constraints.Integer](j *job.Job, sCliques int64, width int) error {
	bytes := float64(sCliques) * float64(width) * float64(2*job.Bytes[ID](1)+job.Bytes[Neighbor[ID]](1))
	if err := j.Afford(sCliques, "s-cliques of one r-clique", bytes); err != nil {
		return fmt.Errorf("%w; try FND on a built-in space, which lists none", err)
	}
	return nil
}

// Traverse calls walk with the traversal of a space whose λ is known.
func Traverse[ID constraints.Integer, T any](
	ctx context.Context, space Space[ID], lambda []int64, opts *job.Options, walk func(*Traversal[ID]) (T, error),
) (T, error) {
	return job.Run(ctx, opts, func(j *job.Job) (none T, err error) {
		t := &Traversal[ID]{Job: j, width: space.Width()}
		if err := t.rank(lambda); err != nil {
			return none, err
		}
		if _, scored := space.(*Peeled[ID]); !scored { // whose k is no count
			if err := AffordBatch[ID](j, t.K[len(t.K)-1], t.width); err != nil {
				return none, err
			}
		}
		if tuned, ok := engine.Tuned[ID](space); ok {
			index, err := tuned.Index(j)
			if err != nil {
				return none, err
			}
			t.Cursor = index.Cursor()
		} else {
			defer j.Enter()()
			t.Cursor = checkedCursor(j, space)
		}
		result, err := walk(t)
		return result, cmp.Or(err, j.Err()) // a cursor that failed has left the walk short
	})
}

// rank sets the levels and the order. A k may be far above the number of r-cliques, so
// only the low ones index a table.
func (t *Traversal[ID]) rank(lambda []int64) error {
	low, high := make([]int32, 1+min(len(lambda), 1<<12)), map[int64]int32{}
	for lo, hi := range t.Chunks(len(lambda)) {
		for _, k := range lambda[lo:hi] {
			if k < int64(len(low)) {
				low[k] = 1
			} else {
				high[k] = 1
			}
		}
	}
	for k, occurs := range low {
		if occurs == 1 || k == 0 {
			low[k], t.K = int32(len(t.K)), append(t.K, int64(k))
		}
	}
	for _, k := range slices.Sorted(maps.Keys(high)) {
		high[k], t.K = int32(len(t.K)), append(t.K, k)
	}

	t.Level, t.Order = job.Scratch[int32](t.Job, len(lambda)), job.Make[ID](t.Job, len(lambda))
	_, err := t.Sort(job.Sort{
		Sources: len(lambda), Bins: len(t.K), Entries: len(lambda),
		Count: func(lo, hi int, tally []int) {
			for u := lo; u < hi; u++ {
				if k := lambda[u]; k < int64(len(low)) {
					t.Level[u] = low[k]
				} else {
					t.Level[u] = high[k]
				}
				tally[t.Level[u]]++
			}
		},
		Place: func(lo, hi int, next []int) {
			for u := lo; u < hi; u++ {
				t.Order[next[t.Level[u]]] = ID(u)
				next[t.Level[u]]++
			}
		},
	})
	return err
}

// Neighbors returns the other members of those s-cliques of u whose level is at
// least floor. The slice is valid until the next call.
func (t *Traversal[ID]) Neighbors(u ID, floor int32) []Neighbor[ID] {
	others := t.Cursor(u)
	if len(others) > cap(t.met) {
		t.met = make([]Neighbor[ID], len(others))
	}
	met, levels, width, own := t.met[:len(others)], t.Level, t.width, t.Level[u]
	n := 0
	if width == 1 {
		for _, v := range others {
			level := min(own, levels[v])
			met[n] = Neighbor[ID]{v, level}
			n += kernel.One(level >= floor)
		}
		return met[:n]
	}
	for ; len(others) >= width; others = others[width:] {
		level := own
		for _, v := range others[:width] {
			level = min(level, levels[v])
		}
		for i, v := range others[:width] {
			met[n+i] = Neighbor[ID]{v, level}
		}
		n += width & -kernel.One(level >= floor)
	}
	return met[:n]
}

// Done tells how many r-cliques the builder has dealt with, and returns the job's error.
func (t *Traversal[ID]) Done(n int) error { return t.Step(job.StageBuild, n, len(t.Order)) }

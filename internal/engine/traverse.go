package engine

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// An Indexer is a Space that has a faster cursor once a run builds an index for it.
type Indexer[ID constraints.Integer] interface {
	IndexedCursor(j *job.Job) (func(u ID) []ID, error)
}

// A Traversal is a peeled space, ready for the builders that walk it afterwards.
// They compare levels, which rank the values of k that occur.
type Traversal[ID constraints.Integer] struct {
	Order []ID    // by rising level
	Level []int32 // of each r-clique; 0 is k = 0
	K     []int64 // of each level

	Cursor func(u ID) []ID // the fastest that the space has

	job   *job.Job
	width int
	met   []Neighbor[ID]
}

// A Neighbor shares with an r-clique an s-clique whose lowest member is at Level.
type Neighbor[ID constraints.Integer] struct {
	ID    ID
	Level int32
}

// Traverse peels a space and prepares to walk it.
func Traverse[ID constraints.Integer](j *job.Job, space Space[ID]) (*Traversal[ID], error) {
	peeled, err := Run(j, space, Levels)
	if err != nil {
		return nil, err
	}
	t := &Traversal[ID]{Order: peeled.Order, Level: peeled.Group, K: peeled.K, job: j, width: space.Width()}
	batch := float64(peeled.MaxCount) * float64(t.width) * float64(2*job.Bytes[ID](1)+job.Bytes[Neighbor[ID]](1))
	if err := j.Afford(peeled.MaxCount, "s-cliques of one r-clique, which only FND need not list,", batch); err != nil {
		return nil, err
	}
	if fast, ok := space.(Indexer[ID]); ok {
		t.Cursor, err = fast.IndexedCursor(j)
	} else {
		t.Cursor = space.Cursor()
	}
	return t, err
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

// Report tells how many r-cliques the builder has dealt with, and returns the
// context's error. It is cheap enough to call for each of them.
func (t *Traversal[ID]) Report(done int) error {
	if done%pollEvery == 0 && done < len(t.Order) {
		return t.job.Report(StageBuild, done, len(t.Order))
	}
	return t.job.Err()
}

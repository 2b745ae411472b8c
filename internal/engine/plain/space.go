// Package plain has what the paper's algorithms need to be written as it prints them:
// a space that is known only through its cursors, a queue by ω, and a traversal.
package plain

import (
	"errors"
	"fmt"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
)

// Space mirrors clique.CliqueSpace, which documents it.
type Space[ID constraints.Integer] interface {
	Len() int
	Width() int
	Cursor() func(u ID) []ID
}

// ErrContract is wrapped by the error for a space that breaks its contract.
var ErrContract = errors.New("the clique space breaks its contract")

// CheckShape returns an error unless the length and the width of a space are valid.
func CheckShape[ID constraints.Integer](space Space[ID]) error {
	switch {
	case space == nil:
		return job.BadArgument("the clique space is nil")
	case space.Len() < 0:
		return fmt.Errorf("%w: Len is %d", ErrContract, space.Len())
	case space.Width() < 1:
		return fmt.Errorf("%w: Width is %d, and must be at least 1", ErrContract, space.Width())
	}
	return job.CheckIDs[ID](int64(space.Len()), "r-cliques")
}

// CheckBatch returns an error unless batch, from a cursor at u, is whole groups
// of valid ids.
func CheckBatch[ID constraints.Integer](u int, batch []ID, n, width int) error {
	if len(batch)%width != 0 {
		return fmt.Errorf("%w: r-clique %d has a batch of %d ids, no multiple of the width %d", ErrContract, u, len(batch), width)
	}
	for _, v := range batch {
		if uint64(v) >= uint64(n) {
			return fmt.Errorf("%w: r-clique %d shares an s-clique with %d, but Len is %d", ErrContract, u, v, n)
		}
	}
	return nil
}

// checkedCursor returns a cursor that fails the job in place of giving a bad batch.
func checkedCursor[ID constraints.Integer](j *job.Job, space Space[ID]) func(u ID) []ID {
	cursor, n, width := space.Cursor(), space.Len(), space.Width()
	return func(u ID) []ID {
		batch := cursor(u)
		if err := CheckBatch(int(u), batch, n, width); err != nil {
			j.Fail(err)
			return nil
		}
		return batch
	}
}

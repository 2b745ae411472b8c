package engine

import (
	"errors"
	"fmt"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// Space mirrors clique.CliqueSpace, which documents it. Package clique peels a
// graph to order its vertices, so this package cannot import it.
type Space[ID constraints.Integer] interface {
	Len() int
	Width() int
	Cursor() func(u ID) []ID
}

// An Eroder is a Space with a faster way to peel than through its cursors.
type Eroder[ID constraints.Integer] interface {
	Erode(j *job.Job) (Erosion[ID], error)
}

// An Erosion is what one run of peeling knows of a space.
type Erosion[ID constraints.Integer] interface {
	// Count finds how many s-cliques each r-clique lies in. It passes the counts
	// to store in stretches of consecutive ids, from any worker.
	Count(j *job.Job, store func(first int, counts []int64)) error
	// Remover returns a new Remover, for one worker.
	Remover() Remover[ID]
}

// A Remover removes the r-cliques of a batch in turn. Each is added to gone, and
// destroys those of its s-cliques that have no other member there.
// Their other members are appended to out, with exactly one cause for each r-clique.
type Remover[ID constraints.Integer] func(batch []ID, gone kernel.Bits, out *Losses[ID])

// A Shrinker is an Erosion that gains by forgetting what is gone. Shrink is
// called before each round, with the number of r-cliques that are left.
type Shrinker interface {
	Shrink(j *job.Job, gone kernel.Bits, left int) error
}

// A Collapser is an Erosion that can remove many r-cliques at once, without
// visiting their s-cliques one by one.
type Collapser[ID constraints.Integer] interface {
	// Collapse may choose part of a frontier at level k, and move it to the front.
	// If it chooses none, it leaves the frontier as it is.
	Collapse(j *job.Job, frontier []ID, k int64, gone kernel.Bits) (Collapse[ID], error)
}

// A Collapse removes the first Len r-cliques of a frontier in independent tasks.
// Its losses need not tell which s-clique was whose: it is enough that each
// survivor's amounts add up, and that victims and causes join the same r-cliques
// as the destroyed s-cliques do.
type Collapse[ID constraints.Integer] struct {
	Len, Tasks int
	Worker     func() func(task int, out *Losses[ID])
}

// Losses lists r-cliques that have lost s-cliques, and to which removed r-clique.
type Losses[ID constraints.Integer] struct {
	Victims []ID
	// Amounts is how many each victim lost. It is empty if each lost one.
	Amounts []int64
	Causes  []Cause[ID]
}

// A Cause is the r-clique to blame for the victims from the previous End to its own.
type Cause[ID constraints.Integer] struct {
	By  ID
	End int
}

// Add appends a victim with its amount.
func (l *Losses[ID]) Add(victim ID, amount int64) {
	l.Victims = append(grow(l.Victims, 1), victim)
	l.Amounts = append(grow(l.Amounts, 1), amount)
}

// Room returns space for n more victims and a kernel's slack,
// which the caller fills and hands to Keep.
func (l *Losses[ID]) Room(n int) []ID {
	l.Victims = grow(l.Victims, n+kernel.Slack)
	return l.Victims[len(l.Victims):][:n+kernel.Slack]
}

// Keep appends the first n victims of the last Room, and blames u for them.
func (l *Losses[ID]) Keep(n int, u ID) {
	l.Victims = l.Victims[:len(l.Victims)+n]
	l.Blame(u)
}

// Blame makes u the cause of the victims that have none yet.
func (l *Losses[ID]) Blame(u ID) { l.Causes = append(grow(l.Causes, 1), Cause[ID]{u, len(l.Victims)}) }

func (l *Losses[ID]) reset() {
	l.Victims, l.Amounts, l.Causes = l.Victims[:0], l.Amounts[:0], l.Causes[:0]
}

// ErrContract is wrapped by the error for a space that breaks its contract.
var ErrContract = errors.New("the clique space breaks its contract")

// CheckShape returns an error unless the length and the width of a space are valid.
func CheckShape[ID constraints.Integer](space Space[ID]) error {
	switch {
	case space == nil:
		return errors.New("the clique space is nil")
	case space.Len() < 0:
		return fmt.Errorf("%w: Len is %d", ErrContract, space.Len())
	case space.Width() < 1:
		return fmt.Errorf("%w: Width is %d, and must be at least 1", ErrContract, space.Width())
	}
	return CheckIDs[ID](int64(space.Len()), "r-cliques")
}

// CheckIDs returns an error unless ID can number n cliques from 0.
func CheckIDs[ID constraints.Integer](n int64, noun string) error {
	if n > 0 && int64(ID(n-1)) != n-1 {
		return fmt.Errorf("%w: %d %s do not fit the id type %T", job.ErrTooManyCliques, n, noun, ID(0))
	}
	return nil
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

package store

import (
	"context"
	"fmt"
	"os"
	"slices"
)

// A Move makes a file of state a file of the output.
type Move struct{ From, To string }

// Publish moves files to the output directory. If it is cut short, calling it again
// completes it.
//
// A local directory appears in one step, with all its files. Other file systems
// cannot rename a directory, so there the last file says that the others are there.
func (s *Store) Publish(ctx context.Context, moves []Move) error {
	waiting, err := s.List(ctx, s.Work)
	if err != nil {
		return err
	}
	published, err := s.List(ctx, s.Output)
	if err != nil {
		return err
	}
	if last := moves[len(moves)-1]; has(published, last.To) && !has(waiting, last.From) {
		return nil
	}
	if !s.local {
		return s.move(ctx, moves, waiting, s.Output)
	}
	staging := s.Work + "/result"
	if err := os.MkdirAll(staging, 0o777); err != nil {
		return err
	}
	if err := s.move(ctx, moves, waiting, staging); err != nil {
		return err
	}
	if err = removeEmpty(s.Output); err == nil {
		err = os.Rename(staging, s.Output)
	}
	if err != nil {
		return fmt.Errorf("the result is complete in %s, but cannot be moved: %w", staging, err)
	}
	return nil
}

// move does those of the moves whose files are still waiting, and the last after all others.
func (s *Store) move(ctx context.Context, moves []Move, waiting []string, dir string) error {
	moved, err := s.List(ctx, dir)
	if err != nil {
		return err
	}
	move := func(ctx context.Context, m Move) error {
		switch {
		case has(waiting, m.From):
			return s.rename(ctx, m.From, dir+"/"+m.To)
		case !has(moved, m.To):
			return fmt.Errorf("%s of the result is lost: remove %s to start afresh", m.To, s.Work)
		}
		return nil
	}
	last := len(moves) - 1
	if err := each(ctx, moves[:last], move); err != nil {
		return err
	}
	return move(ctx, moves[last])
}

func has(sorted []string, name string) bool {
	_, found := slices.BinarySearch(sorted, name)
	return found
}

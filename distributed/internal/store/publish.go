package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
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

// move does those of the moves whose files are still waiting.
func (s *Store) move(ctx context.Context, moves []Move, waiting []string, dir string) error {
	moved, err := s.List(ctx, dir)
	if err != nil {
		return err
	}
	for _, m := range moves {
		switch {
		case has(waiting, m.From):
			if err := filesystem.Rename(ctx, s.fs, s.Work+"/"+m.From, dir+"/"+m.To); err != nil {
				return err
			}
		case !has(moved, m.To):
			return fmt.Errorf("%s of the result is lost: remove %s to start afresh", m.To, s.Work)
		}
	}
	return nil
}

func has(sorted []string, name string) bool {
	_, found := slices.BinarySearch(sorted, name)
	return found
}

// removeEmpty removes a directory if it is there. It fails if that holds anything,
// or is a file.
func removeEmpty(dir string) error {
	switch info, err := os.Lstat(dir); {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return err
	case !info.IsDir():
		return fmt.Errorf("%s is not a directory", dir)
	}
	return os.Remove(dir)
}

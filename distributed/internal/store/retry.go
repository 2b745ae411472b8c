package store

import (
	"context"
	"fmt"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	"github.com/avast/retry-go/v4"
	"golang.org/x/sync/errgroup"
)

const (
	// A bucket is tried this often, with pauses that double from the first and add up to
	// about six seconds. Beam's file systems do not say which errors will pass.
	tries      = 8
	firstPause = 50 * time.Millisecond
	// atOnce is how many files are moved or removed at a time. On a bucket each takes a
	// round trip, and a job leaves some for each block and round.
	atOnce = 32
)

// Connect returns the file system of a path. Beam's own would panic on bad settings.
func Connect(ctx context.Context, path string) (system filesystem.Interface, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%s: %v", path, cause)
		}
	}()
	return filesystem.New(ctx, path)
}

// Persist calls do, and if the path is in a bucket calls it again while it fails.
func Persist[T any](ctx context.Context, path string, do func() (T, error)) (T, error) {
	if IsLocal(path) {
		return do()
	}
	return retry.DoWithData(do, retry.Context(ctx), retry.Attempts(tries), retry.LastErrorOnly(true),
		retry.Delay(firstPause), retry.MaxJitter(firstPause))
}

// persist is Persist for the store's own files.
func (s *Store) persist(ctx context.Context, do func() error) error {
	_, err := Persist(ctx, s.Work, func() (struct{}, error) { return struct{}{}, do() })
	return err
}

// each calls do for some items at once, and begins no more after one has failed.
func each[T any](ctx context.Context, items []T, do func(context.Context, T) error) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(atOnce)
	for _, item := range items {
		group.Go(func() error {
			if err := running.Err(); err != nil {
				return err
			}
			return do(running, item)
		})
	}
	return group.Wait()
}

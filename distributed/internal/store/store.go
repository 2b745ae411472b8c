// Package store keeps the files of a run in one of Beam's file systems: its state
// while it lasts, and its result when it ends.
//
// A file of state is written once, under a name that no other attempt uses. It counts
// only when a checkpoint names it. So a bundle that fails, or runs twice, or outlives
// its driver, leaves at most some files that [Store.Sweep] removes.
package store

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/local" // paths with no scheme
)

const (
	workSuffix  = ".work"  // makes the directory of the state out of that of the result
	stateSuffix = ".state" // marks the files that may be swept
)

// A Store is the two directories of a run.
type Store struct {
	Output, Work string
	fs           filesystem.Interface
	local        bool
}

// Open returns the store for an output directory, which need not exist. The caller
// must close it. Workers open it again by its Output.
func Open(ctx context.Context, output string) (*Store, error) {
	_, rest, remote := strings.Cut(output, "://")
	if remote {
		if !strings.Contains(strings.Trim(rest, "/"), "/") {
			return nil, fmt.Errorf("the output %q must be a directory within a bucket", output)
		}
		output = strings.TrimRight(output, "/")
	} else {
		var err error
		if output, err = resolve(output); err != nil {
			return nil, err
		}
	}
	system, err := filesystem.New(ctx, output)
	if err != nil {
		return nil, err
	}
	return &Store{output, output + workSuffix, system, !remote}, nil
}

// resolve returns the absolute path, which for a link is that of its target.
func resolve(name string) (string, error) {
	if info, err := os.Lstat(name); err == nil && info.Mode()&fs.ModeSymlink != 0 {
		if name, err = filepath.EvalSymlinks(name); err != nil {
			return "", err
		}
	}
	return filepath.Abs(name)
}

// Close releases the file system.
func (s *Store) Close() error { return s.fs.Close() }

// Holds reports whether a path is one of the store's directories, or is in one.
func (s *Store) Holds(name string) bool {
	if absolute, err := filepath.Abs(name); err == nil && s.local {
		name = absolute
	}
	return slices.ContainsFunc([]string{s.Output, s.Work}, func(dir string) bool {
		return strings.HasPrefix(filepath.ToSlash(name)+"/", filepath.ToSlash(dir)+"/")
	})
}

// List returns the sorted names in a directory, and none if it does not exist.
func (s *Store) List(ctx context.Context, dir string) ([]string, error) {
	if !s.local {
		names, err := s.fs.List(ctx, dir+"/*")
		for i := range names {
			names[i] = path.Base(names[i])
		}
		slices.Sort(names)
		return names, err
	}
	entries, err := os.ReadDir(dir) // a pattern would trip over [ and * in dir
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names, err
}

// Read returns the content of a file of state.
func (s *Store) Read(ctx context.Context, name string) ([]byte, error) {
	return filesystem.Read(ctx, s.fs, s.Work+"/"+name)
}

// NewName returns a name for a file of state that nobody else will choose.
func NewName(hint string) string { return hint + "-" + rand.Text()[:16] + stateSuffix }

// Create writes a new file of state, and returns its name.
func (s *Store) Create(ctx context.Context, hint string, data []byte) (string, error) {
	name := NewName(hint)
	w, err := s.fs.OpenWrite(ctx, s.Work+"/"+name)
	if err != nil {
		return "", err
	}
	_, err = w.Write(data)
	if file, ok := w.(*os.File); ok && err == nil {
		err = file.Sync() // the state that this replaces will soon be swept
	}
	return name, cmp.Or(err, w.Close())
}

// Replace writes a file of state under a given name, whole or not at all.
func (s *Store) Replace(ctx context.Context, name string, data []byte) error {
	draft, err := s.Create(ctx, "draft", data)
	if err != nil {
		return err
	}
	return filesystem.Rename(ctx, s.fs, s.Work+"/"+draft, s.Work+"/"+name)
}

// Remove removes a file of state.
func (s *Store) Remove(ctx context.Context, name string) error {
	remover, ok := s.fs.(filesystem.Remover)
	if !ok {
		return fmt.Errorf("the file system of %s cannot remove files", s.Work)
	}
	return remover.Remove(ctx, s.Work+"/"+name)
}

// Sweep removes the files with new names, but for those to keep, and then the
// directory if that leaves it empty.
func (s *Store) Sweep(ctx context.Context, keep map[string]bool) error {
	names, err := s.List(ctx, s.Work)
	if err != nil {
		return err
	}
	for _, name := range names {
		if strings.HasSuffix(name, stateSuffix) && !keep[name] {
			if err := s.Remove(ctx, name); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
	}
	if s.local && len(keep) == 0 {
		_ = removeEmpty(s.Work) // whatever else is there is not ours to remove
	}
	return nil
}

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
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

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

// IsLocal reports whether a path is of this machine, and not in a bucket.
func IsLocal(path string) bool { return !strings.Contains(path, "://") }

// Open returns the store for an output directory, which need not exist. The caller
// must close it. Workers open it again by its Output.
func Open(ctx context.Context, output string) (*Store, error) {
	_, rest, _ := strings.Cut(output, "://")
	var err error
	switch {
	case IsLocal(output):
		if output, err = resolve(output); err != nil {
			return nil, err
		}
	case !strings.Contains(strings.Trim(rest, "/"), "/"):
		return nil, fmt.Errorf("the output %q must be a directory within a bucket", output)
	case strings.ContainsAny(rest, `*?[\`):
		return nil, fmt.Errorf(`the output %q cannot be listed, as Beam takes *, ?, [ and \ in a bucket for a pattern`, output)
	default:
		output = strings.TrimRight(output, "/")
	}
	system, err := Connect(ctx, output)
	if err != nil {
		return nil, err
	}
	return &Store{output, output + workSuffix, system, IsLocal(output)}, nil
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

// Match returns the files that match a pattern. It leaves out the empty objects that
// stand for folders in a bucket.
func Match(ctx context.Context, system filesystem.Interface, pattern string) ([]string, error) {
	paths, err := Persist(ctx, pattern, func() ([]string, error) { return system.List(ctx, pattern) })
	return slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "/") }), err
}

// List returns the sorted names in a directory, and none if it does not exist.
func (s *Store) List(ctx context.Context, dir string) ([]string, error) {
	if s.local {
		return listLocal(dir)
	}
	names, err := Match(ctx, s.fs, dir+"/*")
	for i := range names {
		names[i] = path.Base(names[i])
	}
	slices.Sort(names)
	return names, err
}

// Has reports whether a file of state exists. In a bucket it asks for a list, as each
// kind has its own error for a missing file, and Beam keeps only the text of some.
func (s *Store) Has(ctx context.Context, name string) (bool, error) {
	if s.local {
		return hasLocal(s.Work, name)
	}
	paths, err := Match(ctx, s.fs, s.Work+"/"+name)
	return len(paths) > 0, err
}

// PollInterval is how often it is fair to ask for a file that is awaited. Buckets charge
// for each request.
func (s *Store) PollInterval() time.Duration {
	if s.local {
		return 50 * time.Millisecond
	}
	return time.Second
}

// Read returns the content of a file of state.
func (s *Store) Read(ctx context.Context, name string) ([]byte, error) {
	return Persist(ctx, s.Work, func() ([]byte, error) { return filesystem.Read(ctx, s.fs, s.Work+"/"+name) })
}

// Unique returns a word that starts with hint, and that nobody else will choose.
func Unique(hint string) string { return hint + "-" + rand.Text()[:16] }

// Name returns the name for a file of state that may be swept.
func Name(word string) string { return word + stateSuffix }

// Create writes a new file of state, and returns its name.
func (s *Store) Create(ctx context.Context, hint string, data []byte) (string, error) {
	return Persist(ctx, s.Work, func() (string, error) {
		name := Name(Unique(hint))
		if s.local {
			return name, createLocal(s.Work+"/"+name, data)
		}
		w, err := s.fs.OpenWrite(ctx, s.Work+"/"+name)
		if err != nil {
			return "", err
		}
		_, err = w.Write(data)
		return name, cmp.Or(err, w.Close())
	})
}

// Replace writes a file of state under a given name, whole or not at all.
func (s *Store) Replace(ctx context.Context, name string, data []byte) error {
	draft, err := s.Create(ctx, "draft", data)
	if err != nil {
		return err
	}
	return s.rename(ctx, draft, s.Work+"/"+name)
}

// rename gives a file of state another path. In a bucket that takes two steps, each of
// which can be tried again even if it was only the answer that got lost.
func (s *Store) rename(ctx context.Context, name, to string) error {
	from := s.Work + "/" + name
	if s.local {
		return os.Rename(from, to)
	}
	if err := s.persist(ctx, func() error { return filesystem.Copy(ctx, s.fs, from, to) }); err != nil {
		return err
	}
	return s.Remove(ctx, name)
}

// Remove removes a file of state, if it is there.
func (s *Store) Remove(ctx context.Context, name string) error {
	remover, ok := s.fs.(filesystem.Remover)
	if !ok {
		return fmt.Errorf("the file system of %s cannot remove files", s.Work)
	}
	return s.persist(ctx, func() error {
		failure := remover.Remove(ctx, s.Work+"/"+name)
		if failure == nil {
			return nil
		}
		if there, err := s.Has(ctx, name); err == nil && !there {
			return nil
		}
		return failure
	})
}

// Sweep removes the files with new names, but for those to keep, and then the
// directory if that leaves it empty.
func (s *Store) Sweep(ctx context.Context, keep map[string]bool) error {
	names, err := s.List(ctx, s.Work)
	if err != nil {
		return err
	}
	names = slices.DeleteFunc(names, func(name string) bool { return keep[name] || !strings.HasSuffix(name, stateSuffix) })
	if err := each(ctx, names, s.Remove); err != nil {
		return err
	}
	if s.local && len(keep) == 0 {
		_ = removeEmpty(s.Work) // whatever else is there is not ours to remove
	}
	return nil
}

package store

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/memfs"
	"github.com/google/go-cmp/cmp"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// newStore returns a store with two files to publish.
func newStore(t *testing.T) (*Store, []Move) {
	s, err := Open(t.Context(), filepath.Join(t.TempDir(), "out"))
	must(t, err)
	t.Cleanup(func() { s.Close() })
	must(t, s.Prepare())
	moves := []Move{{To: "a"}, {To: "b"}}
	for i := range moves {
		moves[i].From, err = s.Create(t.Context(), "part", nil)
		must(t, err)
	}
	return s, moves
}

func checkNames(t *testing.T, s *Store, dir string, want ...string) {
	t.Helper()
	got, err := s.List(t.Context(), dir)
	must(t, err)
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("in %s: %s", dir, diff)
	}
}

func TestPublishesAllOrNothing(t *testing.T) {
	s, moves := newStore(t)
	last, aside := filepath.Join(s.Work, moves[1].From), filepath.Join(s.Work, "aside")
	must(t, os.Rename(last, aside))
	if err := s.Publish(t.Context(), moves); err == nil || !strings.Contains(err.Error(), "b of the result is lost") {
		t.Errorf("with a file missing: got %v", err)
	}
	checkNames(t, s, s.Output)

	must(t, os.Rename(aside, last))
	for range 2 {
		must(t, s.Publish(t.Context(), moves))
		checkNames(t, s, s.Output, "a", "b")
	}
}

func TestLeavesOtherFilesAlone(t *testing.T) {
	s, moves := newStore(t)
	must(t, os.Mkdir(s.Output, 0o777))
	for _, dir := range []string{s.Output, s.Work} {
		must(t, os.WriteFile(filepath.Join(dir, "notes"), nil, 0o666))
	}
	if err := s.Publish(t.Context(), moves); err == nil || !strings.Contains(err.Error(), "the result is complete in") {
		t.Errorf("with a file in the way: got %v", err)
	}
	must(t, s.Sweep(t.Context(), nil))
	checkNames(t, s, s.Output, "notes")
	checkNames(t, s, s.Work, "notes", "result")
}

func TestSweepKeepsWhatIsNamed(t *testing.T) {
	s, moves := newStore(t)
	must(t, s.Sweep(t.Context(), map[string]bool{moves[1].From: true}))
	checkNames(t, s, s.Work, moves[1].From)
}

func TestOnlyTheDriverMakesTheDirectory(t *testing.T) {
	parent := t.TempDir()
	must(t, os.Chmod(parent, 0o770))
	s, err := Open(t.Context(), filepath.Join(parent, "out"))
	must(t, err)
	if _, err := s.Create(t.Context(), "part", nil); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a worker got %v", err)
	}
	must(t, s.Prepare())
	info, err := os.Stat(s.Work)
	must(t, err)
	if mode := info.Mode().Perm(); mode != 0o770 && runtime.GOOS != "windows" {
		t.Errorf("the mode is %v, and not the parent's", mode)
	}
}

// A slow bucket takes a second to remove a file, and then claims that it was not there.
type slow struct{ filesystem.Interface }

func (s slow) Remove(ctx context.Context, name string) error {
	time.Sleep(time.Second)
	return errors.Join(s.Interface.(filesystem.Remover).Remove(ctx, name), errors.New("storage: no such object"))
}

func TestSweepsManyAtOnceWhateverIsAlreadyGone(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, err := Open(t.Context(), "memfs://bucket/out")
		must(t, err)
		s.fs = slow{s.fs}
		for range 2 * atOnce {
			_, err := s.Create(t.Context(), "part", nil)
			must(t, err)
		}
		began := time.Now()
		must(t, s.Sweep(t.Context(), nil))
		checkNames(t, s, s.Work)
		if took := time.Since(began); took != 2*time.Second {
			t.Errorf("it took %v on the test's clock", took)
		}
	})
}

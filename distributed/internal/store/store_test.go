package store

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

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

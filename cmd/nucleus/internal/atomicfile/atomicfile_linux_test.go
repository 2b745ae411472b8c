package atomicfile

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestOwnerIsKept(t *testing.T) {
	const user, group = 1234, 5678
	name := filepath.Join(t.TempDir(), "out")
	if err := os.WriteFile(name, []byte("old"), 0o644); err != nil {
		t.Fatal(err)
	}
	if err := os.Chown(name, user, group); err != nil {
		t.Skip("cannot give a file away:", err)
	}
	if err := Write(t.Context(), name, writeNew); err != nil {
		t.Fatal(err)
	}
	var info syscall.Stat_t
	if err := syscall.Stat(name, &info); err != nil || info.Uid != user || info.Gid != group {
		t.Errorf("the owner is %d:%d, %v", info.Uid, info.Gid, err)
	}
}

func TestDescriptorsAreStreams(t *testing.T) {
	folder := t.TempDir()
	log, err := os.Create(filepath.Join(folder, "log"))
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()
	own, link := fmt.Sprint("/proc/self/fd/", log.Fd()), filepath.Join(folder, "link")
	if err := os.Symlink(own, link); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{own, fmt.Sprintf("/proc/%d/fd/%d", os.Getpid(), log.Fd()), link} {
		if err := Write(t.Context(), name, writeNew); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := io.ReadAll(log); string(got) != "newnewnew" {
		t.Errorf("the open file has %q, %v", got, err)
	}
}

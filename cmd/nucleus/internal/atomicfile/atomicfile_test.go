package atomicfile

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func oldFile(t *testing.T) string {
	name := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(name, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

// expect checks the content of a file, and that it is alone in its folder.
func expect(t *testing.T, name, want string) {
	t.Helper()
	content, _ := os.ReadFile(name)
	if files, _ := os.ReadDir(filepath.Dir(name)); string(content) != want || len(files) != 1 {
		t.Errorf("the file has %q, want %q, and the folder %v", content, want, files)
	}
}

func TestOldFileStaysUntilSuccess(t *testing.T) {
	name := oldFile(t)
	if err := Check(name); err != nil {
		t.Error(err)
	}
	expect(t, name, "old")

	err := Write(t.Context(), name, func(w io.Writer) error { return errors.Join(writeNew(w), io.ErrShortWrite) })
	if !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("failed: %v", err)
	}
	expect(t, name, "old")

	ctx, cancel := context.WithCancel(t.Context())
	if err := Write(ctx, name, func(w io.Writer) error { cancel(); return writeNew(w) }); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	expect(t, name, "old")

	if err := Write(t.Context(), name, writeNew); err != nil {
		t.Error(err)
	}
	expect(t, name, "new")
}

func TestLinksPermissionsAndDevicesStay(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has other permissions, and links need privileges")
	}
	name, link := oldFile(t), filepath.Join(t.TempDir(), "link")
	if err := errors.Join(os.Symlink(name, link), Write(t.Context(), link, writeNew)); err != nil {
		t.Fatal(err)
	}
	expect(t, name, "new")
	if info, _ := os.Stat(name); info.Mode().Perm() != 0o600 {
		t.Errorf("the mode is %v", info.Mode())
	}
	if !isStream(os.DevNull) || isStream(name) {
		t.Error("a device was not told from a file")
	}
}

func TestErrorsNameTheUsersFile(t *testing.T) {
	name := filepath.Join(t.TempDir(), "missing", "file")
	for _, err := range []error{Check(name), Write(t.Context(), name, writeNew)} {
		if !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), name) {
			t.Errorf("got %v", err)
		}
	}
}

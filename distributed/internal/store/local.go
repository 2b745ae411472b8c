package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Prepare makes the directory of the state. Only the driver does, so that it can remove
// what workers put there, whichever user they run as. To let them in, the directory gets
// the permissions and the group of its parent.
func (s *Store) Prepare() error {
	if !s.local {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(s.Work), 0o777); err != nil {
		return err
	}
	parent, err := os.Stat(filepath.Dir(s.Work))
	if err != nil {
		return err
	}
	switch err := os.Mkdir(s.Work, 0o777); {
	case errors.Is(err, fs.ErrExist):
		return nil
	case err != nil:
		return err
	}
	// Where this is refused, workers that run as the driver's user still get in.
	mode := parent.Mode() | 0o700
	if !takeGroup(s.Work, parent) {
		mode = mode&^0o070 | mode&0o007<<3 // the group is not the one that the parent trusts
	}
	_ = os.Chmod(s.Work, mode)
	return nil
}

// createLocal writes a new file, and never its directory.
func createLocal(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Sync(), file.Close()) // the state that this replaces will soon be swept
}

// hasLocal opens the directory first, which makes NFS forget that the file was missing.
func hasLocal(dir, name string) (bool, error) {
	opened, err := os.Open(dir)
	if err == nil {
		defer opened.Close()
		_, err = os.Stat(filepath.Join(dir, name))
	}
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	return err == nil, err
}

func listLocal(dir string) ([]string, error) {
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

// resolve returns the absolute path, which for a link is that of its target.
func resolve(name string) (string, error) {
	if info, err := os.Lstat(name); err == nil && info.Mode()&fs.ModeSymlink != 0 {
		if name, err = filepath.EvalSymlinks(name); err != nil {
			return "", err
		}
	}
	return filepath.Abs(name)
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

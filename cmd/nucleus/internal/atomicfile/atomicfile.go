// Package atomicfile writes a file in full or not at all.
package atomicfile

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
)

// maxLinks ends a loop of symbolic links.
const maxLinks = 40

// Write replaces the named file with what write produces. If write fails or ctx
// is done first, an existing file stays as it was and nothing is left beside it.
// A file keeps its permissions and its owner, and a symbolic link stays one.
// Devices and pipes, which cannot be replaced, are written directly.
func Write(ctx context.Context, name string, write func(io.Writer) error) error {
	if isStream(name) {
		file, err := os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return err
		}
		return errors.Join(write(file), file.Close())
	}
	file, target, err := createBeside(name)
	if err != nil {
		return blame(name, err)
	}
	// An interrupted program may exit before write returns.
	defer context.AfterFunc(ctx, func() { _ = os.Remove(file.Name()) })()
	err = write(file)
	if err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = ctx.Err()
	}
	if err == nil {
		err = replace(file.Name(), target)
	}
	if err != nil {
		_ = os.Remove(file.Name())
		if failed, ok := errors.AsType[*fs.PathError](err); ok && failed.Path == file.Name() {
			return blame(name, err)
		}
	}
	return err
}

// replace moves the finished file to target. Where it may not be given to the
// owner of target, its content is copied over instead, which is the one step
// that a crash could leave half done.
func replace(finished, target string) error {
	if old, err := os.Stat(target); err != nil || takeOwner(finished, old) == nil {
		return os.Rename(finished, target)
	}
	from, err := os.Open(finished)
	if err != nil {
		return err
	}
	defer from.Close()
	to, err := os.OpenFile(target, os.O_WRONLY|os.O_TRUNC, 0)
	if err != nil {
		return err
	}
	_ = os.Remove(finished) // it stays open, so an exit during the copy leaves nothing behind
	_, err = io.Copy(to, from)
	return errors.Join(err, to.Sync(), to.Close())
}

// Check returns the error that Write would begin with, so that a wrong name is
// found before long work. It changes nothing.
func Check(name string) error {
	if isStream(name) {
		return nil
	}
	file, _, err := createBeside(name)
	if err != nil {
		return blame(name, err)
	}
	return errors.Join(file.Close(), os.Remove(file.Name()))
}

// descriptor matches the names of files that a process has open.
var descriptor = regexp.MustCompile(`^/dev/(stdout|stderr|fd/\d+)$|^/proc/[^/]+(/task/\d+)?/fd/\d+$`)

func isDescriptor(name string) bool {
	whole, err := filepath.Abs(name)
	return err == nil && descriptor.MatchString(whole)
}

func isStream(name string) bool {
	if isDescriptor(followLinks(name)) {
		return true // even when redirected to a regular file
	}
	info, err := os.Stat(name)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// createBeside creates a temporary file in the folder of the file that name leads to.
func createBeside(name string) (file *os.File, target string, err error) {
	target = followLinks(name)
	permissions := fs.FileMode(0o666)
	info, err := os.Stat(target)
	exists := err == nil
	if exists {
		// Renaming would succeed also where writing is forbidden.
		old, err := os.OpenFile(target, os.O_WRONLY, 0)
		if err != nil {
			return nil, "", err
		}
		_ = old.Close()
		permissions = info.Mode().Perm()
	} else if !errors.Is(err, fs.ErrNotExist) {
		return nil, "", err
	}
	folder, _ := filepath.Split(target)
	file, err = os.OpenFile(folder+"."+rand.Text()+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, permissions)
	if err == nil && exists {
		_ = file.Chmod(permissions) // undoes the umask, where the file system has permissions
	}
	return file, target, err
}

// followLinks is like filepath.EvalSymlinks, but the last file need not exist, and it stops at a descriptor.
func followLinks(name string) string {
	for range maxLinks {
		next, err := os.Readlink(name)
		if err != nil || isDescriptor(name) {
			break
		}
		if !filepath.IsAbs(next) {
			folder, _ := filepath.Split(name)
			next = folder + next
		}
		name = next
	}
	return name
}

// blame puts the user's name for the file in place of the temporary one.
func blame(name string, err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	}
	return &fs.PathError{Op: "write", Path: name, Err: err}
}

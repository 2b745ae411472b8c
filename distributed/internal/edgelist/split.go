// Package edgelist reads lists of edges between 64-bit integers from Beam's file
// systems, in splits that different workers can take.
package edgelist

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"

	"github.com/nucleus/nucleus/distributed/internal/store"
)

// A Split is the lines of a file that start at an offset from Start up to End.
// If End is 0 it is the whole file, which may then be compressed.
type Split struct {
	// Path does not depend on the working directory. Name is what the user called it.
	Path, Name string
	Start, End int64
}

// Splits divides the files that match a pattern into splits of about size bytes.
// It passes over the files for which skip is true.
func Splits(ctx context.Context, pattern string, size int64, skip func(path string) bool) ([]Split, error) {
	fs, err := store.Connect(ctx, pattern)
	if err != nil {
		return nil, err
	}
	defer fs.Close()
	paths := []string{pattern}
	if _, err := os.Stat(pattern); err != nil { // a file's own name is no pattern
		if paths, err = store.Match(ctx, fs, pattern); err != nil {
			return nil, fmt.Errorf("input %q: %w", pattern, err)
		}
	}
	if paths = slices.DeleteFunc(paths, skip); len(paths) == 0 {
		return nil, fmt.Errorf("no file matches the input %q", pattern)
	}
	var splits []Split
	for _, name := range paths {
		path := name
		if store.IsLocal(name) {
			if path, err = filepath.Abs(name); err != nil {
				return nil, err
			}
		}
		length, err := store.Persist(ctx, path, func() (int64, error) { return divisibleLength(ctx, fs, name, size) })
		if err != nil {
			return nil, err
		}
		if length == 0 {
			splits = append(splits, Split{Path: path, Name: name})
		}
		for start := int64(0); start < length; start += size {
			splits = append(splits, Split{path, name, start, min(start+size, length)})
		}
	}
	return splits, nil
}

// divisibleLength returns the length of a file, or 0 if it is to be read whole: if it
// is short, or is not plain text, or its file system cannot start in the middle.
func divisibleLength(ctx context.Context, fs filesystem.Interface, path string, size int64) (int64, error) {
	switch info, err := os.Stat(path); {
	case err != nil: // not a local file
	case info.IsDir():
		return 0, fmt.Errorf("the input %q is a directory: name its files with a pattern", path)
	case !info.Mode().IsRegular():
		return 0, fmt.Errorf("the input %q is not a regular file, and it must be read twice", path)
	}
	length, err := fs.Size(ctx, path)
	if err != nil || length <= size {
		return 0, err
	}
	file, err := fs.OpenRead(ctx, path)
	if err != nil {
		return 0, err
	}
	defer file.Close()
	head, err := io.ReadAll(io.LimitReader(file, headSize))
	binary := slices.ContainsFunc(head, func(b byte) bool { return b < '\t' })
	if _, seeks := file.(io.Seeker); err != nil || binary || !seeks {
		return 0, err
	}
	return length, nil
}

// section returns a reader of the split's lines, and the offset of the first.
func (s Split) section(file io.Reader) (io.Reader, int64, error) {
	seeker, ok := file.(io.ReadSeeker)
	if !ok {
		return nil, 0, errors.New("the file system cannot seek")
	}
	start, err := lineStart(seeker, s.Start)
	if err != nil {
		return nil, 0, err
	}
	end, err := lineStart(seeker, s.End)
	if err != nil {
		return nil, 0, err
	}
	_, err = seeker.Seek(start, io.SeekStart)
	return io.LimitReader(seeker, end-start), start, err
}

// lineStart returns the first offset from the given one on that follows an LF, or is
// an end of the file.
func lineStart(file io.ReadSeeker, offset int64) (int64, error) {
	if offset == 0 {
		return 0, nil
	}
	offset, err := file.Seek(offset-1, io.SeekStart)
	if err != nil {
		return 0, err
	}
	for in := bufio.NewReader(file); ; {
		skipped, err := in.ReadSlice('\n')
		offset += int64(len(skipped))
		switch {
		case errors.Is(err, io.EOF):
			return offset, nil
		case !errors.Is(err, bufio.ErrBufferFull):
			return offset, err
		}
	}
}

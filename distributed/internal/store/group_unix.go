//go:build unix

package store

import (
	"io/fs"
	"os"
	"syscall"
)

// takeGroup gives a file the group of another, and reports whether it could.
func takeGroup(path string, other fs.FileInfo) bool {
	info, ok := other.Sys().(*syscall.Stat_t)
	return ok && os.Chown(path, -1, int(info.Gid)) == nil
}

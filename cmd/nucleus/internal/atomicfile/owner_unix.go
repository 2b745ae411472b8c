//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

// takeOwner gives the named file the owner and the group of old.
func takeOwner(name string, old fs.FileInfo) error {
	info, err := os.Stat(name)
	if err != nil {
		return err
	}
	has, wanted := info.Sys().(*syscall.Stat_t), old.Sys().(*syscall.Stat_t)
	if has.Uid == wanted.Uid && has.Gid == wanted.Gid {
		return nil
	}
	return os.Chown(name, int(wanted.Uid), int(wanted.Gid))
}

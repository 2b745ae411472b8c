//go:build !unix

package atomicfile

import "io/fs"

// takeOwner does nothing where files have no owner by number.
func takeOwner(string, fs.FileInfo) error { return nil }

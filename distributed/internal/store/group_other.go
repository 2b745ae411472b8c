//go:build !unix

package store

import "io/fs"

// takeGroup has nothing to do where a directory inherits who may use it.
func takeGroup(string, fs.FileInfo) bool { return true }

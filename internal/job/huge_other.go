//go:build !linux

package job

func hugeMapping([]byte)    {} //nolint:unused // on systems with mappings
func hugeHeap(*Job, []byte) {}
func discardPages([]byte)   {}

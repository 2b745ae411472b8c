//go:build unix

package job

import "golang.org/x/sys/unix"

const canMap = true

// mapMemory returns zeroed memory outside Go's heap, or nil.
func mapMemory(size int) []byte {
	b, err := unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		return nil
	}
	hugeMapping(b)
	return b
}

func unmapMemory(b []byte) { _ = unix.Munmap(b) } // fails only for what was not mapped

package job

// Huge pages are only a wish, so no refusal here is an error.

import (
	"os"
	"slices"
	"strings"
	"sync"
	"unsafe"

	"golang.org/x/sys/unix"
)

func hugeMapping(b []byte) { _ = unix.Madvise(b, unix.MADV_HUGEPAGE) }

func discardPages(b []byte) { _ = unix.Madvise(b, unix.MADV_DONTNEED) }

// hugeHeap puts a new array of Go's heap on huge pages. Advice would stay with the addresses
// when the array is long gone, and change how the host's own data is paged. So, unless the
// process is ours, the pages are collapsed, which happens once and leaves no mark.
func hugeHeap(j *Job, b []byte) {
	start := uintptr(unsafe.Pointer(&b[0]))
	if ownProcess {
		// Go's heap comes in aligned arenas of several huge pages, so this is all heap.
		first, end := start&^(hugePage-1), (start+uintptr(len(b))+hugePage-1)&^(hugePage-1)
		_, _, _ = unix.Syscall(unix.SYS_MADVISE, first, end-first, unix.MADV_HUGEPAGE)
		return
	}
	const atOnce = 4 * hugePage // the address space is locked meanwhile
	b = b[-start&(hugePage-1):]
	for part := range slices.Chunk(b[:len(b)&^(hugePage-1)], atOnce) {
		if j.Err() != nil || !mayCollapse() {
			return
		}
		for at := 0; at < len(part); at += hugePage {
			part[at] = 0 // a range with no page at all is not collapsed
		}
		if unix.Madvise(part, unix.MADV_COLLAPSE) != nil {
			return
		}
	}
}

// mayCollapse reports whether huge pages are to be had on request, and only so.
var mayCollapse = sync.OnceValue(func() bool {
	setting, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	return strings.Contains(string(setting), "[madvise]")
})

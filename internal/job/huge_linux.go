package job

import (
	"syscall"
	"unsafe"
)

// adviseHuge asks for huge pages wherever b has a byte. Go's heap comes in aligned
// arenas of several of them, so that is all heap. It is only advice, so a refusal is no error.
func adviseHuge(b []byte) {
	start := uintptr(unsafe.Pointer(&b[0]))
	first, end := start&^(hugePage-1), (start+uintptr(len(b))+hugePage-1)&^(hugePage-1)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, first, end-first, syscall.MADV_HUGEPAGE)
}

package kernel

import (
	"syscall"
	"testing"
	"unsafe"
)

// A list may end where its memory does, so no kernel may read past it.
func TestListAtEndOfMemory(t *testing.T) {
	page := syscall.Getpagesize()
	memory, err := syscall.Mmap(-1, 0, 2*page, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	defer syscall.Munmap(memory) //nolint:errcheck // the test is over
	if err := syscall.Mprotect(memory[page:], syscall.PROT_NONE); err != nil {
		t.Fatal(err)
	}
	keys := Iota(unsafe.Slice((*uint32)(unsafe.Pointer(&memory[0])), page/4)[:0], page/4)
	eachKernel(t, func(t *testing.T) {
		var m Matches[uint32]
		for short := range 40 {
			for _, long := range []int{short, short + 1, 70, len(keys)} {
				a, b := keys[len(keys)-short:], keys[len(keys)-long:]
				Prefetch(a)
				if joined, counted := len(Intersect(&m, a, b)), Count(a, b); joined != short || counted != short {
					t.Errorf("the last %d and %d keys: joined %d and counted %d", short, long, joined, counted)
				}
			}
		}
	})
}

// Package mem allocates the large arrays of a decomposition.
package mem

import "unsafe"

// hugePage is the size of a transparent huge page on the common platforms.
const hugePage = 2 << 20

// Make is make([]T, n) for an array that will be written in full and read at
// random. Where the system has huge pages it asks for them, which saves most
// page faults and TLB misses. T must hold no pointers.
func Make[T any](n int) []T {
	s := make([]T, n)
	if size := Bytes[T](n); size >= 2*hugePage {
		adviseHuge(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size))
	}
	return s
}

// Bytes returns the size of n values of type T.
func Bytes[T any](n int) int64 {
	var zero T
	return int64(n) * int64(unsafe.Sizeof(zero))
}

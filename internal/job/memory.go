package job

import "unsafe"

// hugePage is the size of a transparent huge page on the common platforms.
const hugePage = 2 << 20

// Make is make([]T, n) for an array that will be written in full and read at
// random. Where the system has huge pages it asks for them, which saves most
// page faults and TLB misses. T must hold no pointers.
func Make[T any](n int) []T {
	s := make([]T, n)
	if size := Bytes[T](n); size >= hugePage {
		adviseHuge(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size))
	}
	return s
}

// cacheLine is the size of a cache line on the common platforms.
const cacheLine = 64

// Claim overwrites one element in each cache line of s, which brings them all into
// this core's cache for writing.
func Claim[T any](s []T) {
	var zero T
	for i := 0; i < len(s); i += max(1, cacheLine/int(unsafe.Sizeof(zero))) {
		s[i] = zero
	}
}

// Bytes returns the size of n values of type T.
func Bytes[T any](n int) int64 {
	var zero T
	return int64(n) * int64(unsafe.Sizeof(zero))
}

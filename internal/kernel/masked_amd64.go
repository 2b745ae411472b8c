//go:build !noasm

package kernel

import "unsafe"

// These filters exist for AVX-512 alone, which can gather under a mask and compress.

//go:noescape
func siftAVX512(room, ids unsafe.Pointer, n int, gone unsafe.Pointer) int

//go:noescape
func siftPairsAVX512(room, first, second unsafe.Pointer, n int, gone unsafe.Pointer) int

//go:noescape
func siftTriplesAVX512(room, first, second, at, third unsafe.Pointer, n int, gone unsafe.Pointer) int

//go:noescape
func lowestAVX512(cells unsafe.Pointer, n int, floor uint32) uint32

//go:noescape
func selectAVX512(room, ids, cells unsafe.Pointer, n int, count uint32) int

//go:noescape
func changesAVX512(room, cells, pieces unsafe.Pointer, n int) int

//go:noescape
func splitAVX512(first, second, ids unsafe.Pointer, n int, shift uint) int

//go:build !noasm

package kernel

import "unsafe"

// Each filter uses AVX-512 if that is chosen, and otherwise jumps to its twin for AVX2.

//go:noescape
func siftVector(room, ids unsafe.Pointer, n int, gone unsafe.Pointer) int

//go:noescape
func siftPairsVector(room, first, second unsafe.Pointer, n int, gone unsafe.Pointer) int

//go:noescape
func lowestVector(cells unsafe.Pointer, n int, floor uint32) uint32

//go:noescape
func selectVector(room, ids, cells unsafe.Pointer, n int, count uint32) int

//go:noescape
func changesVector(room, cells, pieces unsafe.Pointer, n int) int

//go:noescape
func splitVector(first, second, ids unsafe.Pointer, n int, shift uint) int

//go:noescape
func siftAVX2(room, ids unsafe.Pointer, n int, gone unsafe.Pointer) int //nolint:unused // see above

//go:noescape
func siftPairsAVX2(room, first, second unsafe.Pointer, n int, gone unsafe.Pointer) int //nolint:unused // see above

//go:noescape
func lowestAVX2(cells unsafe.Pointer, n int, floor uint32) uint32 //nolint:unused // see above

//go:noescape
func selectAVX2(room, ids, cells unsafe.Pointer, n int, count uint32) int //nolint:unused // see above

//go:noescape
func changesAVX2(room, cells, pieces unsafe.Pointer, n int) int //nolint:unused // see above

//go:noescape
func splitAVX2(first, second, ids unsafe.Pointer, n int, shift uint) int //nolint:unused // see above

// These need BMI1 and BMI2, which come with either set.

//go:noescape
func probeScalar(room, keys, values unsafe.Pointer, n int, marks unsafe.Pointer, base uint32) int

//go:noescape
func siftFoundScalar(room unsafe.Pointer, n int, values, gone unsafe.Pointer) int

//go:noescape
func lowerScalar(cells, ids, pieces, before unsafe.Pointer, n int, floor uint32, touched unsafe.Pointer, shift uint)

//go:noescape
func probeBothScalar(room, keys, values unsafe.Pointer, n int, marks, otherMarks unsafe.Pointer, base, otherBase uint32) int

//go:noescape
func siftBothScalar(room unsafe.Pointer, n int, values, otherValues, gone unsafe.Pointer) int

//go:noescape
func sortAVX2(dst, keys unsafe.Pointer, n int)

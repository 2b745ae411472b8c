//go:build !noasm

package kernel

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

// supported lists the sets that this processor has, the best first.
func supported() (sets []instructionSet) {
	if x := cpu.X86; x.HasAVX2 && x.HasBMI1 && x.HasBMI2 && x.HasPOPCNT {
		if x.HasAVX512F && x.HasAVX512BW {
			sets = append(sets, avx512)
		}
		sets = append(sets, avx2)
	}
	return append(sets, portable)
}

func joinVector(o *operands) int {
	if chosen == avx512 {
		return joinAVX512(o)
	}
	return joinAVX2(o)
}

func countVector(short, long []uint32) int {
	if chosen == avx512 {
		return countAVX512(short, long)
	}
	return countAVX2(short, long)
}

// lanes, from element 8-n on, is the AVX2 mask of the first n lanes.
var lanes = [16]int32{-1, -1, -1, -1, -1, -1, -1, -1} //nolint:unused // read by assembly

// packing lists, for each mask of 8 lanes, those that are set.
var packing = func() (table [256][8]uint8) { //nolint:unused // read by assembly
	for mask := range table {
		n := 0
		for lane := range uint8(8) {
			table[mask][n] = lane
			n += mask >> lane & 1
		}
	}
	return table
}()

//go:noescape
func joinAVX512(o *operands) int

//go:noescape
func joinAVX2(o *operands) int

//go:noescape
func countAVX512(short, long []uint32) int

//go:noescape
func countAVX2(short, long []uint32) int

//go:noescape
func prefetch(list unsafe.Pointer, size int)

//go:build !noasm

package kernel

import (
	"unsafe"

	"golang.org/x/exp/constraints"
	"golang.org/x/sys/cpu"
)

const avx512 instructionSet = "avx512"

// supported lists the sets that this processor has, the best first.
func supported() (sets []instructionSet) {
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT {
		sets = append(sets, avx512)
	}
	return append(sets, portable)
}

func joinVector(o *operands) int { return joinAVX512(o) }

func countVector(short, long []uint32) int { return countAVX512(short, long) }

// Prefetch starts to load the head of a list.
func Prefetch[V constraints.Integer](list []V) {
	prefetch(unsafe.Pointer(unsafe.SliceData(list)), len(list)*int(unsafe.Sizeof(V(0))))
}

//go:noescape
func joinAVX512(o *operands) int

//go:noescape
func countAVX512(short, long []uint32) int

//go:noescape
func prefetch(list unsafe.Pointer, size int)

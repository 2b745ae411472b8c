package kernel

// The sifts copy to room the groups of ids of which none is in gone, and return how
// many ids that is. The ids come out in no particular order. Each must be within
// gone, and room must hold them all plus Slack.

import (
	"unsafe"

	"golang.org/x/exp/constraints"
)

// few is how many ids are sifted faster one by one than by a gather.
const few = 4

// Sift sifts single ids.
func Sift[ID constraints.Integer](room, ids []ID, gone Bits) int {
	if room = room[:len(ids)+Slack]; len(ids) > few && vectored[ID]() {
		return siftVector(start(room), start(ids), len(ids), start(gone))
	}
	n := 0
	for _, v := range ids {
		room[n] = v
		n += 1 - gone.Bit(uint(v))
	}
	return n
}

// SiftPairs sifts the pairs of first[i] and second[i].
func SiftPairs[ID constraints.Integer](room, first, second []ID, gone Bits) int {
	if room, second = room[:2*len(first)+Slack], second[:len(first)]; vectored[ID]() {
		return siftPairsVector(start(room), start(first), start(second), len(first), start(gone))
	}
	n := 0
	for i, a := range first {
		b := second[i]
		room[n+1], room[n] = b, a
		n += 2 & ((gone.Bit(uint(a)) | gone.Bit(uint(b))) - 1)
	}
	return n
}

// SiftTriples sifts ids in threes, and may do so in place.
func SiftTriples[ID constraints.Integer](room, ids []ID, gone Bits) (n int) {
	for ; len(ids) >= 3; ids = ids[3:] {
		a, b, c := ids[0], ids[1], ids[2]
		room[n+2], room[n+1], room[n] = c, b, a
		n += 3 & ((gone.Bit(uint(a)) | gone.Bit(uint(b)) | gone.Bit(uint(c))) - 1)
	}
	return n
}

// vectored reports whether the filters in assembly can take values of type T.
func vectored[T any]() bool {
	var zero T
	return unsafe.Sizeof(zero) == 4 && (chosen == avx512 || chosen == avx2)
}

// inVectors returns how many of n cells the filters in assembly take. With AVX2 they leave the
// last few, as a masked load can cost more than the rest of a step.
func inVectors[C Counter](n int) int {
	switch {
	case !vectored[C]():
		return 0
	case chosen == avx2:
		return n &^ 7
	}
	return n
}

func start[S ~[]T, T any](s S) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(s)) }

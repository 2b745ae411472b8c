//go:build !noasm

package kernel

import "unsafe"

// supported lists the sets that this processor has, the best first. Every arm64 has NEON.
func supported() []instructionSet { return []instructionSet{neon, portable} }

// NEON has no masked loads, so the assembly takes whole windows and the portable
// code the rest. That also takes lists so skewed that it would search them.
const neonSkew = 8 * skew

func joinVector(o *operands) int {
	var n, i, j int
	if len(o.long)/neonSkew <= len(o.short) {
		n, i, j = joinNEON(o)
	}
	rest := func(start unsafe.Pointer, from, to int) []uint32 { return unsafe.Slice((*uint32)(start), to)[from:] }
	room := len(o.short) + Slack
	return n + joinPortable(
		List[uint32]{o.short[i:], rest(o.shortValues, i, len(o.short))},
		List[uint32]{o.long[j:], rest(o.longValues, j, len(o.long))},
		rest(unsafe.Pointer(o.keys), n, room), rest(o.fromShort, n, room), rest(o.fromLong, n, room))
}

func countVector(short, long []uint32) int {
	var n, i, j int
	if len(long)/neonSkew <= len(short) {
		n, i, j = countNEON(short, long)
	}
	return n + countPortable(short[i:], long[j:])
}

// packing has, for each mask of 4 lanes, the bytes of those that are set.
var packing = func() (table [16][4]uint32) { //nolint:unused // read by assembly
	for mask := range table {
		n := 0
		for lane := range uint32(4) {
			table[mask][n] = 0x03020100 + 0x04040404*lane
			n += mask >> lane & 1
		}
	}
	return table
}()

// joinNEON returns its matches, and how far it has come in each list.
//
//go:noescape
func joinNEON(o *operands) (n, i, j int)

//go:noescape
func countNEON(short, long []uint32) (n, i, j int)

//go:noescape
func prefetch(list unsafe.Pointer, size int)

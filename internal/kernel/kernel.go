// Package kernel has the innermost loops: intersections of sorted lists, and the
// filters of peeling. Each uses vector instructions where the processor has them,
// beside a portable twin. The build tag noasm leaves only the twins.
//
// The keys of a list are strictly increasing and below 2³¹-1.
package kernel

import (
	"unsafe"

	"golang.org/x/exp/constraints"
)

// Slack is how many elements past its result a kernel may overwrite.
const Slack = 16

// A List pairs each key with a value.
type List[V constraints.Integer] struct {
	Keys   []uint32
	Values []V
}

// Matches holds the keys that two lists have in common, with their values in each.
type Matches[V constraints.Integer] struct {
	Len         int
	Keys        []uint32
	Left, Right []V

	places []V
}

// Join appends the keys that are in both lists to m, in order, with their values.
// Lists of very different length cost about the shorter times a logarithm.
func (m *Matches[V]) Join(left, right List[V]) {
	m.join(left.Keys, right.Keys, left.Values, right.Values)
}

// Places is Join with each key's position in its list as its value.
func (m *Matches[V]) Places(left, right []uint32) {
	if n := max(len(left), len(right)); n > len(m.places) {
		m.places = Iota(m.places, n)
	}
	m.join(left, right, m.places, m.places)
}

// join takes its lists apart: as structs they would be copied by loads that wait for the
// stores before them.
func (m *Matches[V]) join(short, long []uint32, shortValues, longValues []V) {
	if room := m.Len + min(len(short), len(long)) + Slack; room > len(m.Keys) {
		m.grow(2 * room)
	}
	fromShort, fromLong := m.Left, m.Right
	if len(long) < len(short) {
		short, long, shortValues, longValues, fromShort, fromLong = long, short, longValues, shortValues, fromLong, fromShort
	}
	switch {
	case len(short) == 0:
	case chosen != portable && unsafe.Sizeof(V(0)) == 4:
		m.Len += joinVector(&operands{
			short: short, shortValues: start(shortValues[:len(short)]), long: long, longValues: start(longValues[:len(long)]),
			keys: &m.Keys[m.Len], fromShort: unsafe.Pointer(&fromShort[m.Len]), fromLong: unsafe.Pointer(&fromLong[m.Len]),
		})
	default:
		m.Len += joinPortable(List[V]{short, shortValues}, List[V]{long, longValues}, m.Keys[m.Len:], fromShort[m.Len:], fromLong[m.Len:])
	}
}

func (m *Matches[V]) grow(size int) {
	m.Keys = append(make([]uint32, 0, size), m.Keys[:m.Len]...)[:size]
	m.Left = append(make([]V, 0, size), m.Left[:m.Len]...)[:size]
	m.Right = append(make([]V, 0, size), m.Right[:m.Len]...)[:size]
}

// Intersect returns the keys that are in both lists. The result lives in m,
// which it overwrites.
func Intersect(m *Matches[uint32], a, b []uint32) []uint32 {
	m.Len = 0
	m.join(a, b, a, b)
	return m.Keys[:m.Len]
}

// Count returns how many keys are in both lists.
func Count(a, b []uint32) int {
	if len(b) < len(a) {
		a, b = b, a
	}
	switch {
	case len(a) == 0:
		return 0
	case chosen != portable:
		return countVector(a, b)
	default:
		return countPortable(a, b)
	}
}

// Prefetch starts to load the head of a list. Without assembly it does nothing.
func Prefetch[T any](list []T) {
	prefetch(start(list), len(list)*int(unsafe.Sizeof(list[0])))
}

// Iota returns at least the first n numbers from 0 up, in s if it has them.
// As a list's values they make Join report positions.
func Iota[V constraints.Integer](s []V, n int) []V {
	for len(s) < n {
		s = append(s, V(len(s)))
	}
	return s
}

// operands are the arguments of a join in assembly. Values are four bytes wide,
// neither list is empty, and the outputs have room for short plus Slack.
type operands struct {
	short, long             []uint32
	shortValues, longValues unsafe.Pointer
	keys                    *uint32
	fromShort, fromLong     unsafe.Pointer
}

// An instructionSet names a family of kernels.
type instructionSet int

const (
	portable instructionSet = iota
	avx2
	avx512
	neon
)

func (s instructionSet) String() string { return []string{"portable", "avx2", "avx512", "neon"}[s] }

// chosen is the best set that the processor has. Tests try all of them.
var chosen = supported()[0]

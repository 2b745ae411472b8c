package kernel

import (
	"math"

	"golang.org/x/exp/constraints"
)

// A Lookup finds any key of one list in constant time.
type Lookup[V constraints.Integer] struct {
	// marks holds base plus its position for each key of the list, and less than base for any
	// other. So it need not be cleared for the next list. The difference fits an int32.
	marks  []uint32
	base   uint32
	values []V
}

// NewLookup returns a Lookup that takes over some zeros, one for each possible key.
func NewLookup[V constraints.Integer](zeros []uint32) *Lookup[V] {
	return &Lookup[V]{marks: zeros, base: 1}
}

// Load replaces the list. It keeps the values, and no copy.
func (l *Lookup[V]) Load(keys []uint32, values []V) {
	if uint64(l.base)+uint64(len(l.values))+uint64(len(keys)) > math.MaxInt32 {
		clear(l.marks)
		l.base, l.values = 1, nil
	}
	l.base, l.values = l.base+uint32(len(l.values)), values
	mark(l.marks, keys, l.base)
}

//go:noinline
func mark(marks, keys []uint32, base uint32) {
	for ; len(keys) > 4; keys, base = keys[4:], base+4 {
		marks[keys[0]], marks[keys[1]], marks[keys[2]], marks[keys[3]] = base, base+1, base+2, base+3
	}
	for i, key := range keys {
		marks[key] = base + uint32(i)
	}
}

// SiftPairs is a Join of another list with the loaded one, and then a SiftPairs of the matches.
// Room must hold two ids for each key.
func (l *Lookup[V]) SiftPairs(room []V, keys []uint32, values []V, gone Bits) int {
	if room, values = room[:2*len(keys)], values[:len(keys)]; vectored[V]() {
		pairs := probeScalar(start(room), start(keys), start(values), len(keys), start(l.marks), l.base)
		return siftFoundScalar(start(room), pairs, start(l.values), start(gone))
	}
	return siftFound(room, probe(room, keys, values, l.marks, l.base), l.values, gone)
}

// SiftTriples is SiftPairs for the keys that a second loaded list has too. Room must hold three
// ids for each key.
func (l *Lookup[V]) SiftTriples(room []V, keys []uint32, values []V, second *Lookup[V], gone Bits) (n int) {
	if room, values = room[:3*len(keys)], values[:len(keys)]; vectored[V]() {
		n = probeBothScalar(start(room), start(keys), start(values), len(keys), start(l.marks), start(second.marks), l.base, second.base)
		return siftBothScalar(start(room), n, start(l.values), start(second.values), start(gone))
	}
	for i, key := range keys {
		if a, b := l.marks[key], second.marks[key]; a >= l.base && b >= second.base {
			room[n], room[n+1], room[n+2] = values[i], l.values[a-l.base], second.values[b-second.base]
			n += 3
		}
	}
	return SiftTriples(room, room[:n], gone)
}

// probe writes a pair for each key that is marked: its value, and its position in the loaded list.
func probe[V constraints.Integer](room []V, keys []uint32, values []V, marks []uint32, base uint32) (pairs int) {
	for i, key := range keys {
		mark := marks[key]
		room[2*pairs+1], room[2*pairs] = V(mark-base), values[i]
		pairs += One(mark >= base)
	}
	return pairs
}

// siftFound turns the positions of such pairs into values, and sifts them in place.
func siftFound[V constraints.Integer](room []V, pairs int, values []V, gone Bits) (n int) {
	for i := range pairs {
		a, b := room[2*i], values[room[2*i+1]]
		room[n+1], room[n] = b, a
		n += 2 & ((gone.Bit(uint(a)) | gone.Bit(uint(b))) - 1)
	}
	return n
}

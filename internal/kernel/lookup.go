package kernel

import (
	"math"

	"golang.org/x/exp/constraints"
)

// A Lookup finds any key of one list in constant time.
type Lookup[V constraints.Integer] struct {
	// marks holds base plus its position for each key of the list, and less than base for any
	// other. So it need not be cleared for the next list.
	marks  []uint32
	base   uint32
	values []V
	found  []found[V]
}

// NewLookup returns a Lookup for the keys below n.
func NewLookup[V constraints.Integer](n int) *Lookup[V] {
	return &Lookup[V]{marks: make([]uint32, n), base: 1}
}

// Load replaces the list. It keeps the values, and no copy.
func (l *Lookup[V]) Load(list List[V]) {
	if uint64(l.base)+uint64(len(l.values))+uint64(len(list.Keys)) > math.MaxUint32 {
		clear(l.marks)
		l.base, l.values = 1, nil
	}
	l.base, l.values = l.base+uint32(len(l.values)), list.Values
	mark(l.marks, list.Keys, l.base)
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
	if len(keys) > len(l.found) {
		l.found = make([]found[V], 2*len(keys))
	}
	if room, values = room[:2*len(keys)], values[:len(keys)]; vectored[V]() {
		n := probeScalar(start(l.found), start(keys), start(values), len(keys), start(l.marks), l.base)
		return siftFoundScalar(start(room), start(l.found), n, start(l.values), start(gone))
	}
	return siftFound(room, l.found[:probe(l.found, keys, values, l.marks, l.base)], l.values, gone)
}

// A found key has a value in the other list, and a position in the loaded one.
type found[V constraints.Integer] struct {
	value    V
	position uint32
}

func probe[V constraints.Integer](room []found[V], keys []uint32, values []V, marks []uint32, base uint32) (n int) {
	for i, key := range keys {
		mark := marks[key]
		room[n] = found[V]{values[i], mark - base}
		n += One(mark >= base)
	}
	return n
}

func siftFound[V constraints.Integer](room []V, matches []found[V], values []V, gone Bits) (n int) {
	for _, match := range matches {
		a, b := match.value, values[match.position]
		room[n+1], room[n] = b, a
		n += 2 & ((gone.Bit(uint(a)) | gone.Bit(uint(b))) - 1)
	}
	return n
}

package kernel

import (
	"golang.org/x/exp/constraints"
)

// skew is the ratio of lengths from which searching the long list for each key
// beats merging the two.
const skew = 8

func joinPortable[V constraints.Integer](short, long List[V], keys []uint32, fromShort, fromLong []V) int {
	a, b := short.Keys, long.Keys
	search := len(b) > skew*len(a)
	n := 0
	for i, j := 0, 0; i < len(a) && j < len(b); {
		if search {
			j = seek(b, j, a[i])
		}
		x, y := a[i], b[j]
		keys[n], fromShort[n], fromLong[n] = x, short.Values[i], long.Values[j]
		n += One(x == y)
		i += One(x <= y)
		j += One(y <= x)
	}
	return n
}

func countPortable(a, b []uint32) int {
	search := len(b) > skew*len(a)
	n := 0
	for i, j := 0, 0; i < len(a) && j < len(b); {
		if search {
			j = seek(b, j, a[i])
		}
		x, y := a[i], b[j]
		n += One(x == y)
		i += One(x <= y)
		j += One(y <= x)
	}
	return n
}

// seek returns the first position from lo on whose key is at least key, or else
// the last position. It costs the logarithm of the distance.
func seek(keys []uint32, lo int, key uint32) int {
	step := 1
	for lo+step < len(keys) && keys[lo+step-1] < key {
		lo += step
		step *= 2
	}
	for step /= 2; step > 0; step /= 2 {
		if lo+step < len(keys) {
			lo += step & -One(keys[lo+step-1] < key)
		}
	}
	return lo
}

// Search returns the last position whose key is not above key, or 0, and whether that
// is the key. It is slices.BinarySearch with no branch to mispredict.
func Search(keys []uint32, key uint32) (at int, found bool) {
	for size := len(keys); size > 1; size -= size / 2 {
		at += size / 2 & -One(keys[at+size/2] <= key)
	}
	return at, len(keys) > 0 && keys[at] == key
}

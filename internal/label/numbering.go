package label

import (
	"hash/maphash"
	"reflect"
	"slices"
	"unsafe"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
)

// Window is how many keys are looked up at a time. They fit the first-level cache.
const Window = 512

var (
	// roundEdges is how many edges each worker looks up before the new labels are added.
	roundEdges = job.NewThreshold("edges in a round", 1<<15, 1, 5)
	// hashBits is how much of a label's hash is used.
	hashBits = job.NewThreshold("bits of a hash", 64, 0, 2)
)

// Weaken makes hashes collide, if a test has asked for that.
func Weaken(j *job.Job, keys []Key) {
	if bits := hashBits.In(j); bits < 64 {
		for i := range keys {
			if keys[i].IsHash() {
				keys[i].low &= 1<<bits - 1
			}
		}
	}
}

// A Numbering collects labelled edges, and numbers the labels in order of first appearance.
// The zero value is empty.
type Numbering[L comparable] struct {
	Labels []L
	Edges  Edges

	table  Table
	keysOf func(labels []L, keys []Key)
	exact  bool // no key is a hash
	check  func(L) error
}

// Round returns how many edges are best added at a time.
func Round(j *job.Job) int { return j.Workers() * roundEdges.In(j) }

// AddEdges adds edges. It is an error if a value can be no label.
func (n *Numbering[L]) AddEdges(j *job.Job, edges [][2]L) error {
	for round := range slices.Chunk(edges, Round(j)) {
		room := n.Edges.Extend(j, len(round))
		if len(n.Edges.chunk) == len(room) { // a new chunk
			j.Touch(Ends(room[:min(cap(room), len(edges))]))
		}
		if err := n.number(j, Ends(round), Ends(room)); err != nil {
			return err
		}
	}
	return nil
}

func (n *Numbering[L]) number(j *job.Job, labels []L, vertices []uint32) error {
	if n.keysOf == nil {
		n.keysOf, n.exact, n.check = keysFor[L](), isInteger[L](), Checker[L]()
	}
	for i := 0; n.check != nil && i < len(labels); i++ {
		if err := n.check(labels[i]); err != nil {
			return err
		}
	}
	if err := n.find(j, labels, vertices); err != nil {
		return err
	}
	key := make([]Key, 1)
	for i := 0; ; i++ {
		skipped := slices.Index(vertices[i:], Missing)
		if skipped < 0 {
			return nil
		}
		i += skipped
		n.keysOf(labels[i:i+1], key)
		Weaken(j, key)
		var added bool
		if vertices[i], added = n.table.Add(j, key[0], func(v uint32) bool { return n.Labels[v] == labels[i] }); added {
			n.Labels = append(job.Grow(j, n.Labels, 1), labels[i])
		}
	}
}

// find looks the labels up, on all workers.
func (n *Numbering[L]) find(j *job.Job, labels []L, vertices []uint32) error {
	if n.table.Len() == 0 {
		for i := range vertices {
			vertices[i] = Missing
		}
		return j.Err()
	}
	return j.For("", len(labels), 4*Window, func() func(lo, hi int) {
		window := make([]Key, min(Window, len(labels)))
		return func(lo, hi int) {
			for ; lo < hi; lo += Window {
				keys := window[:min(Window, hi-lo)]
				n.keysOf(labels[lo:][:len(keys)], keys)
				Weaken(j, keys)
				n.table.Find(keys, vertices[lo:])
				for i := 0; !n.exact && i < len(keys); i++ {
					if keys[i].IsHash() && vertices[lo+i] != Missing && n.Labels[vertices[lo+i]] != labels[lo+i] {
						vertices[lo+i] = Missing
					}
				}
			}
		}
	})
}

// Finish frees the table, after which nothing can be added.
func (n *Numbering[L]) Finish(j *job.Job) { n.table.Free(j) }

// keysFor returns the function that gives labels of type L their keys. It goes by the kind,
// so that a named type is as fast as the one below it.
func keysFor[L comparable]() func(labels []L, keys []Key) {
	t := reflect.TypeFor[L]()
	switch {
	case isInteger[L]():
		return [...]func([]L, []Key){
			1: numberKeys[L, uint8], 2: numberKeys[L, uint16], 4: numberKeys[L, uint32], 8: numberKeys[L, uint64],
		}[t.Size()]
	case t.Kind() == reflect.String:
		return func(labels []L, keys []Key) {
			for i, s := range as[string](labels) {
				keys[i] = stringKey(s)
			}
		}
	}
	return func(labels []L, keys []Key) {
		for i, l := range labels {
			keys[i] = Key{maphash.Comparable(seed, l), hashed}
		}
	}
}

func isInteger[L any]() bool {
	zero := reflect.Zero(reflect.TypeFor[L]())
	return zero.CanInt() || zero.CanUint()
}

func numberKeys[L any, N constraints.Unsigned](labels []L, keys []Key) {
	for i, n := range as[N](labels) {
		keys[i] = NumberKey(uint64(n))
	}
}

// as returns labels as values of a type that has their layout.
func as[T, L any](labels []L) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(labels))), len(labels))
}

// Bytes returns the size of some labels, with the text of strings. A few stand for all.
func Bytes[L comparable](n int, label func(i uint32) L) int64 {
	const sample = 64
	size := job.Bytes[L](n)
	if reflect.TypeFor[L]().Kind() == reflect.String {
		for i, step := 0, max(1, n/sample); i < n; i += step {
			size += int64(min(step, n-i)) * int64(len(as[string]([]L{label(uint32(i))})[0]))
		}
	}
	return size
}

package label

// Numbering labels is bound by memory: each endpoint is a random access to a table. So
// labels are looked up in batches, where the cache misses overlap, and by all workers at once,
// as a lookup writes nothing. The few that are new are then added by one worker, in order,
// which makes the numbers the same for any team.

import (
	"encoding/binary"
	"fmt"
	"hash/maphash"
	"math"
	"math/bits"
	"math/rand/v2"
	"unsafe"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A Key stands for a label in 12 bytes. It is the label itself for a number or a short text,
// so that a lookup touches one cache line, and a hash for any other.
type Key struct {
	low  uint64
	high uint32 // its top byte is 0 for a number, 1 more than the length for a text, or all ones
}

// LongestText is the length of the longest text that is its own key.
const LongestText = 11

const hashed = 0xff << 24

// The seeds keep anybody from choosing labels that collide. No result depends on them.
var (
	seed              = maphash.MakeSeed()
	lowSeed, highSeed = rand.Uint64(), rand.Uint64()
)

// NumberKey returns the key of a number.
func NumberKey(n uint64) Key { return Key{low: n} }

// TextKey returns the key of a text.
func TextKey(text []byte) Key {
	le, n := binary.LittleEndian, len(text)
	k := Key{high: uint32(n+1) << 24}
	switch {
	case n > LongestText:
		return Key{maphash.Bytes(seed, text), hashed}
	case n >= 8:
		k.low, k.high = le.Uint64(text), k.high|uint32(uint64(le.Uint32(text[n-4:]))>>(8*(12-n)))
	case n >= 4:
		k.low = uint64(le.Uint32(text)) | uint64(le.Uint32(text[n-4:]))<<(8*(n-4))
	case n > 0:
		k.low = uint64(text[0]) | uint64(text[n/2])<<8 | uint64(text[n-1])<<16
	}
	return k
}

func stringKey(s string) Key { return TextKey(unsafe.Slice(unsafe.StringData(s), len(s))) }

// Number returns the number of a [NumberKey], and whether k is one.
func (k Key) Number() (uint64, bool) { return k.low, k.high == 0 }

// Text returns, in room, the text of a [TextKey] that is no hash, and nothing for a number.
func (k Key) Text(room *[LongestText]byte) []byte {
	binary.LittleEndian.PutUint64(room[:], k.low)
	room[8], room[9], room[10] = byte(k.high), byte(k.high>>8), byte(k.high>>16)
	return room[:max(k.high>>24, 1)-1]
}

// IsHash reports whether other labels may have the same key.
func (k Key) IsHash() bool { return k.high == hashed }

// Missing is the number of a label that is not in a table.
const Missing = math.MaxUint32

// MaxVertices keeps every vertex number within an int32, and on a 32-bit machine the arrays
// over them within the address space.
const MaxVertices = min(math.MaxInt32, math.MaxInt/16)

// A Table numbers keys from 0 as they are added. The zero value is empty.
//
// Small numbers, which most files have, index an array. That grows with the number of labels,
// never with the size of one: numbers beyond it wait among the hashed slots, and move over
// when it grows.
type Table struct {
	dense []uint32 // for each small number, its vertex plus 1, or 0
	slots []slot   // with linear probing, and at most three quarters full
	shift uint     // from a hash to a slot
	used  int      // of the slots
	count int
}

type slot struct {
	low        uint64
	high, next uint32 // next is the vertex plus 1, or 0 if the slot is empty
}

// densePerLabel bounds the array by the labels so far: at most what the slots would take.
const densePerLabel = 16

// Len returns the number of keys.
func (t *Table) Len() int { return t.count }

func (t *Table) isDense(k Key) bool { return k.low < uint64(len(t.dense)) && k.high == 0 }

func (t *Table) home(k Key) int {
	high, low := bits.Mul64(k.low^lowSeed, uint64(k.high)^highSeed)
	return int((high ^ low) * 0x9E3779B97F4A7C15 >> (t.shift % 64))
}

func (s *slot) differs(k Key) uint64 { return s.low ^ k.low | uint64(s.high^k.high) }

// probe returns the slot of a key, or the empty one where it belongs.
func (t *Table) probe(k Key) *slot {
	for at := t.home(k); ; at = (at + 1) & (len(t.slots) - 1) {
		if s := &t.slots[at]; s.differs(k) == 0 || s.next == 0 {
			return s
		}
	}
}

// Find sets vertices[i] to the number of keys[i], or to [Missing]. The answer for a hash may
// be another label's. Any number of workers may call it, while none adds.
func (t *Table) Find(keys []Key, vertices []uint32) {
	vertices = vertices[:len(keys)]
	for lo := 0; lo < len(keys) && t.used > 0; lo += together {
		t.findInSlots(keys[lo:min(lo+together, len(keys))], vertices[lo:])
	}
	if t.used > 0 && len(t.dense) == 0 {
		return
	}
	for i, k := range keys {
		if t.isDense(k) {
			vertices[i] = t.dense[k.low] - 1
		} else if t.used == 0 {
			vertices[i] = Missing
		}
	}
}

// together is how many keys are probed for at once.
const together = 256

// findInSlots takes one step for all keys that are not yet settled, and so has no branch on
// what it finds.
func (t *Table) findInSlots(keys []Key, vertices []uint32) {
	var at [together]uint32
	var open [together]uint8
	for i, k := range keys {
		at[uint8(i)], open[uint8(i)] = uint32(t.home(k)), uint8(i)
	}
	// The shorter this loop, the more of its cache misses are under way at once.
	slots := t.slots
	for i, home := range at[:len(keys)] {
		vertices[i] = slots[home].next
	}
	for left := len(keys); left > 0; {
		n := 0
		for _, i := range open[:left] {
			s := &slots[at[i]]
			vertices[i], at[i], open[uint8(n)] = s.next-1, (at[i]+1)&uint32(len(slots)-1), i
			n += kernel.One(s.differs(keys[i]) != 0) & kernel.One(s.next != 0)
		}
		left = n
	}
}

// Add returns the number of a label, and whether it is new. If the key is a hash, is must
// tell whether a vertex has that label. Too many labels end the job.
func (t *Table) Add(j *job.Job, k Key, is func(v uint32) bool) (v uint32, added bool) {
	if wanted := max(2*uint64(len(t.dense)), k.low+1); k.high == 0 && !t.isDense(k) &&
		k.low < MaxVertices && wanted <= min(densePerLabel*uint64(t.count+1), MaxVertices) {
		t.rebuild(j, int(wanted), len(t.slots))
	}
	var next *uint32
	if t.isDense(k) {
		next = &t.dense[k.low]
	} else {
		if 4*t.used >= 3*len(t.slots) {
			t.rebuild(j, len(t.dense), max(2*len(t.slots), 16))
		}
		s := t.probe(k)
		for ; s.next != 0 && k.IsHash() && !is(s.next-1); s = t.probe(k) {
			k.low++ // the hash is taken, and this label goes by the next
		}
		if next = &s.next; s.next == 0 {
			s.low, s.high = k.low, k.high
			t.used++
		}
	}
	if added = *next == 0; added {
		if t.count == MaxVertices {
			j.Abort(fmt.Errorf("%w: the limit is %d", ErrTooMany, MaxVertices))
		}
		t.count++
		*next = uint32(t.count)
	}
	return *next - 1, added
}

// rebuild moves all to an array and to slots of the given sizes.
func (t *Table) rebuild(j *job.Job, dense, slots int) {
	old := *t
	if dense > len(t.dense) {
		t.dense = job.Scratch[uint32](j, dense)
		copy(t.dense, old.dense)
		job.Free(j, old.dense)
	}
	if t.used == 0 && slots == len(t.slots) {
		return
	}
	t.slots, t.shift, t.used = job.Scratch[slot](j, slots), uint(65-bits.Len(uint(slots))), 0
	for _, s := range old.slots {
		switch k := (Key{s.low, s.high}); {
		case s.next == 0:
		case t.isDense(k):
			t.dense[k.low] = s.next
		default:
			*t.probe(k) = s
			t.used++
		}
	}
	job.Free(j, old.slots)
}

// Free empties the table.
func (t *Table) Free(j *job.Job) {
	job.Free(j, t.dense)
	job.Free(j, t.slots)
	*t = Table{}
}

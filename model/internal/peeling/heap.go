package peeling

import (
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A heap has items by key, the lowest first. Each entry has four children, which halves the depth.
type heap struct {
	job     *job.Job
	entries []entry
	place   []uint32 // of each item, from 1; 0 if it is not there
}

type entry struct {
	key  int64
	item uint32
}

// lowest returns the lowest key, or fallen if there is none.
func (h *heap) lowest() int64 {
	if len(h.entries) == 0 {
		return fallen
	}
	return h.entries[0].key
}

// offer adds an item, or gives it the key if that is below its own.
func (h *heap) offer(item uint32, key int64) {
	at := int(h.place[item]) - 1
	if at < 0 {
		at, h.entries = len(h.entries), append(job.Grow(h.job, h.entries, 1), entry{})
	} else if h.entries[at].key <= key {
		return
	}
	for ; at > 0 && h.entries[(at-1)/4].key > key; at = (at - 1) / 4 {
		h.put(at, h.entries[(at-1)/4])
	}
	h.put(at, entry{key, item})
}

func (h *heap) put(at int, e entry) { h.entries[at], h.place[e.item] = e, uint32(at+1) }

// pop removes an entry with the lowest key.
func (h *heap) pop() (key int64, item uint32) {
	n := len(h.entries) - 1
	top, last, at := h.entries[0], h.entries[n], 0
	for first := 1; first < n; first = 4*at + 1 {
		child := first + lowestOf(h.entries[first:min(first+4, n)])
		if h.entries[child].key >= last.key {
			break
		}
		h.put(at, h.entries[child])
		at = child
	}
	h.put(at, last)
	h.entries, h.place[top.item] = h.entries[:n], 0
	return top.key, top.item
}

// lowestOf returns the place of the lowest key, with no branch on the keys.
func lowestOf(siblings []entry) (at int) {
	lowest := siblings[0].key
	for i, e := range siblings {
		at += (i - at) & -kernel.One(e.key < lowest)
		lowest = min(lowest, e.key)
	}
	return at
}

package collect

import (
	"slices"

	"github.com/nucleus/nucleus/internal/label"
)

// A Batch takes the edges of a part of a file, by their ids. Each worker fills batches of its
// own and calls Resolve, which only reads the sink. One worker then commits them in the file's
// order, which numbers the new ids, and any worker may deliver them.
type Batch struct {
	sink *Sink

	ends     []uint32
	fresh    []uint32 // small ids that the sink lacks
	spillAt  int      // the number of ends at which those that wait are looked up
	waiting  unknown  // the ends that wait to be looked up
	missed   unknown  // those that were not found
	vertices []uint32

	room []uint32 // for the ends in the sink, once it is committed
}

// unknown is a list of ends whose vertices are not known yet.
type unknown struct {
	places []int // among the ends
	keys   []label.Key
	// The ids whose keys are hashes, one after the other, and how many of them have been read.
	text []byte
	cuts []int
	read int
}

func (l *unknown) add(place int, key label.Key, id []byte) {
	l.places, l.keys = append(l.places, place), append(l.keys, key)
	if key.IsHash() {
		l.text = append(l.text, id...)
		l.cuts = append(l.cuts, len(l.text))
	}
}

// nextHashed returns the ids of the hashes in turn.
func (l *unknown) nextHashed() []byte {
	start := 0
	if l.read > 0 {
		start = l.cuts[l.read-1]
	}
	l.read++
	return l.text[start:l.cuts[l.read-1]]
}

func (l *unknown) reset() {
	*l = unknown{places: l.places[:0], keys: l.keys[:0], text: l.text[:0], cuts: l.cuts[:0]}
}

// NewBatch returns a batch for a worker.
func (s *Sink) NewBatch() *Batch { return &Batch{sink: s, spillAt: label.Window} }

// Add adds the edge between two ids.
func (b *Batch) Add(u, v []byte) {
	b.addEnd(keyOf(u), u)
	if b.addEnd(keyOf(v), v); len(b.ends) >= b.spillAt {
		b.spill()
	}
}

// AddNumbers is [Batch.Add] for each two of some ids that are plain decimal numbers.
func (b *Batch) AddNumbers(ids ...uint64) {
	first, small := len(b.ends), b.sink.small
	b.ends = slices.Grow(b.ends, len(ids))[:first+len(ids)]
	ends := b.ends[first:][:len(ids)]
	for i, id := range ids {
		if ends[i] = literal | uint32(id); !small.has(id) {
			b.addUnknown(first+i, label.NumberKey(id), nil)
		}
	}
	if len(b.ends) >= b.spillAt {
		b.spill()
	}
}

func (b *Batch) addEnd(key label.Key, id []byte) {
	n, isNumber := key.Number()
	if !isNumber || !b.sink.small.has(n) {
		b.addUnknown(len(b.ends), key, id)
	}
	b.ends = append(b.ends, literal|uint32(n))
}

func (b *Batch) addUnknown(place int, key label.Key, id []byte) {
	if n, isNumber := key.Number(); isNumber && n < b.sink.small.bound() {
		b.fresh = append(b.fresh, uint32(n))
	} else {
		b.waiting.add(place, key, id)
	}
}

func (b *Batch) spill() {
	if b == b.sink.own {
		b.sink.Flush()
	} else {
		b.Resolve()
	}
}

// Resolve looks up the ends that wait.
func (b *Batch) Resolve() {
	w := &b.waiting
	if len(w.keys) > len(b.vertices) {
		b.vertices = make([]uint32, cap(w.keys))
	}
	label.Weaken(b.sink.Job, w.keys)
	b.sink.table.Find(w.keys, b.vertices)
	for i, key := range w.keys {
		var id []byte
		if key.IsHash() {
			id = w.nextHashed()
		}
		if v := b.vertices[i]; v == label.Missing || key.IsHash() && b.sink.words[v] != string(id) {
			b.missed.add(w.places[i], key, id)
		} else {
			b.ends[w.places[i]] = v
		}
	}
	w.reset()
	b.spillAt = len(b.ends) + label.Window
}

// Commit numbers the new ids of a resolved batch, and makes room for its edges.
func (s *Sink) Commit(b *Batch) {
	b.room = label.Ends(s.edges.Extend(s.Job, len(b.ends)/2))
	for _, id := range b.fresh {
		s.small.add(uint64(id))
	}
	var short [label.LongestText]byte
	for i, key := range b.missed.keys {
		switch n, isNumber := key.Number(); {
		case isNumber && s.takeSmall(n):
		case key.IsHash():
			b.ends[b.missed.places[i]] = s.add(key, b.missed.nextHashed())
		default:
			b.ends[b.missed.places[i]] = s.add(key, key.Text(&short))
		}
	}
}

// Deliver moves the edges to the sink if the batch is committed, and empties it in any case.
// The sink's pages are first touched here, which is worth sharing.
func (b *Batch) Deliver() {
	copy(b.room, b.ends)
	b.ends, b.fresh, b.room, b.spillAt = b.ends[:0], b.fresh[:0], nil, label.Window
	b.waiting.reset()
	b.missed.reset()
}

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

	// The ends that wait to be looked up, and the ids of those that are no numbers.
	keys []label.Key
	ids  idList

	ends []uint32 // of the edges that have been looked up
	// The ends that were not found: where they are, their keys, and the ids of those that are
	// no numbers.
	missed     []miss
	missingIDs idList

	room []uint32 // for the ends in the sink, once it is committed
}

type miss struct {
	at  int
	key label.Key
}

// An idList is a queue of ids.
type idList struct {
	text []byte
	ends []int
	next int
}

func (l *idList) push(id []byte) {
	l.text = append(l.text, id...)
	l.ends = append(l.ends, len(l.text))
}

func (l *idList) pop() []byte {
	start := 0
	if l.next > 0 {
		start = l.ends[l.next-1]
	}
	l.next++
	return l.text[start:l.ends[l.next-1]]
}

func (l *idList) reset() { l.text, l.ends, l.next = l.text[:0], l.ends[:0], 0 }

// NewBatch returns a batch for a worker.
func (s *Sink) NewBatch() *Batch {
	return &Batch{sink: s}
}

// Add adds the edge between two ids.
func (b *Batch) Add(u, v []byte) {
	first, second := keyOf(u), keyOf(v)
	if !first.IsNumber() {
		b.ids.push(u)
	}
	if !second.IsNumber() {
		b.ids.push(v)
	}
	if b.keys = append(b.keys, first, second); len(b.keys) == label.Window {
		b.spill()
	}
}

// AddNumbers is [Batch.Add] for two ids that are plain decimal numbers.
func (b *Batch) AddNumbers(u, v uint64) {
	if b.keys = append(b.keys, label.NumberKey(u), label.NumberKey(v)); len(b.keys) == label.Window {
		b.spill()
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
	first := len(b.ends)
	b.ends = slices.Grow(b.ends, len(b.keys))[:first+len(b.keys)]
	ends := b.ends[first:]
	label.Weaken(b.sink.Job, b.keys)
	b.sink.table.Find(b.keys, ends)
	for i, key := range b.keys {
		if key.IsNumber() {
			if ends[i] == label.Missing {
				b.missed = append(b.missed, miss{first + i, key})
			}
		} else if id := b.ids.pop(); ends[i] == label.Missing || key.IsHash() && b.sink.words[ends[i]] != string(id) {
			b.missed = append(b.missed, miss{first + i, key})
			b.missingIDs.push(id)
		}
	}
	b.keys = b.keys[:0]
	b.ids.reset()
}

// Commit numbers the new ids of a resolved batch, and makes room for its edges.
func (s *Sink) Commit(b *Batch) {
	for _, m := range b.missed {
		var id []byte
		if !m.key.IsNumber() {
			id = b.missingIDs.pop()
		}
		b.ends[m.at] = s.add(m.key, id)
	}
	b.room = label.Ends(s.edges.Extend(s.Job, len(b.ends)/2))
}

// Deliver moves the edges to the sink if the batch is committed, and empties it in any case.
// The sink's pages are first touched here, which is worth sharing.
func (b *Batch) Deliver() {
	copy(b.room, b.ends)
	b.keys, b.ends, b.missed, b.room = b.keys[:0], b.ends[:0], b.missed[:0], nil
	b.ids.reset()
	b.missingIDs.reset()
}

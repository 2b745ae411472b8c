package distributed

// Flink cannot carry letters without limit, for two reasons:
//
//   - It makes one Java value of all that is grouped under a key, which is a block's whole
//     inbox. That must fit in a task manager's memory, and in 2 GB however much there is.
//   - It takes a bundle's output only when the bundle has ended, and queues 100 chunks of up
//     to 4 MB until then. A bundle that emits more waits for ever.
//
// So a packet that is over its share of an inbox, or that a bundle has no room left for, goes
// as a parcel: a file of which only the name is sent. No checkpoint names a parcel, so it
// lasts as long as its job.

import (
	"context"

	"github.com/nucleus/nucleus/distributed/internal/block"
	"github.com/nucleus/nucleus/distributed/internal/store"
)

// mailLimit is about the most bytes that a block gets, and that a bundle sends, through the
// runner in a round. Flink has carried twice as much. Tests lower it.
var mailLimit = 128 << 20

// A letter is a packet for a block, unless it is from one of the senders below.
type letter block.Packet

const (
	fromDriver = -1 - iota // it has the JSON of the block's order
	fromParcel             // it has the name of a file with an encoded letter
)

// smallLetter is about the size of a parcel's name, and of what a runner adds to a letter.
const smallLetter = 32

// A postman emits the letters of a bundle.
type postman struct {
	Limit int // on the bundle's bytes
	sent  int
}

// post emits a letter for each packet, of which each may take share bytes of its inbox.
func (m *postman) post(ctx context.Context, files *store.Store, packets []block.Packet, share int, emit func(int, letter)) error {
	for _, p := range packets {
		l := letter(p)
		if len(p.Data) > max(min(share, m.Limit-m.sent), smallLetter) {
			name, err := files.Create(ctx, "parcel", encodeLetter(l))
			if err != nil {
				return err
			}
			l = letter{From: fromParcel, To: p.To, Data: []byte(name)}
		}
		m.sent += len(l.Data) + smallLetter
		emit(p.To, l)
	}
	return nil
}

// open returns the packet that a letter has or names, and the size of its parcel if it has one.
func (l letter) open(ctx context.Context, files *store.Store) (block.Packet, int, error) {
	if l.From != fromParcel {
		return block.Packet(l), 0, nil
	}
	data, err := files.Read(ctx, string(l.Data))
	if err != nil {
		return block.Packet{}, 0, err
	}
	l, err = decodeLetter(data)
	return block.Packet(l), len(data), err
}

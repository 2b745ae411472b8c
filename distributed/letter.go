package distributed

// Flink makes one Java value of all that is grouped under a key, which is a block's whole
// inbox. That must fit in a task manager's memory, and in 2 GB however much there is. So
// each sender has a share of an inbox, and a packet that is larger goes as a parcel: a file
// of which only the name is sent. No checkpoint names a parcel, so it lasts as long as its job.

import (
	"context"

	"github.com/nucleus/nucleus/distributed/internal/block"
	"github.com/nucleus/nucleus/distributed/internal/store"
)

// inboxLimit is about the most bytes that a block gets through the runner in a round.
// Tests lower it.
var inboxLimit = 256 << 20

// A letter is a packet for a block, unless it is from one of the senders below.
type letter block.Packet

const (
	fromDriver = -1 - iota // it has the JSON of the block's order
	fromParcel             // it has the name of a file with an encoded letter
)

// parcelNameSize is about the size of a parcel's name. No packet that small is worth a file.
const parcelNameSize = 32

// post emits a letter for each packet, and writes a parcel for each of more than share bytes.
func post(ctx context.Context, files *store.Store, packets []block.Packet, share int, emit func(int, letter)) error {
	for _, p := range packets {
		l := letter(p)
		if len(p.Data) > max(share, parcelNameSize) {
			name, err := files.Create(ctx, "parcel", encodeLetter(l))
			if err != nil {
				return err
			}
			l = letter{From: fromParcel, To: p.To, Data: []byte(name)}
		}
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

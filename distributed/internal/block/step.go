package block

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
)

// A step is one call of [Step].
type step struct {
	ctx context.Context
	Task
	Outcome
}

func (s *step) send(to int, r record) { s.sendOn(mainTopic, to, r) }

func (s *step) sendOn(topic, to int, r record) {
	s.Outbox = append(s.Outbox, Packet{s.Block, to, topic, pack(r)})
}

func (s *step) save(part Part, r record) { s.Saved[part] = pack(r) }

func (s *step) load(part Part, r record) error {
	data, err := s.Load(part)
	if err != nil {
		return err
	}
	if err := unpack(data, r); err != nil {
		return fmt.Errorf("the saved %s: %w", part, err)
	}
	return nil
}

// receive unpacks each packet of the inbox into r, and calls take with its sender.
func (s *step) receive(r record, take func(from int)) error { return s.receiveOn(mainTopic, r, take) }

func (s *step) receiveOn(topic int, r record, take func(from int)) error {
	for _, p := range s.Inbox {
		if p.Topic != topic {
			continue
		}
		if err := cmp.Or(s.ctx.Err(), unpack(p.Data, r)); err != nil {
			return fmt.Errorf("a packet from block %d: %w", p.From, err)
		}
		take(p.From)
	}
	return nil
}

// A mailbag has a record for each block that is to get one.
type mailbag[R any] map[int32]*R

func (m mailbag[R]) to(block int32) *R {
	if m[block] == nil {
		m[block] = new(R)
	}
	return m[block]
}

func post[R any, P interface {
	*R
	record
}](s *step, topic int, bag mailbag[R]) {
	for _, to := range slices.Sorted(maps.Keys(bag)) {
		s.sendOn(topic, int(to), P(bag[to]))
	}
}

package distributed

// Every round is the same pipeline. The packets that blocks left in their outboxes, or
// in the first round the edges, are grouped by the block that they are for. Each block
// takes a step, and the receipts for the files that it wrote go back to the driver.

import (
	"bytes"
	"context"
	"encoding/gob"
	"encoding/json"
	"fmt"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/nucleus/nucleus/distributed/internal/block"
	"github.com/nucleus/nucleus/distributed/internal/store"
)

func init() {
	register.DoFn2x0[batch, func(int, block.Packet)](&routeFn{})
	register.DoFn3x1[context.Context, sender, func(int, block.Packet), error](&postFn{})
	register.DoFn3x2[context.Context, int, func(*block.Packet) bool, []byte, error](&stepFn{})
	register.Function2x2(collectReceipts)
	register.DoFn2x1[context.Context, []byte, error](&reportFn{})
	register.Emitter2[int, block.Packet]()
	register.Iter1[block.Packet]()
	register.Iter1[[]byte]()
}

// exchange builds the next round, and returns the JSON of its receipts.
func (d *driver) exchange(s beam.Scope) beam.PCollection {
	c := d.state
	s = s.Scope(fmt.Sprintf("Round%d-%s", c.Summary.Rounds+1, c.Stage))
	senders := make([]sender, len(c.Outboxes))
	for b, outbox := range c.Outboxes {
		senders[b] = sender{b, outbox}
	}
	packets := beam.ParDo(s, &postFn{Output: d.store.Output, WakeAll: c.Stage.NeedsAll()}, beam.Reshuffle(s, beam.CreateList(s, senders)))
	if c.Stage == block.Deal {
		packets = beam.Flatten(s, packets, beam.ParDo(s, &routeFn{Plan: c.Plan}, d.source(s)))
	}
	step := &stepFn{Output: d.store.Output, Plan: c.Plan, Stage: c.Stage, Files: c.Files}
	receipts := beam.ParDo(s, step, beam.GroupByKey(s, packets))
	return beam.ParDo(s, collectReceipts, beam.GroupByKey(s, beam.AddFixedKey(s, receipts)))
}

// routeFn deals edges to blocks.
type routeFn struct{ Plan block.Plan }

func (f *routeFn) ProcessElement(b batch, emit func(int, block.Packet)) {
	for _, p := range f.Plan.Route(b.Content.Edges) {
		emit(p.To, p)
	}
}

// A sender is a block with the file of its outbox, if it has one.
type sender struct {
	Block  int
	Outbox string
}

// postFn emits the packets of an outbox. A packet with no data only wakes its block.
type postFn struct {
	Output  string
	WakeAll bool
}

func (f *postFn) ProcessElement(ctx context.Context, from sender, emit func(int, block.Packet)) error {
	if f.WakeAll {
		emit(from.Block, block.Packet{})
	}
	if from.Outbox == "" {
		return nil
	}
	files, err := store.Open(ctx, f.Output)
	if err != nil {
		return err
	}
	defer files.Close()
	data, err := files.Read(ctx, from.Outbox)
	if err != nil {
		return err
	}
	var packets []block.Packet
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&packets); err != nil {
		return fmt.Errorf("%s is damaged: %w", from.Outbox, err)
	}
	for _, p := range packets {
		emit(p.To, p)
	}
	return nil
}

// A receipt says what a block did in a round, and which files hold the outcome.
type receipt struct {
	Block                    int
	Files                    map[block.Part]string
	Outbox                   string
	Tally                    block.Tally
	ShuffledBytes, FileBytes int64
}

// stepFn has a block take its step, and returns the JSON of a receipt.
type stepFn struct {
	Output string
	Plan   block.Plan
	Stage  block.Stage
	Files  []map[block.Part]string
}

func (f *stepFn) ProcessElement(ctx context.Context, b int, next func(*block.Packet) bool) ([]byte, error) {
	files, err := store.Open(ctx, f.Output)
	if err != nil {
		return nil, err
	}
	defer files.Close()
	r := receipt{Block: b, Files: make(map[block.Part]string)}
	task := block.Task{Plan: f.Plan, Stage: f.Stage, Block: b, Load: func(part block.Part) ([]byte, error) {
		data, err := files.Read(ctx, f.Files[b][part])
		r.FileBytes += int64(len(data))
		return data, err
	}}
	for p := (block.Packet{}); next(&p); p = (block.Packet{}) {
		if len(p.Data) > 0 {
			task.Inbox = append(task.Inbox, p)
			r.ShuffledBytes += int64(len(p.Data))
		}
	}
	outcome, err := block.Step(ctx, task)
	if err != nil {
		return nil, err
	}
	if err := r.save(ctx, files, outcome); err != nil {
		return nil, err
	}
	return json.Marshal(r)
}

func (r *receipt) save(ctx context.Context, files *store.Store, outcome block.Outcome) (err error) {
	r.Tally = outcome.Tally
	for part, data := range outcome.Saved {
		if r.Files[part], err = files.Create(ctx, fmt.Sprintf("%05d-%s", r.Block, part), data); err != nil {
			return err
		}
		r.FileBytes += int64(len(data))
	}
	if len(outcome.Outbox) == 0 {
		return nil
	}
	var outbox bytes.Buffer
	if err := gob.NewEncoder(&outbox).Encode(outcome.Outbox); err != nil {
		return err
	}
	r.FileBytes += 2 * int64(outbox.Len()) // the next round reads it back
	r.Outbox, err = files.Create(ctx, fmt.Sprintf("%05d-outbox", r.Block), outbox.Bytes())
	return err
}

func collectReceipts(_ int, next func(*[]byte) bool) ([]byte, error) {
	var all []json.RawMessage
	for one := []byte(nil); next(&one); one = nil {
		all = append(all, one)
	}
	return json.Marshal(all)
}

// reportFn leaves the one element that a pipeline ends in where the driver will look.
type reportFn struct{ Output, Name string }

func (f *reportFn) ProcessElement(ctx context.Context, report []byte) error {
	files, err := store.Open(ctx, f.Output)
	if err != nil {
		return err
	}
	defer files.Close()
	return files.Replace(ctx, f.Name, report)
}

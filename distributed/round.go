package distributed

// A job is a chain of exchanges, each of which is one round. They are all alike, as the
// stage of a round is known only when the one before it has ended:
//
//   - Each block gets an order, and posts the packets that it left in its outbox.
//   - The packets, or in the first round the edges, are grouped by the block that they are
//     for, and each block takes a step.
//   - The receipts for the files that the blocks wrote are brought together. They make the
//     round's report, and the orders for the next.
//
// Once the run is done there are no orders, and the exchanges that are left stay empty.

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/nucleus/nucleus/distributed/internal/block"
	"github.com/nucleus/nucleus/distributed/internal/store"
)

func init() {
	beam.RegisterDoFn(&beginFn{})
	beam.RegisterDoFn(&routeFn{})
	beam.RegisterDoFn(&postFn{})
	beam.RegisterDoFn(&advanceFn{})
	register.Emitter2[int, letter]()
	register.Emitter2[int, []byte]()
	register.Iter1[[]byte]()
}

// exchanges builds the next rounds.
func (d *driver) exchanges(s beam.Scope, j job) {
	c := d.state
	orders := beam.ParDo(s, &beginFn{j}, beam.Impulse(s))
	for n := 1; n <= min(d.RoundsPerJob, c.Stage.MostLeft()); n++ {
		s := s.Scope(fmt.Sprint("Round", c.Summary.Rounds+n))
		letters := beam.ParDo(s, &postFn{j, postman{Limit: mailLimit}, mailLimit / (block.Topics * c.Plan.Blocks())}, beam.GroupByKey(s, orders))
		if n == 1 && c.Stage == block.Deal {
			route := &routeFn{j, c.Plan, postman{Limit: mailLimit}, float64(mailLimit) / float64(max(c.Input.Edges, 1))}
			letters = beam.Flatten(s, letters, beam.ParDo(s, route, d.source(s, j)))
		}
		receipts := beam.ParDo(s, &stepFn{Job: j, Plan: c.Plan}, beam.GroupByKey(s, letters))
		orders = beam.ParDo(s, &advanceFn{j, n}, beam.GroupByKey(s, receipts))
	}
}

// A roundReport is the outcome of a round. A fault travels as data, as in a batch.
type roundReport struct {
	State *checkpoint
	Round Round
	Fault string
}

// An order is a block's part of a checkpoint.
type order struct {
	Stage  block.Stage
	Files  map[block.Part]string
	Outbox string
}

// giveOrders emits the JSON of each block's order, unless the run is done.
func (c *checkpoint) giveOrders(emit func(int, []byte)) error {
	if c.Stage == block.Done {
		return nil
	}
	for b, files := range c.Files {
		data, err := json.Marshal(order{c.Stage, files, c.Outboxes[b]})
		if err != nil {
			return err
		}
		emit(b, data)
	}
	return nil
}

// beginFn gives the orders for a job's first round.
type beginFn struct{ Job job }

func (f *beginFn) ProcessElement(ctx context.Context, _ []byte, emit func(int, []byte)) error {
	return f.Job.work(ctx, func(ctx context.Context, files *store.Store) error {
		var ticket roundReport
		if err := f.Job.read(ctx, files, 0, &ticket); err != nil {
			return err
		}
		return ticket.State.giveOrders(emit)
	})
}

// routeFn deals edges to blocks.
type routeFn struct {
	Job     job
	Plan    block.Plan
	Postman postman
	Share   float64 // of an inbox, in bytes for each edge of a batch
}

func (f *routeFn) StartBundle(func(int, letter)) { f.Postman.sent = 0 }

func (f *routeFn) ProcessElement(ctx context.Context, b batch, emit func(int, letter)) error {
	edges := b.Content.Edges
	return f.Job.work(ctx, func(ctx context.Context, files *store.Store) error {
		return f.Postman.post(ctx, files, f.Plan.Route(edges), int(f.Share*float64(len(edges))), emit)
	})
}

// postFn passes a block's order on, and emits the packets of its outbox.
type postFn struct {
	Job     job
	Postman postman
	Share   int // of an inbox, in bytes for each packet
}

func (f *postFn) StartBundle(func(int, letter)) { f.Postman.sent = 0 }

func (f *postFn) ProcessElement(ctx context.Context, b int, next func(*[]byte) bool, emit func(int, letter)) error {
	var data []byte
	var o order
	next(&data)
	if err := json.Unmarshal(data, &o); err != nil {
		return err
	}
	if emit(b, letter{From: fromDriver, To: b, Data: data}); o.Outbox == "" {
		return nil
	}
	return f.Job.work(ctx, func(ctx context.Context, files *store.Store) error {
		data, err := files.Read(ctx, o.Outbox)
		if err != nil {
			return err
		}
		packets, err := decodeGob[[]block.Packet](data)
		if err != nil {
			return fmt.Errorf("%s is damaged: %w", o.Outbox, err)
		}
		return f.Postman.post(ctx, files, packets, f.Share, emit)
	})
}

// advanceFn writes the report of a job's Nth round, and gives the orders for the next.
type advanceFn struct {
	Job job
	N   int
}

func (f *advanceFn) ProcessElement(ctx context.Context, _ int, next func(*[]byte) bool, emit func(int, []byte)) error {
	var receipts []receipt
	for data := []byte(nil); next(&data); data = nil {
		var r receipt
		if err := json.Unmarshal(data, &r); err != nil {
			return err
		}
		receipts = append(receipts, r)
	}
	return f.Job.work(ctx, func(ctx context.Context, files *store.Store) error {
		var last roundReport
		if err := f.Job.read(ctx, files, f.N-1, &last); err != nil {
			return err
		}
		if blocks := last.State.Plan.Blocks(); len(receipts) != blocks {
			return fmt.Errorf("the runner has delivered %d receipts from %d blocks", len(receipts), blocks)
		}
		state, round, fault := last.State.after(receipts)
		if fault != nil {
			return f.Job.write(ctx, files, f.N, roundReport{Fault: fault.Error()})
		}
		if err := f.Job.write(ctx, files, f.N, roundReport{State: state, Round: round}); err != nil {
			return err
		}
		return state.giveOrders(emit)
	})
}

// Pipeline uses the library as one stage of a concurrent pipeline. Days of made-up
// payments flow in, two workers look for a ring of accounts in each, and alerts flow
// out. An interrupt or an error stops every stage.
package main

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/signal"
	"slices"
	"sync"

	"github.com/nucleus/nucleus"
)

type day struct {
	number   int
	payments [][2]int64
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx)
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	days, alerts := make(chan day), make(chan string)
	go produce(ctx, days)

	var workers sync.WaitGroup
	for range 2 {
		workers.Go(func() {
			if err := detect(ctx, days, alerts); err != nil {
				fail(err)
			}
		})
	}
	go func() {
		workers.Wait()
		close(alerts)
	}()

	for alert := range alerts {
		fmt.Println(alert)
	}
	return context.Cause(ctx)
}

// detect raises an alert for each group in which every payment closes three triangles.
func detect(ctx context.Context, days <-chan day, alerts chan<- string) error {
	// The pipeline keeps the cores busy, so each decomposition takes one.
	opts := &nucleus.Options{Workers: 1, MemoryLimit: 1 << 30}
	for d := range days {
		result, err := nucleus.Decompose(ctx, d.payments, 2, 3, opts)
		if err != nil {
			return fmt.Errorf("day %d: %w", d.number, err)
		}
		for n := range result.All() {
			if n.K() >= 3 {
				alerts <- fmt.Sprintf("day %d: accounts %v", d.number, slices.Sorted(slices.Values(n.Vertices())))
			}
		}
	}
	return nil
}

// produce sends a week of random payments, with a ring planted on every third day.
func produce(ctx context.Context, days chan<- day) {
	defer close(days)
	rng := rand.New(rand.NewPCG(1, 1))
	for number := 1; number <= 7; number++ {
		d := day{number: number}
		for range 20_000 {
			d.payments = append(d.payments, [2]int64{rng.Int64N(5000), rng.Int64N(5000)})
		}
		for i := int64(0); i < 6 && number%3 == 0; i++ {
			for j := range i {
				d.payments = append(d.payments, [2]int64{int64(number)*100 + i, int64(number)*100 + j})
			}
		}
		select {
		case days <- d:
		case <-ctx.Done():
			return
		}
	}
}

package job

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"testing"
	"time"
)

func with(t *testing.T, workers int, do func(*Job) error) {
	t.Helper()
	if _, err := Run(t.Context(), &Options{Workers: workers}, func(j *Job) (any, error) { return nil, do(j) }); err != nil {
		t.Fatal(err)
	}
}

func TestEachRunsEveryShareOnce(t *testing.T) {
	for _, workers := range []int{1, 2, 8} {
		with(t, workers, func(j *Job) error {
			runs := make([]int, workers)
			for round := 1; round <= 2000; round++ {
				if round%100 == 0 {
					time.Sleep(2 * time.Millisecond) // so that helpers fall asleep
				}
				j.Each(func(worker int) { runs[worker]++ })
				if slices.Min(runs) != round || slices.Max(runs) != round {
					t.Fatalf("after round %d the shares have run %v times", round, runs)
				}
			}
			return nil
		})
	}
}

func TestPanicReachesTheCaller(t *testing.T) {
	for culprit := range 3 {
		var running atomic.Int32
		func() {
			defer func() {
				if cause := recover(); cause != culprit || running.Load() != 0 {
					t.Errorf("recovered %v with %d shares running, want %d with none", cause, running.Load(), culprit)
				}
			}()
			with(t, 3, func(j *Job) error {
				j.Each(func(worker int) {
					running.Add(1)
					defer running.Add(-1)
					time.Sleep(time.Millisecond)
					if worker == culprit {
						panic(worker)
					}
				})
				return nil
			})
		}()
	}
}

func TestForStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var chunks atomic.Int32
	_, err := Run(ctx, &Options{Workers: 3}, func(j *Job) (any, error) {
		return nil, j.For("", 1000, 1, func() func(lo, hi int) {
			return func(int, int) {
				cancel()
				chunks.Add(1)
			}
		})
	})
	if !errors.Is(err, context.Canceled) || chunks.Load() > 3 {
		t.Errorf("got %v after %d chunks", err, chunks.Load())
	}
}

func TestSortIsStable(t *testing.T) {
	const n, bins = 5 * sweepGrain, 1000
	bin := func(source int) int { return source * 7 % 4001 % bins }
	for _, weight := range []func(int) int{nil, func(source int) int { return source % 3 }} {
		with(t, 3, func(j *Job) error {
			sorted := make([]int, n)
			start, err := j.Sort(Sort{
				Sources: n, Bins: bins, Entries: n, Weight: weight,
				Count: func(lo, hi int, tally []int) {
					for ; lo < hi; lo++ {
						tally[bin(lo)]++
					}
				},
				Place: func(lo, hi int, next []int) {
					for ; lo < hi; lo++ {
						sorted[next[bin(lo)]] = lo
						next[bin(lo)]++
					}
				},
			})
			for i, source := range sorted {
				if b := bin(source); i < start[b] || i >= start[b+1] || i > start[b] && sorted[i-1] >= source {
					t.Fatalf("source %d is out of place at %d", source, i)
				}
			}
			return err
		})
	}
}

package kernel

import (
	"testing"

	"pgregory.net/rapid"
)

func TestRuns(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		start := []int{0}
		for i, length := range rapid.SliceOf(rapid.SampledFrom([]int{0, 1, 2, 31, 32, 70})).Draw(t, "lengths") {
			start = append(start, start[i]+length)
		}
		runs := NewRuns(start)
		for run, end := range start[1:] {
			for at := start[run]; at < end; at++ {
				if got := runs.Of(uint(at)); got != uint32(run) {
					t.Fatalf("position %d is in run %d, not %d", at, run, got)
				}
			}
		}
	})
}

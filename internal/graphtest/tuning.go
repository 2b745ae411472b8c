package graphtest

import (
	"context"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/internal/job"
)

// AnyTuning draws a value for every threshold of the program: mostly one so low that a
// tiny graph passes it, and now and then the real one.
func AnyTuning() *rapid.Generator[job.Tuning] {
	return rapid.Custom(func(t *rapid.T) job.Tuning {
		tuning := job.Tuning{}
		for _, threshold := range job.Thresholds() {
			if rapid.IntRange(0, 5).Draw(t, "keep "+threshold.Name) != 3 { // the ends of a range are the likeliest
				tuning[threshold.Name] = rapid.IntRange(threshold.Least, threshold.Most).Draw(t, threshold.Name)
			}
		}
		return tuning
	})
}

// Tuned returns the test's context with a tuning, and a number of workers.
func Tuned(t *rapid.T) (ctx context.Context, workers int) {
	return job.WithTuning(t.Context(), AnyTuning().Draw(t, "tuning")), rapid.SampledFrom([]int{2, 3, 1, 5}).Draw(t, "workers")
}

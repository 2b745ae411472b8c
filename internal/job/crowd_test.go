package job

import (
	"slices"
	"testing"
	"time"
)

func TestATeamThatDoesNotPayRestsLongerEachTime(t *testing.T) {
	const trial = 10 * time.Millisecond
	c, now := crowding{}, time.Unix(1, 0)
	// watch runs a trial in which the leader waits for a share of each step.
	watch := func(waiting float64, workers int) time.Duration {
		for start := now; c.since.IsZero() || c.since.Before(now) || now.Equal(start); {
			now = now.Add(time.Millisecond)
			c.note(now.Add(-time.Duration(waiting*float64(time.Millisecond))), now, trial, workers)
		}
		now = c.since
		return c.rest / trial
	}
	var rests []time.Duration
	for _, waiting := range []float64{0.1, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.2, 0.5} {
		rests = append(rests, watch(waiting, 2))
	}
	rests = append(rests, watch(0.5, 8))
	if want := []time.Duration{0, 4, 8, 16, 32, 64, 64, 0, 4, 0}; !slices.Equal(rests, want) {
		t.Errorf("the rests are %d trials, want %d", rests, want)
	}
}

package job

// Work that forks and joins every few microseconds needs its workers to run at the same
// time. On a crowded machine they do not: one loses its core in the middle of a share, and
// the leader waits for a whole time slice. So the leader keeps count of the time that it
// loses, and when the team does not pay, goes on alone for a while and lets the helpers sleep.

import "time"

// trial is for how many milliseconds a team is watched before it is judged: a few time slices.
var trial = NewThreshold("milliseconds of a trial", 8, 10_000, 10_000)

const (
	// leastGain is how many workers' worth of time a team must get. Sharing makes about a
	// quarter more work.
	leastGain = 1.35
	// The leader stays alone for firstRest trials, and twice as long after each further trial
	// that fails, up to longestRest.
	firstRest, longestRest = 4, 64
)

// A crowding is what the leader knows of how its team gets on.
type crowding struct {
	since time.Time     // the start of this trial, or the end of this rest
	lost  time.Duration // in this trial
	rest  time.Duration // the length of the last, or 0 if the last trial went well
}

// Crowded reports whether short steps are now better done by the leader alone.
func (j *Job) Crowded() bool { return j.crowding.rest > 0 && time.Now().Before(j.crowding.since) }

// Together is Each for one of many short steps, whose fate decides [Job.Crowded].
func (j *Job) Together(share func(worker int)) {
	j.fork(share)
	share(0)
	done := time.Now()
	j.join()
	j.crowding.note(done, time.Now(), time.Duration(trial.In(j))*time.Millisecond, j.Workers())
}

// note takes a step in which the leader had done its own share at one time, and all at another.
func (c *crowding) note(done, now time.Time, trial time.Duration, workers int) {
	if c.since.IsZero() {
		c.since = done
	}
	c.lost += now.Sub(done)
	elapsed := now.Sub(c.since)
	if elapsed < trial {
		return
	}
	if gain := float64(workers) * float64(elapsed-c.lost) / float64(elapsed); gain >= leastGain {
		c.rest = 0
	} else {
		c.rest = min(max(2*c.rest, firstRest*trial), longestRest*trial)
	}
	c.since, c.lost = now.Add(c.rest), 0
}

package job

// Work that forks and joins every few microseconds needs its workers to run at the same
// time. On a crowded machine they do not: one has no core when a step begins, or loses it in
// the middle of a share and keeps the others waiting. So the leader keeps count of how many
// work at once, and when the team does not pay, goes on alone for a while and lets the helpers sleep.

import "time"

// trial is for how many milliseconds a team is watched before it is judged: a few time slices.
var trial = NewThreshold("milliseconds of a trial", 8, 10_000, 10_000)

const (
	// leastGain is how many workers' worth of time a team must get. Two get 1.9 on free cores, and
	// 1.1 beside a busy one.
	leastGain = 1.5
	// The leader stays alone for firstRest trials, and four times as long after each further trial
	// that fails, up to longestRest.
	firstRest, longestRest = 4, 64
)

// A crowding is what the leader knows of how its team gets on.
type crowding struct {
	passed, worked time.Duration // in the steps of this trial, and in all their shares
	rest           time.Duration // the length of the last, or 0 if the last trial went well
	until          time.Time     // its end
}

// Crowded reports whether short steps are now better done by the leader alone.
func (j *Job) Crowded() bool { return j.crowding.rest > 0 && time.Now().Before(j.crowding.until) }

// Together is Each for one of many short steps, whose fate decides [Job.Crowded].
func (j *Job) Together(share func(worker int)) {
	start := time.Now()
	j.fork(share)
	share(0)
	worked := time.Since(start)
	j.join()
	for _, h := range j.helpers {
		worked += h.worked
	}
	j.crowding.note(start, time.Since(start), worked, time.Duration(trial.In(j))*time.Millisecond)
}

// note takes a step, with the time that it took and that its workers spent on their own shares.
func (c *crowding) note(start time.Time, passed, worked, trial time.Duration) {
	if c.passed, c.worked = c.passed+passed, c.worked+worked; c.passed < trial {
		return
	}
	if float64(c.worked) >= leastGain*float64(c.passed) {
		c.rest = 0
	} else {
		c.rest = min(max(4*c.rest, firstRest*trial), longestRest*trial)
	}
	c.passed, c.worked, c.until = 0, 0, start.Add(passed+c.rest)
}

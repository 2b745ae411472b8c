package job

import "context"

// A Threshold is a size at which tuned code takes another path. It changes the speed
// and never the result. Real graphs pass sizes that no brute force can reach, so tests
// lower every threshold until each path runs on a few vertices.
type Threshold struct {
	Name  string
	Value int
	// Least and Most bound the other values that tests try.
	Least, Most int
}

var thresholds []*Threshold

// NewThreshold declares a threshold, for a package-level variable.
func NewThreshold(name string, value, least, most int) *Threshold {
	t := &Threshold{name, value, least, most}
	thresholds = append(thresholds, t)
	return t
}

// Thresholds returns all that the program has declared.
func Thresholds() []*Threshold { return thresholds }

// In returns the value that holds in a job, which may be nil. Hot loops keep a copy.
func (t *Threshold) In(j *Job) int {
	if j == nil {
		return t.Value
	}
	if value, tuned := j.tuning[t.Name]; tuned {
		return value
	}
	return t.Value
}

// A Tuning gives some thresholds, by name, other values.
type Tuning map[string]int

type tuningKey struct{}

// WithTuning returns a context under which every job has the tuning.
func WithTuning(ctx context.Context, t Tuning) context.Context {
	return context.WithValue(ctx, tuningKey{}, t)
}

package job

import (
	"slices"
	"testing"
	"time"
)

func TestATeamThatDoesNotPayRestsLongerEachTime(t *testing.T) {
	const trial = 10 * time.Millisecond
	var c crowding
	var rests []time.Duration
	for _, workersAtOnce := range []float64{1.9, 1.1, 1.1, 1.1, 1.1, 1.8, 1.1, 5} {
		for range 10 {
			c.note(time.Unix(1, 0), trial/10, time.Duration(workersAtOnce*float64(trial/10)), trial)
		}
		rests = append(rests, c.rest/trial)
	}
	if want := []time.Duration{0, 4, 16, 64, 64, 0, 4, 0}; !slices.Equal(rests, want) {
		t.Errorf("the rests are %d trials, want %d", rests, want)
	}
}

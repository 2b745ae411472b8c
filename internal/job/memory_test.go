package job

import (
	"errors"
	"runtime"
	"strings"
	"testing"
	"time"
)

const mb = 1 << 20

func TestLimitCountsWhatIsHeld(t *testing.T) {
	reached := 0
	err := Do(t.Context(), &Options{MemoryLimit: 10 * mb}, func(j *Job) error {
		for range 5 {
			Free(j, Scratch[byte](j, 8*mb))
		}
		reached++
		if err := Do(j.Context(), nil, func(inner *Job) error { Scratch[byte](inner, 8*mb); return nil }); err != nil || j.Held() != 0 {
			t.Errorf("an inner job ended with %v, and left %d bytes", err, j.Held())
		}
		j.Holds(2 * mb)
		Grow(j, Make[byte](j, mb), 1) // 5 MB at its peak
		if err := j.Afford(3, "things", 7*mb); !errors.Is(err, ErrMemoryLimit) || !strings.Contains(err.Error(), "3 things need about 11.5 MB, and the limit is 10.5 MB") {
			t.Errorf("got %v", err)
		}
		reached++
		j.Each(func(int) { Scratch[byte](j, 8*mb) })
		reached++
		return nil
	})
	if !errors.Is(err, ErrMemoryLimit) || reached != 2 {
		t.Errorf("got %v after step %d", err, reached)
	}
}

// withRoom has the process seem to have some room, until the test ends.
func withRoom(t *testing.T, r room) {
	old := process
	process = &gauge{measure: func() room { return r }}
	t.Cleanup(func() { process = old })
}

func TestWithNoLimitTheProcessDecides(t *testing.T) {
	const gb = 1 << 30
	for _, r := range []room{{gb, unbounded}, {unbounded, gb}} {
		withRoom(t, r)
		afford := func(limit int64, bytes float64) error {
			return Do(t.Context(), &Options{MemoryLimit: limit}, func(j *Job) error { return j.Afford(1, "thing", bytes) })
		}
		if err := afford(0, 1.5*gb); !errors.Is(err, ErrMemoryLimit) || !strings.Contains(err.Error(), "this process can have") {
			t.Errorf("with %v, a large job got %v", r, err)
		}
		if err := errors.Join(afford(0, 0.9*gb), afford(NoLimit, 1.5*gb)); err != nil {
			t.Errorf("with %v: %v", r, err)
		}
	}
}

func TestGlanceSeesGrowthThatNobodyAskedFor(t *testing.T) {
	for resident, want := range map[int64]error{-1 << 30: ErrMemoryLimit, 1 << 30: nil} {
		withRoom(t, room{resident, unbounded})
		err := Do(t.Context(), nil, func(j *Job) error {
			if err := j.Glance(); err != nil {
				t.Errorf("a short job got %v", err)
			}
			j.glanced = j.glanced.Add(-time.Second)
			return j.Glance()
		})
		if !errors.Is(err, want) {
			t.Errorf("with room for %d bytes, got %v", resident, err)
		}
	}
}

func TestKeptScratchOutlivesItsJob(t *testing.T) {
	kept, err := Run(t.Context(), nil, func(j *Job) ([]byte, error) {
		j.KeepScratch()
		s := Scratch[byte](j, 4*mb)
		s[mb] = 7
		return s, nil
	})
	if runtime.GC(); err != nil || kept[mb] != 7 {
		t.Errorf("got %v", err)
	}
}

func TestTrimKeepsTheFront(t *testing.T) {
	err := Do(t.Context(), nil, func(j *Job) error {
		const keep = hugePage + 1
		s := Scratch[byte](j, 3*hugePage)
		s[keep-1], s[len(s)-1] = 1, 1
		Trim(j, s, keep)
		Trim(j, make([]byte, 1), 0) // which is no scratch
		if givenBack := s[len(s)-1] == 0; s[keep-1] != 1 || givenBack != (runtime.GOOS == "linux") {
			t.Errorf("the last byte that is kept is %d, and the last of all %d", s[keep-1], s[len(s)-1])
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

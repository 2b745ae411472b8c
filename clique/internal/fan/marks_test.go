package fan

import (
	"slices"
	"testing"

	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// Of two triangles one goes, and packing puts the fans of the other in its very spans.
func TestMarksDoNotOutliveTheirFan(t *testing.T) {
	start := []int{0, 2, 3, 3, 5, 6, 6}
	triangles := &Oriented{Start: start, Head: []uint32{1, 2, 2, 4, 5, 5}, Tails: kernel.NewRuns(start)}
	err := job.Do(job.WithTuning(t.Context(), job.Tuning{packFrom.Name: 0}), nil, func(j *job.Job) error {
		x, err := NewEdges[uint32](j, triangles)
		if err != nil {
			return err
		}
		remove, gone := x.Remover(), kernel.NewBits(6)
		var losses engine.Losses[uint32]
		remove([]uint32{1, 2, 0}, gone, &losses) // the last has the head 1
		marked := x.spans[1]
		if err := x.shrink(j, gone, 3); err != nil {
			return err
		}
		losses.Reset()
		if remove([]uint32{3}, gone, &losses); x.spans[4] != marked || !slices.Equal(losses.Victims, []uint32{4, 5}) {
			t.Errorf("the span %v became %v, and the victims are %v", marked, x.spans[4], losses.Victims)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

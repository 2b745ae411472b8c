package kernel

import "math/bits"

// Runs tells in which of some consecutive runs a position lies. It takes two bits for each
// position, where writing out the runs' numbers would take 32.
type Runs struct {
	words   []runWord
	numbers []uint32 // of the runs that are not empty
}

// A runWord covers 32 positions.
type runWord struct {
	starts uint32 // the positions at which a run starts, from the lowest bit
	before uint32 // how many start in earlier words
}

// RunsBytes returns the most that the Runs for so many runs and positions take.
func RunsBytes(runs, positions int) int64 { return 4*int64(min(runs, positions)) + int64(positions)/4 }

// NewRuns returns the Runs of which the i-th goes from start[i] to start[i+1]. The first starts at 0.
func NewRuns[T int | int64](start []T) Runs {
	runs, positions := len(start)-1, int(start[len(start)-1])
	r := Runs{make([]runWord, positions/32+1), make([]uint32, min(runs, positions)+1)}
	n := 0
	for i, at := range start[:runs] {
		r.words[at/32].starts |= 1 << (at % 32) // an empty run starts where the next does
		r.numbers[n] = uint32(i)
		n += One(start[i+1] > at)
	}
	for i := 1; i < len(r.words); i++ {
		r.words[i].before = r.words[i-1].before + uint32(bits.OnesCount32(r.words[i-1].starts))
	}
	return r
}

// Of returns the number of the run that holds a position.
func (r *Runs) Of(position uint) uint32 {
	w := r.words[position/32]
	return r.numbers[w.before+uint32(bits.OnesCount32(w.starts<<(31-position%32)))-1]
}

package kernel

import (
	"bytes"
	"testing"

	"pgregory.net/rapid"
)

func TestMarks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		wanted := [5]byte(rapid.SliceOfN(rapid.Byte(), 5, 5).Draw(t, "wanted"))
		text := [Block]byte(rapid.SliceOfN(rapid.OneOf(rapid.Byte(), rapid.SampledFrom(wanted[:])), Block, Block).Draw(t, "text"))
		var want uint64
		for i, b := range text {
			if bytes.IndexByte(wanted[:], b) >= 0 {
				want |= 1 << i
			}
		}
		if got, portable := Marks(&text, &wanted), marksPortable(&text, &wanted); got != want || portable != want {
			t.Errorf("got %b and %b, want %b", got, portable, want)
		}
	})
}

package label_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/internal/graphtest"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/label"
)

func numbersAsAMapDoes[L comparable](labels *rapid.Generator[L]) func(*testing.T) {
	return rapid.MakeCheck(func(t *rapid.T) {
		pool := rapid.SampledFrom(rapid.SliceOfN(labels, 1, 40).Draw(t, "labels"))
		edge := rapid.Custom(func(t *rapid.T) [2]L { return [2]L{pool.Draw(t, "u"), pool.Draw(t, "v")} })
		batches := rapid.SliceOfN(rapid.SliceOfN(edge, 5, 40), 1, 3).Draw(t, "batches")
		var wantLabels []L
		var wantEnds []uint32
		for _, l := range label.Ends(slices.Concat(batches...)) {
			if !slices.Contains(wantLabels, l) {
				wantLabels = append(wantLabels, l)
			}
			wantEnds = append(wantEnds, uint32(slices.Index(wantLabels, l)))
		}
		ctx, workers := graphtest.Tuned(t)
		err := job.Do(ctx, &job.Options{Workers: workers}, func(j *job.Job) error {
			var n label.Numbering[L]
			for _, batch := range batches {
				if err := n.AddEdges(j, batch); err != nil {
					return err
				}
			}
			if ends := label.Ends(slices.Concat(n.Edges.Chunks()...)); !slices.Equal(ends, wantEnds) || !slices.Equal(n.Labels, wantLabels) {
				t.Errorf("got %v of %v, want %v of %v", ends, n.Labels, wantEnds, wantLabels)
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	})
}

func TestNumbering(t *testing.T) {
	type account int32
	type name string
	type pair struct {
		bank string
		id   uint8
	}
	// Texts that differ in one byte or in their length, on both sides of each size of key.
	text := rapid.Custom(func(t *rapid.T) string {
		zeros := func(name string) string { return strings.Repeat("\x00", rapid.IntRange(0, 7).Draw(t, name)) }
		return zeros("before") + rapid.SampledFrom([]string{"", "a", "\xff"}).Draw(t, "byte") + zeros("after")
	})
	t.Run("dense", numbersAsAMapDoes(rapid.IntRange(0, 200)))
	t.Run("sparse", numbersAsAMapDoes(rapid.Int64()))
	t.Run("narrow", numbersAsAMapDoes(rapid.Int8()))
	t.Run("short", numbersAsAMapDoes(rapid.Uint16()))
	t.Run("named integer", numbersAsAMapDoes(rapid.Map(rapid.Int32(), func(n int32) account { return account(n) })))
	t.Run("string", numbersAsAMapDoes(text))
	t.Run("named string", numbersAsAMapDoes(rapid.Map(text, func(s string) name { return name(s) })))
	t.Run("float", numbersAsAMapDoes(rapid.Map(rapid.IntRange(-2, 2), func(n int) float64 { return float64(n) * float64(n%2) }))) // with -0
	t.Run("struct", numbersAsAMapDoes(rapid.Map(text, func(s string) pair { return pair{strings.Trim(s, "\x00"), uint8(len(s))} })))
	t.Run("any", numbersAsAMapDoes(rapid.SampledFrom([]any{1, int8(1), "1", 1.0, pair{}, [1]int{1}})))
}

func TestKeyGivesItsTextBack(t *testing.T) {
	for n := range label.LongestText + 1 {
		want := "abcdefghijk"[:n]
		if got := label.TextKey([]byte(want)).Text(new([label.LongestText]byte)); string(got) != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

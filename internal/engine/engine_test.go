package engine

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/dsf"
)

// components labels each element by the lowest one of its set.
func components(f *dsf.Forest[uint32], of []uint32) []int {
	lowest := map[uint32]int{}
	labels := make([]int, len(of))
	for i, x := range of {
		if _, ok := lowest[f.Find(x)]; !ok {
			lowest[f.Find(x)] = i
		}
		labels[i] = lowest[f.Find(x)]
	}
	return labels
}

// outcome returns the k of each r-clique, and which are connected at each level.
func outcome(r *Result[uint32]) (k []int64, nuclei [][]int) {
	var pieces []uint32
	for _, piece := range r.Piece {
		k, pieces = append(k, r.K[piece]), append(pieces, uint32(piece))
	}
	for _, level := range slices.Compact(slices.Clone(r.K)) {
		f := dsf.New[uint32](len(r.K))
		for _, pair := range r.Pairs {
			if r.K[pair.Low] >= level {
				f.Union(pair.Low, pair.High)
			}
		}
		labels := components(f, pieces)
		for u := range labels {
			if k[u] < level {
				labels[u] = -1
			}
		}
		nuclei = append(nuclei, labels)
	}
	return k, nuclei
}

func TestPruningKeepsTheNuclei(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := &Result[uint32]{K: []int64{0, 1, 1, 2, 2, 2, 5, 7, 7, 9}}
		for piece := range r.K {
			r.Piece = append(r.Piece, int32(piece))
		}
		r.Pairs = rapid.SliceOfN(rapid.Custom(func(t *rapid.T) Pair {
			return Pair{Low: rapid.Uint32Range(1, 8).Draw(t, "low"), High: rapid.Uint32Range(3, 9).Draw(t, "high")}
		}).Filter(func(l Pair) bool { return r.K[l.Low] < r.K[l.High] }), 0, 30).Draw(t, "pairs")
		_, want := outcome(r)
		l := pairList{list: r.Pairs}
		l.prune(len(r.K))
		r.Pairs = l.list
		if _, got := outcome(r); len(l.list) >= len(r.K) || !cmp.Equal(want, got) {
			t.Fatalf("%d pairs are left (-want +got):\n%s", len(l.list), cmp.Diff(want, got))
		}
	})
}

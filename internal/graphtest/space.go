package graphtest

import (
	"slices"

	"golang.org/x/exp/constraints"
	"pgregory.net/rapid"
)

// A Table is a clique space that stores its batches, and so may be broken at will.
type Table[ID constraints.Integer] struct {
	Batches    [][]ID
	GroupWidth int
}

// Len implements clique.CliqueSpace.
func (t Table[ID]) Len() int { return len(t.Batches) }

// Width implements clique.CliqueSpace.
func (t Table[ID]) Width() int { return t.GroupWidth }

// Cursor implements clique.CliqueSpace.
func (t Table[ID]) Cursor() func(ID) []ID { return func(u ID) []ID { return t.Batches[u] } }

// Hypergraph returns the space of n items in groups of any size.
func Hypergraph[ID constraints.Integer](n int, groups [][]int) Table[ID] {
	t := Table[ID]{Batches: make([][]ID, n), GroupWidth: 1}
	for _, group := range groups {
		t.GroupWidth = max(t.GroupWidth, len(group)-1)
	}
	for _, group := range groups {
		for i, u := range group {
			others := slices.Concat(group[:i], group[i+1:], slices.Repeat([]int{u}, t.GroupWidth+1-len(group)))
			for _, v := range others {
				t.Batches[u] = append(t.Batches[u], ID(v))
			}
		}
	}
	return t
}

// AnyGroups draws groups of 1 to 5 of n items, some of them several times.
func AnyGroups(n int) *rapid.Generator[[][]int] {
	return rapid.Custom(func(t *rapid.T) (groups [][]int) {
		for range rapid.IntRange(0, 2*n).Draw(t, "groups") {
			first := rapid.IntRange(0, n-1).Draw(t, "first") * 7919
			group := rapid.SliceOfNDistinct(rapid.IntRange(0, min(n-1, 6)), 1, min(n, 5), rapid.ID).Draw(t, "group")
			for i := range group {
				group[i] = (first + group[i]) % n
			}
			groups = append(groups, slices.Repeat([][]int{group}, rapid.IntRange(1, 4).Draw(t, "times"))...)
		}
		return groups
	})
}

package hierarchy_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/clique/cliquetest"
	"github.com/nucleus/nucleus/internal/graphtest"
)

// A hooked space forwards to another through a function, so that nothing but the calls
// of its cursor tells what is inside.
type hooked struct {
	clique.CliqueSpace[uint32]
	before func()
}

func (h hooked) Cursor() func(uint32) []uint32 {
	cursor := h.CliqueSpace.Cursor()
	return func(u uint32) []uint32 {
		h.before()
		return cursor(u)
	}
}

// One batch here would be 10 GB, so the test ends only if the cursor itself gives up.
func TestWrappedSpaceKeepsTheLimit(t *testing.T) {
	space := hooked{must(clique.New[uint32](ctx, graphtest.Complete(60).Graph(), 1, 8, nil)), func() {}}
	for _, builder := range builders[uint32]() {
		if _, err := builder.Build(ctx, space, &clique.Options{MemoryLimit: 1 << 28}); !errors.Is(err, clique.ErrMemoryLimit) {
			t.Errorf("%T: got %v, want ErrMemoryLimit", builder, err)
		}
	}
}

func TestWrappedSpaceStopsWithinABatch(t *testing.T) {
	inner := must(clique.New[uint32](ctx, graphtest.Complete(60).Graph(), 1, 8, nil))
	for _, builder := range builders[uint32]() {
		ctx, cancel := context.WithCancel(ctx)
		if _, err := builder.Build(ctx, hooked{inner, cancel}, nil); !errors.Is(err, context.Canceled) {
			t.Errorf("%T: got %v, want context.Canceled", builder, err)
		}
		cancel()
	}
}

// A large batch is whole for a caller that is no builder, and for one that can afford it.
func TestLargeBatch(t *testing.T) {
	space := must(clique.New[uint32](ctx, graphtest.Complete(20).Graph(), 1, 7, nil))
	const want = 27132 // C(19,6)
	if got := len(space.Cursor()(0)); got != want*6 {
		t.Errorf("the batch has %d ids, want %d", got, want*6)
	}
	if tree := must(builders[uint32]()[0].Build(ctx, wrapped[uint32]{space}, nil)); tree.K(1) != want {
		t.Errorf("k is %d, want %d", tree.K(1), want)
	}
}

func checkRefused(t rapid.TB, space clique.CliqueSpace[int]) {
	t.Helper()
	for _, builder := range builders[int]() {
		if _, err := builder.Build(ctx, space, nil); !errors.Is(err, clique.ErrContract) {
			t.Fatalf("%T: got %v, want ErrContract", builder, err)
		}
	}
}

// Shuffling a batch keeps who lists whom, but seldom the groups.
func TestMembersMustListTheSameGroups(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const n = 9
		groups := append(graphtest.AnyGroups(n).Draw(t, "groups"), []int{0, 1, 2}, []int{0, 3, 4})
		space := graphtest.Hypergraph[int](n, groups)
		space.Batches[0] = rapid.Permutation(space.Batches[0]).Draw(t, "batch")
		if cliquetest.TestSpace(space) != nil {
			checkRefused(t, space)
		} else {
			agreed[int](ctx, t, 0, space)
		}
	})
}

// A fickle space gives a bad id once each r-clique has been counted.
type fickle struct {
	graphtest.Table[int]
	seen []bool
}

func (f fickle) Cursor() func(int) []int {
	return func(u int) []int {
		if f.seen[u] {
			return slices.Repeat([]int{f.Len()}, f.Width())
		}
		f.seen[u] = true
		return f.Batches[u]
	}
}

func TestLateBadIDs(t *testing.T) {
	for _, builder := range builders[int]() {
		space := fickle{graphtest.Hypergraph[int](3, [][]int{{0, 1, 2}}), make([]bool, 3)}
		if _, err := builder.Build(ctx, space, nil); !errors.Is(err, clique.ErrContract) {
			t.Errorf("%T: got %v, want ErrContract", builder, err)
		}
	}
}

func TestBrokenSpaces(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const n = 9
		space := graphtest.Hypergraph[int](n, append(graphtest.AnyGroups(n).Draw(t, "groups"), []int{0, 1}))
		batch := space.Batches[0]
		switch at := rapid.IntRange(0, len(batch)-1).Draw(t, "at"); rapid.IntRange(0, 2).Draw(t, "fault") {
		case 0:
			batch[at] = rapid.SampledFrom([]int{-1, n}).Draw(t, "no id")
		case 1:
			batch[at] = (batch[at] + rapid.IntRange(1, n-1).Draw(t, "shift")) % n
		case 2:
			space.Batches[0] = append(batch, 1)
		}
		checkRefused(t, space)
	})
}

package cliquetest_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/clique/cliquetest"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
)

func ExampleTestSpace() {
	ctx := context.Background()
	g, err := graph.New(ctx, 3, [][2]graph.Vertex{{0, 1}, {1, 2}, {2, 0}})
	if err != nil {
		log.Fatal(err)
	}
	space, err := clique.Edges[uint32](ctx, g, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(cliquetest.TestSpace(space))
	// Output: <nil>
}

func TestAcceptsHypergraphs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		if err := cliquetest.TestSpace(graphtest.Hypergraph[int](12, graphtest.AnyGroups(12).Draw(t, "groups"))); err != nil {
			t.Fatal(err)
		}
	})
}

type table = graphtest.Table[int8]

// forgetful gives a right answer from its first cursor only.
type forgetful struct {
	table
	cursors *atomic.Int32
}

func (f forgetful) Cursor() func(int8) []int8 {
	if f.cursors.Add(1) > 1 {
		return func(int8) []int8 { return nil }
	}
	return f.table.Cursor()
}

type tooLong struct{ table }

func (t tooLong) Len() int { return t.table.Len() + 1 }

func TestNamesEachFault(t *testing.T) {
	of := func(width int, batches ...[]int8) table { return table{Batches: batches, GroupWidth: width} }
	for want, space := range map[string]clique.CliqueSpace[int8]{
		"Width is 0":                          of(0),
		"no multiple of the width 2":          of(2, []int8{1}, []int8{0}),
		"with 2, but Len is 2":                of(1, []int8{2}, nil),
		"with -1, but Len is 1":               of(1, []int8{-1}),
		"member twice":                        of(2, []int8{1, 1}, []int8{0, 0}),
		"listed 1 times by 0, but 0 times by": of(1, []int8{1}, nil),
		"listed 2 times by 1, but 1 times by": of(1, []int8{1}, []int8{0, 0}),
		"from another cursor":                 forgetful{of(1, []int8{1}, []int8{0}), new(atomic.Int32)},
		"panicked":                            tooLong{of(1)},
	} {
		if err := cliquetest.TestSpace(space); !errors.Is(err, clique.ErrContract) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a broken contract: %s", err, want)
		}
	}
	if err := cliquetest.TestSpace(of(1, make([][]int8, 129)...)); !errors.Is(err, clique.ErrTooManyCliques) {
		t.Errorf("129 ids in an int8: got %v", err)
	}
}

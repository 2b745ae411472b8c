package figure

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/explore/internal/overview"
	"github.com/nucleus/nucleus/internal/graphtest"
)

func TestLayout(t *testing.T) {
	const width, slack = 900, 1e-6
	comb := graphtest.Staircase(60) // a chain with a side branch at many levels
	for i := range 40 {
		comb.AddClique(graphtest.Span(1000+100*i, i+5)...)
		for j := range i + 2 {
			comb.Add(1000+100*i+j, j)
		}
	}
	for name, edges := range map[string]graphtest.Edges{
		"one": graphtest.Complete(5), "chain": graphtest.Staircase(60), "comb": comb,
		"leaves": graphtest.Triangles(2000), "social": graphtest.Social(1, 20000),
	} {
		t.Run(name, func(t *testing.T) {
			result, err := nucleus.Decompose(t.Context(), edges, 2, 3, nil)
			if err != nil {
				t.Fatal(err)
			}
			o, err := overview.New(t.Context(), result, "")
			if err != nil {
				t.Fatal(err)
			}
			nuclei, highest := 0, int64(0)
			for _, c := range layout(o, width, leaders(o)).all() {
				nuclei += max(c.hidden, 1)
				highest = max(highest, o.Nodes[c.node].K)
				if c.hidden == 0 && c.width < minWidth {
					t.Errorf("node %d is %f wide", c.node, c.width)
				}
				x := c.x
				for _, child := range c.children {
					if math.Abs(child.x-x) > slack {
						t.Errorf("a child of %d begins at %f, want %f", c.node, child.x, x)
					}
					x += child.width
				}
				if x > c.x+c.width+slack {
					t.Errorf("the children of %d stick out by %f", c.node, x-c.x-c.width)
				}
			}
			if nuclei != result.Len() || highest != result.MaxK() {
				t.Errorf("%d nuclei up to k=%d, want %d up to %d", nuclei, highest, result.Len(), result.MaxK())
			}
		})
	}
}

func TestWidthsAreToScaleUnlessSmall(t *testing.T) {
	large, medium, small := &cell{size: 600, need: 10}, &cell{size: 200, need: 10}, &cell{size: 1, need: 20}
	for size, want := range map[float64][]float64{1000: {60, 20, 20}, 2000: {30, 10, 20}, 801: {60, 20, 20}} {
		(&cell{size: size, width: 100, children: []*cell{large, medium, small}}).spread()
		if got := []float64{math.Round(large.width), math.Round(medium.width), small.width}; !slices.Equal(got, want) {
			t.Errorf("under a parent of size %v: %v, want %v", size, got, want)
		}
	}
}

func TestFirstFew(t *testing.T) {
	names := []string{"Annabel", "Bo", "Bartholomew the Great"}
	for width, want := range map[float64]string{40: "Ann…", 80: "Annabel, …", 120: "Annabel, Bo, …", 300: "Annabel, Bo, Bartholomew the Great"} {
		if got := firstFew(names, strings.Clone, width); got != want {
			t.Errorf("in %v pixels: %q, want %q", width, got, want)
		}
	}
}

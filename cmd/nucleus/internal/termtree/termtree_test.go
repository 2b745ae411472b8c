package termtree

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rivo/uniseg"

	"github.com/nucleus/nucleus"
)

func draw(t *testing.T, edges [][2]string, r, width int) string {
	result, err := nucleus.Decompose(t.Context(), edges, r, r+1, nil)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := Write(&out, result, width); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func clique(prefix string, size int) (edges [][2]string) {
	for u := range size {
		for v := range u {
			edges = append(edges, [2]string{fmt.Sprint(prefix, v), fmt.Sprint(prefix, u)})
		}
	}
	return edges
}

func TestSmallTreeIsDrawnInFull(t *testing.T) {
	edges := append(append(clique("a", 4), clique("b", 5)...), [2]string{"a0", "x"}, [2]string{"x", "b0"})
	const want = `nucleus  k  vertices  edges  density  members
0        0        10     18    0.400  the whole graph
└─1      2        10     18    0.400  x, b0, b1, b2, …
  ├─2    4         5     10    1.000  b0, b1, b2, b3, b4
  └─3    3         4      6    1.000  a0, a1, a2, a3
`
	if got := draw(t, edges, 1, 56); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestLargeTreeIsCut(t *testing.T) {
	// A chain of 39 cores, and 100 triangles beside it.
	edges := clique("a", 40)
	for degree := 1; degree < 39; degree++ {
		for v := range degree {
			edges = append(edges, [2]string{fmt.Sprint("shell", degree), fmt.Sprint("a", v)})
		}
	}
	chain := draw(t, edges, 1, 80)
	for i := range 100 {
		edges = append(edges, clique(fmt.Sprint("t", i, "_"), 3)...)
	}
	for drawing, note := range map[string]string{
		chain:                 "6 of 39 (1,2) nuclei. A pipe or -o FILE gets them all. Left out: 33 in between (┄), and 0 in lesser",
		draw(t, edges, 1, 80): "17 of 139 (1,2) nuclei. A pipe or -o FILE gets them all. Left out: 33 in between (┄), and 89 in lesser",
	} {
		if !strings.Contains(strings.ReplaceAll(drawing, "\n", " "), note) || !strings.Contains(drawing, "39        40    780    1.000") {
			t.Errorf("want the densest nucleus and %q in\n%s", note, drawing)
		}
		for line := range strings.Lines(drawing) {
			if uniseg.StringWidth(line) > 80 {
				t.Errorf("too wide: %q", line)
			}
		}
	}
}

func TestNoNuclei(t *testing.T) {
	if got := draw(t, clique("a", 2), 2, 80); !strings.Contains(got, "no clique of 3 vertices") {
		t.Error(got)
	}
}

package nucleus_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/nucleus/nucleus"
)

var everyBuilder = []nucleus.Builder{nucleus.Auto, nucleus.Naive, nucleus.DFT, nucleus.FND, nucleus.LCPS}

// letterEdges makes a clique of the letters of each word.
func letterEdges(words string) (edges [][2]string) {
	for word := range strings.FieldsSeq(words) {
		for i := range word {
			for j := range i {
				edges = append(edges, [2]string{word[j : j+1], word[i : i+1]})
			}
		}
	}
	return edges
}

// outline writes a nucleus as k:vertices(children), with all of those sorted.
func outline(n nucleus.Nucleus[string]) string {
	var children []string
	for child := range n.Children() {
		children = append(children, outline(child))
	}
	slices.Sort(children)
	text := fmt.Sprintf("%d:%s", n.K(), strings.Join(slices.Sorted(slices.Values(n.Vertices())), ""))
	if len(children) > 0 {
		text += "(" + strings.Join(children, " ") + ")"
	}
	return text
}

func TestKnownTrees(t *testing.T) {
	for _, test := range []struct {
		name, cliques string
		r, s          int
		want          string
	}{
		// Small inputs that other tools have got wrong.
		{"a clique with a tail", "abcd de", 2, 3, "0:abcde(2:abcd)"},
		{"a loop in a triangle", "abc aa", 1, 2, "0:abc(2:abc)"},
		{"a vertex with only a loop", "aa bc", 1, 2, "0:abc(1:bc)"},
		{"every edge in both directions", "abc cba", 1, 2, "0:abc(2:abc)"},
		{"two cliques joined through a vertex", "abcd efgh dx xe", 1, 2, "0:abcdefghx(2:abcdefghx(3:abcd 3:efgh))"},
		{"unequal cliques joined through a vertex", "abcd efghi dx xe", 1, 2, "0:abcdefghix(2:abcdefghix(3:abcd 4:efghi))"},
		{"a shared vertex joins cores", "abcd defg", 1, 2, "0:abcdefg(3:abcdefg)"},
		{"a shared vertex does not join trusses", "abcd defg", 2, 3, "0:abcdefg(2:abcd 2:defg)"},
		{"a shared edge joins trusses", "abcd cdef", 2, 3, "0:abcdef(2:abcdef)"},
		{"a shared edge does not join at (3,4)", "abcd cdef", 3, 4, "0:abcdef(1:abcd 1:cdef)"},
		{"no edges", "", 1, 2, "0:"},
		{"no edges at (3,4)", "", 3, 4, "0:"},
		{"no edges at (4,7)", "", 4, 7, "0:"},
		{"sizes far beyond the graph", "abcd", 1 << 20, 1 << 30, "0:abcd"},

		// The paper's figures, as graphs built from their captions and the text.
		{"figure 1: an octahedron is a 2-(2,3) nucleus", "abc abd aec aed fbc fbd fec fed", 2, 3, "0:abcdef(2:abcdef)"},
		{"figure 1: but no (2,4) nucleus", "abc abd aec aed fbc fbd fec fed", 2, 4, "0:abcdef"},
		{"figure 1: a 2-(2,4) nucleus needs 4-cliques", "abcde", 2, 4, "0:abcde(3:abcde)"},
		{"figure 2: two 3-cores in a 2-core", "abcd efgh ax xe dy yh", 1, 2, "0:abcdefghxy(2:abcdefghxy(3:abcd 3:efgh))"},
		{"figure 3: three truss communities", "abcd defg hijk", 2, 3, "0:abcdefghijk(2:abcd 2:defg 2:hijk)"},
		{
			"figure 4: A and E meet only through F, D and G", "Aa Ab abcd dD De efgh Eg Eh", 1, 2,
			"0:ADEabcdefgh(2:ADEabcdefgh(3:abcd 3:efgh))",
		},
		{
			"figure 5: equal sub-nuclei merge through deeper ones", "abcde xabc ycde fghi yL Lf Nx Nb NO Oo", 1, 2,
			"0:LNOabcdefghioxy(1:LNOabcdefghioxy(2:LNabcdefghixy(3:abcdexy(4:abcde) 3:fghi)))",
		},
		{"section 4.3: a star is one 1-core", "ha hb hc hd he", 1, 2, "0:abcdeh(1:abcdeh)"},
	} {
		t.Run(test.name, func(t *testing.T) {
			edges := letterEdges(test.cliques)
			for first := range max(2*len(edges), 1) { // so that each vertex comes first in turn
				at := first / 2
				turned := slices.Concat(edges[at:], edges[:at])
				if first%2 == 1 {
					turned[0] = [2]string{turned[0][1], turned[0][0]}
				}
				for _, builder := range everyBuilder {
					result := answer(nucleus.Decompose(t.Context(), turned, test.r, test.s, &nucleus.Options{Builder: builder}))
					if got := outline(result.Root()); got != test.want {
						t.Fatalf("%v, starting with %v: got %s, want %s", builder, turned[:1], got, test.want)
					}
				}
			}
		})
	}
}

func TestNumbersOfACliqueWithATail(t *testing.T) {
	result := answer(nucleus.Decompose(t.Context(), letterEdges("abcd de"), 2, 3, nil))
	var got []string
	for edge, k := range result.Numbers() {
		got = append(got, fmt.Sprint(edge[0], edge[1], k))
	}
	slices.Sort(got)
	if want := []string{"ab2", "ac2", "ad2", "bc2", "bd2", "cd2", "de0"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if truss := answer(result.NucleusOf("b", "a")); truss.NumCliques() != 6 || truss.Density() != 1 || result.MaxK() != 2 {
		t.Errorf("got %v with %d edges, under a highest k of %d", truss, truss.NumCliques(), result.MaxK())
	}
}

func TestLoopsAndRepeatsAreCounted(t *testing.T) {
	g := answer(nucleus.Decompose(t.Context(), letterEdges("abc cba aa"), 1, 2, nil)).Graph()
	if loops, repeats := g.Dropped(); loops != 1 || repeats != 3 || g.NumEdges() != 3 {
		t.Errorf("got %d loops, %d repeats and %d edges, want 1, 3 and 3", loops, repeats, g.NumEdges())
	}
}

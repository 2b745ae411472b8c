package model_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
	"github.com/nucleus/nucleus/model"
)

var builders = []nucleus.Builder{nucleus.Auto, nucleus.Naive, nucleus.DFT, nucleus.FND, nucleus.LCPS}

func answer[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// anyListing draws edges in both directions, with one of some weights for each.
func anyListing(t *rapid.T, n int, weights ...float64) (l listing) {
	for _, e := range graphtest.AnyEdges(n).Draw(t, "edges") {
		turn := rapid.IntRange(0, 1).Draw(t, "turn")
		l.edges = append(l.edges, [2]int{int(e[turn]), int(e[1-turn])})
		if len(weights) > 0 {
			l.weights = append(l.weights, rapid.SampledFrom(weights).Draw(t, "weight"))
		}
	}
	return l
}

// anyTwoSides draws bicliques that overlap, with holes.
func anyTwoSides(t *rapid.T) (l listing) {
	for range rapid.IntRange(0, 7).Draw(t, "bicliques") {
		first, size := rapid.IntRange(0, 8), rapid.IntRange(0, 4)
		lefts := graphtest.Span(first.Draw(t, "left")*5%9, 1+(size.Draw(t, "lefts")+1)%5)
		rights := graphtest.Span(firstRight+first.Draw(t, "right")*5%9, 1+(size.Draw(t, "rights")+1)%5)
		for _, u := range lefts {
			for _, v := range rights {
				if rapid.IntRange(0, 9).Draw(t, "hole") != 5 {
					l.edges = append(l.edges, [2]int{u, v})
				}
			}
		}
	}
	return l
}

// A trial is a graph, a model, and what that means there.
type trial struct {
	listing
	model   model.Model
	repeats model.Repeats
	want    definition
}

func uncertainTrial(r int) func(*rapid.T) trial {
	return func(t *rapid.T) trial {
		l := anyListing(t, 14-2*r, 0.9, 1, 0.7, 0.5, 0.95, 0.1, 0)
		eta := rapid.SampledFrom([]float64{0.5, 0.1, 0.49, 0.9, 1, 0.7, 0.001, 0.95, 0.25}).Draw(t, "eta")
		repeats := rapid.SampledFrom([]model.Repeats{"", model.Any, model.Min}).Draw(t, "repeats")
		define := map[int]func(model.Repeats, float64) definition{1: l.uncertainCores, 2: l.uncertainTrusses}[r]
		return trial{l, model.Uncertain(r, eta), repeats, define(cmp.Or(repeats, model.Max), eta)}
	}
}

var trials = map[string]func(*rapid.T) trial{
	"weighted": func(t *rapid.T) trial {
		l := anyListing(t, 18, 0.1, 0.2, 0.3, 1, 0, 2.75, 1e-5, 1200)
		repeats := rapid.SampledFrom([]model.Repeats{"", model.Sum, model.Max, model.Min, model.First, model.Last}).Draw(t, "repeats")
		return trial{l, model.Weighted(), repeats, l.weighted(cmp.Or(repeats, model.Sum))}
	},
	"in": func(t *rapid.T) trial {
		l, minOther := anyListing(t, 18), rapid.IntRange(0, 3).Draw(t, "minOther")
		return trial{l, model.In(minOther), "", l.directed(true, minOther)}
	},
	"out": func(t *rapid.T) trial {
		l, minOther := anyListing(t, 18), rapid.IntRange(0, 3).Draw(t, "minOther")
		return trial{l, model.Out(minOther), "", l.directed(false, minOther)}
	},
	"uncertain cores":   uncertainTrial(1),
	"uncertain trusses": uncertainTrial(2),
	"two-mode": func(t *rapid.T) trial {
		l, minRight := anyTwoSides(t), rapid.IntRange(1, 4).Draw(t, "minRight")
		return trial{l, model.TwoMode(minRight), "", l.twoMode(minRight)}
	},
	"tip": func(t *rapid.T) trial {
		l := anyTwoSides(t)
		return trial{l, model.Tip(), "", l.butterflies(false)}
	},
	"wing": func(t *rapid.T) trial {
		l := anyTwoSides(t)
		return trial{l, model.Wing(), "", l.butterflies(true)}
	},
	"own": func(t *rapid.T) trial { // the label plus the square of the degree, which keeps a vertex alone
		l := anyListing(t, 18)
		m := model.Own("squares", model.Plain, func(g *model.Graph[int]) model.Score {
			lost := make([]int, g.NumVertices())
			score := func(v graph.Vertex) int64 { return int64(g.Label(v) + (g.Degree(v)-lost[v])*(g.Degree(v)-lost[v])) }
			return model.Score{Start: score, Lose: func(v, _ graph.Vertex) int64 { lost[v]++; return score(v) }}
		})
		return trial{l, m, "", l.ofVertices(func(v int, neighbors []int) *big.Rat { return whole(v + len(neighbors)*len(neighbors)) })}
	},
}

// figures returns what two equal results have in common.
func figures(result *nucleus.Result[int]) string {
	text := fmt.Sprint(result.Model(), string(answer(json.Marshal(result))))
	for n := range result.All() {
		text += fmt.Sprintln(n.NumLeft(), n.Vertices(), slices.Collect(n.Cliques()))
	}
	return text
}

func TestModelsFollowTheirDefinitions(t *testing.T) {
	for name, draw := range trials {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			ctx, workers := graphtest.Tuned(t)
			c := draw(t)
			g := answer(model.NewGraph(ctx, c.edges, c.weights, c.model.Kind(), &model.GraphOptions{Repeats: c.repeats, Workers: workers}))
			first := answer(model.DecomposeGraph(ctx, g, c.model, nil))
			if diff := gocmp.Diff(c.want.tree(), treeOf(first)); diff != "" {
				t.Fatalf("%v of %v (-want +got):\n%s", c.model, c.listing, diff)
			}
			want := figures(first)
			for _, builder := range builders[1:] {
				if got := figures(answer(model.DecomposeGraph(ctx, g, c.model, &nucleus.Options{Builder: builder, Workers: workers}))); got != want {
					t.Fatalf("%v gives %s, want %s", builder, got, want)
				}
			}
			var file bytes.Buffer
			if err := first.Save(ctx, &file); err != nil || file.Bytes()[8] != 2 {
				t.Fatalf("saving as version 2: %v", err)
			}
			loaded := answer(nucleus.Load[int](ctx, &file, nil))
			if got := figures(loaded); got != want {
				t.Fatalf("loaded %s, want %s", got, want)
			}
			checkQueries(t, loaded, c.pairs())
		}))
	}
}

// checkQueries holds the sizes and the searches to the items of each nucleus.
func checkQueries(t *rapid.T, result *nucleus.Result[int], edges set) {
	isTip := result.Model().Name == "tip"
	highestOfVertex, highestOfEdge := map[int]int64{}, map[item]int64{}
	for n := range result.All() {
		vertices, held := map[int]bool{}, set{}
		for ends := range n.Cliques() {
			held[edge(ends[0], ends[len(ends)-1])] = true
			if own := answer(result.NucleusOf(ends...)); !slices.Contains(slices.Collect(own.Path()), n) {
				t.Fatalf("%v has %v, whose nucleus is %v", n, ends, own)
			}
			for _, v := range ends {
				vertices[v] = true
			}
		}
		among, left := 0, 0
		for e := range edges {
			if isTip && vertices[e[0]] {
				vertices[e[1]] = true
			}
			if vertices[e[0]] && vertices[e[1]] {
				if among++; result.R() == 1 || held[e] {
					highestOfEdge[e] = max(highestOfEdge[e], n.K())
				}
			}
		}
		for v := range vertices {
			if highestOfVertex[v] = max(highestOfVertex[v], n.K()); v < firstRight && result.Model().TwoSided {
				left++
			}
		}
		if n.ID() == 0 {
			continue
		}
		density := 2 * float64(among) / float64(max(len(vertices)*(len(vertices)-1), 1))
		if result.Model().TwoSided {
			density = float64(among) / float64(left*(len(vertices)-left))
		}
		got := fmt.Sprint(slices.Sorted(slices.Values(n.Vertices())), n.NumVertices(), n.NumLeft(), n.NumEdges(), n.Density())
		if want := fmt.Sprint(slices.Sorted(maps.Keys(vertices)), len(vertices), left, among, density); got != want {
			t.Fatalf("%v has %s, want %s", n, got, want)
		}
		if want := map[int]int{1: among, 2: len(held)}[result.R()]; n.Subgraph().NumEdges() != want {
			t.Fatalf("the subgraph of %v has %d edges, want %d", n, n.Subgraph().NumEdges(), want)
		}
		if !slices.Contains(answer(result.Cut(n.K(), n.Vertices()...)), n) {
			t.Fatalf("%v is not found by its vertices", n)
		}
	}
	for v, n := range result.Vertices() {
		if n.K() != highestOfVertex[v] {
			t.Fatalf("vertex %d has %v, want k = %d", v, n, highestOfVertex[v])
		}
	}
	for e, n := range result.Edges() {
		if n.K() != highestOfEdge[edge(e[0], e[1])] {
			t.Fatalf("edge %v has %v, want k = %d", e, n, highestOfEdge[edge(e[0], e[1])])
		}
	}
	top := answer(result.Top(result.Len(), &nucleus.TopOptions{Nested: true}))
	if !slices.IsSortedFunc(top, func(a, b nucleus.Nucleus[int]) int { return cmp.Compare(b.Density(), a.Density()) }) {
		t.Fatalf("not by density: %v", top)
	}
}

// On graphs beyond the brute force, with the real thresholds.
func TestOnesGiveThePlainTrees(t *testing.T) {
	g := graphtest.Social(1, 20_000).Graph()
	var edges, arcs [][2]graph.Vertex
	for u, v := range g.Edges() {
		edges, arcs = append(edges, [2]graph.Vertex{u, v}), append(arcs, [2]graph.Vertex{u, v}, [2]graph.Vertex{v, u})
	}
	ones := slices.Repeat([]float64{1}, len(edges))
	for _, m := range []model.Model{model.Weighted(), model.Uncertain(1, 0.3), model.Uncertain(1, 1), model.Uncertain(2, 0.8), model.In(0), model.Out(1)} {
		got, err := model.Decompose(t.Context(), edges, ones, m, nil)
		if m.Kind() == model.Arcs {
			got, err = model.Decompose(t.Context(), arcs, nil, m, nil)
		}
		want := answer(nucleus.Decompose(t.Context(), edges, answer(got, err).R(), got.S(), nil))
		if !bytes.Equal(answer(json.Marshal(slices.Collect(got.All()))), answer(json.Marshal(slices.Collect(want.All())))) {
			t.Errorf("%v differs from the plain tree", m)
		}
		if a, b := answer(got.Skeleton(t.Context(), nil)), answer(want.Skeleton(t.Context(), nil)); fmt.Sprint(a) != fmt.Sprint(b) {
			t.Errorf("%v has other sub-nuclei", m)
		}
	}
}

func TestMinRepeatsKeepsFrequentPairs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ctx, workers := graphtest.Tuned(t)
		l, least := anyListing(t, 10, 1, 0.5, 3), rapid.IntRange(0, 3).Draw(t, "least")
		counts, rare := map[item]int{}, 0
		for _, e := range l.edges {
			counts[edge(e[0], e[1])]++
		}
		kept := listing{slices.Clone(l.edges), l.weights}
		for i, e := range l.edges {
			if e[0] != e[1] && counts[edge(e[0], e[1])] < least {
				kept.edges[i], rare = [2]int{e[0], e[0]}, rare+1
			}
		}
		want := kept.weighted(model.Sum)
		want.items = l.vertices()
		g := answer(model.NewGraph(ctx, l.edges, l.weights, model.Weights, &model.GraphOptions{MinRepeats: least, Workers: workers}))
		if diff := gocmp.Diff(want.tree(), treeOf(answer(model.DecomposeGraph(ctx, g, model.Weighted(), nil)))); diff != "" || g.NumRare() != rare {
			t.Fatalf("%d rare edges, want %d:\n%s", g.NumRare(), rare, diff)
		}
	})
}

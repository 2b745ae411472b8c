package model_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/model"
)

func Example() {
	edges := [][2]string{{"ann", "bob"}, {"bob", "cy"}, {"cy", "ann"}, {"cy", "dee"}}
	result, err := model.Decompose(context.Background(), edges, []float64{1.1, 2.2, 3, 0.5}, model.Weighted(), nil)
	if err != nil {
		log.Fatal(err)
	}
	for n := range result.All() {
		fmt.Println(result.Model().FormatK(n.K()), n.Vertices())
	}
	// Output:
	// 0 [ann bob cy dee]
	// 0.5 [ann bob cy dee]
	// 3.3 [ann bob cy]
}

// printDeepest prints the nucleus with the highest k.
func printDeepest(result *nucleus.Result[string], err error) {
	if err != nil {
		log.Fatal(err)
	}
	top, _ := result.Top(1, &nucleus.TopOptions{By: nucleus.ByK})
	fmt.Printf("%v: k = %s, %v\n", result.Model(), result.Model().FormatK(top[0].K()), top[0].Vertices())
}

func ExampleIn() {
	follows := [][2]string{{"a", "b"}, {"b", "a"}, {"b", "c"}, {"c", "a"}, {"a", "star"}, {"fan", "a"}}
	printDeepest(model.Decompose(context.Background(), follows, nil, model.In(0), nil))
	printDeepest(model.Decompose(context.Background(), follows, nil, model.Out(0), nil))
	printDeepest(model.Decompose(context.Background(), follows, nil, model.In(1), nil))
	// Output:
	// in: k = 1, [a b c star]
	// out: k = 1, [a b c fan]
	// in, min-other 1: k = 1, [a b c]
}

func ExampleUncertain() {
	edges, chances := [][2]string{{"a", "b"}, {"b", "c"}, {"c", "a"}, {"c", "d"}, {"d", "a"}}, []float64{0.9, 0.9, 0.9, 0.6, 0.6}
	printDeepest(model.Decompose(context.Background(), edges, chances, model.Uncertain(1, 0.3), nil))
	printDeepest(model.Decompose(context.Background(), edges, chances, model.Uncertain(2, 0.7), nil))
	// Output:
	// uncertain, eta 0.3: k = 2, [a b c d]
	// uncertain, eta 0.7: k = 1, [a b c]
}

// One graph serves all models of its kind.
func ExampleDecomposeGraph() {
	ctx := context.Background()
	bought := [][2]string{{"ann", "tea"}, {"ann", "jam"}, {"ann", "oil"}, {"bob", "tea"}, {"bob", "jam"}, {"cy", "tea"}}
	g, err := model.NewGraph(ctx, bought, nil, model.TwoSides, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, m := range []model.Model{model.TwoMode(2), model.Tip(), model.Wing()} {
		printDeepest(model.DecomposeGraph(ctx, g, m, nil))
	}
	// Output:
	// two-mode, min-other 2: k = 2, [ann bob tea jam]
	// tip: k = 1, [ann bob tea jam oil]
	// wing: k = 1, [ann bob tea jam]
}

// A vertex scores its neighbours on the staff.
func ExampleOwn() {
	staff := map[string]int64{"ann": 1, "bob": 1, "cy": 1}
	colleagues := model.Own("colleagues", model.Plain, func(g *model.Graph[string]) model.Score {
		score := make([]int64, g.NumVertices())
		return model.Score{
			Start: func(v graph.Vertex) int64 {
				for _, u := range g.Neighbors(v) {
					score[v] += staff[g.Label(u)]
				}
				return score[v]
			},
			Lose: func(v, u graph.Vertex) int64 {
				score[v] -= staff[g.Label(u)]
				return score[v]
			},
		}
	})
	edges := [][2]string{{"ann", "bob"}, {"bob", "cy"}, {"cy", "ann"}, {"x", "ann"}, {"x", "bob"}, {"y", "x"}, {"y", "cy"}}
	printDeepest(model.Decompose(context.Background(), edges, nil, colleagues, nil))
	// Output: colleagues: k = 2, [ann bob cy x]
}

func ExampleGraphOf() {
	ctx, edges := context.Background(), [][2]graph.Vertex{{0, 1}, {1, 0}, {1, 2}}
	simple, _ := graph.New(ctx, 3, edges)
	named, _ := graph.WithLabels(simple, []string{"a", "b", "c"})
	g, err := model.GraphOf(ctx, named, edges, []float64{0.25, 0.5, 2}, model.Weights, &model.GraphOptions{Repeats: model.Max})
	if err != nil {
		log.Fatal(err)
	}
	decimals, _ := g.Decimals()
	fmt.Println(g.Neighbors(1), g.Weights(1), decimals)
	// Output: [0 2] [50 200] 2
}

package xlsx

import (
	"bytes"
	"slices"
	"testing"

	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/model"
)

func TestConditionsAndWeightsTakeStoredValues(t *testing.T) {
	file := workbook("Edges:from,to,day,amount;a,b,45351@1,9@1;b,c,45352.5@1,0.25@3;c,d,2024-03-02,1.5@2") // 45352 is 1 March 2024
	filter, _ := graphio.NewFilter("day>=2024-03-01")
	g, summary, err := graphio.ReadAs(t.Context(), bytes.NewReader(file), model.Weights, &graphio.ReadOptions{Where: filter})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(g.Labels(), []string{"b", "c", "d"}) || !slices.Equal(g.Weights(1), []int64{25, 150}) {
		t.Errorf("read %v with %v: %v", g.Labels(), g.Weights(1), summary)
	}
}

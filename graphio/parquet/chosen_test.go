package parquet

import (
	"bytes"
	"fmt"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"

	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/graphio/internal/readtest"
	"github.com/nucleus/nucleus/model"
)

func TestConditionsAndWeights(t *testing.T) {
	type payment struct {
		From, To int64
		At       time.Time
		Amount   float32
		Tags     []string
	}
	var rows []payment
	for i := range 3000 {
		rows = append(rows, payment{int64(i % 3), 7, time.Date(2024, 1, 1, i, 0, 0, 0, time.UTC), 0.1, nil})
	}
	var file bytes.Buffer
	if err := parquet.Write(&file, rows, parquet.MaxRowsPerRowGroup(700)); err != nil {
		t.Fatal(err)
	}
	options := &graphio.ReadOptions{Where: must(graphio.NewFilter("at>=2024-01-02", "from!=1"))}
	g, summary, err := graphio.ReadAs(t.Context(), bytes.NewReader(file.Bytes()), model.Weights, options)
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(g.Labels(), g.Weights(2), summary.Rejected, summary.Weight); got != "[0 2 7] [992 992] 1016Amount" {
		t.Errorf("read %s", got)
	}
	for condition, says := range map[string]string{"tags=x": "one value in each row", "at>5": "line 2: for"} {
		readtest.Check(t, file.Bytes(), &graphio.ReadOptions{Where: must(graphio.NewFilter(condition))}, "", says)
	}
}

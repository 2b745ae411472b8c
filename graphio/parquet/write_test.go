package parquet

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/graphio/internal/readtest"
)

func triangle(t *testing.T) *nucleus.Result[string] {
	return must(nucleus.Decompose(t.Context(), [][2]string{{"007", "=é"}, {"=é", "c\xff"}, {"c\xff", "007"}}, 2, 3, nil))
}

// tables returns files by their columns and rows, as testdata/interop.py prints those.
func tables(t *testing.T) map[string][]byte {
	var numbers, nuclei, none bytes.Buffer
	result := triangle(t)
	if err := errors.Join(
		graphio.WriteNumbers(t.Context(), &numbers, graphio.Parquet, result),
		graphio.WriteNuclei(t.Context(), &nuclei, graphio.Parquet, result.All()),
		graphio.WriteNuclei(t.Context(), &none, graphio.Parquet, slices.Values([]nucleus.Nucleus[string]{})),
	); err != nil {
		t.Fatal(err)
	}
	const columns = `["id int64","parent int64","k int64","cliques int64","vertices int64","edges int64","density double"]`
	return map[string][]byte{
		`[["v1 string","v2 string","k int64"],["007","=é",1],["007","c�",1],["=é","c�",1]]`: numbers.Bytes(),
		`[` + columns + `,[0,-1,0,3,3,3,1.0],[1,0,1,3,3,3,1.0]]`:                            nuclei.Bytes(),
		`[` + columns + `]`: none.Bytes(),
	}
}

func TestWrite(t *testing.T) {
	for want, file := range tables(t) {
		reader := parquet.NewReader(bytes.NewReader(file))
		var names []string
		for _, field := range reader.Schema().Fields() {
			names = append(names, field.Name()+" "+strings.NewReplacer("BYTE_ARRAY", "string", "INT64", "int64", "DOUBLE", "double").Replace(field.Type().Kind().String()))
		}
		got, rows := `[["`+strings.Join(names, `","`)+`"]`, make([]parquet.Row, 10)
		n, _ := reader.ReadRows(rows)
		for _, row := range rows[:n] {
			var cells []string
			for _, v := range row {
				cells = append(cells, map[parquet.Kind]string{
					parquet.ByteArray: `"` + v.String() + `"`, parquet.Int64: v.String(), parquet.Double: fmt.Sprintf("%.1f", v.Double()),
				}[v.Kind()])
			}
			got += ",[" + strings.Join(cells, ",") + "]"
		}
		if got += "]"; got != want {
			t.Errorf("wrote %s, want %s", got, want)
		}
	}
}

func TestOthersReadOurs(t *testing.T) {
	python := os.Getenv("NUCLEUS_PYTHON")
	if python == "" {
		t.Skip("NUCLEUS_PYTHON does not name a Python with pyarrow, DuckDB and Polars")
	}
	for want, file := range tables(t) {
		name := filepath.Join(t.TempDir(), "table.parquet")
		must(0, os.WriteFile(name, file, 0o600))
		if got, err := exec.Command(python, "testdata/interop.py", "read", name).CombinedOutput(); string(got) != strings.Repeat(want+"\n", 3) {
			t.Errorf("they read %s (%v), want %s from each", got, err, want)
		}
	}
}

func TestManyRowsComeBack(t *testing.T) {
	var edges [][2]int
	for i := range batchCells {
		edges = append(edges, [2]int{i, i + 1})
	}
	var file bytes.Buffer
	must(0, graphio.WriteNumbers(t.Context(), &file, graphio.Parquet, must(nucleus.Decompose(t.Context(), edges, 2, 3, nil))))
	if got, message := readtest.Outcome(t, file.Bytes(), nil); len(got) != len(edges) || !slices.Contains(got, "8191-8192") {
		t.Errorf("read %d edges of %d: %s", len(got), len(edges), message)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, os.ErrClosed }

func TestWriteStops(t *testing.T) {
	if err := graphio.WriteNumbers(t.Context(), fullDisk{}, graphio.Parquet, triangle(t)); !errors.Is(err, os.ErrClosed) {
		t.Errorf("the error is %v, want the writer's", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := graphio.WriteNumbers(ctx, new(bytes.Buffer), graphio.Parquet, triangle(t)); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v, want the context's", err)
	}
}

package parquet

import (
	"bytes"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	meta "github.com/parquet-go/parquet-go/format"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/model"
)

func annotated(t *testing.T, table []byte, to graphio.Format, result *nucleus.Result[string]) []byte {
	t.Helper()
	opts := &graphio.ReadOptions{SkipIncomplete: true}
	if result == nil {
		g, _, err := graphio.Read(t.Context(), bytes.NewReader(table), opts)
		result = must(nucleus.DecomposeGraph(t.Context(), must(g, err), 1, 2, nil))
	}
	var out bytes.Buffer
	must(graphio.Annotate(t.Context(), &out, to, bytes.NewReader(table), result, opts))
	return out.Bytes()
}

func rowsIn[T any](file []byte) []T {
	return must(parquet.Read[T](bytes.NewReader(file), int64(len(file))))
}

type Payment struct {
	To     *int32    `parquet:"to"`
	Tags   []string  `parquet:"tags,list"`
	From   int32     `parquet:"from"`
	At     time.Time `parquet:"at,timestamp(millisecond)"`
	Amount float64   `parquet:"amount"`
	K      struct {
		Seen []int64 `parquet:"seen"`
	} `parquet:"k"`
}

func TestAnnotateKeepsTypes(t *testing.T) {
	payments := make([]Payment, 3000)
	for i := range payments {
		p := &payments[i]
		p.To, p.From, p.At, p.Amount = new(int32(i+1)), int32(i), time.Unix(int64(i), 0).UTC(), 0.5
		p.Tags, p.K.Seen = []string{"a", `"b"`, "c"}[:i%4], []int64{7, 8}[:i%3]
	}
	payments[1].To, payments[2].To = nil, new(int32(2))
	var table bytes.Buffer
	if err := parquet.Write(&table, payments, parquet.MaxRowsPerRowGroup(2000), parquet.PageBufferSize(512)); err != nil {
		t.Fatal(err)
	}

	file := annotated(t, table.Bytes(), graphio.Parquet, nil)
	if !reflect.DeepEqual(rowsIn[Payment](file), rowsIn[Payment](table.Bytes())) {
		t.Error("the rows have changed")
	}
	type answer struct {
		K *int64 `parquet:"k_2"`
	}
	for i, row := range rowsIn[answer](file) {
		if empty := i == 1 || i == 2; (row.K == nil) != empty || !empty && *row.K != 1 {
			t.Fatalf("row %d has k = %v", i, row.K)
		}
	}

	want := `{"to":1,"tags":[],"from":0,"at":"1970-01-01 00:00:00","amount":0.5,"k.seen":[],"k_2":1,"nucleus":2}
{"to":null,"tags":["a"],"from":1,"at":"1970-01-01 00:00:01","amount":0.5,"k.seen":[7],"k_2":null,"nucleus":null}
{"to":2,"tags":["a","\"b\""],"from":2,"at":"1970-01-01 00:00:02","amount":0.5,"k.seen":[7,8],"k_2":null,"nucleus":null}
`
	if got := string(annotated(t, table.Bytes(), graphio.JSONLines, nil)); !strings.HasPrefix(got, want) || strings.Count(got, "\n") != len(payments) {
		t.Errorf("got %.500s", got)
	}
}

func TestAnnotateFilesOfOthers(t *testing.T) {
	for _, name := range []string{"pyarrow-words", "duckdb-numbers", "polars-words", "pyarrow-delta", "pyarrow-empty"} {
		text := annotated(t, fixture(name), graphio.TSV, nil)
		again := annotated(t, annotated(t, fixture(name), graphio.Parquet, nil), graphio.TSV, nil)
		before, after := bytes.Split(text, []byte("\n")), bytes.Split(again, []byte("\n"))
		for i := range max(len(before), len(after)) {
			if !bytes.HasPrefix(after[i], before[i]) {
				t.Fatalf("%s: through Parquet, %q has become %q", name, before[i], after[i])
			}
		}
	}
}

func TestTimesAreSpelled(t *testing.T) {
	for want, c := range map[string]struct {
		of    parquet.Node
		value parquet.Value
	}{
		"01:02:03.5":            {parquet.Time(parquet.Millisecond), parquet.Int32Value(3_723_500)},
		"01:02:03":              {parquet.Time(parquet.Microsecond), parquet.Int64Value(3_723_000_000)},
		"1970-01-02 00:00:04.5": {parquet.Leaf(parquet.Int96Type), parquet.Int96Value([3]uint32{4_500_000_000 - 1<<32, 1, 2440589})},
	} {
		if spell, _ := spellingOf(c.of.Type()); string(spell(nil, c.value)) != want {
			t.Errorf("got %s, want %s", spell(nil, c.value), want)
		}
	}
}

func TestAnnotateAColumnOfNulls(t *testing.T) {
	nulls := parquet.Leaf(onlyNulls{parquet.Int32Type, &meta.LogicalType{Value: &meta.NullType{}}})
	var table bytes.Buffer
	w := parquet.NewWriter(&table, parquet.NewSchema("t", parquet.Group{"from": parquet.Int(64), "memo": parquet.Optional(nulls), "to": parquet.Int(64)}))
	must(w.WriteRows([]parquet.Row{{parquet.Int64Value(1).Level(0, 0, 0), parquet.NullValue().Level(0, 0, 1), parquet.Int64Value(2).Level(0, 0, 2)}}))
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	file := annotated(t, table.Bytes(), graphio.Parquet, nil)
	if got := must(parquet.OpenFile(bytes.NewReader(file), int64(len(file)))).Metadata().RowGroups[0].Columns[1].MetaData.Type; got != meta.Int32 {
		t.Errorf("its physical type is %d", got)
	}
}

func TestAnnotateTextAsParquet(t *testing.T) {
	result := must(model.Decompose(t.Context(), [][2]string{{"007", "b"}}, []float64{2.5}, model.Weighted(), nil))
	table := "to,from,memo\n007,b,\n" + strings.Repeat("b,b,"+strings.Repeat("x", 1<<16)+"\n", groupBytes>>16+10)
	file := annotated(t, []byte(table), graphio.Parquet, result)
	type row struct {
		To      string   `parquet:"to"`
		Memo    *string  `parquet:"memo"`
		K       *float64 `parquet:"k"`
		Nucleus *int64   `parquet:"nucleus"`
	}
	if rows := rowsIn[row](file); !reflect.DeepEqual(rows[0], row{"007", nil, new(2.5), new(int64(1))}) || rows[1].K != nil || len(*rows[1].Memo) != 1<<16 {
		t.Errorf("the first row is %+v", rows[0])
	}
	opened := must(parquet.OpenFile(bytes.NewReader(file), int64(len(file))))
	if names := fmt.Sprint(opened.Schema().Columns()); names != "[[to] [from] [memo] [k] [nucleus]]" || len(opened.RowGroups()) != 2 {
		t.Errorf("the columns are %s, in %d groups", names, len(opened.RowGroups()))
	}
}

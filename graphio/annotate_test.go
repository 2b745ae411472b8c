package graphio

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus"
)

func decomposed(t rapid.TB, table string, r, s int, opts *ReadOptions) *nucleus.Result[string] {
	t.Helper()
	g, _, err := Read(context.Background(), strings.NewReader(table), opts)
	if err != nil {
		t.Fatal(err)
	}
	result, err := nucleus.DecomposeGraph(context.Background(), g, r, s, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func annotated(t rapid.TB, table string, to Format, result *nucleus.Result[string], opts *ReadOptions) string {
	t.Helper()
	var out strings.Builder
	if _, err := Annotate(context.Background(), &out, to, strings.NewReader(table), result, opts); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestAnnotate(t *testing.T) {
	// In want, a bar stands for a tab and a slash for a line end.
	for _, c := range []struct {
		about, table string
		options      *ReadOptions
		to           Format
		want         string
	}{
		{
			about: "repeats, reversals and a loop", table: "id,from,to\n007,a,b\n2,b,c\n3,c,a\n4,b,a\n5,c,d\n6,d,d\n",
			want: "id|from|to|k|nucleus/007|a|b|1|1/2|b|c|1|1/3|c|a|1|1/4|b|a|1|1/5|c|d|0|0/6|d|d||/",
		},
		{
			about: "cells as they are", table: "from,to,memo\n a ,b, 1.50 \nb,c,\"x,\"\"y\"\"\r\nz\"\nc,a,\nc,d, \n",
			want: "from|to|memo|k|nucleus/\" a \"|b|\" 1.50 \"|1|1/b|c|\"x,\"\"y\"\"\r/z\"|1|1/c|a||1|1/c|d|\" \"|0|0/",
		},
		{
			about: "rows that are no edges", table: "# note\nfrom;to;n\na;b;1\n\n;;\nb;;2\nfrom;to;n\nTotal;;3\n", options: &ReadOptions{SkipIncomplete: true},
			want: "from|to|n|k|nucleus/a|b|1|0|0/||||/b||2||/from|to|n||/Total||3||/",
		},
		{about: "a title and units", table: "Export\n\nfrom,to,n\n,,EUR\na,b,1\nb,c,2\n", want: "from|to|n|k|nucleus/||EUR||/a|b|1|0|0/b|c|2|0|0/"},
		{about: "names that are taken", table: "from,to,K,k_2,nucleus\na,b,1,2,3\n", want: "from|to|K|k_2|nucleus|k_3|nucleus_2/a|b|1|2|3|0|0/"},
		{
			about: "no header, and a late wide row", table: strings.Repeat("1 2\n", 3000) + "2 3 0.5 7\n",
			want: "source|target|column3|column4|k|nucleus/" + strings.Repeat("1|2|||0|0/", 3000) + "2|3|0.5|7|0|0/",
		},
		{about: "names in a comment", table: "# FromNodeId\tToNodeId\n1\t2\n2 3\n", want: "FromNodeId|ToNodeId|k|nucleus/1|2|0|0/2|3|0|0/"},
		{about: "attributes", table: "a b {'weight': 2}\nb c {}\n", want: "source|target|column3|k|nucleus/a|b|{'weight': 2}|0|0/b|c|{}|0|0/"},
		{about: "a size line", table: "4 5\n0 1\n0 2\n0 3\n1 2\n1 3\n", want: "source|target|k|nucleus/0|1|1|1/0|2|1|1/0|3|1|1/1|2|1|1/1|3|1|1/"},
		{about: "a first edge like a size line", table: "3 1\n1 2\n2 3\n", want: "source|target|k|nucleus/3|1|1|1/1|2|1|1/2|3|1|1/"},
		{about: "two sides", table: "user,item\n1,1\n", options: &ReadOptions{Bipartite: Yes}, want: "user|item|k|nucleus/1|1|0|0/"},
		{about: "nothing", table: "", want: "source|target|k|nucleus/"},
		{about: "a formula", table: "from,to,n\n=a,b,-5\n", to: CSV, want: "from,to,n,k,nucleus/'=a,b,-5,0,0/"},
		{
			about: "keys must differ", table: ",from,to,n,n\n0,a,a,,2\n", to: JSONLines,
			want: `{"column1":"0","from":"a","to":"a","n":null,"n_2":"2","k":null,"nucleus":null}/`,
		},
		{
			about: "JSON Lines", table: `{"from":1,"to":"b","n":1.50,"x":NaN}` + "\n" + `{"to":"b","from":"b","tags":[ "\u00e9", {"a":1} ],"n":Infinity}`, to: JSONLines,
			want: `{"from":1,"to":"b","n":1.50,"x":null,"tags":null,"k":0,"nucleus":0}/` +
				`{"from":"b","to":"b","n":"Infinity","x":null,"tags":["\u00e9",{"a":1}],"k":null,"nucleus":null}/`,
		},
		{about: "JSON pairs", table: `[["a\n",2],[2,3]]`, want: "column1|column2|k|nucleus/\"a/\"|2|0|0/2|3|0|0/"},
	} {
		t.Run(c.about, func(t *testing.T) {
			if c.to == "" {
				c.to = TSV
			}
			got := annotated(t, c.table, c.to, decomposed(t, c.table, 2, 3, c.options), c.options)
			if got = strings.NewReplacer("\t", "|", "\n", "/").Replace(got); got != c.want {
				t.Errorf("got  %.300q\nwant %.300q", got, c.want)
			}
		})
	}
}

// TestAnnotateKeepsRowsAndAgreesWithEdges has package encoding/csv write the table, and read it back.
func TestAnnotateKeepsRowsAndAgreesWithEdges(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		end, memo := rapid.SampledFrom([]string{"a", "b", "c d", "7", "007", "e,f", `"g`}), rapid.StringOfN(rapid.RuneFrom([]rune("x1 ,;\t\n\"#é")), 0, 6, -1)
		rows := [][]string{{"to", "memo", "from", "more"}}
		for range rapid.IntRange(1, 40).Draw(t, "rows") {
			rows = append(rows, []string{end.Draw(t, "to"), memo.Draw(t, "memo"), end.Draw(t, "from"), memo.Draw(t, "more")})
		}
		var table strings.Builder
		_ = csv.NewWriter(&table).WriteAll(rows)
		opts, r := &ReadOptions{Format: CSV, Header: WithHeader, Quotes: Yes, Columns: [2]string{"from", "to"}}, rapid.IntRange(1, 3).Draw(t, "r")
		result := decomposed(t, table.String(), r, r+rapid.IntRange(1, 2).Draw(t, "s-r"), opts)
		answers := map[[2]string][2]string{{"to", "from"}: {"k", "nucleus"}}
		for edge, n := range result.Edges() {
			answers[edge] = [2]string{fmt.Sprint(n.K()), fmt.Sprint(n.ID())}
			answers[[2]string{edge[1], edge[0]}] = answers[edge]
		}
		for i, row := range rows {
			answer := answers[[2]string{row[0], row[2]}]
			rows[i] = append(row, answer[:]...)
		}
		back := csv.NewReader(strings.NewReader(annotated(t, table.String(), TSV, result, opts)))
		back.Comma = '\t'
		if got, err := back.ReadAll(); err != nil || !slices.EqualFunc(got, rows, slices.Equal) {
			t.Fatalf("got  %q, %v\nwant %q", got, err, rows)
		}
	})
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestAnnotateRefuses(t *testing.T) {
	long := strings.Repeat("a b\n", 20_000)
	result := decomposed(t, long, 1, 2, nil)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	try := func(ctx context.Context, w io.Writer, to Format, table string, result *nucleus.Result[string]) error {
		_, err := Annotate(ctx, w, to, strings.NewReader(table), result, nil)
		return err
	}
	for i, c := range [][2]error{
		{try(t.Context(), io.Discard, TSV, `graph [ node [ id 1 ] ]`, result), ErrNoTable},
		{try(t.Context(), io.Discard, TSV, `{"directed": false, "nodes": [], "links": []}`, result), ErrNoTable},
		{try(t.Context(), io.Discard, GEXF, long, result), nucleus.ErrArgument},
		{try(t.Context(), io.Discard, TSV, long, nil), nucleus.ErrArgument},
		{try(cancelled, io.Discard, TSV, long, result), context.Canceled},
		{try(t.Context(), fullDisk{}, TSV, long, result), io.ErrShortWrite},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
	for table, line := range map[string]int{"from,to\na,b\nb,\n": 3, "from,to\na,b\nTotal,,1,2\n": 3, "[[1,2],\n3]": 2} {
		if located, ok := errors.AsType[*Error](try(t.Context(), io.Discard, TSV, table, result)); !ok || located.Line != line {
			t.Errorf("%q: got %v, want an error in line %d", table, located, line)
		}
	}
}

// A heapWatcher is a writer that notes the most that is ever live.
type heapWatcher struct {
	writes int
	most   uint64
}

func (w *heapWatcher) Write(p []byte) (int, error) {
	if w.writes++; w.writes%100 == 1 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		w.most = max(w.most, stats.HeapAlloc)
	}
	return len(p), nil
}

func TestAnnotateStreams(t *testing.T) {
	table := "from,to,memo\n" + strings.Repeat("a,b,"+strings.Repeat("x", 500)+"\n", 60_000)
	result := decomposed(t, "a b", 1, 2, nil)
	var before, during heapWatcher
	_, _ = before.Write(nil)
	written, err := Annotate(t.Context(), &during, TSV, strings.NewReader(table), result, nil)
	if err != nil || written.Answered != 60_000 || during.most > before.most+uint64(len(table))/4 {
		t.Errorf("%+v, %v: the heap went from %d to %d for a table of %d bytes", written, err, before.most, during.most, len(table))
	}
}

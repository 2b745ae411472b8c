package graphio

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode"
	"unicode/utf8"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/format"
)

// fuzzRead checks what holds for any input: an error of the right type or a
// graph that fits its summary, harmless messages, and the same result when the
// bytes come one at a time.
func fuzzRead(f *testing.F, given Format, cases []readCase, refusals []refusal) {
	limitFreeVertices(f)
	for _, c := range cases {
		f.Add([]byte(c.input))
	}
	for _, c := range refusals {
		f.Add([]byte(c.input[:min(len(c.input), 300)]))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		g, summary, err := Read(t.Context(), bytes.NewReader(data), as(given))
		again, _, errAgain := Read(t.Context(), iotest.OneByteReader(bytes.NewReader(data)), as(given))
		if (err == nil) != (errAgain == nil) {
			t.Fatalf("%v at once, but %v byte by byte", err, errAgain)
		}
		message := fmt.Sprint(summary, summary.Warnings)
		if err != nil {
			if _, ok := errors.AsType[*Error](err); !ok || g != nil {
				t.Fatalf("returned %v and %#v", g, err)
			}
			message = err.Error()
		} else {
			checkGraph(t, g, summary)
			if describe(g) != describe(again) {
				t.Errorf("%q at once, but %q byte by byte", describe(g), describe(again))
			}
		}
		if strings.ContainsFunc(message, unicode.IsControl) {
			t.Errorf("a control character in %q", message)
		}
	})
}

func limitFreeVertices(f *testing.F) {
	usual := format.FreeVertices
	format.FreeVertices = 1000
	f.Cleanup(func() { format.FreeVertices = usual })
}

func checkGraph(t *testing.T, g *graph.Labeled[string], s Summary) {
	if s.Vertices != g.NumVertices() || s.Edges != g.NumEdges() || !slices.Contains(Formats(), s.Format) {
		t.Errorf("the summary %q is not of a graph with %d vertices and %d edges", s, g.NumVertices(), g.NumEdges())
	}
	for v := range graph.Vertex(g.NumVertices()) {
		if !utf8.ValidString(g.Label(v)) {
			t.Errorf("the label %q is not UTF-8", g.Label(v))
		}
	}
}

func fuzzFormat(f *testing.F, given Format) {
	fuzzRead(f, given, formatCases[given], formatRefusals[given])
}

func FuzzDetect(f *testing.F) {
	cases := slices.Concat(tableCases, guessCases)
	for _, more := range formatCases {
		cases = append(cases, more...)
	}
	fuzzRead(f, "", cases, slices.Concat(tableRefusals, guessRefusals))
}

// FuzzTableOptions answers the questions of a table in every way, by the digits of a number.
func FuzzTableOptions(f *testing.F) {
	limitFreeVertices(f)
	for i, c := range guessCases {
		f.Add(c.input[:min(len(c.input), 300)], uint8(7*i))
	}
	f.Fuzz(func(t *testing.T, input string, answers uint8) {
		options := &ReadOptions{
			Format: []Format{EdgeList, CSV, TSV}[len(input)%3], Header: Header(answers % 3), Bipartite: Answer(answers / 3 % 3),
			Comments: Answer(answers / 9 % 3), Quotes: Answer(answers / 27 % 3), SkipIncomplete: answers/81%2 == 1,
		}
		options.Columns = [][2]string{{}, {"1", "2"}, {"3", "to"}}[len(input)/3%3]
		if g, summary, err := Read(t.Context(), strings.NewReader(input), options); err == nil {
			checkGraph(t, g, summary)
		} else if _, ok := errors.AsType[*Error](err); !ok {
			t.Errorf("returned %#v", err)
		}
	})
}

func FuzzPacking(f *testing.F)  { fuzzRead(f, "", packingCases, nil) }
func FuzzEdgeList(f *testing.F) { fuzzRead(f, EdgeList, tableCases, tableRefusals) }
func FuzzCSV(f *testing.F)      { fuzzRead(f, CSV, tableCases, tableRefusals) }
func FuzzTSV(f *testing.F)      { fuzzRead(f, TSV, tableCases, tableRefusals) }
func FuzzAdjacencyList(f *testing.F) {
	fuzzRead(f, AdjacencyList, slices.Concat(tableCases, guessCases), nil)
}
func FuzzMatrixMarket(f *testing.F) { fuzzFormat(f, MatrixMarket) }
func FuzzMETIS(f *testing.F)        { fuzzFormat(f, METIS) }
func FuzzDIMACS(f *testing.F)       { fuzzFormat(f, DIMACS) }
func FuzzPajek(f *testing.F)        { fuzzFormat(f, Pajek) }
func FuzzGML(f *testing.F)          { fuzzFormat(f, GML) }
func FuzzGraphML(f *testing.F)      { fuzzFormat(f, GraphML) }
func FuzzGEXF(f *testing.F)         { fuzzFormat(f, GEXF) }

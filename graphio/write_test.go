package graphio

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus"
)

var awkwardLabels = []string{"a\tb", "line\nbreak", `"q"`, "<b>&amp;", " padded ", "#tag", "%d", "a,b;c|d", `back\slash`, "007", "Zoé 👩"}

// ring joins each label to the next.
func ring(t *testing.T, labels []string, r int) *nucleus.Result[string] {
	var edges [][2]string
	for i, label := range labels {
		edges = append(edges, [2]string{label, labels[(i+1)%len(labels)]})
	}
	return must(nucleus.Decompose(t.Context(), edges, r, r+1, nil))
}

func TestLabelsSurviveOurOwnReader(t *testing.T) {
	result := ring(t, awkwardLabels, 2)
	for _, format := range []Format{TSV, CSV, GraphML, GEXF} {
		var file bytes.Buffer
		if format == TSV || format == CSV {
			must(0, WriteNumbers(t.Context(), &file, format, result))
		} else {
			must(0, Export(t.Context(), &file, format, result))
		}
		g, summary, err := Read(t.Context(), &file, detect)
		if err != nil {
			t.Fatal(format, err)
		}
		if describe(g) != describe(result.Graph()) || summary.Format != format {
			t.Errorf("%s: read %q as %s", format, describe(g), summary.Format)
		}
	}
}

func TestLabelsSurviveOtherReaders(t *testing.T) {
	labels := append([]string{"=1+1", "-5", "\x1b[0m"}, awkwardLabels...)
	for _, format := range []Format{TSV, CSV, JSONLines} {
		var file bytes.Buffer
		must(0, WriteNumbers(t.Context(), &file, format, ring(t, labels, 1)))
		var got []string
		if format == JSONLines {
			for line := range bytes.Lines(file.Bytes()) {
				var row struct{ V1 string }
				got = append(got, must(&row, json.Unmarshal(line, &row)).V1)
			}
		} else {
			r := csv.NewReader(&file)
			r.Comma = map[Format]rune{TSV: '\t', CSV: ','}[format]
			for _, row := range must(r.ReadAll())[1:] {
				got = append(got, row[0])
			}
		}
		want := slices.Clone(labels)
		if format == CSV {
			want[0] = "'=1+1"
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q", format, got)
		}
	}
}

func TestWritersRefuse(t *testing.T) {
	result := ring(t, awkwardLabels, 1)
	if WriteNuclei(t.Context(), io.Discard, GML, result.All()) == nil || Export(t.Context(), io.Discard, CSV, result) == nil {
		t.Error("a wrong format was accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, err := range []error{
		WriteNumbers(ctx, io.Discard, TSV, result), Export(ctx, io.Discard, GEXF, result), Export(ctx, io.Discard, DOT, result),
	} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled: %v", err)
		}
	}
}

// The attributes are compared with a search through the members of every nucleus.
func TestExportedAttributes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var edges [][2]int
		for _, clique := range rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(0, 14), 2, 6), 0, 8).Draw(t, "cliques") {
			for i, u := range clique {
				for _, v := range clique[:i] {
					edges = append(edges, [2]int{u, v})
				}
			}
		}
		r := rapid.IntRange(1, 3).Draw(t, "r")
		result := must(nucleus.Decompose(t.Context(), edges, r, r+rapid.IntRange(1, 2).Draw(t, "s-r"), nil))
		highest := func(u, v int) []string {
			best := result.Root()
			for n := range result.All() {
				groups := slices.Collect(n.Cliques())
				if r == 1 {
					groups = [][]int{n.Vertices()}
				}
				if n.K() > best.K() && slices.ContainsFunc(groups, func(g []int) bool { return slices.Contains(g, u) && slices.Contains(g, v) }) {
					best = n
				}
			}
			return []string{fmt.Sprint(best.K()), fmt.Sprint(best.ID())}
		}

		var file bytes.Buffer
		must(0, Export(t.Context(), &file, GraphML, result))
		type element struct {
			ID     string   `xml:"id,attr"`
			Source uint32   `xml:"source,attr"`
			Target uint32   `xml:"target,attr"`
			Data   []string `xml:"data"`
		}
		var document struct {
			Nodes []element `xml:"graph>node"`
			Edges []element `xml:"graph>edge"`
		}
		must(0, xml.Unmarshal(file.Bytes(), &document))
		g := result.Graph()
		if len(document.Nodes) != g.NumVertices() || len(document.Edges) != g.NumEdges() {
			t.Fatalf("%d nodes and %d edges", len(document.Nodes), len(document.Edges))
		}
		for v, node := range document.Nodes {
			label := g.Label(uint32(v))
			if want := append([]string{fmt.Sprint(label)}, highest(label, label)...); !slices.Equal(node.Data, want) {
				t.Errorf("node %s has %q, want %q", node.ID, node.Data, want)
			}
		}
		for _, edge := range document.Edges {
			if want := highest(g.Label(edge.Source), g.Label(edge.Target)); !slices.Equal(edge.Data, want) {
				t.Errorf("edge %s has %q, want %q", edge.ID, edge.Data, want)
			}
		}
	})
}

func TestDOTKeepsLabelsAsText(t *testing.T) {
	var file strings.Builder
	must(0, Export(t.Context(), &file, DOT, ring(t, []string{`"];`, `\N`, "&lt;\n"}, 2)))
	if want := `\n\"];, \\N, &amp;lt;\\n"];`; !strings.Contains(file.String(), want) {
		t.Errorf("want %s in\n%s", want, &file)
	}
}

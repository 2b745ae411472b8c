package graphio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
	"github.com/nucleus/nucleus/internal/job"
)

// unhurried is the tuning under which each row is split and numbered the plain way.
var unhurried = job.Tuning{"bytes for a fast path": 0, "bits of small ids for each edge": 0}

// everything is all that a caller can learn from reading a text.
func everything(ctx context.Context, input string, options ReadOptions) string {
	g, summary, err := Read(ctx, strings.NewReader(input), &options)
	if err != nil {
		return fmt.Sprintf("%v %+v", err, *asError(err))
	}
	var edges [][2]graph.Vertex
	for u, v := range g.Edges() {
		edges = append(edges, [2]graph.Vertex{u, v})
	}
	return fmt.Sprintf("%q\n%v\n%#v", g.Labels(), edges, summary)
}

func sameHoweverRead(t *rapid.T, input string, options ReadOptions) {
	options.Workers = 1
	want := everything(job.WithTuning(t.Context(), unhurried), input, options)
	ctx, workers := graphtest.Tuned(t)
	options.Workers = workers
	if got := everything(ctx, input, options); got != want {
		t.Fatalf("%q was read as\n%s\nbut row by row as\n%s", input, got, want)
	}
}

// anyTable draws ordinary rows, and now and then one that is odd or wrong.
func anyTable(t *rapid.T) string {
	pick := func(name string, from ...string) string { return rapid.SampledFrom(from).Draw(t, name) }
	separator, ending := pick("separator", ",", " ", "\t", ";"), pick("ending", "\n", "\r\n", "\r")
	form, width := pick("form", "%d", `"%d"`, "é%d", "a long label no%d", "%d00000000007", " n%d "), rapid.IntRange(2, 4).Draw(t, "width")
	if separator == " " {
		form = strings.ReplaceAll(form, " ", "_")
	}
	var text strings.Builder
	if rapid.Bool().Draw(t, "header") {
		text.WriteString(strings.Join(rapid.Permutation([]string{"from", "to", "memo", "day"}[:width]).Draw(t, "names"), separator) + ending)
	}
	rare := rapid.SampledFrom([]int{6, 40, 400}).Draw(t, "rarity")
	for i := range width * rapid.IntRange(1, 60).Draw(t, "rows") {
		field, after := fmt.Sprintf(form, rapid.IntRange(0, 150).Draw(t, "id")), separator
		if (i+1)%width == 0 {
			after = ending
		}
		switch rapid.IntRange(0, rare).Draw(t, "oddity") {
		case rare / 2:
			field = pick("field", `"a`+separator+`b"`, `"two`+ending+`lines"`, `"a ""b"""`, `5" disk`, `"open`, `""`, `"x\"`, ` "p" `, `"q"r`, "", "007",
				"#x", "# x", "% y", "{'weight': 1}", "NA", "NULL", "total", "from", "to", "👩", "\ufeff1", "// z", "! z", "12345678901234567", "1.5", "-1")
		case rare/2 + 1:
			after = pick("after", after+after, " "+after, after+"\t", "\n", "\r", separator, separator+ending)
		}
		text.WriteString(field + after)
	}
	return text.String()
}

func TestTablesAreTheSameOnAnyTeamAndPath(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 5 {
			sameHoweverRead(t, anyTable(t), rapid.SampledFrom([]ReadOptions{
				{}, {SkipIncomplete: true}, {SkipIncomplete: true, Columns: [2]string{"2", "1"}}, {SkipIncomplete: true, Quotes: No},
				{SkipIncomplete: true, Bipartite: Yes}, {SkipIncomplete: true, Comments: No},
			}).Draw(t, "options"))
		}
	})
}

// Each case is read in chunks of every small size, so that a border falls on each of its bytes.
func TestEveryBorderOfAChunk(t *testing.T) {
	inputs := map[string]*ReadOptions{}
	for _, c := range slices.Concat(tableCases, guessCases) {
		inputs[c.input] = c.options
	}
	for _, c := range slices.Concat(tableRefusals, guessRefusals) {
		inputs[c.input] = c.options
	}
	for input, given := range inputs {
		if len(input) > 400 {
			continue
		}
		options := given.orZero()
		options.Workers = 1
		want := everything(job.WithTuning(t.Context(), unhurried), input, options)
		for options.Workers = 2; options.Workers <= 3; options.Workers++ {
			for size := options.Workers; size < 20; size += 2 {
				ctx := job.WithTuning(t.Context(), job.Tuning{"bytes in a chunk": size, "lines read alone": 0})
				if got := everything(ctx, input, options); got != want {
					t.Fatalf("in chunks of %d bytes, %q was read as\n%s\nnot as\n%s", size, input, got, want)
				}
			}
		}
	}
}

func TestADroppedFirstRowIsNoHeader(t *testing.T) {
	rows := "NULL,a\np,q\n" + strings.Repeat(kiteCSV, 2) + "e,f\nf,g\ng,e\ne,a\nf,b\ng,c\n"
	_, summary, err := Read(t.Context(), strings.NewReader(rows), &ReadOptions{SkipIncomplete: true})
	if err != nil || summary.Incomplete+summary.DroppedLines != 1 || len(summary.Warnings) > 0 {
		t.Errorf("got %v, %v and %v", summary, summary.Warnings, err)
	}
}

// counting yields the lines that a format makes of the numbers from 0, without end.
type counting struct {
	format string
	next   int
	rest   []byte
}

func (c *counting) Read(p []byte) (int, error) {
	for ; len(c.rest) < len(p); c.next++ {
		c.rest = fmt.Appendf(c.rest, c.format, c.next)
	}
	n := copy(p, c.rest)
	c.rest = c.rest[:copy(c.rest, c.rest[n:])]
	return n, nil
}

func TestMemoryLimitEndsEndlessInput(t *testing.T) {
	for about, c := range map[string][2]string{
		"one edge":    {"", strings.Repeat("1 2\n", 1000) + "# %d\n"},
		"long labels": {"", "a%d" + strings.Repeat("x", 1000) + " b\n"},
		"GML":         {"graph [\n", "node [ id %d label \"" + strings.Repeat("x", 1000) + "\" ]\n"},
		"GraphML":     {"<graphml><graph>", `<node id="%d` + strings.Repeat("x", 1000) + "\"/>\n"},
		"JSON":        {`{"nodes": [`, `{"id": "%d` + strings.Repeat("x", 1000) + "\"},\n"},
		"Pajek":       {"*Vertices 2000000\n", "1%d \"" + strings.Repeat("x", 1000) + "\"\n"},
	} {
		in := &io.LimitedReader{R: io.MultiReader(strings.NewReader(c[0]), &counting{format: c[1]}), N: 16 << 20}
		_, _, err := Read(t.Context(), in, &ReadOptions{MemoryLimit: 2 << 20})
		if !errors.Is(err, job.ErrMemoryLimit) || in.N < 4<<20 {
			t.Errorf("%s: %v, with %d bytes unread", about, err, in.N)
		}
	}
}

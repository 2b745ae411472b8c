package parquet

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	meta "github.com/parquet-go/parquet-go/format"
	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/graphio/internal/readtest"
	"github.com/nucleus/nucleus/internal/graphtest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// fixture returns a file that testdata/interop.py has written.
func fixture(name string) []byte { return must(os.ReadFile("testdata/" + name + ".parquet")) }

func cycle(prefix string) string {
	edges := make([]string, 600)
	for i := range edges {
		u, v := fmt.Sprint(prefix, i), fmt.Sprint(prefix, (i+1)%len(edges))
		edges[i] = min(u, v) + "-" + max(u, v)
	}
	slices.Sort(edges)
	return strings.Join(edges, " ")
}

func TestFilesOfOthers(t *testing.T) {
	for _, writer := range []string{"pyarrow", "duckdb", "polars"} {
		readtest.Check(t, fixture(writer+"-numbers"), nil, cycle(""), `Parquet, columns "source" and "target"`)
		readtest.Check(t, fixture(writer+"-words"), nil, cycle("v"), "direction and weights ignored")
	}
	readtest.Check(t, fixture("pyarrow-delta"), nil, cycle(""), "Parquet")
	readtest.Check(t, fixture("pyarrow-empty"), nil, "", "0 vertices")
}

func TestTypes(t *testing.T) {
	file := fixture("pyarrow-types")
	for column, want := range map[string]string{
		"signed":    "-1-1 2-7",
		"u32":       "1-4294967295 2-7",
		"u64":       "1-18446744073709551615 2-7",
		"float":     "0.5-2 1-123456789012",
		"decimal":   "-1.5-1 1000000000000000000000000000000-2",
		"uuid":      "00000000-0000-0000-0000-000000000001-1 00000000-0000-0000-0000-0000000000ff-2",
		"binary":    "0xff00-1 2-ab",
		"date":      "1-2020-02-29 1969-12-31-2",
		"time":      "1-2020-01-02 03:04:05 1969-01-01 00:00:00.5-2",
		"struct.id": "1-a 2-b",
	} {
		if got, message := readtest.Outcome(t, file, readtest.Columns("id", column)); strings.Join(got, " ") != want {
			t.Errorf("%s: read %q (%s), want %q", column, got, message, want)
		}
	}
	readtest.Check(t, file, readtest.Columns("1", "12"), "", "has lists, and an endpoint is one value [Columns]")
	readtest.Check(t, file, readtest.Columns("1", "absent"), "", `there is no column "absent"`)
	for _, column := range []string{"null", "nan"} {
		options := readtest.Columns("id", column)
		readtest.Check(t, file, options, "", `line 3: the endpoint in column "`+column+`" is empty [SkipIncomplete]`)
		options.SkipIncomplete, options.Bipartite = true, graphio.Yes
		readtest.Check(t, file, options, "left 1-right 5", "1 incomplete row")
	}
}

func TestMadeUpNames(t *testing.T) {
	type row struct {
		A    string `parquet:"f0"`
		B    string `parquet:"f1"`
		Year int    `parquet:"f2"`
	}
	var file bytes.Buffer
	must(0, parquet.Write(&file, []row{{"a", "b", 2020}, {"b", "c", 2021}, {"a", "c", 2020}}))
	readtest.Check(t, file.Bytes(), nil, "a-b a-c b-c", "columns 1 and 2")
	readtest.Check(t, file.Bytes(), readtest.Columns("f2", "f1"), "2020-b 2020-c 2021-c", "")
}

// Blocks, groups and pages end at any row, and labels may turn from numbers to text within one.
func TestSameAsCSVOnAnyTeam(t *testing.T) {
	type row struct {
		Source *int64 `parquet:"source,optional,dict"`
		Target string `parquet:"target"`
	}
	rapid.Check(t, func(t *rapid.T) {
		var rows []row
		var file, text bytes.Buffer
		text.WriteString("source,target,x\n")
		for _, ends := range rapid.SliceOfN(rapid.SliceOfN(rapid.Int64Range(-2, 30), 2, 2), 1, 100).Draw(t, "edges") {
			r, source := row{&ends[0], fmt.Sprint(ends[1])}, fmt.Sprint(ends[0])
			if ends[0] == -2 {
				r.Source, source = nil, ""
			}
			rows = append(rows, r)
			fmt.Fprintf(&text, "%s,%s,x\n", source, r.Target)
		}
		must(0, parquet.Write(&file, rows, parquet.MaxRowsPerRowGroup(rapid.Int64Range(5, 100).Draw(t, "group")), parquet.PageBufferSize(64)))
		ctx, workers := graphtest.Tuned(t)
		options := &graphio.ReadOptions{
			Workers: workers, Columns: [2]string{"source", "target"},
			SkipIncomplete: rapid.Bool().Draw(t, "skip"), Bipartite: rapid.SampledFrom([]graphio.Answer{graphio.No, graphio.Yes}).Draw(t, "sides"),
		}
		outcome := func(in io.Reader) string {
			g, summary, err := graphio.Read(ctx, in, options)
			if err != nil {
				return err.Error()
			}
			all := fmt.Sprintln(summary.Loops, summary.Repeats, summary.Incomplete)
			for v := range graph.Vertex(g.NumVertices()) {
				all += fmt.Sprintln(g.Label(v), g.Neighbors(v))
			}
			return all
		}
		if got, want := outcome(&file), outcome(&text); got != want {
			t.Errorf("read\n%s\nwant\n%s", got, want)
		}
	})
}

func TestDamageInAColumnThatIsNotChosen(t *testing.T) {
	file := redescribed(fixture("pyarrow-words"), func(m *meta.FileMetaData) { m.RowGroups[0].Columns[0].MetaData.Codec = meta.LZO })
	readtest.Check(t, file, nil, "", "not supported")
	readtest.Check(t, file, readtest.Columns("weight", "to"), "", "not supported")
	readtest.Check(t, file, readtest.Columns("from", "to"), cycle("v"), "")
}

func TestFromPipe(t *testing.T) {
	_, summary, err := graphio.Read(t.Context(), io.MultiReader(bytes.NewReader(fixture("polars-words"))), nil)
	if err != nil || summary.Edges != 600 {
		t.Errorf("read %v, %v", summary, err)
	}
}

func withFooter(pages, footer []byte) []byte {
	return append(binary.LittleEndian.AppendUint32(slices.Concat(pages, footer), uint32(len(footer))), "PAR1"...)
}

// redescribed returns the file with a changed footer.
func redescribed(file []byte, change func(*meta.FileMetaData)) []byte {
	described := must(parquet.OpenFile(bytes.NewReader(file), int64(len(file)))).Metadata()
	change(described)
	return withFooter(file, must(thrift.Marshal(&protocol, described)))
}

func TestRefusals(t *testing.T) {
	file, start := fixture("pyarrow-delta"), []byte("PAR1\x15")
	withPage := func(header meta.PageHeader) []byte {
		changed := slices.Clone(file)
		copy(changed[len("PAR1"):], must(thrift.Marshal(&protocol, &header)))
		return changed
	}
	flipped := slices.Clone(file)
	_, size, _ := readPageHeader(io.NewSectionReader(bytes.NewReader(file), 0, int64(len(file))), 4)
	flipped[4+size+1]++
	notLZ4 := redescribed(fixture("pyarrow-numbers"), func(m *meta.FileMetaData) { m.RowGroups[0].Columns[0].MetaData.Codec = meta.Lz4Raw })
	for says, input := range map[string][]byte{
		"damaged: lz4":                                   notLZ4,
		"does not end in PAR1":                           file[:len(file)-1],
		"checksum":                                       flipped,
		"limit of 64 MiB in its footer":                  append(start, "\x00\x00\x00\x7fPAR1"...),
		"limit of 64 levels":                             withFooter(start, bytes.Repeat([]byte{0x1c}, 100)),
		"cut off or damaged: E":                          withFooter(start, []byte("\x29\xfc\xff\xff\xff\xff\x07")), // a list of 2³¹ − 1 columns
		"limit of 512 MiB in a page":                     withPage(meta.PageHeader{UncompressedPageSize: 1 << 30}),
		fmt.Sprint("limit of ", int64(maxRows), " rows"): redescribed(file, func(m *meta.FileMetaData) { m.RowGroups[0].NumRows = 1 << 40 }),
		"LZ4, which is obsolete":                         redescribed(file, func(m *meta.FileMetaData) { m.RowGroups[0].Columns[0].MetaData.Codec = meta.Lz4 }),
		"declares 5 rows":                                redescribed(file, func(m *meta.FileMetaData) { m.NumRows = 5 }),
		"599 rows has 600 values":                        redescribed(file, func(m *meta.FileMetaData) { m.NumRows, m.RowGroups[0].NumRows = 599, 599 }),
	} {
		readtest.Check(t, input, nil, "", says)
	}
	readtest.Check(t, file, &graphio.ReadOptions{Sheet: "1"}, "", "Parquet, which has none")
}

func FuzzRead(f *testing.F) {
	for _, name := range must(filepath.Glob("testdata/*.parquet")) {
		f.Add(must(os.ReadFile(name)))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		readtest.Outcome(t, file, &graphio.ReadOptions{Format: graphio.Parquet})
	})
}

func BenchmarkRead(b *testing.B) {
	type edge[L any] struct {
		Source L `parquet:"source,dict"`
		Target L `parquet:"target,dict"`
	}
	var (
		random  = rand.New(rand.NewPCG(1, 2))
		numbers []edge[int64]
		words   []edge[string]
		files   [4]bytes.Buffer
	)
	for range 1_000_000 {
		u, v := random.Int64N(50_000), random.Int64N(50_000)
		numbers, words = append(numbers, edge[int64]{u, v}), append(words, edge[string]{fmt.Sprint("v", u), fmt.Sprint("v", v)})
		fmt.Fprintf(&files[0], "%d %d\n", u, v)
		fmt.Fprintf(&files[2], "v%d v%d\n", u, v)
	}
	snappy := parquet.Compression(&parquet.Snappy)
	must(0, parquet.Write(&files[1], numbers, snappy))
	must(0, parquet.Write(&files[3], words, snappy))
	for i, name := range []string{"numbers/format=text", "numbers/format=parquet", "words/format=text", "words/format=parquet"} {
		b.Run("labels="+name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := graphio.Read(b.Context(), bytes.NewReader(files[i].Bytes()), nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

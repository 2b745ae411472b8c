package edgelist

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/local"
	"github.com/google/go-cmp/cmp"
	"github.com/klauspost/compress/zstd"

	"github.com/nucleus/nucleus/distributed/internal/block"
)

// read reads a file in splits of a size, up to the first error.
func read(t *testing.T, content string, size int64) (all Batch, splits int, err error) {
	path := filepath.Join(t.TempDir(), "edges[0].txt")
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	list, err := Splits(t.Context(), path, size, func(string) bool { return false })
	for i := 0; i < len(list) && err == nil; i++ {
		err = Read(t.Context(), list[i], func(b Batch) {
			all = Batch{append(all.Edges, b.Edges...), all.Negative || b.Negative, all.Huge || b.Huge}
		})
	}
	return all, len(list), err
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	fmt.Fprint(w, text)
	w.Close()
	return packed.String()
}

// zipped takes the name and the content of each member.
func zipped(members ...string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for member := range slices.Chunk(members, 2) {
		file, _ := w.Create(member[0])
		fmt.Fprint(file, member[1])
	}
	w.Close()
	return packed.String()
}

func TestPackingsAndEncodings(t *testing.T) {
	const text = "0 21\n3 4\n"
	encoder, _ := zstd.NewWriter(nil)
	for name, content := range map[string]string{
		"bzip2":            "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\xb8\x74\xae\xfc\x00\x00\x02\x58\x00\x00\x10\x40\x00\x7c\x00\x20\x00\x22\x1a\x3d\x4f\x50\x86\x01\x04\x5c\x9e\x2e\xe4\x8a\x70\xa1\x21\x70\xe9\x5d\xf8",
		"zstd":             string(encoder.EncodeAll([]byte(text), nil)),
		"gzip twice":       gzipped(gzipped(text)),
		"zip":              zipped("a", text),
		"zip with notes":   zipped("README", "1 2", "metadata.csv", "a,b", "web/graph.txt.gz", gzipped(text), "__MACOSX/._graph", "1 2"),
		"zip with labels":  gzipped(zipped("labels.csv", "1,2", "out.web", text)),
		"zip with a table": zipped("labels", "1,2", "web.csv", text),
		"Latin-1":          "# caf\xe9\n" + text,
		"UTF-16, unmarked": strings.Join(strings.Split(text, ""), "\x00") + "\x00",
		"UTF-16, big":      "\xfe\xff\x00" + strings.Join(strings.Split(text, ""), "\x00"),
		"UTF-32":           "\xff\xfe\x00\x00" + strings.Join(strings.Split(text, ""), "\x00\x00\x00") + "\x00\x00\x00",
	} {
		got, _, err := read(t, content, 5)
		if diff := cmp.Diff([]block.Edge{{U: 0, V: 21}, {U: 3, V: 4}}, got.Edges); diff != "" || err != nil {
			t.Errorf("%s: %v %s", name, err, diff)
		}
	}
}

func TestDialectsInSplitsOfEverySize(t *testing.T) {
	want := Batch{Edges: []block.Edge{{U: 0, V: 21}, {U: 3, V: 4}}}
	for _, content := range []string{
		"0 21\n3 4",
		"# comment\n\n% another\n  0\t21\t0.5\n \t\n3   4 {'weight': 2}\n",
		"\uFEFFSource,Target,Weight\r\n0,21,1\r\n3, 4,1\r\n",
		"\"src\";\"dst\"\n\"0\";\"21\"\n3;4\n",
		"0 21\r3 4\r",
		"\xff\xfe0\x00 \x002\x001\x00\n\x003\x00 \x004\x00",
		gzipped("0 21\n3 4\n"),
	} {
		for size := range int64(len(content)) {
			got, _, err := read(t, content, size+1)
			if diff := cmp.Diff(want, got); diff != "" || err != nil {
				t.Errorf("%q in splits of %d: %v %s", content, size+1, err, diff)
			}
		}
	}
}

func TestSplitIsReadFromAnotherDirectory(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("edges.txt", []byte("1 2\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	splits, err := Splits(t.Context(), "*.txt", 100, func(string) bool { return false })
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	edges := 0
	if err := Read(t.Context(), splits[0], func(b Batch) { edges += len(b.Edges) }); err != nil || edges != 1 {
		t.Errorf("got %d edges and %v", edges, err)
	}
}

func TestLongFile(t *testing.T) {
	content := strings.Repeat("1 2\n", BatchSize+1) + "3 4 " + strings.Repeat("x", 1<<14) + "\n5 6\n"
	got, splits, err := read(t, content, 4*(BatchSize+2))
	if len(got.Edges) != BatchSize+3 || splits != 2 || err != nil {
		t.Errorf("got %d edges in %d splits, and %v; want %d in 2", len(got.Edges), splits, err, BatchSize+3)
	}
}

func TestExtremeIDs(t *testing.T) {
	for content, want := range map[string]Batch{
		"-9223372036854775808 9223372036854775807": {Edges: []block.Edge{{U: math.MinInt64, V: math.MaxInt64}}, Negative: true},
		"9223372036854775808 18446744073709551615": {Edges: []block.Edge{{U: math.MinInt64, V: -1}}, Huge: true},
	} {
		if got, _, err := read(t, content, 100); err != nil || !cmp.Equal(want, got) {
			t.Errorf("%q: got %v and %v", content, got, err)
		}
	}
}

func TestBadLinesAreNamedFromAnySplit(t *testing.T) {
	for _, line := range []string{
		"1", "a b", "1 2x", "1.0 2", "1e3 2", "007 7", "+1 2", "-0 1", "- 1", "1,,2", ",1,2", "source target",
		"18446744073709551616 1", "1 -9223372036854775809",
	} {
		content := "1 2\n# comment\r\n\n3 4\r5 6\n" + line + "\n7 8\n"
		for _, size := range []int64{1, 7, 100} {
			_, _, err := read(t, content, size)
			if bad, ok := errors.AsType[*LineError](err); !ok || bad.Line != 6 || !strings.Contains(err.Error(), line) {
				t.Errorf("%q in splits of %d: got %v, want it named as line 6", line, size, err)
			}
		}
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	packed := gzipped(strings.Repeat("1 2\n", 100))
	for content, want := range map[string]string{
		"%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 2\n": "Matrix Market",
		"id,source,target\n0,1,2\n":                                      ":1: want two",
		zipped("a", "1 2", "b", "3 4"):                                   "unpack the one",
		"\xfd7zXZ\x00\x00\x04\x01\x02":                                   "unpack the file first",
		packed[:len(packed)-5]:                                           "cut off",
	} {
		if _, _, err := read(t, content, 100); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
}

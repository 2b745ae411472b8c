package graphio

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"hash/crc32"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/nucleus/nucleus/graphio/internal/text"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func closed(w io.Closer, b *bytes.Buffer) string { return must(b, w.Close()).String() }

func gzipped(content string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	must(io.WriteString(w, content))
	return closed(w, &b)
}

func zstded(content string) string { return string(zstd.EncodeTo(nil, []byte(content))) }

// zipped and tarred take the name and the content of each member.
func zipped(members ...string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for member := range slices.Chunk(members, 2) {
		must(io.WriteString(must(w.Create(member[0])), member[1]))
	}
	return closed(w, &b)
}

// zippedAs stores k4Rows under the given header, whatever method that names.
func zippedAs(header *zip.FileHeader) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	header.CRC32, header.CompressedSize64, header.UncompressedSize64 = crc32.ChecksumIEEE([]byte(k4Rows)), uint64(len(k4Rows)), uint64(len(k4Rows))
	must(io.WriteString(must(w.CreateRaw(header)), k4Rows))
	return closed(w, &b)
}

func tarred(members ...string) string {
	var b bytes.Buffer
	w := tar.NewWriter(&b)
	for member := range slices.Chunk(members, 2) {
		must(w, w.WriteHeader(&tar.Header{Name: member[0], Size: int64(len(member[1]))}))
		must(io.WriteString(w, member[1]))
	}
	return closed(w, &b)
}

// k4Bzip2 is k4Rows. The standard library cannot write bzip2.
const k4Bzip2 = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\xdb\xf0\x0c\xee\x00\x00\x06\x58\x00\x00\x10\x40\x00\x3c\x00\x20" +
	"\x00\x21\xa7\xa0\x83\x00\xd7\x30\xca\x46\xef\x61\x08\x3b\xc5\xdc\x91\x4e\x14\x24\x36\xfc\x03\x3b\x80"

var packingCases = []readCase{
	{"gzip", gzipped(k4Rows), named("g.txt"), k4, "edge list, gzip"},
	{"gzip in parts", gzipped(k4Rows[:10]) + gzipped(k4Rows[10:]), detect, k4, ""},
	{"bzip2", k4Bzip2, detect, k4, "bzip2"},
	{"zstd", zstded(k4Rows), detect, k4, "zstd"},
	{"not packed, despite its name", k4Rows, named("g.gz"), k4, ""},
	{"the hint is under the packing", gzipped("1 2 3\n2 3\n"), named("g.adjlist.gz"), triangle, ""},
	{"zip", zipped("readme.html", "a b", "__MACOSX/._g.txt", "x", "d/", "", "d/g.txt", k4Rows), detect, k4, `zip, member "d/g.txt"`},
	{"zip with a description", zipped("g.txt", "About g", "g.edges.gz", gzipped(k4Rows)), detect, k4, "zip, gzip"},
	{"padding after gzip", gzipped(k4Rows) + strings.Repeat("\x00", 600), detect, k4, ""},
	{"citations", zipped("citations.csv", k4Rows, "papers.csv", "1,KDD\n", "CITATION", "a b"), detect, k4, `warning Member="papers.csv"`},
	{"citations that are asked for", zipped("CITATIONS.txt", "Please cite\nSmith 2020\n", "g.csv", k4Rows), detect, k4, `warning Member="CITATIONS.txt"`},
	{"attributes of edges", zipped("edge_attributes.csv", "id,w\n1,3\n", "g.csv", "from,to\na,b\n"), detect, "a-b", ""},
	{"acknowledgements", zipped("acknowledgements.txt", "a b", "g.txt", k4Rows), detect, k4, ""},
	{"nodes and edges", zipped("g_nodes.csv", "1,a\n", "g.csv", "from,to\na,b\n"), detect, "a-b", ""},
	{"a member by name", tarred("d/a.txt", "a b", "d/b.txt", k4Rows), &ReadOptions{Member: "b.txt"}, k4, `member "d/b.txt"`},
	{"SuiteSparse's side files", tarred("g/g.mtx", banner+"2 2 1\n2 1\n", "g/g_value.mtx", banner+"1 1 0\n"), detect, "1-2", ""},
	{"zipped from a pipe", zippedAs(&zip.FileHeader{Name: "-", CreatorVersion: 3 << 8, ExternalAttrs: 0o010600 << 16}), detect, k4, ""},
	{"KONECT's tar", zstded(tarred("g/README.g", "a b", "g/out.g", k4Rows, "g/meta.g", "a b", "g/ent.g", "a b")), detect, k4, "zstd, tar"},
	{"SuiteSparse's tar", gzipped(tarred("g/g_coord.mtx", "bad", "g/g.mtx", banner+"2 2 1\n2 1\n")), detect, "1-2", ""},
}

func TestPacking(t *testing.T) {
	for _, c := range packingCases {
		c.run(t)
		g, _, err := Read(t.Context(), iotest.OneByteReader(strings.NewReader(c.input)), c.options)
		if err != nil || describe(g) != c.want {
			t.Errorf("%s, as a stream: %v", c.about, err)
		}
	}
	nested := k4Rows
	for range 10 {
		nested = gzipped(nested)
	}
	for _, c := range []refusal{
		{"two graphs", zipped("a.gml", "", "b.gml", ""), detect, 0, `["a.gml" "b.gml"]`, "Member"},
		{"two graphs in a tar", tarred("a.txt", k4Rows, "b.txt", k4Rows), detect, 0, "several files", "Member"},
		{"no graph", tarred("README", k4Rows), detect, 0, "no graph", "Member"},
		{"bad member", zipped("g.csv", "a,b\nb,c\nc\n"), named("x.zip"), 3, `x.zip, member "g.csv": line 3`, "Format"},
		{"workbook", zipped("[Content_Types].xml", "", "xl/a.xml", ""), detect, 0, "graphio/xlsx", ""},
		{"another method", zippedAs(&zip.FileHeader{Name: "g", Method: 14}), detect, 0, "LZMA, which is not supported", ""},
		{"no such member", zipped("a.txt", k4Rows), &ReadOptions{Member: "b"}, 0, `no "b", only ["a.txt"]`, "Member"},
		{"a member of no archive", k4Rows, &ReadOptions{Member: "b"}, 0, "no archive", ""},
		{"nested", nested, detect, 0, "layers deep", ""},
	} {
		c.run(t)
	}
}

func TestEveryCutOfPackedDataIsAnError(t *testing.T) {
	for _, whole := range []string{gzipped(k4Rows), k4Bzip2, zstded(k4Rows), zipped("g", k4Rows), gzipped(tarred("g", k4Rows)), gzipped(gmlNodes + "]")} {
		for size := 10; size < len(whole); size++ {
			if _, s, err := Read(t.Context(), strings.NewReader(whole[:size]), detect); err == nil || !strings.Contains(err.Error(), "cut off") {
				t.Errorf("%d bytes of %.12q: %v, %v", size, whole, s, err)
			}
		}
	}
	refusal{"tar", tarred("g", k4Rows)[:512+8], detect, 0, "tar data is cut off", ""}.run(t)
}

func TestEncodings(t *testing.T) {
	const input, want = "from,to\nZoé,€\n", "Zoé-€"
	in := func(e encoding.Encoding, s string) string { return must(e.NewEncoder().String(s)) }
	russian := in(charmap.Windows1251, "Анна,Борис\n")
	late := strings.Repeat("a,b\n", 30_000)
	for _, c := range []readCase{
		{"UTF-8 with a mark", "\ufeff" + input, detect, want, ""},
		{"UTF-16", in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), input), detect, want, "UTF-16"},
		{"UTF-16, big-endian", in(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), input), detect, want, "UTF-16"},
		{"UTF-16 without a mark", in(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), input), detect, want, "UTF-16"},
		{"Windows-1252", in(charmap.Windows1252, input), detect, want, "Windows-1252"},
		{"Windows-1252 late in the file", late + "Zo\xe9,a\n", detect, "Zoé-a a-b", "Windows-1252"},
		{"named", russian, &ReadOptions{Encoding: "cp1251"}, "Анна-Борис", "cp1251"},
		{"declared", in(charmap.KOI8R, `<?xml version="1.0" encoding="KOI8-R"?><gexf><graph><node id="Анна"/></graph></gexf>`), detect, "Анна", ""},
	} {
		c.run(t)
	}
	for _, c := range []refusal{
		{"mixed", "Zoé,a\n" + late + "Zo\xe9,a\n", detect, 30_002, "some is not", "Encoding"},
		{"another code page", russian, detect, 1, "neither", "Encoding"},
		{"unknown name", input, &ReadOptions{Encoding: "x"}, 0, `"x"`, "Encoding"},
		{"binary", "\x01\x00\x00\x00\x02\x00\x00\x00", detect, 0, "binary", ""},
	} {
		c.run(t)
	}
}

// endless reads as one byte without end.
type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestEndlessLineIsRefused(t *testing.T) {
	_, _, err := Read(t.Context(), io.MultiReader(strings.NewReader("a b\n"), endless('x')), detect)
	if e, _ := errors.AsType[*Error](err); !errors.Is(err, text.ErrTooLong) || e.Line != 2 {
		t.Errorf("got %v", err)
	}
}

func TestEndlessCommentsAreRefused(t *testing.T) {
	comments := strings.Repeat("#"+strings.Repeat(" ", 1<<20)+"\n", text.MaxLine>>20)
	refusal{"table", comments + "from to\n", as(EdgeList), text.MaxLine >> 20, "no row within the limit", ""}.run(t)
}

// cancelling cancels a context when it is read.
type cancelling context.CancelFunc

func (c cancelling) Read([]byte) (int, error) {
	c()
	return 0, io.EOF
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	input := io.MultiReader(strings.NewReader(strings.Repeat(k4Rows, 10_000)), cancelling(cancel), endless('\n'))
	if _, _, err := Read(ctx, input, detect); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestReadErrorsAreKept(t *testing.T) {
	for _, start := range []string{"", k4Rows, banner + "2 2 0\n", gmlNodes + "]", graphMLTop, "*Vertices 1\n"} {
		input := io.MultiReader(strings.NewReader(start), iotest.ErrReader(fs.ErrPermission))
		if _, _, err := Read(t.Context(), input, detect); !errors.Is(err, fs.ErrPermission) {
			t.Errorf("after %q: got %v", start, err)
		}
	}
	if _, _, err := ReadFile(t.Context(), filepath.Join(t.TempDir(), "none"), detect); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}

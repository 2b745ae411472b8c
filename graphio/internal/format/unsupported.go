package format

import (
	"bytes"
	"errors"
	"path"
	"regexp"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

const spreadsheetAdvice = "this is an office document, or a spreadsheet that is old or has a password: save the edges as .xlsx or CSV"

// unsupportedBinary names what users may take for a graph file that we can open.
var unsupportedBinary = []struct{ magic, advice string }{
	{"7z\xbc\xaf\x27\x1c", "7z is not supported: unpack the file first"},
	{"Rar!\x1a\x07", "rar is not supported: unpack the file first"},
	{"\x04\x22\x4d\x18", "lz4 is not supported: unpack the file first"},
	{"\xd0\xcf\x11\xe0", spreadsheetAdvice},
	{OfficeMagic, "this is a spreadsheet or an office document, not text"},
	{ParquetMagic, "this is Parquet, not text"},
	{"ARROW1\x00", "Arrow and Feather files are not supported: save the table as Parquet"},
	{"\x89NUC\r\n\x1a\n", "this is a saved result, which the command and nucleus.Load open if it is not packed"},
	{"%PDF-", "this is a PDF document, not a graph"},
	{"MATLAB 5.0 MAT", "MATLAB files are not supported: save the matrix as Matrix Market"},
	{"version https://git-lfs", "this is a Git LFS pointer, not the file that it points to"},
}

func (f *File) refuseBinary() error {
	for _, kind := range unsupportedBinary {
		if f.Raw.BeginsWith(kind.magic) {
			return errors.New(kind.advice)
		}
	}
	return nil
}

// WebPage matches the opening of HTML.
var WebPage = regexp.MustCompile(`(?i)^\s*<(!doctype\s+html|html[\s>])`)

// unsupportedText would pass for tables, and give a wrong graph.
var unsupportedText = []struct {
	name    string
	opening *regexp.Regexp
}{
	{"a web page", WebPage},
	{"Graphviz DOT", regexp.MustCompile(`^(\s|//.*\n|/\*(?s:.*?)\*/)*(?i:(strict\s+)?(di)?graph)(\s+("[^"]*"|\w+))?\s*\{`)},
	{"a list of tuples", regexp.MustCompile(`^(#.*\n)*\s*\[?[(\[]\s*[^\s,()\[\]]+\s*,\s*[^\s,()\[\]]+\s*[,)\]]`)},
	{"a printout of a dictionary", regexp.MustCompile(`^\s*(\w+\s*=\s*|\w+\(.*?)?\{\s*('[^']*'|"[^"]*"|\w+|\(.*?\))\s*:`)},
	{"a multi-line adjacency list", regexp.MustCompile(`^(#.*\n)*(\S+ 0\r?\n)*\S+ \d+\r?\n\S+ \{`)},
	{"UCINET DL", regexp.MustCompile(`(?i)^\s*dl[\s,]+n[rc]?\s*=`)},
	{"GDF", regexp.MustCompile(`(?i)^\s*nodedef>`)},
	{"a printout of igraph", regexp.MustCompile(`^\s*IGRAPH\s.*--`)},
	{"a printout of a data frame", regexp.MustCompile(`^\s*(# A (tibble|tbl_graph)|shape: \(\d)`)},
	{"a Tulip graph", regexp.MustCompile(`^\s*\(tlp\s`)},
	{"NetDraw's VNA", regexp.MustCompile(`(?i)^\s*\*(node|tie) data`)},
	{"Network Workbench", regexp.MustCompile(`(?i)^(\s|#.*\n)*\*nodes\b`)},
	{"LEMON", regexp.MustCompile(`^(\s|#.*\n)*@nodes\s`)},
	{"LEDA", regexp.MustCompile(`^(\s|#.*\n)*LEDA\.GRAPH`)},
}

// frameFooter is what pandas and Spark print below some of the rows, within footerSize bytes of the end.
var frameFooter = regexp.MustCompile(`\n(\[\d+ rows x \d+ columns\]|only showing top \d+ rows?)\s*$`)

const footerSize = 64

func (f *File) refuseText() error {
	head, name := f.Head(), ""
	for _, other := range unsupportedText {
		if name == "" && Begins(head, other.opening) {
			name = other.name
		}
	}
	switch extension := strings.ToLower(path.Ext(f.Raw.Name)); {
	case frameFooter.Match(head[max(len(head)-footerSize, 0):]):
		name = "a printout of a data frame"
	case isGraph6(head):
		name = "graph6"
	case extension == ".hgr", extension == ".hmetis":
		name = "a hypergraph"
	case isTrivialGraph(head):
		name = "the Trivial Graph Format"
	case name == "":
		return nil
	}
	return report.ErrorAt(1, "this looks like %s, which is not a supported format", name).SettledBy("Format")
}

// isTrivialGraph recognises TGF: a line for each id, a lone #, and then edges between those ids.
func isTrivialGraph(head []byte) bool {
	if !bytes.Contains(head, []byte("\n#")) {
		return false
	}
	ids, divided := make(map[string]bool), false
	for line := range bytes.Lines(head) {
		first, rest := text.CutWord(bytes.TrimSpace(line))
		second, _ := text.CutWord(rest)
		switch {
		case len(first) == 0:
		case divided:
			return ids[string(first)] && ids[string(second)]
		case string(first) == "#" && len(second) == 0:
			divided = true
		case ids[string(first)], first[0] == '#', ids[string(second)]:
			return false
		default:
			ids[string(first)] = true
		}
	}
	return false
}

// isGraph6 recognises the first line of nauty's graph6, sparse6 and digraph6,
// which have six bits in each character, and the number of vertices first.
func isGraph6(head []byte) bool {
	const zero, longSize = '?', 63
	line, _, _ := bytes.Cut(head, []byte("\n"))
	line = bytes.TrimSuffix(line, []byte("\r"))
	if bytes.HasPrefix(line, []byte(">>")) && bytes.Contains(line, []byte("6<<")) {
		return true
	}
	bits := bytes.TrimLeft(line, ":&")
	if len(bits) < 2 || bytes.ContainsFunc(bits, func(r rune) bool { return r < zero || r > '~' }) {
		return false
	}
	n := int(bits[0] - zero)
	return len(bits) < len(line) || n == longSize && len(bits) > longSize || len(bits)-1 == (n*(n-1)/2+5)/6 && len(bits) > 3
}

package format

import (
	"errors"
	"regexp"

	"github.com/nucleus/nucleus/graphio/internal/report"
)

const spreadsheetAdvice = "this is a spreadsheet or an office document: save the edges as CSV"

// unsupportedBinary names what users may take for a graph file that we can open.
var unsupportedBinary = []struct{ magic, advice string }{
	{"7z\xbc\xaf\x27\x1c", "7z is not supported: unpack the file first"},
	{"Rar!\x1a\x07", "rar is not supported: unpack the file first"},
	{"\x04\x22\x4d\x18", "lz4 is not supported: unpack the file first"},
	{"\xd0\xcf\x11\xe0", spreadsheetAdvice},
	{"PK\x03\x04", spreadsheetAdvice},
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
	{"a list of tuples", regexp.MustCompile(`^\s*\[?[(\[]\s*[^\s,()\[\]]+\s*,\s*[^\s,()\[\]]+\s*[,)\]]`)},
	{"a multi-line adjacency list", regexp.MustCompile(`^(#.*\n)*(\S+ 0\r?\n)*\S+ \d+\r?\n\S+ \{`)},
	{"UCINET DL", regexp.MustCompile(`(?i)^\s*dl[\s,]+n[rc]?\s*=`)},
	{"GDF", regexp.MustCompile(`(?i)^\s*nodedef>`)},
	{"LEDA", regexp.MustCompile(`^(\s|#.*\n)*LEDA\.GRAPH`)},
}

func (f *File) refuseText() error {
	head := f.Head()
	for _, other := range unsupportedText {
		if other.opening.Match(head) {
			return report.ErrorAt(1, "this looks like %s, which is not a supported format", other.name).SettledBy("Format")
		}
	}
	return nil
}

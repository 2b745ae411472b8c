// Package format is the registry of the formats that are read, and what their
// readers have in common.
//
// # A new format
//
// A format calls [Register] in an init function. Package graphio imports the
// light ones, and a program imports a heavy one, such as graphio/parquet, for
// that effect. Besides its names, a [Format] has one way or more to be
// recognised, which are tried in this order:
//
//   - Magic, for a binary format. Its reader takes the bytes from [File.Raw],
//     which has random access. A zip archive gets this far only if it is an
//     office document.
//   - Opens, for text that says what it is. It looks at [File.Head] or [File.FirstLine].
//   - Fits, for text that is only rows of words. It returns the evidence in a
//     sample, which [guess.Weigh] compares with that for all other formats. A
//     table is Likely if a header names its endpoints, Plausible if its rows are
//     alike, and else Possible. So, against rows that are alike, Possible loses
//     with a warning, Likely wins with one, and Certain wins without.
//
// Kinds of file that we cannot represent are refused by name, after Magic and
// after Opens, so a format that is registered takes over from such a refusal.
//
// Read then hands the edges to [File.Sink], fills in [File.Summary], and returns
// the label of each vertex. Text comes from [File.In]. An error is a
// [*report.Error] if it has a line, or an option that settles it. Read checks its
// limits before it allocates, and settles further questions with [guess.Weigh].
// There is help for three families: package table chooses the header and the
// endpoints of anything with columns, package nodes keeps nodes that have ids and
// names, and [File.Vouch] bounds a declared size.
package format

import (
	"path"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/sample"
)

// The names of the formats that other packages refer to.
const (
	EdgeList      = "edgelist"
	CSV           = "csv"
	TSV           = "tsv"
	AdjacencyList = "adjlist"
	MatrixMarket  = "mtx"
	METIS         = "metis"
	DIMACS        = "dimacs"
	Pajek         = "pajek"
	GML           = "gml"
	GraphML       = "graphml"
	GEXF          = "gexf"
)

// A Format is a kind of file that can be read.
type Format struct {
	Name       string // as in graphio.ReadOptions
	Title      string // for people
	Extensions string // in lower case, with dots, between spaces
	HasColumns bool   // the options Columns and Header apply
	HasRows    bool   // its reader serves a [Copy]
	HasNodes   bool   // each vertex is declared, so the option Bipartite does not apply

	Magic string // the first bytes
	Opens func(*File) bool
	Fits  func(*File, *sample.Sample) guess.Evidence

	Read func(*File) (labels []string, err error)
}

// registry is in order of name, so that nothing depends on the order of imports.
var registry []Format

// Register adds a format. It must be called only from an init function.
func Register(f Format) {
	registry = append(registry, f)
	slices.SortFunc(registry, func(a, b Format) int { return strings.Compare(a.Name, b.Name) })
}

// Names returns the names of all formats, in order.
func Names() []string {
	names := make([]string, len(registry))
	for i, f := range registry {
		names[i] = f.Name
	}
	return names
}

// Title returns the title of the named format, or "" if there is none.
func Title(name string) string {
	f, _ := named(name)
	return f.Title
}

func named(name string) (Format, bool) { return find(func(f Format) bool { return f.Name == name }) }

func find(is func(Format) bool) (Format, bool) {
	if i := slices.IndexFunc(registry, is); i >= 0 {
		return registry[i], true
	}
	return Format{}, false
}

// ofFileName returns the name of the format that a file's name suggests, or "".
func ofFileName(name string) string {
	extension := strings.ToLower(path.Ext(name))
	f, _ := find(func(f Format) bool { return slices.Contains(strings.Fields(f.Extensions), extension) })
	return f.Name
}

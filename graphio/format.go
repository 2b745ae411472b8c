package graphio

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
)

// A Format is a file format. In [ReadOptions], the empty Format means to detect it.
type Format string

// The formats that [Read] knows. CSV, TSV, GraphML and GEXF are also written.
const (
	EdgeList      Format = "edgelist" // separated by spaces or tabs: SNAP, KONECT, NetworkX
	CSV           Format = "csv"      // separated by commas, semicolons or bars
	TSV           Format = "tsv"
	AdjacencyList Format = "adjlist"
	MatrixMarket  Format = "mtx"
	METIS         Format = "metis"
	DIMACS        Format = "dimacs"
	Pajek         Format = "pajek"
	GML           Format = "gml"
	GraphML       Format = "graphml"
	GEXF          Format = "gexf"
)

// The formats that are only written.
const (
	JSONLines Format = "jsonl"
	DOT       Format = "dot"
)

// formats describes those that are read.
var formats = map[Format]struct{ title, extensions string }{
	EdgeList:      {"edge list", ".edges .edgelist .el .ncol"},
	CSV:           {"CSV", ".csv"},
	TSV:           {"TSV", ".tsv .tab"},
	AdjacencyList: {"adjacency list", ".adjlist .adj"},
	MatrixMarket:  {"Matrix Market", ".mtx .mm"},
	METIS:         {"METIS", ".graph .metis .chaco"},
	DIMACS:        {"DIMACS", ".dimacs .col .clq .gr"},
	Pajek:         {"Pajek", ".net .paj"},
	GML:           {"GML", ".gml"},
	GraphML:       {"GraphML", ".graphml"},
	GEXF:          {"GEXF", ".gexf"},
}

func (f Format) isTable() bool { return f == EdgeList || f == CSV || f == TSV }

func formatOfName(name string) Format {
	extension := strings.ToLower(path.Ext(name))
	for format, about := range formats {
		if slices.Contains(strings.Fields(about.extensions), extension) {
			return format
		}
	}
	return ""
}

func unknownFormat(f Format) error {
	return fmt.Errorf("%q is not a format; these are: %s", f, slices.Sorted(maps.Keys(formats)))
}

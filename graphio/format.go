package graphio

import (
	"github.com/nucleus/nucleus/graphio/internal/format"
	_ "github.com/nucleus/nucleus/graphio/internal/markup" // each family registers its formats
	_ "github.com/nucleus/nucleus/graphio/internal/numbered"
	_ "github.com/nucleus/nucleus/graphio/internal/table"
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

// Formats returns the formats that [Read] knows, in alphabetical order.
func Formats() []Format {
	var all []Format
	for _, name := range format.Names() {
		all = append(all, Format(name))
	}
	return all
}

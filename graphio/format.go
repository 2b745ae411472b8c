package graphio

import (
	"github.com/nucleus/nucleus/graphio/internal/format"
	_ "github.com/nucleus/nucleus/graphio/internal/interaction" // each family registers its formats
	_ "github.com/nucleus/nucleus/graphio/internal/markup"
	_ "github.com/nucleus/nucleus/graphio/internal/matrix"
	_ "github.com/nucleus/nucleus/graphio/internal/nodelink"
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

	AdjacencyMatrix Format = "adjmatrix"
	IncidenceMatrix Format = "incidence" // its columns are edges, or a second set of vertices
	JSON            Format = "json"      // nodes and links, Cytoscape's elements, or bare edges
	LGL             Format = "lgl"
	MITAB           Format = "mitab" // PSI-MI TAB
	SIF             Format = "sif"
)

// The formats that a program has once it imports the package of that name, such
// as graphio/parquet. Parquet is also written.
const (
	Parquet Format = "parquet"
	XLSX    Format = "xlsx" // Excel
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

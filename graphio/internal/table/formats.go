// Package table reads what has an edge in each row: edge lists, CSV and TSV,
// and through [Decide] any other format with columns. It also reads adjacency
// lists, which look much the same.
package table

import (
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/split"
)

func init() {
	for _, f := range []format.Format{
		{Name: format.EdgeList, Title: "edge list", Extensions: ".edges .edgelist .el .ncol"},
		{Name: format.CSV, Title: "CSV", Extensions: ".csv"},
		{Name: format.TSV, Title: "TSV", Extensions: ".tsv .tab"},
	} {
		f.HasColumns, f.HasRows, f.Read = true, true, readText
		f.Fits = func(file *format.File, s *sample.Sample) guess.Evidence {
			if formatOf(s.Separator) != f.Name {
				return guess.None
			}
			return reader{file}.survey().table
		}
		format.Register(f)
	}
	format.Register(format.Format{
		Name: format.AdjacencyList, Title: "adjacency list", Extensions: ".adjlist .adj", Read: readAdjacency,
		Fits: func(f *format.File, _ *sample.Sample) guess.Evidence {
			return reader{f}.survey().adjacency
		},
	})
}

func formatOf(separator byte) string {
	switch separator {
	case split.Blanks:
		return format.EdgeList
	case '\t':
		return format.TSV
	}
	return format.CSV
}

// readText reads an edge list, CSV or TSV.
func readText(f *format.File) ([]string, error) {
	found := reader{f}.survey()
	if f.Options.Format == "" && found.table == guess.Possible {
		return nil, raggedError(found.top.body)
	}
	t, err := reader{f}.decide(tableSample{f.Sample()}, found.top)
	if err != nil {
		return nil, err
	}
	if t.Separator == '\t' && f.Hint != format.TSV && f.Options.Format != format.TSV && t.top.lastLine == 0 {
		f.Summary.Format = format.EdgeList
	}
	if f.Options.Copy != nil {
		return t.copyText(f.In)
	}
	if err := t.ReadText(f.In); err != nil {
		return nil, err
	}
	return t.Finish()
}

// Package numbered reads the formats that declare their size and number their
// vertices from 1: Matrix Market, METIS, DIMACS and Pajek.
package numbered

import (
	"bytes"
	"regexp"

	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/sample"
)

func init() {
	format.Register(format.Format{
		Name: format.MatrixMarket, Title: "Matrix Market", Extensions: ".mtx .mm",
		Opens: opensMatrix, Fits: fitsMatrix, Read: on(reader.readMatrixMarket),
	})
	format.Register(format.Format{
		Name: format.METIS, Title: "METIS", Extensions: ".graph .metis .chaco", HasNodes: true,
		Fits: fitsMETIS, Read: on(reader.readMETIS),
	})
	format.Register(format.Format{
		Name: format.DIMACS, Title: "DIMACS", Extensions: ".dimacs .col .clq .gr", HasNodes: true,
		Opens: opensDIMACS, Read: on(reader.readDIMACS),
	})
	format.Register(format.Format{
		Name: format.Pajek, Title: "Pajek", Extensions: ".net .paj", HasNodes: true,
		Opens: opensPajek, Read: on(reader.readPajek),
	})
}

func on(read func(reader) ([]string, error)) func(*format.File) ([]string, error) {
	return func(f *format.File) ([]string, error) { return read(reader{f}) }
}

var (
	dimacsEdge    = regexp.MustCompile(`(?m)^[ea] \d+ \d+`)
	pajekVertices = regexp.MustCompile(`(?i)\n\*vertices\s+\d`)
	pajekOpener   = regexp.MustCompile(`(?i)^\*(vertices|network|description|arcs|edges|partition)`)
)

// isComment is false for the banner of Matrix Market.
func isComment(line []byte) bool { return line[0] == '#' || line[0] == '%' && !isMatrixBanner(line) }

func opensMatrix(f *format.File) bool { return isMatrixBanner(f.FirstLine(isComment)) }

func opensDIMACS(f *format.File) bool {
	first := f.FirstLine(func(line []byte) bool {
		return isComment(line) || (line[0] == 'c' || line[0] == 'C') && f.In.Offset() <= sample.MaxBytes
	})
	return dimacsProblem.Match(first) || f.Hint == format.DIMACS && dimacsEdge.Match(f.Head())
}

func opensPajek(f *format.File) bool {
	return pajekOpener.Match(f.FirstLine(isComment)) ||
		bytes.Contains(f.Head(), []byte("\n*")) && pajekVertices.Match(f.Head()) // below a title
}

func fitsMETIS(f *format.File, s *sample.Sample) guess.Evidence {
	if s.BeginsWithSizes() && (reader{f}).looksLikeMETIS(s) {
		return guess.Certain
	}
	return guess.None
}

func fitsMatrix(f *format.File, s *sample.Sample) guess.Evidence {
	if s.BeginsWithSizes() && (reader{f}).looksLikeMatrix(s) && fitsMETIS(f, s) == guess.None {
		return guess.Certain
	}
	return guess.None
}

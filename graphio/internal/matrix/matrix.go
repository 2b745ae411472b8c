// Package matrix reads adjacency and incidence matrices that are written out in
// full, with or without names, as text or in any format that has rows of cells.
//
// Each cell that is not zero or empty is an entry. What the rows and columns
// stand for shows only in the whole matrix, so the entries are kept until then.
package matrix

import (
	"regexp"
	"slices"

	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/internal/job"
)

// The names of the two formats.
const (
	Adjacency = "adjmatrix"
	Incidence = "incidence"
)

// maxColumns is far beyond what anybody writes out: a square of it has 10¹² cells.
const maxColumns = 1 << 20

func init() {
	// Either kind is detected as the first, and its reader then tells which it is.
	format.Register(format.Format{Name: Adjacency, Title: "adjacency matrix", Fits: Fits, Read: readText})
	format.Register(format.Format{
		Name: Incidence, Title: "incidence matrix", Read: readText,
		Fits: func(*format.File, *sample.Sample) guess.Evidence { return guess.None },
	})
}

func readText(f *format.File) ([]string, error) {
	m := New(f, f.Sample())
	rows := split.Scanner{Dialect: f.Sample().Dialect, In: f.In}
	for kind := rows.Scan(); kind != split.NoRow; kind = rows.Scan() {
		if kind == split.CommentRow || kind == split.BlankRow && !m.isEmptyRow(&rows) {
			f.Summary.DroppedLines++
		} else if err := m.AddRow(rows.Line, &rows.Fields); err != nil {
			return nil, err
		}
	}
	if rows.Err != nil {
		return nil, rows.Err
	}
	labels, err := m.Finish()
	f.Summary.Format = m.kind
	return labels, err
}

// A Matrix takes its rows through [Matrix.AddRow], and then [Matrix.Finish] returns the labels.
type Matrix struct {
	*format.File
	layout
	top     int  // the line of the first row of cells
	blanks  bool // blanks separate the cells, so none can be empty
	kind    string
	rowName []string
	entries [][]int32   // the columns in each row, in order
	sums    []float64   // of each column
	valued  []valuedRow // unless it is plain reading
	err     error       // the first from adding an edge
}

// New returns the matrix that begins with the sample.
func New(f *format.File, s *sample.Sample) *Matrix {
	m := &Matrix{File: f, layout: findLayout(s, f.Options.Header), kind: Adjacency}
	if len(m.body) > 0 {
		m.top = m.body[0].Line
		m.blanks = s.Separator == split.Blanks && !m.namesAgree()
	}
	return m
}

// isEmptyRow tells a row of bare separators, which is a vertex without edges, from a blank line.
func (m *Matrix) isEmptyRow(row *split.Scanner) bool {
	return m.first == 0 && row.Padded() && len(m.entries) < m.width
}

// IsCell reports whether a field holds a value, and not a name or a title.
func (m *Matrix) IsCell(line, field int) bool { return line >= m.top && field >= m.first }

// AddRow takes the row that begins in the given line, which may be above the cells.
func (m *Matrix) AddRow(line int, row *split.Fields) error {
	columns := max(row.Width()-m.first, 0)
	switch {
	case columns > maxColumns:
		return report.ErrorAt(line, "the matrix is wider than the limit of %d columns", maxColumns)
	case line < m.top || m.top == 0:
		if line == m.namesLine {
			m.extendNames(row)
		}
		m.Summary.DroppedLines++
		return nil
	case len(m.entries) == 0 && m.names == nil:
		m.width = max(m.width, columns) // which may be more than a sample keeps
	}
	if columns > m.width || m.blanks && columns < m.width {
		return report.ErrorAt(line, "the row has %s, and the matrix %s", report.Count(columns, "cell", "cells"), report.Count(m.width, "column", "columns"))
	}
	if m.first == 1 {
		if len(row.Field(0)) == 0 {
			return report.ErrorAt(line, "the row has no name")
		}
		m.rowName = append(m.rowName, m.Sink.Hold(string(row.Field(0))))
	}
	return m.addCells(line, row, columns)
}

// extendNames takes the names that a sample has no room for.
func (m *Matrix) extendNames(row *split.Fields) {
	for i := m.namesFrom + len(m.names); i < row.Width(); i++ {
		m.names = append(m.names, string(row.Field(i)))
	}
	m.width = len(m.names)
}

func (m *Matrix) addCells(line int, row *split.Fields, columns int) error {
	var entries []int32
	var values []float64
	m.sums = append(m.sums, make([]float64, m.width-len(m.sums))...)
	for column := range columns {
		cell := row.Field(m.first + column)
		if len(cell) == 1 && cell[0] == '0' {
			continue
		}
		value, ok := parseCell(string(cell))
		if !ok {
			return report.ErrorAt(line, "%s in column %d of a matrix is not a number", report.Quote(cell), m.first+column+1)
		}
		if value != 0 {
			entries = append(entries, int32(column))
			if m.sums[column] += value; m.Rows != nil {
				values = append(values, value)
			}
			m.Summary.Weighted = m.Summary.Weighted || value != 1
		}
	}
	m.Sink.Job.Charge(job.Bytes[int32](cap(entries)))
	if m.Rows != nil {
		m.Sink.Job.Charge(job.Bytes[float64](cap(values)))
		m.valued = append(job.Grow(m.Sink.Job, m.valued, 1), valuedRow{line, values})
	}
	m.entries = append(job.Grow(m.Sink.Job, m.entries, 1), entries)
	return nil
}

var totalName = regexp.MustCompile(`(?i)^((grand )?totals?|sum|all)$`)

// dropTotals leaves out a last row and a last column that sum up the others, as in a pivot table.
func (m *Matrix) dropTotals() {
	if last := len(m.rowName) - 1; last > 0 && totalName.MatchString(m.rowName[last]) {
		m.Notef("the row %s was left out", report.Quote(m.rowName[last]))
		m.rowName, m.entries = m.rowName[:last], m.entries[:last]
	}
	if last := len(m.names) - 1; last > 0 && totalName.MatchString(m.names[last]) {
		m.Notef("the column %s was left out", report.Quote(m.names[last]))
		m.names, m.width = m.names[:last], last
		for row, entries := range m.entries {
			m.entries[row] = slices.DeleteFunc(entries, func(column int32) bool { return int(column) == last })
		}
	}
}

// Package xlsx lets package graphio read Excel workbooks. Import it for that effect:
//
//	import _ "github.com/nucleus/nucleus/graphio/xlsx"
//
// [graphio.Read] then reads one sheet as it would the same cells in CSV: a table
// of edges or a matrix. [graphio.ReadOptions] has the field Sheet to choose it. A
// label is what the cell shows, and a line in an error is a row of the sheet.
package xlsx

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/matrix"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/table"
)

func init() {
	format.Register(format.Format{
		Name: string(graphio.XLSX), Title: "Excel", Extensions: ".xlsx .xlsm", HasColumns: true, HasRows: true, Magic: format.OfficeMagic, Read: read,
	})
}

func read(f *format.File) (labels []string, err error) {
	defer func() { // the library trusts a file further than it should
		if cause := recover(); cause != nil {
			labels, err = nil, damaged(fmt.Errorf("%v", cause))
		}
	}()
	b, err := openBook(f)
	if err != nil {
		return nil, err
	}
	defer b.close()
	chosen, err := b.chooseSheet()
	if err == nil {
		f.Summary.Sheet = chosen.name
		labels, err = b.readSheet(chosen)
	}
	if damage := b.verified(); damage != nil { // and so any other complaint is only a symptom
		return nil, damage
	}
	if located, ok := errors.AsType[*report.Error](err); ok && f.Summary.Sheet != "" {
		located.Err = fmt.Errorf("sheet %s: %w", report.Quote(chosen.name), located.Err)
	}
	return labels, err
}

func (b *book) readSheet(s sheet) ([]string, error) {
	isMatrix, err := guess.Weigh(&b.in.Summary, guess.Question{Subject: "the sheet", Option: "Columns"},
		guess.Reading[bool]{Value: false, Evidence: guess.Plausible, About: "a table of edges", Setting: "A,B"},
		guess.Reading[bool]{Value: true, Evidence: s.asMatrix, About: "a matrix"})
	if err != nil {
		return nil, err
	}
	if isMatrix && b.in.Options.Copy != nil {
		return nil, fmt.Errorf("a matrix is %w", format.ErrNoTable)
	}
	if isMatrix {
		m := matrix.New(b.in, s.inMargin())
		// A format may round a value to 0.
		return b.fill(m, s.name, s.margin, func(line, column int) bool { return m.IsCell(line, column-s.margin) })
	}
	b.in.Options.Columns = s.columns
	t, err := table.Decide(b.in, s.sample)
	if err != nil {
		return nil, err
	}
	var stored []int // the columns that are compared or added up, and so not taken as they are shown
	if b.in.Rows.ReadsCells() {
		stored = slices.DeleteFunc(b.in.Rows.UseStored(b.epoch()), func(at int) bool { return slices.Contains(t.Columns[:], at) })
	}
	var rows content = t
	if b.in.Options.Copy != nil {
		copier, err := t.Copier()
		if err != nil {
			return nil, err
		}
		rows = &asShown{Copier: copier, book: b}
	}
	return b.fill(rows, s.name, 0, func(_, column int) bool { return slices.Contains(stored, column) })
}

// asShown copies the cells that a sheet shows, whichever are read as they are stored.
type asShown struct {
	*table.Copier
	book    *book
	written split.Fields
}

func (s *asShown) AddRow(line int, row *split.Fields) error {
	s.written.Set(s.book.shown)
	return s.Add(line, row, &s.written)
}

// epoch returns the day from which the workbook counts its dates, since March 1900.
func (b *book) epoch() time.Time {
	if properties, err := b.GetWorkbookProps(); err == nil && properties.Date1904 != nil && *properties.Date1904 {
		return time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	return time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
}

// A content is what a sheet holds: a table or a matrix.
type content interface {
	AddRow(line int, row *split.Fields) error
	Finish() ([]string, error)
}

// fill hands over the rows of a sheet without its first columns. See [book.eachRow] for isValue.
func (b *book) fill(c content, name string, margin int, isValue func(line, column int) bool) ([]string, error) {
	var row split.Fields
	err := b.eachRow(name, isValue, func(line int, cells []string) error {
		if row.Set(cells[min(margin, len(cells)):]); row.Width() == 0 || b.isComment(cells) {
			b.in.Summary.DroppedLines++
			return nil
		}
		return c.AddRow(line, &row)
	})
	if err != nil {
		return nil, err
	}
	return c.Finish()
}

// isComment is stricter than in CSV, as a cell is as good as in quotes.
func (b *book) isComment(cells []string) bool {
	if len(cells) == 0 || b.in.Options.Comments == format.No {
		return false
	}
	return strings.IndexAny(cells[0], "#%") == 0 && (len(cells) == 1 || b.in.Options.Comments == format.Yes)
}

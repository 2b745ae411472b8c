package xlsx

import (
	"archive/zip"
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/xuri/excelize/v2"
	"golang.org/x/net/html/charset"

	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
)

const (
	// maxUnpacked is held in memory. A full sheet of 20 columns takes about so much.
	maxUnpacked = 1 << 30
	// maxCells counts the empty cells before the last of each row, which take no room in a file.
	maxCells = 1 << 27
)

// A book is an open workbook.
type book struct {
	*excelize.File
	in    *format.File
	shown []string // the cells of the present row, none trimmed or taken as stored

	// verified waits for the check of the parts. The library stops at damage as
	// if the sheet ended there, so they are read a second time beside it.
	verified func() error
	cancel   context.CancelFunc
}

func damaged(err error) error {
	return fmt.Errorf("the workbook is damaged: %s", report.Harmless(err))
}

func openBook(f *format.File) (*book, error) {
	whole, err := f.Raw.RandomAccess()
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(whole, whole.Size())
	if err != nil {
		return nil, damaged(err)
	}
	size, isWorkbook := uint64(0), false
	for _, part := range archive.File {
		if size += min(part.UncompressedSize64, maxUnpacked+1); size > maxUnpacked || whole.Size() > maxUnpacked {
			return nil, fmt.Errorf("the workbook is larger than the limit of %d MiB unpacked: save the sheet as CSV", maxUnpacked>>20)
		}
		isWorkbook = isWorkbook || workbookPart.MatchString(part.Name)
	}
	if !isWorkbook {
		return nil, errors.New("this is an office document, but no .xlsx workbook: save the edges as .xlsx or CSV")
	}
	if err := f.Sink.Job.Afford(int64(size), "bytes of a workbook", float64(size)+float64(whole.Size())); err != nil {
		return nil, err
	}
	// With equal limits, the library makes no temporary file.
	file, err := excelize.OpenReader(io.NewSectionReader(whole, 0, whole.Size()), excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return nil, damaged(err)
	}
	ctx, cancel := context.WithCancel(f.Context)
	done := make(chan error, 1)
	go func() { done <- verify(ctx, archive) }()
	return &book{File: file, in: f, cancel: cancel, verified: sync.OnceValue(func() error { return <-done })}, nil
}

var workbookPart = regexp.MustCompile(`(?i)(^|[/\\])workbook\d*\.xml$`)

func (b *book) close() {
	b.cancel()
	_ = b.verified() // which has been reported, if it matters
	b.Close()
}

// verify checks the checksums of the parts in XML, and that the sheets are well-formed.
func verify(ctx context.Context, archive *zip.Reader) error {
	for _, part := range archive.File {
		name := strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))
		if extension := path.Ext(name); extension != ".xml" && extension != ".rels" {
			continue
		}
		if err := verifyPart(ctx, part, strings.Contains(name, "sheet")); err != nil {
			return damaged(fmt.Errorf("%s: %w", part.Name, err))
		}
	}
	return nil
}

func verifyPart(ctx context.Context, part *zip.File, parse bool) error {
	r, err := part.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	if !parse {
		_, err = io.Copy(io.Discard, r)
		return err
	}
	decoder := xml.NewDecoder(r)
	decoder.CharsetReader = charset.NewReaderLabel
	for err == nil {
		if _, err = decoder.Token(); err == nil {
			err = ctx.Err()
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// scientific is how a number of more than 11 digits is shown, with some of them lost.
var scientific = regexp.MustCompile(`^-?\d(\.\d+)?E\+\d+$`)

// eachRow calls do with the cells of each row as they are shown, without blanks
// around them. A cell has its stored value instead if isValue, which may be nil,
// says so, or if it is a long number.
func (b *book) eachRow(name string, isValue func(line, column int) bool, do func(line int, cells []string) error) error {
	shown, err := b.Rows(name)
	if err != nil {
		return damaged(err)
	}
	defer shown.Close()
	stored := storedRows{book: b, name: name}
	for line, total := 1, 0; shown.Next(); line++ {
		cells, err := shown.Columns()
		if err != nil {
			return damaged(err)
		}
		if total += len(cells); total > maxCells {
			return report.ErrorAt(line, "there are more cells than the limit of %d", maxCells)
		}
		b.shown = append(b.shown[:0], cells...)
		for i, cell := range cells {
			if isValue != nil && isValue(line, i) {
				cell = stored.cell(line, i, cell)
			} else if strings.Contains(cell, "E+") && scientific.MatchString(cell) {
				cell = withAllDigits(stored.cell(line, i, cell))
				b.shown[i] = cell
			}
			cells[i] = strings.ToValidUTF8(strings.Trim(cell, " \t"), "\ufffd")
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if err := cmp.Or(b.in.Context.Err(), do(line, cells)); err != nil {
			return err
		}
	}
	if err := shown.Error(); err != nil {
		return damaged(err)
	}
	return nil
}

// withAllDigits writes out a stored number, which may have an exponent too.
func withAllDigits(stored string) string {
	x, err := strconv.ParseFloat(stored, 64)
	if err != nil || !strings.ContainsAny(stored, ".eE") {
		return stored
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// storedRows is a second pass over a sheet, which begins only if it is needed,
// as the library gives either what a cell shows or what it stores.
type storedRows struct {
	book  *book
	name  string
	rows  *excelize.Rows
	line  int
	cells []string
}

// cell returns a stored value, or else the one that is shown. Lines must not decrease.
func (s *storedRows) cell(line, column int, shown string) string {
	if s.rows == nil {
		s.rows, _ = s.book.Rows(s.name) // which has succeeded before, and holds nothing to be closed
	}
	for s.line < line && s.rows.Next() {
		s.line++
		s.cells, _ = s.rows.Columns(excelize.Options{RawCellValue: true}) // the first pass reports any error
	}
	if s.line != line || column >= len(s.cells) {
		return shown
	}
	return s.cells[column]
}

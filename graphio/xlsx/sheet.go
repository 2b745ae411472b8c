package xlsx

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/matrix"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/table"
)

// A sheet is the beginning of a worksheet, and what it seems to hold.
type sheet struct {
	name    string
	sample  *sample.Sample
	margin  int       // the empty columns at the left
	columns [2]string // the option, with letters of columns as positions

	asMatrix guess.Evidence
}

var errEnough = errors.New("the sample is full")

func (b *book) sampleSheet(name string) (sheet, error) {
	var (
		rows  sample.Rows
		cells int
		s     = sheet{name: name, margin: math.MaxInt}
	)
	err := b.eachRow(name, nil, func(line int, fields []string) error {
		switch {
		case len(rows) == sample.MaxRows, cells > sample.MaxBytes && len(rows) >= sample.MinTelling:
			return errEnough
		case len(fields) > 0 && !b.isComment(fields):
			row := sample.Row{Line: line, Fields: fields}
			if len(rows) > 0 {
				row.Blanks = line - rows[len(rows)-1].Line - 1
			}
			if rows, cells = append(rows, row), cells+len(fields); row.Filled() > 1 {
				s.margin = min(s.margin, slices.IndexFunc(fields, func(field string) bool { return field != "" }))
			}
		}
		return nil
	})
	if err != nil && !errors.Is(err, errEnough) {
		return s, err
	}
	s.sample = sample.OfRows(rows, false, err == nil)
	if s.columns = withLetters(b.in.Options.Columns, rows); s.columns == [2]string{} {
		s.asMatrix = matrix.Fits(b.in, s.inMargin())
	}
	return s, nil
}

// inMargin returns the sample without the empty columns at the left.
func (s sheet) inMargin() *sample.Sample {
	rows := slices.Clone(s.sample.Rows)
	for i, row := range rows {
		rows[i].Fields = row.Fields[min(s.margin, len(row.Fields)):]
	}
	return sample.OfRows(rows, false, s.sample.Complete)
}

// withLetters takes columns such as B and C for positions, unless the first row has those names.
func withLetters(columns [2]string, rows sample.Rows) [2]string {
	positions := columns
	for i, column := range columns {
		position, err := excelize.ColumnNameToNumber(column)
		isName := func(r sample.Row) bool {
			return slices.ContainsFunc(r.Fields, func(field string) bool { return strings.EqualFold(field, column) })
		}
		if err != nil || column != strings.ToUpper(column) || rows.Count(isName) == 1 {
			return columns
		}
		positions[i] = strconv.Itoa(position)
	}
	return positions
}

// chooseSheet takes the sheet that was asked for, or else the one that is most like a graph.
func (b *book) chooseSheet() (sheet, error) {
	names := b.GetSheetList()
	if wanted := b.in.Options.Sheet; wanted != "" {
		at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, wanted) })
		if position, err := strconv.Atoi(wanted); at < 0 && err == nil && position <= len(names) {
			at = position - 1
		}
		if at < 0 {
			return sheet{}, sheetError("there is no sheet "+report.Quote(wanted), names)
		}
		return b.sampleSheet(names[at])
	}
	var readings []guess.Reading[sheet]
	for _, name := range names {
		s, err := b.sampleSheet(name)
		if err != nil {
			return s, err
		}
		if visible, _ := b.GetSheetVisible(name); len(s.sample.Rows) > 0 && (visible || len(names) == 1) {
			readings = append(readings, guess.Reading[sheet]{Value: s, Evidence: b.evidenceFor(s), About: "sheet " + report.Quote(name), Setting: report.Quote(name)})
		}
	}
	if len(readings) == 1 {
		return readings[0].Value, nil
	}
	best, err := guess.Weigh(&b.in.Summary, guess.Question{Subject: "the graph", Option: "Sheet"}, withPlainNameFirst(readings)...)
	if err != nil {
		return best, sheetError("it is not evident which sheet has the graph", names)
	}
	return best, nil
}

// withPlainNameFirst breaks the tie of "Edges" with "Group Edges", as in NodeXL, so that it becomes a warning.
func withPlainNameFirst(readings []guess.Reading[sheet]) []guess.Reading[sheet] {
	isPlain := func(r guess.Reading[sheet]) bool { return edgesName.FindString(r.Value.name) == r.Value.name }
	certain := slices.DeleteFunc(slices.Clone(readings), func(r guess.Reading[sheet]) bool { return r.Evidence < guess.Certain })
	if !slices.ContainsFunc(certain, isPlain) {
		return readings
	}
	for i, r := range certain {
		if certain[i].Evidence = guess.Plausible; isPlain(r) {
			certain[i].Evidence = guess.Likely
		}
	}
	return certain
}

func sheetError(problem string, names []string) error {
	const maxListed = 40
	var list []string
	for _, name := range names[:min(len(names), maxListed)] {
		list = append(list, report.Quote(name))
	}
	return report.ErrorAt(0, "%s; the workbook has %s: %s", problem, report.Count(len(names), "sheet", "sheets"), strings.Join(list, ", ")).SettledBy("Sheet")
}

var (
	edgesName = regexp.MustCompile(`(?i)(^|[^l])edges?|\b(links?|ties|arcs|connections|relation(ship)?s|interactions|network|adjacency)\b`)
	otherName = regexp.MustCompile(`(?i)node|vertices|attribute|elements|read ?me|legend|notes|about`)
)

// evidenceFor says how much speaks for a sheet's being the graph. The signs are a
// header that names endpoints or the shape of a matrix, a name such as "Edges", and
// values that recur in both columns.
func (b *book) evidenceFor(s sheet) guess.Evidence {
	trial := &format.File{Context: b.in.Context, Options: b.in.Options}
	trial.Options.Columns = s.columns
	t, err := table.Decide(trial, s.sample)
	var (
		named    = edgesName.MatchString(s.name)
		declared = s.asMatrix >= guess.Likely || err == nil && t.NamesEndpoints()
	)
	switch {
	case declared && named:
		return guess.Certain
	case declared, named:
		return guess.Likely
	case err != nil, otherName.MatchString(s.name):
		return guess.None
	case s.sample.Rows.Column(t.Columns[0]).Shared(s.sample.Rows.Column(t.Columns[1])) > 0:
		return guess.Plausible
	}
	return guess.Possible
}

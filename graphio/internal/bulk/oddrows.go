package bulk

import (
	"regexp"

	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// A Tally counts what was not an ordinary row.
type Tally struct {
	Dropped    int          // comments, blank lines, titles, headers and totals
	MarkedRows report.Lines // comments that would pass for rows
	Totals     report.Lines
	Incomplete int  // rows that lack an endpoint
	Weighted   bool // a row has a weight among NetworkX's attributes
	Quoting    split.Quoting
}

// Add adds the tally of a later stretch of lines.
func (t *Tally) Add(later Tally) {
	t.Dropped += later.Dropped
	t.MarkedRows.Join(later.MarkedRows)
	t.Totals.Join(later.Totals)
	t.Incomplete += later.Incomplete
	t.Weighted = t.Weighted || later.Weighted
	t.Quoting.Add(later.Quoting)
}

// dropComment counts a comment, and whether it would be an edge if its mark were part of a label.
func (r *Reader) dropComment(rows *split.Scanner) {
	r.Tally.Dropped++
	line := text.SkipBlanks(rows.In.Bytes())
	if rows.Line <= r.Top || len(line) < 2 || !split.IsMark(line[0]) || r.Separator == split.Blanks && text.IsBlank(line[1]) {
		return
	}
	rows.Split(line, false)
	isLabel := func(side int) bool {
		field := rows.Field(r.Columns[side])
		return len(field) > 0 && string(field) != r.Names[side] && (!r.Numbers || text.IsDigits(string(field)))
	}
	if rows.Width() == r.Width && isLabel(0) && isLabel(1) {
		r.Tally.MarkedRows.Add(rows.Line)
	}
}

// isHeader recognises the header of a second file that was appended to the first.
func (r *Reader) isHeader(u, v []byte) bool {
	return len(u) > 0 && len(v) > 0 && string(u) == r.Header[0] && string(v) == r.Header[1]
}

// totalWord matches what spreadsheets and databases write below a table.
var totalWord = regexp.MustCompile(`(?i)^((grand |sub-?)?totals?|sum|summe|gesamt(ergebnis|summe)?|ergebnis|totale|totaal|suma|somme|` +
	`total g[eé]n[eé]ral|итого|всего|合计|总计|合計|\(\d+ rows?( affected)?\)|\d+ rows? selected\.?)\s*:?$`)

// IsTotalWord reports whether a field would mark a row of totals.
func IsTotalWord(field string) bool { return totalWord.MatchString(field) }

// isTotal reports whether a row that is no ordinary edge sums up the others: it
// says so, or has nothing but numbers and neither endpoint.
func (r *Reader) isTotal(row *split.Fields) bool {
	sums := len(row.Field(r.Columns[0]))+len(row.Field(r.Columns[1])) == 0 && len(row.Field(0)) == 0
	for i := range row.Width() {
		field := row.Field(i)
		if i <= max(r.Columns[0], r.Columns[1]) && totalWord.Match(field) {
			return true
		}
		sums = sums && (len(field) == 0 || text.IsNumeric(string(field)))
	}
	return sums
}

// IsMissing reports whether a label is how programs spell an empty value. Some
// spellings are also names, and count only among numbers.
func (r *Reading) IsMissing(label string) bool {
	switch label {
	case "", "N/A", "n/a", "#N/A", "<NA>", "NULL", "NaN", `\N`:
		return true
	case "NA", "nan", "null", "None", "-", "?":
		return r.Numbers
	}
	return false
}

func (r *Reader) incomplete(line, side int) error {
	if r.SkipIncomplete {
		r.Tally.Incomplete++
		return nil
	}
	return report.ErrorAt(line, "the endpoint in column %s is empty", report.QuoteName(r.Names[side])).SettledBy("SkipIncomplete")
}

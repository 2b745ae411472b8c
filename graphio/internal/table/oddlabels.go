package table

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/nucleus/nucleus/graphio/internal/bulk"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// maxLookalikeLabels bounds the search for slips of typing: no one types a larger graph.
const maxLookalikeLabels = 100_000

// noteLookalikes points out labels that a reader would take for one, such as "Ann"
// and "ANN", or "1e+05" and "100000". They stay two vertices. The numbers are the
// labels that are plain numbers, in increasing order, and the words are the others.
func (t *Table) noteLookalikes(numbers, words []string) {
	note := func(a, b string) {
		t.Notef("%s and %s look alike, but are different vertices", report.Quote(a), report.Quote(b))
	}
	for _, word := range words {
		if len(numbers) == 0 {
			break
		}
		if value, ok := valueOf(word); ok {
			plain := strconv.FormatFloat(value, 'f', -1, 64)
			byValue := func(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b)) }
			if _, found := slices.BinarySearchFunc(numbers, plain, byValue); found {
				note(plain, word)
				return
			}
		}
	}
	if len(numbers)+len(words) > maxLookalikeLabels {
		return
	}
	seen := make(map[string]string, len(words))
	for _, label := range words {
		key := strings.ToLower(norm.NFKC.String(strings.TrimSpace(label)))
		if other, found := seen[key]; found {
			note(other, label)
			return
		}
		seen[key] = label
	}
}

// roundedID is how Excel saves a number of 12 digits or more.
var roundedID = regexp.MustCompile(`^\d[.,]\d{1,5}E\+[1-9]\d$`)

// warnOfOddWords points out the first label that seems to be something else, such as a missing value.
func (t *Table) warnOfOddWords(numbers, words []string) {
	const few = 2 // as in one row
	var marks []string
	for _, label := range words {
		var w report.Warning
		switch bare := strings.TrimPrefix(strings.TrimPrefix(label, t.Sides[0]), t.Sides[1]); {
		case t.IsMissing(bare):
			w = report.Warning{Option: "SkipIncomplete", Other: "yes", Text: "took " + report.Quote(bare) + " for a vertex, not for a missing one"}
		case strings.Contains(bare, "E+") && roundedID.MatchString(bare):
			w.Text = "a spreadsheet seems to have rounded ids, such as " + report.Quote(bare) + ", and may have merged them"
		case strings.Contains(bare, " # "):
			w.Text = "took all of " + report.Quote(bare) + " for a label; in a table, a comment needs a line of its own"
		case len(words) <= few && len(numbers) > len(words) && !text.IsNumeric(label):
			w.Text = "took " + report.Quote(label) + " for a vertex, though the others are numbers"
		default:
			if len(marks) <= few && isPunctuation(bare) {
				marks = append(marks, bare)
			}
			continue
		}
		t.Warn(w)
		return
	}
	switch {
	case len(words) < 2*sample.MinTelling:
	case len(marks) > 0 && len(marks) <= few:
		t.Warn(report.Warning{Text: "took " + report.Quote(marks[0]) + " for a vertex, though it may mark a comment or a missing value"})
	case bulk.IsTotalWord(words[len(words)-1]):
		t.Warn(report.Warning{Text: "took " + report.Quote(words[len(words)-1]) + " for a vertex, though it comes last and may mark totals"})
	}
}

func isPunctuation(label string) bool {
	return !strings.ContainsFunc(label, func(r rune) bool { return r > unicode.MaxASCII || unicode.IsLetter(r) || unicode.IsDigit(r) })
}

// checkLabels refuses endpoints that are pieces of something else, such as the printout of a program.
func (t *Table) checkLabels() error {
	body := t.top.body
	for side, at := range t.Columns {
		ended := func(r sample.Row) bool {
			endsClause := func(field string) bool { return strings.TrimRight(field, ",;:") != field }
			return t.Separator == split.Blanks && endsClause(r.Field(at)) && !endsClause(r.Field(t.Columns[1-side]))
		}
		if t.Separator != 0 && t.Separator != '\t' && (t.top.names == nil || t.Separator == split.Blanks) && t.Options.Format == "" &&
			(body.Most(func(r sample.Row) bool { return sample.IsTorn(r.Field(at)) }) || body.Most(ended)) {
			return report.ErrorAt(body[0].Line, "this looks like a printout or like code, not a table: an endpoint would be %s",
				report.Quote(body[0].Field(at))).SettledBy("Format")
		}
	}
	if i := slices.IndexFunc(body, isEllipsis); i >= 0 && t.Options.Format == "" {
		return report.ErrorAt(body[i].Line, "this looks like a printout that leaves out rows").SettledBy("Format")
	}
	return nil
}

func isEllipsis(r sample.Row) bool {
	return len(r.Fields) > 1 && !slices.ContainsFunc(r.Fields, func(field string) bool { return field == "" || strings.Trim(field, ".…⋮") != "" })
}

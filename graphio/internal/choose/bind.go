package choose

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/text"
	"github.com/nucleus/nucleus/model"
)

// The names of columns that hold a value for each edge, the best first.
var (
	weightNames = strings.Fields("weight weights w amount value strength count score rating capacity cost distance")
	chanceNames = strings.Fields("probability prob p confidence likelihood")
)

// rank returns how well a name suits the value that is needed, from 0 for the best, or -1.
// A whole name beats one with further words, such as "amount_usd".
func (r *Rules) rank(name string) int {
	words := strings.FieldsFunc(strings.ToLower(name), func(c rune) bool { return !unicode.IsLetter(c) })
	ranked := slices.Concat(weightNames, chanceNames)
	if r.Kind == model.Probabilities {
		ranked = slices.Concat(chanceNames, weightNames)
	}
	at := slices.IndexFunc(ranked, func(word string) bool { return slices.Contains(words, word) && (len(words) == 1 || len(word) > 1) })
	if at >= 0 && len(words) > 1 {
		at += len(ranked)
	}
	return at
}

// usual returns the places of the names that suit the value that is needed, the best first.
func (r *Rules) usual(names []string) (places []int) {
	for at, name := range names {
		if r.rank(name) >= 0 {
			places = append(places, at)
		}
	}
	slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(r.rank(names[a]), r.rank(names[b])) })
	return places
}

// A Table is what a reader knows of its columns.
type Table struct {
	Names []string // or nil
	Width int
	Ends  [2]int
	Body  sample.Rows // the first rows
	// Attributes says that rows end in named values, as NetworkX writes them.
	Attributes bool
}

// Bind finds the columns in a table, and learns from its first rows how they spell numbers and
// dates. It returns a warning if the weights may well be in another column.
func (t *Taker) Bind(table Table) (warnings []report.Warning, err *report.Error) {
	if weight := t.WeightColumn(); weight != nil && weight.Name == "" {
		if warnings, err = t.chooseWeight(table); err != nil {
			return nil, err
		}
	}
	for i := range t.Columns {
		c := &t.Columns[i]
		if c.At < 0 {
			c.At = table.find(c.Name)
		}
		switch {
		case c.At >= 0:
			c.Name = table.nameOf(c.At)
			c.learn(table.Body)
		case !table.Attributes || text.IsDigits(c.Name):
			return nil, report.ErrorAt(0, "there is no column %s", report.QuoteName(c.Name)).SettledBy(c.option)
		}
	}
	return warnings, nil
}

func (table Table) find(column string) int {
	if position, err := strconv.Atoi(column); err == nil && text.IsDigits(column) {
		if position > table.Width && len(table.Body) > 0 {
			return -1
		}
		return position - 1
	}
	if at := slices.Index(table.Names, column); at >= 0 {
		return at
	}
	return slices.IndexFunc(table.Names, func(name string) bool {
		return strings.EqualFold(strings.Trim(name, "#% "), strings.Trim(column, "#% "))
	})
}

func (table Table) nameOf(at int) string {
	if at < len(table.Names) && table.Names[at] != "" && !text.IsDigits(table.Names[at]) {
		return table.Names[at]
	}
	return strconv.Itoa(at + 1)
}

// chooseWeight takes the column that is named as a weight, or else the third.
func (t *Taker) chooseWeight(table Table) ([]report.Warning, *report.Error) {
	weight := t.WeightColumn()
	named := slices.DeleteFunc(t.usual(table.Names), func(at int) bool { return slices.Contains(table.Ends[:], at) })
	third := 2
	if slices.Contains(table.Ends[:], third) { // as after a column of row numbers
		third = max(table.Ends[0], table.Ends[1]) + 1
	}
	doubt := func(about string, other int) []report.Warning {
		return []report.Warning{{Option: "Weight", Other: strconv.Itoa(other + 1), Text: fmt.Sprintf(
			"the %s is taken from column %s, %s column %s", t.noun(), report.QuoteName(table.nameOf(weight.At)), about, report.QuoteName(table.nameOf(other)))}}
	}
	switch {
	case len(named) > 0:
		if weight.At = named[0]; len(named) > 1 && t.rank(table.Names[weight.At]) > 0 {
			return doubt("but may be meant to be", named[1]), nil
		}
	case third < table.Width || len(table.Body) == 0:
		if weight.At = third; third+1 < table.Width && table.Names != nil {
			return doubt("which is not named as one, and may be meant to be", third+1), nil
		}
	case table.Attributes:
		weight.Name = "weight"
	default:
		return nil, report.ErrorAt(0, "each edge needs a %s, and there is no column for that", t.noun()).SettledBy("Weight")
	}
	return nil, nil
}

// learn takes the decimal mark and the order of day and month that some rows show, unless they disagree.
func (c *Column) learn(body sample.Rows) {
	marks, orders := map[mark]bool{}, map[order]bool{}
	for _, row := range body {
		cell := row.Field(c.At)
		if c.number.parse([]byte(cell), unknownMark) == nil {
			marks[markOf([]byte(cell))] = true
		}
		own, _ := orderOf(cell)
		orders[own] = true
	}
	c.mark, c.calendar.order = onlyOne(marks, point, comma), onlyOne(orders, dayFirst, monthFirst)
}

func onlyOne[T comparable](seen map[T]bool, a, b T) (only T) {
	switch {
	case seen[a] && !seen[b]:
		return a
	case seen[b] && !seen[a]:
		return b
	}
	return only
}

// UseStored is for a spreadsheet, whose formats may round. It returns the places of the columns
// that are read as numbers or times, for which the reader must give the stored values. Those
// have a decimal point, and count the days from an epoch.
func (t *Taker) UseStored(epoch time.Time) (places []int) {
	for i := range t.Columns {
		if c := &t.Columns[i]; i >= len(t.Where) || t.Where[i].number != nil || t.Where[i].time != nil {
			c.mark, c.calendar.serial, places = unknownMark, epoch, append(places, c.At)
		}
	}
	return places
}

package interaction

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/choose"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// PSI-MI TAB 2.5 to 2.8 has 15 to 46 columns between tabs, the first two for the
// interactors. A column is "-", or fields of the form database:value(description)
// between bars, and each of those parts may be in quotes.
const (
	leastColumns   = 15
	methodColumn   = 6
	speciesColumn  = 9
	negativeColumn = 35
	mostColumns    = 1 << 10 // some databases add columns of their own
)

var (
	// The standard has no header, and each database words its own.
	mitabHeader = regexp.MustCompile(`(?i)^#? ?(id(\(s\)|s)? interactor a|uida|unique id(entifier)?( for interactor)? a)\t[^\t]+\t *alt`)
	identifier  = regexp.MustCompile(`^(-$|[^:|]+[:|].)`)
)

func opensMITAB(f *format.File) bool {
	first := f.FirstLine(func(line []byte) bool { return line[0] == '#' && !mitabHeader.Match(line) })
	if bytes.Count(first, []byte("\t")) < leastColumns-1 {
		return mitabHeader.Match(first)
	}
	columns := appendParts(nil, first, '\t', false)
	return mitabHeader.Match(first) || identifier.Match(columns[0]) && identifier.Match(columns[1]) &&
		(bytes.Contains(columns[methodColumn], []byte("MI:")) || bytes.HasPrefix(columns[speciesColumn], []byte("taxid:")))
}

// appendParts appends the parts of s between separators, up to mostColumns of them.
func appendParts(parts [][]byte, s []byte, separator byte, heedQuotes bool) [][]byte {
	for len(parts) < mostColumns {
		end := bytes.IndexByte(s, separator)
		if heedQuotes {
			end = indexOutsideQuotes(s, separator)
		}
		if end < 0 {
			return append(parts, s)
		}
		parts, s = append(parts, s[:end]), s[end+1:]
	}
	return parts
}

func indexOutsideQuotes(s []byte, wanted byte) int {
	for i, quoted := 0, false; i < len(s); i++ {
		switch {
		case s[i] == '\\' && quoted:
			i++
		case s[i] == '"':
			quoted = !quoted
		case s[i] == wanted && !quoted:
			return i
		}
	}
	return -1
}

// appendIdentifier appends a field without its description and quotes, or nothing for "-".
func appendIdentifier(dst, field []byte) []byte {
	if at := indexOutsideQuotes(field, '('); at > 0 && bytes.HasSuffix(bytes.TrimSpace(field), []byte(")")) {
		field = field[:at]
	}
	if field = bytes.TrimSpace(field); string(field) == "-" {
		return dst
	}
	for i := 0; i < len(field); i++ {
		if bytes.HasPrefix(field[i:], []byte(`\"`)) {
			dst = append(dst, '"')
			i++
		} else if field[i] != '"' {
			dst = append(dst, field[i])
		}
	}
	return dst
}

type mitabReader struct {
	network
	width     int // of the first row, without empty columns at its end
	negatives int
	synonyms  map[string]string // for an identifier after the first in a column, that first one

	columns, fields [][]byte
	ends            [2][]byte
	synonym         []byte
}

func readMITAB(f *format.File) ([]string, error) {
	r := mitabReader{network: newNetwork(f, "1", "2"), synonyms: make(map[string]string)}
	for f.In.Scan() {
		if err := r.readLine(bytes.TrimRight(f.In.Bytes(), " \t")); err != nil {
			return nil, err
		}
	}
	if r.negatives > 0 {
		f.Notef("left out %s marked as negative", report.Count(r.negatives, "interaction", "interactions"))
	}
	labels := r.finish()
	if at := slices.IndexFunc(labels, func(label string) bool { return r.synonyms[label] != "" }); at >= 0 {
		f.Warn(report.Warning{Text: fmt.Sprintf(
			"an interactor goes by its first identifier, so %s and %s are two vertices, though a row lists them together",
			report.Quote(r.synonyms[labels[at]]), report.Quote(labels[at]))})
	}
	return labels, nil
}

func (r *mitabReader) readLine(line []byte) error {
	isFirst := r.width == 0
	isHeader := len(line) > 0 && (isFirst || line[0] == '#' || text.HasPrefixFold(line, "id")) && mitabHeader.Match(line) ||
		isFirst && r.Options.Header == format.Yes && bytes.IndexByte(line, '\t') >= 0
	if len(line) == 0 || line[0] == '#' && !isHeader {
		r.Summary.DroppedLines++
		return nil
	}
	if r.columns = appendParts(r.columns[:0], line, '\t', false); !isFirst && len(r.columns) > r.width {
		r.columns = appendParts(r.columns[:0], line, '\t', true) // stray quotes are more common than tabs in quotes
	}
	if isFirst {
		r.width = len(r.columns)
		if err := r.chooseColumns(isHeader); err != nil {
			return err
		}
	}
	switch {
	case isHeader:
		r.Summary.DroppedLines++
		return nil
	case len(r.columns) == 1:
		return r.Errorf("the row has no tab, and so no two interactors: %s", report.Quote(line))
	case len(r.columns) > negativeColumn && bytes.EqualFold(r.columns[negativeColumn], []byte("true")):
		r.negatives++
		return nil
	}
	u, v := r.interactor(0), r.interactor(1)
	if r.Columns == [2]int{0, 1} && !r.Bipartite() { // a molecule that acts on itself is named once
		if len(u) == 0 {
			u = v
		} else if len(v) == 0 {
			v = u
		}
	}
	r.show(r.addValues)
	return r.AddEdge(r.In.Line(), u, v)
}

// addValues adds the columns by position, and as "confidence" IntAct's score or else the first number among the scores.
func (r *mitabReader) addValues(a *choose.Attributes) {
	const confidenceColumn = 14
	var confidence []byte
	for i, column := range r.columns {
		if a.Add(strconv.Itoa(i+1), column); i != confidenceColumn {
			continue
		}
		for score := range bytes.SplitSeq(column, []byte("|")) {
			method, value, _ := bytes.Cut(score, []byte(":"))
			if value, _, _ = bytes.Cut(value, []byte("(")); text.IsNumeric(string(value)) && (confidence == nil || string(method) == "intact-miscore") {
				confidence = value
			}
		}
	}
	a.Add("confidence", confidence)
}

// chooseColumns looks at the first row.
func (r *mitabReader) chooseColumns(isHeader bool) error {
	name := func(column []byte) string { return strings.Trim(string(column), "# ") }
	r.Columns = [2]int{0, 1}
	for side, wanted := range r.Options.Columns {
		if r.Options.Columns != [2]string{} {
			at := slices.IndexFunc(r.columns, func(c []byte) bool { return isHeader && strings.EqualFold(name(c), name([]byte(wanted))) })
			if position, err := strconv.Atoi(wanted); err == nil {
				at = position - 1
			}
			if at < 0 || at >= r.width {
				return r.Errorf("there is no column %s among the %d", report.QuoteName(wanted), r.width).SettledBy("Columns")
			}
			r.Columns[side] = at
		}
		if r.Names[side] = strconv.Itoa(r.Columns[side] + 1); isHeader && r.Columns[side] < r.width {
			r.Names[side] = name(r.columns[r.Columns[side]])
		}
	}
	if r.Columns[0] == r.Columns[1] {
		return r.Errorf("both endpoints are given as column %d", r.Columns[0]+1).SettledBy("Columns")
	}
	r.Summary.Columns = r.Names
	return nil
}

// interactor returns the first identifier in the column of one end, and keeps the others.
func (r *mitabReader) interactor(side int) []byte {
	if r.Columns[side] >= len(r.columns) {
		return nil
	}
	r.fields = appendParts(r.fields[:0], r.columns[r.Columns[side]], '|', true)
	first := appendIdentifier(r.ends[side][:0], r.fields[0])
	for _, field := range r.fields[1:] {
		r.synonym = appendIdentifier(r.synonym[:0], field)
		if r.synonyms[string(r.synonym)] == "" && !bytes.Equal(r.synonym, first) {
			r.synonyms[r.Sink.Hold(string(r.synonym))] = r.Sink.Hold(string(first))
		}
	}
	r.ends[side] = first
	return first
}

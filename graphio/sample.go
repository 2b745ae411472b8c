package graphio

import (
	"bytes"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/text"
)

// A sample ends at whichever of these comes first. It is large enough for
// vertices to recur, and takes well under a millisecond.
const (
	sampleRows   = 500
	sampleBytes  = 256 << 10
	sampleFields = 1 << 14 // of one row
	maxComments  = 100     // that are kept
)

// A sample is the beginning of a file, read as a table in some dialect.
type sample struct {
	dialect
	rows       rows
	comments   []string // before the first row
	commented  row      // the last of them, divided like a row
	complete   bool     // the file has no more
	err        error    // of the input, which no dialect would cure
	attributes string   // the first row's {...}, if any

	// Comments that look like rows beginning with a hashtag.
	hashRows, hashPairs int
}

type row struct {
	line   int
	blanks int // blank lines since the row before
	fields []string
}

func (r row) field(i int) string {
	if i < len(r.fields) {
		return r.fields[i]
	}
	return ""
}

func (r *reader) takeSample(separator byte) *sample {
	s := r.sampleDialect(dialect{separator: separator})
	if s.hashPairs > 0 || s.hashRows > len(s.rows) && s.hashRows > 1 && len(s.rows) > 0 ||
		slices.ContainsFunc(s.rows, func(r row) bool { return isHashtag(r.field(1)) }) {
		return r.sampleDialect(dialect{separator, true})
	}
	return s
}

func (r *reader) sampleDialect(d dialect) *sample {
	r.in.Rewind()
	s, in := &sample{dialect: d}, rowScanner{dialect: d, in: r.in}
	for limit, blankLines := text.MaxLine, 0; len(s.rows) < sampleRows && r.in.Offset() < limit; {
		switch in.scan() {
		case noRow:
			s.complete = in.err == nil && r.in.Err() == nil
			if r.in.Err() != nil {
				s.err = r.errorf("%w", r.in.Err())
			}
			return s
		case blankRow:
			blankLines++
		case commentRow:
			s.addComment(&in)
		case dataRow:
			if len(s.rows) == 0 {
				limit, s.attributes = r.in.Offset()+sampleBytes, string(in.attributes)
			}
			s.rows = append(s.rows, in.row(blankLines))
			if blankLines = 0; in.width() > sampleFields {
				return s
			}
		}
	}
	if len(s.rows) == 0 {
		s.err = r.errorf("there is no row within the limit of %d MiB", text.MaxLine>>20)
	}
	return s
}

func (s *rowScanner) row(blankLines int) row {
	fields := make([]string, min(s.width(), sampleFields))
	for i := range fields {
		fields[i] = string(s.field(i))
	}
	return row{s.line, blankLines, fields}
}

func (s *sample) addComment(in *rowScanner) {
	line := skipBlanks(in.in.Bytes())
	in.split(bytes.TrimLeft(line, "#%/ "), false)
	if isHashtag(line) && isHashtag(in.field(1)) {
		s.hashPairs++
	}
	switch {
	case len(s.rows) > 0:
		if isHashtag(line) && in.width() == len(s.rows[0].fields) {
			s.hashRows++
		}
		return
	case len(s.comments) < maxComments:
		s.comments = append(s.comments, string(line))
	}
	if in.width() > 0 {
		s.commented = in.row(0)
	}
}

// chooseSeparator returns the sample in the dialect that makes the best table.
func (r *reader) chooseSeparator() *sample {
	// Commas come last, as they also stand in names and numbers.
	candidates := "\t;|,"
	switch r.options.Format {
	case EdgeList, METIS:
		return r.takeSample(blanks)
	case TSV:
		return r.takeSample('\t')
	case CSV:
		candidates = ";|,"
	}
	spaced := r.takeSample(blanks)
	if spaced.err != nil {
		return spaced
	}
	scanned := r.in.Offset()
	r.in.Rewind()
	var present []byte
	for _, separator := range []byte(candidates) {
		if bytes.IndexByte(r.in.Peek(scanned), separator) >= 0 {
			present = append(present, separator)
		}
	}
	best, bestScore := spaced, 0.0
	for _, separator := range present {
		s := r.takeSample(separator)
		if score := s.rows.regularity(); score > bestScore && (r.options.Format == CSV || !spaced.explains(s)) {
			best, bestScore = s, score
		}
	}
	if best == spaced && r.options.Format == CSV {
		return r.takeSample(',')
	}
	return best
}

// explains reports whether blanks are the real separator of a file that also
// divides as in other.
func (s *sample) explains(other *sample) bool {
	separator := string(other.separator)
	if other.separator == '\t' { // "1 2\t0.5", or tabs in only some rows
		return other.rows.most(func(r row) bool { return len(r.fields) < 2 }) ||
			slices.ContainsFunc(other.rows, func(r row) bool {
				first, second, _ := strings.Cut(r.field(0), " ")
				return isDigits(first) && isDigits(second)
			}) && s.rows.most(row.beginsWithNumbers)
	}
	inside := func(field string) bool { return strings.Contains(strings.Trim(field, separator), separator) }
	return s.rows.most(func(r row) bool { return isDigits(r.field(0)) && isDigits(r.field(1)) }) || // "1 2 0,5"
		s.rows.all(func(r row) bool { return len(r.fields) == 2 && inside(r.fields[0]) && inside(r.fields[1]) }) || // "gi|1 gi|2"
		s.attributes != "" && !strings.Contains(s.rows[0].field(0)+s.rows[0].field(1), separator) ||
		s.hasColons()
}

// hasColons reports whether the rows have the form "vertex: neighbours".
func (s *sample) hasColons() bool {
	return s.rows.all(func(r row) bool { return strings.HasSuffix(r.fields[0], ":") })
}

func (r row) beginsWithNumbers() bool { return isNumeric(r.field(0)) && isNumeric(r.field(1)) }

func (r row) filled() int {
	n := 0
	for _, field := range r.fields {
		if field != "" {
			n++
		}
	}
	return n
}

// rows are some rows of a sample. None is empty.
type rows []row

func (rs rows) count(is func(row) bool) int {
	n := 0
	for _, r := range rs {
		if is(r) {
			n++
		}
	}
	return n
}

func (rs rows) all(is func(row) bool) bool  { return len(rs) > 0 && rs.count(is) == len(rs) }
func (rs rows) most(is func(row) bool) bool { return 2*rs.count(is) > len(rs) }

func (rs rows) widths() (least, most int) {
	for i, r := range rs {
		if i == 0 || len(r.fields) < least {
			least = len(r.fields)
		}
		most = max(most, len(r.fields))
	}
	return least, most
}

// usualWidth returns the most common number of fields above 1, and how many rows have it.
func (rs rows) usualWidth() (width, times int) {
	seen := make(map[int]int)
	for _, r := range rs {
		n := len(r.fields)
		if seen[n]++; n > 1 && seen[n] >= times {
			width, times = n, seen[n]
		}
	}
	return width, times
}

// regularity scores rows as a table: 0 unless half of them divide, and then
// more for each that does, and a little for each that has the usual width.
func (rs rows) regularity() float64 {
	divided := rs.count(func(r row) bool { return len(r.fields) > 1 })
	if divided == 0 || 2*divided < len(rs) {
		return 0
	}
	_, times := rs.usualWidth()
	return (float64(divided) + float64(times)/2) / float64(len(rs))
}

// A column is the set of values in one column of some rows.
type column struct {
	values   map[string]bool
	integers bool // all are digits
	numeric  bool // nearly all are numbers; the rest may say that one is missing
	counter  bool // the values count the rows from 0 or 1
	rising   bool // each is a larger integer than the one before, as ids are
}

func (rs rows) column(i int) column {
	c := column{values: make(map[string]bool), integers: true}
	start, _ := parseNumber(rs[0].field(i))
	c.counter, c.rising = start <= 1 && len(rs) > 1, len(rs) >= minTellingEdges
	numbers, others, previous := 0, 0, start
	for at, r := range rs {
		value := r.field(i)
		n, ok := parseNumber(value)
		c.counter = c.counter && ok && n == start+uint64(at)
		c.rising, previous = c.rising && ok && (n > previous || at == 0), n
		if value == "" {
			continue
		}
		c.values[value] = true
		c.integers = c.integers && isDigits(value)
		if isNumeric(value) {
			numbers++
		} else {
			others++
		}
	}
	c.numeric = numbers > 2*others
	return c
}

func (c column) isText() bool { return !c.numeric && len(c.values) > 0 }

// shared returns the number of values that are in both columns.
func (c column) shared(other column) int {
	n := 0
	for value := range c.values {
		if other.values[value] {
			n++
		}
	}
	return n
}

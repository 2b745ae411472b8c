package table

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// What tells two endpoints from two other columns:
//
//   - They are of one kind, and labels recur: what is in one turns up in the other.
//   - They are hardly ever equal in one row, though chance would make them so.
//   - Other pairs may follow from them, as a class or a role does from a person.

// A kind is the sort of values that a column has.
type kind int

const (
	empty kind = iota
	wholeNumbers
	fractions
	times
	words
)

var timeLike = regexp.MustCompile(`^(\d{4}-\d\d(-\d\d)?|\d{1,2}[/.-]\d{1,2}[/.-]\d{4}|\d{4}/\d{1,2}/\d{1,2}|\d{1,2}/\d{1,2}/\d\d)([ T]\d{1,2}:.*)?$|^\d\d?:\d\d:\d\d(\.\d+)?$`)

func isTime(field string) bool {
	return field != "" && text.IsDigits(field[:1]) && (strings.ContainsAny(field, "-/:") || strings.Count(field, ".") > 1) && timeLike.MatchString(field)
}

// A profile describes one column of a sample.
type profile struct {
	sample.Column
	at      int
	kind    kind
	full    bool      // hardly any row lacks it
	numbers []float64 // in order
	sorted  bool      // its numbers never fall
}

func profileOf(body sample.Rows, at int) *profile {
	p := &profile{Column: body.Column(at), at: at, kind: words}
	p.full = 10*body.Count(func(r sample.Row) bool { return r.Field(at) == "" }) <= len(body)
	switch {
	case len(p.Values) == 0:
		p.kind = empty
	case p.Numeric:
		p.kind, p.sorted = wholeNumbers, true
		previous := math.Inf(-1)
		for _, r := range body {
			if value, ok := valueOf(r.Field(at)); ok {
				if value != math.Trunc(value) {
					p.kind = fractions
				}
				p.numbers = append(p.numbers, value)
				p.sorted, previous = p.sorted && value >= previous, value
			}
		}
		slices.Sort(p.numbers)
	case body.Most(func(r sample.Row) bool { return isTime(r.Field(at)) }):
		p.kind = times
	}
	return p
}

// isClock reports whether the column has Unix times of this century in order, as seconds or milliseconds.
func (p *profile) isClock() bool {
	for value := range p.Values {
		if len(value) != len("1234567890") && len(value) != len("1234567890123") || value[0] != '1' {
			return false
		}
	}
	return p.sorted
}

// isYears reports whether all the numbers could be years.
func (p *profile) isYears() bool {
	return p.kind == wholeNumbers && len(p.numbers) > 0 && p.numbers[0] >= 1800 && p.numbers[len(p.numbers)-1] <= 2100
}

func valueOf(field string) (float64, bool) {
	if n, ok := text.ParseNumber(field); ok {
		return float64(n), true
	}
	if !text.IsNumeric(field) {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(field, ",", ".", 1), 64)
	return value, err == nil
}

// A pair is two columns that may be the endpoints.
type pair struct {
	a, b   *profile
	body   sample.Rows
	shared int // values that are in both
}

func pairOf(body sample.Rows, a, b *profile) pair { return pair{a, b, body, a.Shared(b.Column)} }

// sharingPairs returns the pairs of full columns of one kind that have values or their spread in common, and are not copies.
func sharingPairs(body sample.Rows, columns []*profile) (pairs []pair) {
	for i, a := range columns {
		for _, b := range columns[i+1:] {
			if a.full && b.full && a.kind == b.kind && (a.kind == words || a.kind == wholeNumbers) {
				if p := pairOf(body, a, b); (p.shared > 0 || p.isSpreadAlike()) && p.loops() < len(body) {
					pairs = append(pairs, p)
				}
			}
		}
	}
	return pairs
}

func (p pair) columns() [2]int { return [2]int{p.a.at, p.b.at} }

func (p pair) ends(r sample.Row) [2]string { return [2]string{r.Field(p.a.at), r.Field(p.b.at)} }

func (p pair) vertices() int { return len(p.a.Values) + len(p.b.Values) - p.shared }

func (p pair) isOf(k kind) bool { return p.a.kind == k && p.b.kind == k }

func (p pair) overlaps(q pair) bool {
	return p.a.at == q.a.at || p.a.at == q.b.at || p.b.at == q.a.at || p.b.at == q.b.at
}

// recurs reports whether the columns share more than an odd value.
func (p pair) recurs() bool {
	const beyondChance = 10 // words; small numbers are shared by chance in any amount
	return p.shared > 0 && 4*p.shared >= min(len(p.a.Values), len(p.b.Values)) || p.isOf(words) && p.shared >= beyondChance
}

// isSpreadAlike reports whether two columns of many numbers could be drawn from
// the same ids. In a sample of a large graph that shows, though no id recurs.
func (p pair) isSpreadAlike() bool {
	const many = 50
	a, b := p.a.numbers, p.b.numbers
	if !p.isOf(wholeNumbers) || min(len(p.a.Values), len(p.b.Values)) < many {
		return false
	}
	span := max(a[len(a)-1], b[len(b)-1]) - min(a[0], b[0])
	return math.Abs(a[len(a)-1]-b[len(b)-1]) < span/20 && math.Abs(a[0]-b[0]) < span/20 && math.Abs(a[len(a)/2]-b[len(b)/2]) < span/5
}

func (p pair) loops() int {
	return p.body.Count(func(r sample.Row) bool { return r.Field(p.a.at) == r.Field(p.b.at) && r.Field(p.a.at) != "" })
}

// isOftenEqual reports whether one row in so many is a loop, as is usual for two scores or flags.
func (p pair) isOftenEqual(oneIn int) bool {
	return len(p.body) >= 2*sample.MinTelling && oneIn*p.loops() >= len(p.body)
}

// hasIDs reports whether two columns of numbers seem to be drawn from the same ids, and never make a loop.
func (p pair) hasIDs() bool {
	return p.isOf(wholeNumbers) && p.loops() == 0 && (p.recurs() && p.mingles() || p.isSpreadAlike())
}

// isManyToMany reports whether labels recur within each column, and pairs of them hardly do.
func (p pair) isManyToMany() bool {
	rows := len(p.body)
	return rows >= 2*sample.MinTelling && 2*max(len(p.a.Values), len(p.b.Values)) <= rows && 10*p.repeats() <= rows
}

// mingles reports whether chance would make a loop, if the columns had nothing to do with each other.
func (p pair) mingles() bool {
	times, matches := make(map[string]int), 0
	for _, r := range p.body {
		times[r.Field(p.a.at)]++
	}
	for _, r := range p.body {
		matches += times[r.Field(p.b.at)]
	}
	return matches >= len(p.body)
}

// repeats returns the number of rows whose pair of values was there before.
func (p pair) repeats() int {
	seen := make(map[[2]string]bool)
	for _, r := range p.body {
		seen[p.ends(r)] = true
	}
	return len(p.body) - len(seen)
}

// isOrdered reports whether the smaller number is always on the same side, as many programs list an edge.
func (p pair) isOrdered() bool {
	const minOrdered = 8 // rows, which chance orders once in 128 times
	var sides [3]bool
	for _, r := range p.body {
		a, _ := valueOf(r.Field(p.a.at))
		b, _ := valueOf(r.Field(p.b.at))
		if sides[1+cmp.Compare(a, b)] = true; sides[1] || sides[0] && sides[2] {
			return false
		}
	}
	return len(p.body) >= minOrdered
}

// determines reports whether each label in p has the same value beside it in q, but for a few slips.
func (p pair) determines(q pair) bool {
	if p.overlaps(q) {
		return false
	}
	values, agreed, slips := make(map[string]string), 0, 0
	for _, r := range p.body {
		for side, label := range p.ends(r) {
			value := q.ends(r)[side]
			switch known, found := values[label]; {
			case label == "", value == "":
			case !found:
				values[label] = value
			case known != value:
				if slips++; 50*slips > len(p.body) {
					return false
				}
			default:
				agreed++
			}
		}
	}
	return 4*agreed >= len(p.body) && agreed > 20*slips // or else the labels hardly recur, and that shows nothing
}

// isClassOf reports whether p has an attribute that several vertices of q share.
func (p pair) isClassOf(q pair) bool { return 3*p.vertices() <= 2*q.vertices() && q.determines(p) }

// Package choose decides which rows of a file are edges, and what each of those carries: a
// weight, or a direction. A reader binds a [Taker] to its columns, and then shows it each row.
// Plain reading has no taker.
package choose

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/model"
)

// Rules are what was asked for.
type Rules struct {
	Where  []Condition
	Weight string // the column, or "" for the usual one
	Kind   model.Kind
}

// IsValued reports whether each edge needs a weight or a probability.
func (r *Rules) IsValued() bool { return r.Kind == model.Weights || r.Kind == model.Probabilities }

// noun is what the value of an edge is called.
func (r *Rules) noun() string {
	if r.Kind == model.Probabilities {
		return "probability"
	}
	return "weight"
}

// A Column is one that the rules read.
type Column struct {
	Name   string // as it was asked for, and once it is bound as the file has it
	At     int    // from 0, or -1 if it is found by its name in each row
	option string // that asks for it

	mark     mark
	calendar calendar
	number   number // scratch
	seen     bool   // some edge has it as an attribute
}

// Cells returns the text of a row in a column, which is empty if it has none.
type Cells func(*Column) []byte

// A Way says how an edge that a file lists counts.
type Way uint8

// The ways.
const (
	AsListed Way = iota // from its first end to its second
	BothWays            // the file says that it has no direction
	LeftOut             // it is in the sink only so that the counts in the file add up
)

// A Taker applies the rules to the rows of one file, or of a stretch of it.
type Taker struct {
	*Rules
	Columns []Column // one for each condition, and then that of the weight

	// Values and Ways each have an entry for every edge in the sink, or else none.
	Values []float64
	Ways   []Way
	// Undirected says that the whole file has no directions.
	Undirected bool
	Rejected   int
	Rounded    report.Lines // with more digits than a float has

	job   *job.Job
	edges int // that were shown with attributes
}

// NewTaker returns a taker whose columns are not yet bound.
func NewTaker(j *job.Job, rules *Rules) *Taker {
	t := &Taker{Rules: rules, job: j}
	for _, c := range rules.Where {
		t.Columns = append(t.Columns, Column{Name: c.Column, At: -1, option: "Where"})
	}
	if rules.IsValued() {
		t.Columns = append(t.Columns, Column{Name: rules.Weight, At: -1, option: "Weight"})
	}
	return t
}

// ReadsCells reports whether there is a taker, and it must see every row.
func (t *Taker) ReadsCells() bool { return t != nil && len(t.Columns) > 0 }

// Fork returns a taker with the same columns, for another worker.
func (t *Taker) Fork() *Taker {
	if t == nil {
		return nil
	}
	fork := &Taker{Rules: t.Rules, Columns: slices.Clone(t.Columns), job: t.job}
	for i := range fork.Columns {
		fork.Columns[i].number = number{}
	}
	return fork
}

// Reset forgets the rows so far.
func (t *Taker) Reset() {
	if t != nil {
		t.Values, t.Rejected, t.Rounded = t.Values[:0], 0, report.Lines{}
	}
}

// Join adds what a fork has taken of the next rows.
func (t *Taker) Join(later *Taker) {
	if t != nil {
		t.Values = append(job.Grow(t.job, t.Values, len(later.Values)), later.Values...)
		t.Rejected += later.Rejected
		t.Rounded.Join(later.Rounded)
	}
}

// NumRejected returns how many rows have not passed, which is 0 if there is no taker.
func (t *Taker) NumRejected() int {
	if t == nil {
		return 0
	}
	return t.Rejected
}

// Passes reports whether a row meets all conditions, and counts it if not. It stops at the first
// that fails, so an earlier condition can keep a later from a value that it cannot compare.
func (t *Taker) Passes(line int, cells Cells) (bool, error) {
	for i := range t.Where {
		column := &t.Columns[i]
		cell := cells(column)
		switch holds, err := t.Where[i].holds(cell, column); {
		case err != nil:
			return false, report.ErrorAt(line, "for %s, the value %sin column %s %w", report.Quote(t.Where[i].Text), quoted(cell), report.QuoteName(column.Name), err)
		case !holds:
			t.Rejected++
			return false, nil
		}
	}
	return true, nil
}

func quoted(cell []byte) string {
	if len(cell) == 0 {
		return ""
	}
	return report.Quote(cell) + " "
}

// WeightColumn returns the column of the weights or probabilities, or nil if none are needed.
func (t *Taker) WeightColumn() *Column {
	if !t.IsValued() {
		return nil
	}
	return &t.Columns[len(t.Where)]
}

var (
	errNegative = errors.New("is negative")
	errAboveOne = errors.New("is above 1")
	errTooLarge = errors.New("is too large")
	one         = number{1, []byte("1"), 1}
)

// Weigh takes the weight of a row that has become an edge, if it needs one.
func (t *Taker) Weigh(line int, cells Cells) error {
	column := t.WeightColumn()
	if column == nil {
		return nil
	}
	cell := cells(column)
	x, exact, err := t.valueOf(cell, column)
	if err != nil {
		return report.ErrorAt(line, "the %s %sin column %s %w", t.noun(), quoted(cell), report.QuoteName(cmp.Or(column.Name, "weight")), err).SettledBy("Weight")
	}
	if !exact {
		t.Rounded.Add(line)
	}
	t.Values = append(job.Grow(t.job, t.Values, 1), x)
	return nil
}

func (t *Taker) valueOf(cell []byte, column *Column) (x float64, exact bool, err error) {
	n := &column.number
	switch err := n.parse(cell, column.mark); {
	case len(cell) == 0:
		return 0, false, errEmpty
	case err != nil:
		return 0, false, err
	case n.sign < 0:
		return 0, false, errNegative
	case t.Kind == model.Probabilities && n.compare(&one) > 0:
		return 0, false, errAboveOne
	}
	if x, exact = n.float(); math.IsInf(x, 0) {
		return 0, false, errTooLarge
	}
	return x, exact, nil
}

// Mark notes the way of an edge. A reader that calls it does so for every edge in the sink.
func (t *Taker) Mark(way Way) {
	if t.Ways = append(job.Grow(t.job, t.Ways, 1), way); way == LeftOut && t.IsValued() {
		t.Values = append(job.Grow(t.job, t.Values, 1), 0)
	}
}

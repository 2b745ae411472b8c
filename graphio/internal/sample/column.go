package sample

import (
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// MinTelling is the least number of rows in which a pattern is no accident.
const MinTelling = 5

// A Column is the set of values in one column of some rows.
type Column struct {
	Values   map[string]bool
	Integers bool // all are digits
	Numeric  bool // nearly all are numbers; the rest may say that one is missing
	Counter  bool // the values count the rows from 0 or 1
	Rising   bool // each is a larger integer than the one before, as ids are
}

// Column describes the i-th column.
func (rs Rows) Column(i int) Column {
	c := Column{Values: make(map[string]bool), Integers: true}
	if len(rs) == 0 {
		return c
	}
	start, _ := text.ParseNumber(rs[0].Field(i))
	c.Counter, c.Rising = start <= 1 && len(rs) > 1, len(rs) >= MinTelling
	numbers, others, previous := 0, 0, start
	for at, r := range rs {
		value := r.Field(i)
		n, ok := text.ParseNumber(value)
		c.Counter = c.Counter && ok && n == start+uint64(at)
		c.Rising, previous = c.Rising && ok && (n > previous || at == 0), n
		if value == "" {
			continue
		}
		c.Values[value] = true
		c.Integers = c.Integers && text.IsDigits(value)
		if text.IsNumeric(value) {
			numbers++
		} else {
			others++
		}
	}
	c.Numeric = numbers > 2*others
	return c
}

// IsText reports whether the column has values, and they are not numbers.
func (c Column) IsText() bool { return !c.Numeric && len(c.Values) > 0 }

// Shared returns the number of values that are in both columns.
func (c Column) Shared(other Column) int {
	n := 0
	for value := range c.Values {
		if other.Values[value] {
			n++
		}
	}
	return n
}

package choose

import (
	"errors"
	"regexp"
	"strings"
	"time"

	"github.com/nucleus/nucleus/internal/job"
)

// A Condition compares a column with a value. What that value is says how.
type Condition struct {
	Text   string // as it was given
	Column string

	passes [3]bool // whether a cell may be below the value, equal to it, and above it
	value  string
	number *number
	time   *time.Time
}

var (
	conditionParts = regexp.MustCompile(`^(?s)\s*("[^"]*"|'[^']*'|[^<>=!≤≥≠]*?)\s*([<>=!≤≥≠]+)\s*(.*?)\s*$`)

	operators = map[string][3]bool{
		"<": {true, false, false}, "<=": {true, true, false}, "≤": {true, true, false},
		">": {false, false, true}, ">=": {false, true, true}, "≥": {false, true, true},
		"=": {false, true, false}, "==": {false, true, false},
		"!=": {true, false, true}, "<>": {true, false, true}, "≠": {true, false, true},
	}
)

// ParseCondition parses "COLUMN OP VALUE".
func ParseCondition(text string) (Condition, error) {
	parts := conditionParts.FindStringSubmatch(text)
	if parts == nil {
		return Condition{}, job.BadArgument("the condition %q is not COLUMN OP VALUE, such as weight>=0.7", text)
	}
	column, _ := unquote(parts[1])
	value, quoted := unquote(parts[3])
	passes, known := operators[parts[2]]
	c := Condition{Text: text, Column: column, passes: passes, value: value}
	switch {
	case column == "":
		return c, job.BadArgument("the condition %q names no column", text)
	case !known:
		return c, job.BadArgument("the condition %q has %s, which is none of <, <=, =, !=, >= and >", text, parts[2])
	}
	err := c.parseValue(quoted)
	return c, err
}

func (c *Condition) parseValue(quoted bool) error {
	n, text, value := new(number), c.Text, c.value
	asNumber := n.parse([]byte(value), unknownMark)
	t, asTime := new(calendar).parse(value)
	switch {
	case quoted && c.isEquality() && (asNumber == nil || asTime != nil):
	case asNumber == nil:
		c.number = n
	case asTime == nil:
		c.time = &t
	case errors.Is(asNumber, errTwoMarks):
		return job.BadArgument("in the condition %q, write the number without a comma", text)
	case errors.Is(asTime, errTwoOrders):
		return job.BadArgument("in the condition %q, write the date with its year first, as in 2024-03-31", text)
	case !c.isEquality():
		return job.BadArgument("in the condition %q, %q is no number, date or time, and text takes only = and !=", text, value)
	}
	return nil //nolint:nilerr // what is neither is text
}

func unquote(text string) (string, bool) {
	if len(text) >= 2 && strings.IndexByte(`"'`, text[0]) >= 0 && text[len(text)-1] == text[0] {
		return text[1 : len(text)-1], true
	}
	return text, false
}

func (c *Condition) isEquality() bool { return c.passes[0] == c.passes[2] }

var (
	errEmpty = errors.New("is missing")
	errClock = errors.New("cannot be compared, as only one of the two has a date")
)

// holds reports whether a cell of the column passes.
func (c *Condition) holds(cell []byte, column *Column) (bool, error) {
	sign, err := 1, error(nil)
	switch {
	case c.number == nil && c.time == nil:
		if string(cell) == c.value {
			sign = 0
		}
	case len(cell) == 0:
		err = errEmpty
	case c.number != nil:
		err = column.number.parse(cell, column.mark)
		sign = column.number.compare(c.number)
	default:
		var t time.Time
		if t, err = column.calendar.parse(string(cell)); err == nil && isClock(t) != isClock(*c.time) {
			err = errClock
		}
		sign = t.Compare(*c.time)
	}
	return c.passes[sign+1], err
}

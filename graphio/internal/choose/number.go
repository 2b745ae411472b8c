package choose

import (
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"strconv"
)

// A mark is what a column has between the whole part of a number and its fraction.
type mark int

const (
	unknownMark mark = iota
	point
	comma
)

var (
	errNoNumber = errors.New("is not a number")
	errTwoMarks = errors.New("may have a decimal comma or a comma between thousands, and the first rows do not tell which")

	// groupedBy matches the numbers with a decimal mark in which the other mark sets off thousands.
	groupedBy = map[mark]*regexp.Regexp{
		point: regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`),
		comma: regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`),
	}
)

// A number is 0.digits × 10^exponent, exactly. Its digits have no zero at either end.
type number struct {
	sign     int
	digits   []byte
	exponent int
}

// parse reads a number in any spelling that leaves no doubt, given the column's mark. It reuses n's memory.
func (n *number) parse(text []byte, m mark) error {
	hasComma := bytes.IndexByte(text, ',') >= 0
	if !hasComma && m != comma && n.parsePlain(text, '.') {
		return nil
	}
	own := markOf(text)
	if own == unknownMark && hasComma && m == unknownMark && groupedBy[point].Match(text) {
		return errTwoMarks
	}
	m = cmp.Or(own, m, point)
	decimal, thousands := byte('.'), []byte(",")
	if m == comma {
		decimal, thousands = ',', []byte(".")
	}
	if bytes.Contains(text, thousands) && groupedBy[m].Match(text) {
		text = bytes.ReplaceAll(text, thousands, nil)
	}
	if !n.parsePlain(text, decimal) {
		return errNoNumber
	}
	return nil
}

// markOf returns the mark that a number shows by itself. 1,234 and 1.234 show none.
func markOf(text []byte) mark {
	points, commas := bytes.Count(text, []byte(".")), bytes.Count(text, []byte(","))
	threeDigits := len(text) > 4 && (text[len(text)-4] == '.' || text[len(text)-4] == ',')
	switch {
	case points+commas == 0, points+commas == 1 && threeDigits && (groupedBy[point].Match(text) || groupedBy[comma].Match(text)):
		return unknownMark
	case points > 1, commas == 1 && bytes.IndexByte(text, ',') > bytes.IndexByte(text, '.'):
		return comma
	}
	return point
}

func (n *number) parsePlain(text []byte, decimal byte) bool {
	*n = number{sign: 1, digits: n.digits[:0]}
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		if text[0] == '-' {
			n.sign = -1
		}
		text = text[1:]
	}
	seen, inFraction := false, false
	for ; len(text) > 0 && text[0]|0x20 != 'e'; text = text[1:] {
		switch c := text[0]; {
		case c == decimal && !inFraction:
			inFraction = true
			continue
		case c-'0' > 9:
			return false
		case c != '0' || len(n.digits) > 0:
			if n.digits = append(n.digits, c); !inFraction {
				n.exponent++
			}
		case inFraction:
			n.exponent--
		}
		seen = true
	}
	if len(text) > 0 {
		exponent, err := strconv.ParseInt(string(text[1:]), 10, 24)
		n.exponent, seen = n.exponent+int(exponent), seen && err == nil
	}
	if n.digits = bytes.TrimRight(n.digits, "0"); len(n.digits) == 0 {
		n.sign, n.exponent = 0, 0
	}
	return seen
}

func (n *number) compare(other *number) int {
	if n.sign != other.sign {
		return cmp.Compare(n.sign, other.sign)
	}
	return n.sign * cmp.Or(cmp.Compare(n.exponent, other.exponent), bytes.Compare(n.digits, other.digits))
}

// float returns the nearest float to a number from 0 up, or an infinity, and whether the number
// is the shortest that gives it.
func (n *number) float() (x float64, exact bool) {
	const sureDigits, exactPowers = 15, 22
	if places := len(n.digits) - n.exponent; len(n.digits) <= sureDigits && 0 <= places && places <= exactPowers {
		whole, power := int64(0), 1.0
		for _, c := range n.digits {
			whole = 10*whole + int64(c-'0')
		}
		for range places {
			power *= 10
		}
		return float64(whole) / power, true
	}
	var room [64]byte
	text := strconv.AppendInt(append(append(append(room[:0], '.'), n.digits...), 'e'), int64(n.exponent), 10)
	x, _ = strconv.ParseFloat(string(text), 64)
	mantissa, _, _ := bytes.Cut(strconv.AppendFloat(room[:0], x, 'e', -1, 64), []byte("e"))
	return x, mantissa[0] == n.digits[0] && bytes.Equal(mantissa[min(2, len(mantissa)):], n.digits[1:])
}

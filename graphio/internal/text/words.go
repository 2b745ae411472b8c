package text

import (
	"bytes"
	"strconv"
	"strings"
)

// maxDigits is the most decimal digits that always fit in a uint64.
const maxDigits = 19

// ParseNumber parses a word that is all digits.
func ParseNumber[T string | []byte](word T) (n uint64, ok bool) {
	if len(word) == 0 || len(word) > maxDigits {
		return 0, false
	}
	for i := range len(word) {
		digit := word[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = 10*n + uint64(digit)
	}
	return n, true
}

// IsDigits reports whether word is one or more decimal digits.
func IsDigits(word string) bool {
	for i := range len(word) {
		if word[i]-'0' > 9 {
			return false
		}
	}
	return word != ""
}

// IsNumeric reports whether word is a number, with a decimal point or comma.
func IsNumeric(word string) bool {
	if IsDigits(word) {
		return true
	}
	if unsigned := strings.TrimLeft(word, "+-."); unsigned == "" || !IsDigits(unsigned[:1]) {
		return false // as are NaN and Inf, which may be names
	}
	if strings.ContainsFunc(word, func(r rune) bool { return r > '9' && r != 'e' && r != 'E' }) {
		return false // without the cost of an error
	}
	_, err := strconv.ParseFloat(strings.Replace(word, ",", ".", 1), 64)
	return err == nil
}

// IsBlank reports whether b is a space or a tab.
func IsBlank(b byte) bool { return b == ' ' || b == '\t' }

// SkipBlanks returns line without the blanks at its start.
func SkipBlanks(line []byte) []byte {
	for len(line) > 0 && IsBlank(line[0]) {
		line = line[1:]
	}
	return line
}

// CutWord returns the first word of line, which is empty if there is none.
func CutWord(line []byte) (word, rest []byte) {
	line = SkipBlanks(line)
	end := 0
	for end < len(line) && !IsBlank(line[end]) {
		end++
	}
	return line[:end], line[end:]
}

// HasPrefixFold reports whether line begins with prefix in any letter case.
func HasPrefixFold(line []byte, prefix string) bool {
	return len(line) >= len(prefix) && bytes.EqualFold(line[:len(prefix)], []byte(prefix))
}

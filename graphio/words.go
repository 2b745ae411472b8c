package graphio

import (
	"bytes"
	"strconv"
	"strings"
)

// maxDigits is the most decimal digits that always fit in a uint64.
const maxDigits = 19

// parseNumber parses a word that is all digits.
func parseNumber[T string | []byte](word T) (n uint64, ok bool) {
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

func isDigits(word string) bool {
	return word != "" && !strings.ContainsFunc(word, func(r rune) bool { return r < '0' || r > '9' })
}

// isNumeric reports whether word is a number, with a decimal point or comma.
func isNumeric(word string) bool {
	if isDigits(word) {
		return true
	}
	if unsigned := strings.TrimLeft(word, "+-."); unsigned == "" || !isDigits(unsigned[:1]) {
		return false // as are NaN and Inf, which may be names
	}
	_, err := strconv.ParseFloat(strings.Replace(word, ",", ".", 1), 64)
	return err == nil
}

func isBlank(b byte) bool { return b == ' ' || b == '\t' }

func skipBlanks(line []byte) []byte {
	for len(line) > 0 && isBlank(line[0]) {
		line = line[1:]
	}
	return line
}

// cutWord returns the first word of line, which is empty if there is none.
func cutWord(line []byte) (word, rest []byte) {
	line = skipBlanks(line)
	end := 0
	for end < len(line) && !isBlank(line[end]) {
		end++
	}
	return line[:end], line[end:]
}

// nextLine returns the next line that is neither blank nor begins with one of
// the comment marks, or nil at the end.
func (r *reader) nextLine(commentMarks string) []byte {
	for r.in.Scan() {
		if line := skipBlanks(r.in.Bytes()); len(line) > 0 && strings.IndexByte(commentMarks, line[0]) < 0 {
			return line
		}
		r.summary.DroppedLines++
	}
	return nil
}

func hasPrefixFold(line []byte, prefix string) bool {
	return len(line) >= len(prefix) && bytes.EqualFold(line[:len(prefix)], []byte(prefix))
}

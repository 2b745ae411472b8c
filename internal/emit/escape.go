// Package emit writes a user's text so that it is not taken for anything else: by a
// terminal, a spreadsheet or a parser. It has the escapes for that, and the tables
// that package graphio and the command both write.
package emit

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// isControl reports whether r moves the cursor, begins a command or reorders text.
func isControl(r rune) bool {
	if r < utf8.RuneSelf {
		return r < ' ' || r == 0x7f
	}
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Terminal returns s with control characters and invalid bytes spelled out as in Go.
func Terminal(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, isControl) {
		return s
	}
	var safe strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if isControl(r) || r == utf8.RuneError && size == 1 {
			safe.WriteString(strings.Trim(strconv.QuoteToASCII(s[:size]), `"`))
		} else {
			safe.WriteString(s[:size])
		}
		s = s[size:]
	}
	return safe.String()
}

// Field appends s as a field of CSV or TSV, in quotes if it needs them. That
// includes text that a reader might trim, or take for a comment.
func Field(dst []byte, s string, separator byte) []byte {
	plain := s == "" || s[0] != ' ' && s[0] != '#' && s[0] != '%' && s[len(s)-1] != ' '
	for i := 0; plain && i < len(s); i++ {
		// Spreadsheets in much of the world divide CSV at semicolons.
		plain = s[i] >= ' ' && s[i] != '"' && s[i] != separator && (s[i] != ';' || separator != ',')
	}
	if plain {
		return append(dst, s...)
	}
	return append(append(append(dst, '"'), strings.ReplaceAll(s, `"`, `""`)...), '"')
}

// Formula returns s with an apostrophe before it, if a spreadsheet might run it.
// A signed number is left alone.
func Formula(s string) string {
	first, _ := utf8.DecodeRuneInString(s)
	if first >= '0' && first <= '9' {
		return s
	}
	trimmed := strings.TrimLeftFunc(s, func(r rune) bool { return r <= ' ' || unicode.IsSpace(r) })
	visible, _ := utf8.DecodeRuneInString(trimmed)
	if first != '\t' && first != '\r' && !strings.ContainsRune("=+-@＝＋－＠", visible) {
		return s
	}
	if _, err := strconv.ParseFloat(s, 64); err == nil && strings.Trim(s[1:], "0123456789.") == "" {
		return s
	}
	return "'" + s
}

// JSON appends s as a JSON string, with every control character escaped.
func JSON(dst []byte, s string) []byte {
	dst = append(dst, '"')
	for _, r := range s {
		switch {
		case r == '"', r == '\\':
			dst = append(dst, '\\', byte(r))
		case r == '\n':
			dst = append(dst, `\n`...)
		case r == '\t':
			dst = append(dst, `\t`...)
		case isControl(r):
			dst = fmt.Appendf(dst, `\u%04x`, r)
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}

// XML appends s as the text of an element or of an attribute in double quotes.
// XML has no way to hold most ASCII controls, which are spelled out as by [Terminal].
func XML(dst []byte, s string) []byte {
	for _, r := range s {
		switch {
		case r == '<':
			dst = append(dst, "&lt;"...)
		case r == '>':
			dst = append(dst, "&gt;"...)
		case r == '&':
			dst = append(dst, "&amp;"...)
		case r == '"':
			dst = append(dst, "&quot;"...)
		case r < ' ' && r != '\t' && r != '\n' && r != '\r':
			dst = append(dst, Terminal(string(r))...)
		case r == 0xfffe, r == 0xffff:
			dst = fmt.Appendf(dst, `\u%04x`, r)
		case isControl(r):
			dst = fmt.Appendf(dst, "&#%d;", r)
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return dst
}

var dotReplacer = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// DOT appends s as a part of a Graphviz label in double quotes.
func DOT(dst []byte, s string) []byte { return append(dst, dotReplacer.Replace(Terminal(s))...) }

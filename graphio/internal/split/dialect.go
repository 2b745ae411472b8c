// Package split divides the lines of a table into fields.
package split

import (
	"bytes"

	"github.com/nucleus/nucleus/graphio/internal/text"
)

// Blanks is the separator that stands for any run of spaces and tabs.
const Blanks = ' '

// A Dialect says how the lines of a table divide into fields.
type Dialect struct {
	Separator byte
	Doubled   bool // the separator stands twice, as in "1::2"

	Quotes    Quotes
	Backslash bool // \" is the rule for a quote inside quotes, not the exception
	PerLine   int  // how many separators a line without quotes usually has, or 0 if that is unknown

	Comments Comments
	RowWidth int // if not 0, a line with so many fields is a row despite a comment's mark
}

// Quotes says what a double quote at the start of a field means.
type Quotes int

// The meanings of a quote.
const (
	Enclosing   Quotes = iota // it encloses the field, with any separators and line ends
	UnlessStray               // the same, unless it would join what are whole rows without it
	Text                      // it is a character like any other
)

// Comments says which lines are comments.
type Comments int

// The kinds of comment.
const (
	Marked        Comments = iota // those that begin with # or %
	UnlessHashtag                 // the same, but "#go" is a label
	NoComments
)

// IsHashtag reports whether word is a # with text right after it.
func IsHashtag[T string | []byte](word T) bool {
	return len(word) > 1 && word[0] == '#' && word[1] != '#' && !text.IsBlank(word[1])
}

// IsMark reports whether a line that begins with b may be a comment.
func IsMark(b byte) bool { return b == '#' || b == '%' }

// Token returns the separator as it stands in a line.
func (d *Dialect) Token() string {
	if d.Doubled {
		return string([]byte{d.Separator, d.Separator})
	}
	return string(rune(d.Separator))
}

// isWhole reports whether line has the usual number of separators.
func (d *Dialect) isWhole(line []byte) bool {
	return d.PerLine > 0 && bytes.Count(line, []byte{d.Separator}) == d.PerLine
}

// skipPadding skips the blanks before a field.
func (d *Dialect) skipPadding(line []byte) []byte {
	for len(line) > 0 && (line[0] == ' ' || line[0] == '\t' && d.Separator != '\t') {
		line = line[1:]
	}
	return line
}

// index returns the position of the first separator, which is not Blanks, or the length of line.
func (d *Dialect) index(line []byte) int {
	at := bytes.IndexByte(line, d.Separator)
	if d.Doubled {
		at = bytes.Index(line, []byte{d.Separator, d.Separator})
	}
	if at < 0 {
		return len(line)
	}
	return at
}

// endsField reports whether rest begins with a separator or is empty, and returns it without padding.
func (d *Dialect) endsField(rest []byte) ([]byte, bool) {
	if d.Separator == Blanks {
		return rest, len(rest) == 0 || text.IsBlank(rest[0])
	}
	rest = d.skipPadding(rest)
	return rest, len(rest) == 0 || rest[0] == d.Separator && (!d.Doubled || len(rest) > 1 && rest[1] == d.Separator)
}

// Package report holds what a reader says of a file: a summary, warnings, or an
// error. Package graphio declares and documents their public forms.
package report

import (
	"cmp"
	"fmt"

	"github.com/nucleus/nucleus/graphio/internal/text"
)

// A Summary says what was read. The rest is known only from the finished graph.
type Summary struct {
	Format, Sheet      string
	Columns            [2]string
	Repeats            int // the graph's, which a format's Verify may correct
	DroppedLines       int
	Incomplete         int
	Directed, Weighted bool
	Notes              []string
	Warnings           []Warning
}

// A Warning says that the file has another plausible reading.
type Warning struct {
	Line   int
	Option string // the field of graphio.ReadOptions that chooses
	Other  string // its value for the other reading, as the command spells it
	Text   string
}

// An Error says where and why a file could not be read.
type Error struct {
	Line   int    // from 1, or 0 if no one line is at fault
	Option string // the field of graphio.ReadOptions that may settle it
	Err    error
}

func (e *Error) Error() string { return e.Err.Error() }

func (e *Error) Unwrap() error { return e.Err }

// SettledBy names the option that may settle e, and returns e.
func (e *Error) SettledBy(option string) *Error {
	e.Option = option
	return e
}

// ErrorAt returns an error in the given line.
func ErrorAt(line int, format string, args ...any) *Error {
	return &Error{Line: line, Err: fmt.Errorf(format, args...)}
}

// Lines counts the lines of some kind, and knows the first.
type Lines struct{ Count, First int }

// Add counts a line after those so far.
func (l *Lines) Add(line int) { l.Join(Lines{1, line}) }

// Join counts lines after those so far.
func (l *Lines) Join(later Lines) {
	l.Count, l.First = l.Count+later.Count, cmp.Or(l.First, later.First)
}

// Quote shows a piece of a file in a message: short, and harmless to a terminal.
func Quote[T string | []byte](piece T) string {
	const most = 60
	if len(piece) > most {
		return fmt.Sprintf("%.*q...", most, piece)
	}
	return fmt.Sprintf("%q", piece)
}

// QuoteName is [Quote] for a column, but leaves a position bare.
func QuoteName(column string) string {
	if text.IsDigits(column) {
		return column
	}
	return Quote(column)
}

// Count returns n with the noun that fits it.
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

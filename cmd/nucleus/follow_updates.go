package main

// Updates are read line by line and not by graphio, which looks at hundreds of rows
// before it settles their separator. A live pipe cannot wait for those.

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/nucleus/nucleus/dynamic"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio"
)

const (
	maxUpdateLine = 64 << 20 // as in a graph file
	blanks        = " \t"
	delimiters    = "\t,;|"
)

// An updateScanner reads updates, and never waits for more than the line that it needs.
type updateScanner struct {
	update dynamic.Update[string]
	line   int // of the update or the error, from 1
	err    error

	syntax  updateSyntax
	lines   *bufio.Scanner
	afterCR bool
}

func newUpdateScanner(in io.Reader, syntax updateSyntax) *updateScanner {
	decoded := transform.NewReader(bufio.NewReaderSize(in, 64<<10), unicode.BOMOverride(transform.Nop))
	s := &updateScanner{syntax: syntax, lines: bufio.NewScanner(decoded)}
	s.lines.Buffer(nil, maxUpdateLine)
	s.lines.Split(s.splitLine)
	return s
}

// splitLine ends a line at LF, CR LF or CR, without waiting to see what follows a CR.
func (s *updateScanner) splitLine(data []byte, atEOF bool) (advance int, line []byte, err error) {
	start := 0
	if s.afterCR && len(data) > 0 && data[0] == '\n' {
		start = 1
	}
	if end := bytes.IndexAny(data[start:], "\r\n"); end >= 0 {
		s.afterCR = data[start+end] == '\r'
		return start + end + 1, data[start : start+end], nil
	}
	if atEOF && len(data) > start {
		return len(data), data[start:], nil
	}
	return 0, nil, nil
}

// scan reads the next update, and reports whether there is one.
func (s *updateScanner) scan() bool {
	for {
		s.line++
		more := s.lines.Scan()
		if s.err = s.lines.Err(); s.err != nil || !more { // a failed read may have cut the line short
			return false
		}
		if line := strings.Trim(s.lines.Text(), blanks); line != "" && line[0] != '#' && line[0] != '%' {
			s.update, s.err = s.syntax.parse(line)
			return s.err == nil
		}
	}
}

// An updateSyntax is what updates take over from the way that the graph was read.
type updateSyntax struct {
	plainQuotes bool // they are ordinary text
	twoSides    bool
}

// sides are what graphio puts before the labels of a bipartite graph.
var sides = [2]string{"left ", "right "}

func hasSide(label string) bool {
	return strings.HasPrefix(label, sides[0]) || strings.HasPrefix(label, sides[1])
}

func newUpdateSyntax(read graphio.ReadOptions, g *graph.Labeled[string]) updateSyntax {
	twoSides := read.Bipartite != graphio.No && g.NumVertices() > 0
	for v := 0; twoSides && v < g.NumVertices(); v++ {
		twoSides = hasSide(g.Label(graph.Vertex(v)))
	}
	return updateSyntax{plainQuotes: read.Quotes == graphio.No, twoSides: twoSides || read.Bipartite == graphio.Yes}
}

// parse takes a line with no blanks around it.
func (s updateSyntax) parse(line string) (update dynamic.Update[string], err error) {
	if !utf8.ValidString(line) || strings.Contains(line, "\x00") {
		return update, errors.New("this is not UTF-8 text")
	}
	if len(line) < 2 || line[0] != '+' && line[0] != '-' || !strings.ContainsAny(line[1:2], blanks+delimiters) {
		return update, fmt.Errorf(`expected "+ u v" or "- u v", but got %.60q`, line)
	}
	ends := s.endpoints(line[1], line[2:])
	if ends == nil {
		return update, fmt.Errorf("expected two labels after the sign, in double quotes if they have spaces or commas, but got %.60q", line)
	}
	for i := range ends {
		if s.twoSides && !hasSide(ends[i]) {
			ends[i] = sides[i] + ends[i]
		}
	}
	return dynamic.Update[string]{U: ends[0], V: ends[1], Delete: line[0] == '-'}, nil
}

// endpoints returns the two labels in what follows the sign and its separator, or nil.
// That separator also divides the labels. If it is a blank and does not, another may,
// as where a sign has been put before the rows of a CSV file.
func (s updateSyntax) endpoints(separator byte, rest string) []string {
	if separator != ' ' {
		if pair := pairOf(s.split(rest, separator)); pair != nil || separator != '\t' {
			return pair
		}
	}
	if words := s.split(rest, ' '); isEdgeListRow(words) {
		return pairOf(words)
	}
	for _, other := range []byte(delimiters) {
		fields := s.split(rest, other)
		// "a b,c" could be a and "b,c" as well as "a b" and c.
		if pair := pairOf(fields); pair != nil && (other == '\t' || fields[0].count(" ")+fields[1].count(" ") == 0) {
			return pair
		}
	}
	return nil
}

// A field is a part of a line.
type field struct {
	text   string
	quoted bool
}

// count returns how often a field has some text outside of quotes.
func (f field) count(text string) int {
	if f.quoted {
		return 0
	}
	return strings.Count(f.text, text)
}

func pairOf(fields []field) []string {
	if len(fields) < 2 || fields[0].text == "" || fields[1].text == "" {
		return nil
	}
	return []string{fields[0].text, fields[1].text}
}

// isEdgeListRow reports whether words are two labels, and then at most numbers, times,
// NetworkX's {...} or a comment. A comma in just one label, or beside a blank, is
// more likely to be a separator.
func isEdgeListRow(words []field) bool {
	if len(words) < 2 || len(words) > 2 && strings.IndexAny(words[2].text, "0123456789+-.{#") != 0 {
		return false
	}
	u, v := words[0], words[1]
	dangles := !u.quoted && strings.ContainsAny(u.text[len(u.text)-1:], delimiters) ||
		!v.quoted && (strings.ContainsAny(v.text[:1], delimiters) || v.text == "#")
	return !dangles && (u.quoted || v.quoted || (u.count(",") == 0) == (v.count(",") == 0))
}

// split returns up to the first three fields of a line. A space stands for any run of blanks.
// It returns nil if a quote is not closed.
func (s updateSyntax) split(line string, separator byte) (fields []field) {
	separators, padding := string(separator), blanks
	switch separator {
	case ' ':
		separators = blanks
	case '\t':
		padding = " "
	}
	for line = strings.TrimLeft(line, padding); line != "" && len(fields) < 3; line = strings.TrimLeft(line, padding) {
		from := 0 // where a separator can be
		if line[0] == '"' && !s.plainQuotes {
			if from = closingQuote(line); from < 0 {
				return nil
			}
		}
		end := len(line)
		if i := strings.IndexAny(line[from:], separators); i >= 0 {
			end = from + i
		}
		f := field{text: strings.TrimRight(line[:end], blanks)}
		if from > 0 && from == len(f.text)-1 {
			f = field{strings.ReplaceAll(f.text[1:from], `""`, `"`), true}
		}
		fields, line = append(fields, f), line[min(end+1, len(line)):]
	}
	return fields
}

// closingQuote returns where the quote that begins the text is closed, or -1. Two quotes stand for one.
func closingQuote(text string) int {
	for i := 1; i < len(text); i++ {
		if strings.HasPrefix(text[i:], `""`) {
			i++
		} else if text[i] == '"' {
			return i
		}
	}
	return -1
}

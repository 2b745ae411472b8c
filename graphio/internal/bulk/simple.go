package bulk

import (
	"math/bits"

	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
	"github.com/nucleus/nucleus/internal/kernel"
)

// readSimpleRows is the fast path for ordinary tables: rows of one line, whose fields are bare
// or have no quote between their quotes. It goes from one separator, quote or line end to the
// next, copies no field, and stops before the first row that is anything else.
func (r *Reader) readSimpleRows(buffer []byte, most int) (size, lines int) {
	m := marks{text: buffer, base: -kernel.Block, wanted: [...]byte{r.Separator, r.Separator, '"', '\r', '\n'}}
	if r.Separator == split.Blanks {
		m.wanted[1] = '\t'
	}
	if r.Quotes == split.Text {
		m.wanted[2] = '\n'
	}
	numbers := r.Numbers && !r.Bipartite()
	for ; lines < most; lines++ {
		u, v, end := r.simpleRow(&m, size)
		if len(u) == 0 || len(v) == 0 {
			break
		}
		if !numbers || !r.addIfNumbers(u, v) {
			if r.isHeader(u, v) || r.Numbers && u[0] > '9' {
				break
			}
			_ = r.AddEdge(0, u, v) // only an empty endpoint is an error
		}
		size = end
	}
	return size, lines
}

// addIfNumbers takes two fields that have a lookahead of room behind them.
func (r *Reader) addIfNumbers(u, v []byte) bool {
	first, firstSize := leadingNumber(u[:numberLookahead])
	second, secondSize := leadingNumber(v[:numberLookahead])
	if firstSize != len(u) || secondSize != len(v) {
		return false
	}
	r.batch.AddNumbers(first, second)
	return true
}

// simpleRow returns the endpoints of the row at start, and where the next begins. It returns
// no endpoints if the row is not simple.
func (r *Reader) simpleRow(m *marks, start int) (u, v []byte, next int) {
	blanks := r.Separator == split.Blanks
	for column := 0; ; {
		end := m.next()
		if end < 0 {
			return nil, nil, 0
		}
		field, bare := m.text[start:end], m.text[end] != '"'
		if bare {
			field = trim(field)
			if len(field) > 0 && (column == 0 && beginsOddRow[field[0]] || blanks && (field[0] == '#' || field[0] == '{')) {
				return nil, nil, 0
			}
		} else if field, end = r.quoted(m, start, end); end < 0 {
			return nil, nil, 0
		}
		switch {
		case blanks && bare && len(field) == 0: // within a run of blanks
			column--
		case column >= r.Width && len(field) > 0:
			return nil, nil, 0
		case column == r.Columns[0]:
			u = field
		case column == r.Columns[1]:
			v = field
		}
		column, start = column+1, end+1
		switch {
		case m.text[end] == '\r' && m.text[start] == '\n':
			m.next()
			return u, v, start + 1
		case m.text[end] == '\n', m.text[end] == '\r':
			return u, v, start
		}
	}
}

// quoted returns the text of a field that has a quote, and the mark after it, or -1.
func (r *Reader) quoted(m *marks, start, quote int) (field []byte, end int) {
	closing := m.next()
	for r.Quotes == split.Enclosing && closing >= 0 && m.text[closing] == r.Separator {
		closing = m.next()
	}
	if quote != start || closing < 0 || m.text[closing] != '"' || m.text[closing+1] == '"' || m.next() != closing+1 {
		return nil, -1
	}
	return m.text[start+1 : closing], closing + 1
}

// beginsOddRow has the first bytes of comments and of a byte order mark.
var beginsOddRow = [256]bool{'#': true, '%': true, '!': true, '/': true, '`': true, 0xef: true}

func trim(field []byte) []byte {
	for len(field) > 0 && text.IsBlank(field[0]) {
		field = field[1:]
	}
	for len(field) > 0 && text.IsBlank(field[len(field)-1]) {
		field = field[:len(field)-1]
	}
	return field
}

// marks yields the positions of some bytes in a text, up to a lookahead before its end.
type marks struct {
	text   []byte
	wanted [5]byte
	base   int
	found  uint64 // from base on
}

// next returns the next position, or -1.
func (m *marks) next() int {
	if m.found == 0 {
		return m.advance()
	}
	at := m.base + bits.TrailingZeros64(m.found)
	m.found &= m.found - 1
	return at
}

func (m *marks) advance() int {
	for m.found == 0 {
		if m.base += kernel.Block; m.base+kernel.Block+numberLookahead > len(m.text) {
			return -1
		}
		m.found = kernel.Marks((*[kernel.Block]byte)(m.text[m.base:]), &m.wanted)
	}
	return m.next()
}

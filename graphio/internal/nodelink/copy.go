package nodelink

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/format"
)

// A copier hands bare edges to a [format.Copy], with a column for each key that any of them has.
type copier struct {
	*reader
	to      *format.Copy
	columns map[string]int
	row     format.Row
}

func (r *reader) copyRows() error {
	c := copier{reader: r, to: r.Options.Copy, columns: map[string]int{}}
	for at, name := range c.to.Names {
		c.columns[name] = at
	}
	r.tape, r.edges.Divert = []byte{}, func(_, _ []byte) {}
	if c.to.Surveyed {
		r.edges.Divert = c.to.Edge
		r.fail(c.to.Begin(nil))
	}
	for r.peek() != end {
		if r.peek() == '[' {
			r.array(c.copyEdge)
		} else {
			c.copyEdge()
		}
	}
	c.to.Surveyed = true
	return r.err
}

func (c *copier) copyEdge() {
	clear(c.row.Cells)
	switch c.item.reset(c.line()); c.peek() {
	case '{':
		c.object(func(key []byte) { c.copyValue(string(key), func() { c.item.readMember(c.scanner, key) }) })
	case '[':
		c.array(func() {
			c.copyValue("column"+strconv.Itoa(len(c.item.fields)+1), func() { c.item.readField(c.scanner, nil, false) })
		})
	default:
		c.unexpected("an object or an array")
	}
	if c.addEdge(&c.item); c.err == nil && c.to.Surveyed {
		c.fail(c.to.Row(&c.row))
	}
}

// graphKeys hold a graph or its parts, so that an object with one is no edge.
var graphKeys = []string{"nodes", "vertices", "links", "edges", "elements", "graph", "graphs", "network"}

// copyValue puts what read takes into the named column.
func (c *copier) copyValue(name string, read func()) {
	if next := c.peek(); c.keys == nil && (next == '[' || next == '{') && slices.Contains(graphKeys, strings.ToLower(name)) {
		c.fail(fmt.Errorf("JSON with the key %q is %w", name, format.ErrNoTable))
	}
	c.tape = c.tape[:0]
	read()
	at, known := c.columns[name]
	switch {
	case c.err != nil:
		return
	case !known && (c.to.Surveyed || len(c.columns) == maxKeys):
		c.failf("the edges have more than %d keys", len(c.columns))
		return
	case !known:
		at, c.columns[name], c.to.Names = len(c.columns), len(c.columns), append(c.to.Names, name)
	}
	for len(c.row.Cells) <= at {
		c.row.Cells = append(c.row.Cells, format.Cell{})
	}
	if c.to.Surveyed {
		c.row.Cells[at] = cellOf(c.tape)
	}
}

func cellOf(value []byte) format.Cell {
	var text string
	switch {
	case string(value) == "null", string(value) == "NaN":
		return format.Cell{}
	case value[0] == '"' && json.Unmarshal(value, &text) == nil:
		return format.Cell{Text: text, Kind: format.Text}
	case !json.Valid(value): // as Python writes an infinity
		return format.Cell{Text: string(value), Kind: format.Text}
	}
	var compact bytes.Buffer
	_ = json.Compact(&compact, value) // it is valid
	return format.Cell{Text: compact.String(), Kind: format.Literal}
}

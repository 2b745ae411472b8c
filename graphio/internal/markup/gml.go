package markup

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/nodes"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// A gmlReader reads GML: a list of keys, each with a number, a string or a list
// in brackets as its value.
type gmlReader struct {
	*format.File
	nodes  nodes.Set
	graphs int
	depth  int
	token  []byte
	line   int  // of the token
	quoted bool // the token is a string
}

type gmlToken int

const (
	gmlEnd gmlToken = iota
	gmlOpen
	gmlClose
	gmlWord
	gmlString
)

func readGML(f *format.File) ([]string, error) {
	g := &gmlReader{File: f, nodes: nodes.Set{File: f}}
	err := g.readList(nil, func(key string) error {
		if key != "graph" {
			return g.skipList(key)
		}
		if g.graphs++; g.graphs > 1 {
			return report.ErrorAt(g.line, "a second graph begins here, and a file may hold only one")
		}
		return g.readGraph()
	})
	if err != nil {
		return nil, err
	}
	if g.graphs == 0 {
		return nil, report.ErrorAt(g.line, "there is no \"graph [\"")
	}
	g.SayUndirected(!g.Summary.Directed)
	return g.nodes.Finish()
}

func (g *gmlReader) readGraph() error {
	return g.readList(func(key, value string) {
		if key == "directed" {
			g.Summary.Directed = value != "0"
		}
	}, func(key string) error {
		switch key {
		case "node":
			return g.readNode()
		case "edge":
			return g.readEdge()
		}
		return g.skipList(key)
	})
}

func (g *gmlReader) readNode() error {
	var id, label, name string
	line := g.line
	err := g.readList(func(key, value string) {
		switch key {
		case "id":
			id = g.asID(value)
		case "label":
			label = value
		case "name":
			name = value
		}
	}, g.skipList)
	if err != nil {
		return err
	}
	if id = cmp.Or(id, label, name); id == "" { // an isolated node needs none
		id, name = fmt.Sprint("\x00", g.nodes.Len()), fmt.Sprint("node ", g.nodes.Len()+1)
	}
	v, err := g.nodes.Declare(id, line)
	if err == nil {
		g.nodes.SetName(v, cmp.Or(label, name))
	}
	return err
}

// asID spells the value that was just read in one way, if it is an integer: 01 and +1 are 1.
func (g *gmlReader) asID(value string) string {
	if n, err := strconv.ParseInt(value, 10, 64); err == nil && !g.quoted {
		return strconv.FormatInt(n, 10)
	}
	return value
}

func (g *gmlReader) readEdge() error {
	var source, target string
	line := g.line
	g.Attributes.Truncate(0)
	err := g.readList(func(key, value string) {
		if g.Rows.ReadsCells() {
			g.Attributes.Add(key, []byte(value))
		}
		switch key {
		case "source":
			source = g.asID(value)
		case "target":
			target = g.asID(value)
		case "weight", "value":
			g.Summary.Weighted = true
		}
	}, g.skipList)
	if err != nil {
		return err
	}
	if source == "" || target == "" {
		return report.ErrorAt(line, "the edge needs both a source and a target")
	}
	return g.nodes.AddEdge(source, target, line, true) // unless the whole graph has no directions
}

func (g *gmlReader) skipList(string) error { return g.readList(nil, g.skipList) }

// readList reads to the end of a list, or of the file at the top. It calls
// scalar, if not nil, for each plain value, and list must read each inner list.
func (g *gmlReader) readList(scalar func(key, value string), list func(key string) error) error {
	start, top := g.line, g.depth == 0
	if g.depth++; g.depth > nodes.MaxDepth {
		return report.ErrorAt(g.line, "lists are nested deeper than the limit of %d", nodes.MaxDepth)
	}
	defer func() { g.depth-- }()
	for {
		switch token, err := g.scan(); {
		case err != nil:
			return err
		case token == gmlEnd && top, token == gmlClose && !top:
			return nil
		case token == gmlEnd:
			return report.ErrorAt(g.line, "the file ends inside the list that begins in line %d", start)
		case token != gmlWord || text.IsDigits(string(g.token[:1])):
			return report.ErrorAt(g.line, "expected a key, found %s", report.Quote(g.token))
		}
		key := string(g.token)
		token, err := g.scan()
		switch {
		case err != nil:
		case token == gmlOpen:
			err = list(key)
		case token == gmlEnd, token == gmlClose:
			err = report.ErrorAt(g.line, "the key %s has no value", report.Quote(key))
		case scalar != nil:
			g.quoted = token == gmlString
			scalar(key, text.DecodeEntities(string(g.token)))
		}
		if err != nil {
			return err
		}
	}
}

// scan reads the next token into g.token.
func (g *gmlReader) scan() (gmlToken, error) {
	b, err := g.skipSpace()
	g.line, g.token = g.In.Line()+1, append(g.token[:0], b)
	switch {
	case errors.Is(err, io.EOF):
		return gmlEnd, nil
	case err != nil:
		return 0, report.ErrorAt(g.line, "%w", err)
	case b == '[':
		return gmlOpen, nil
	case b == ']':
		return gmlClose, nil
	case b == '"':
		return gmlString, g.scanString()
	}
	for len(g.token) <= text.MaxLine {
		next := g.In.Peek(1)
		if len(next) == 0 || next[0] <= ' ' || next[0] == '[' || next[0] == ']' || next[0] == '"' {
			return gmlWord, nil
		}
		g.token = append(g.token, next[0])
		g.In.Advance(1, 0)
	}
	return 0, report.ErrorAt(g.line, "%w", text.ErrTooLong)
}

// skipSpace returns the first byte after any white space and comments.
func (g *gmlReader) skipSpace() (byte, error) {
	for comment := false; ; {
		switch b, err := g.In.ReadByte(); {
		case err != nil:
			return 0, err
		case b == '\n', b == '\r':
			comment = false
		case b == '#':
			comment = true
		case b > ' ' && !comment:
			return b, nil
		}
	}
}

func (g *gmlReader) scanString() error {
	for g.token = g.token[:0]; len(g.token) <= text.MaxLine; {
		switch b, err := g.In.ReadByte(); {
		case errors.Is(err, io.EOF):
			return report.ErrorAt(g.line, "the string is not closed")
		case err != nil:
			return report.ErrorAt(g.In.Line()+1, "%w", err)
		case b == '"':
			return nil
		default:
			g.token = append(g.token, b)
		}
	}
	return report.ErrorAt(g.line, "%w", text.ErrTooLong)
}

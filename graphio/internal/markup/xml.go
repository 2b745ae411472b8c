package markup

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/nodes"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// An xmlReader is what GraphML and GEXF have in common. Files use many namespaces
// for those, or none, so any will do that the root has. The decoder expands
// no entity that a file defines, and fetches nothing.
type xmlReader struct {
	*format.File
	decoder   *xml.Decoder
	nodes     nodes.Set
	space     string // the root's
	graphs    int
	depth     int
	tokenSize int
	defaults  int // how many of the attributes are the declared ones
}

func readXML(f *format.File) ([]string, error) {
	x := &xmlReader{File: f, nodes: nodes.Set{File: f}}
	x.decoder = xml.NewDecoder(x)
	x.decoder.Entity = xml.HTMLEntity
	x.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	err := x.content(nil, func(root xml.StartElement) error {
		x.space = root.Name.Space
		switch name := root.Name.Local; {
		case name != format.GraphML && name != format.GEXF:
			return x.errorf("expected a <graphml> or <gexf> document, found the element %s", report.Quote(name))
		case f.Options.Format != "" && f.Options.Format != name:
			return x.errorf("the document is %s, not %s", format.Title(name), format.Title(f.Options.Format))
		case name == format.GEXF:
			f.Summary.Format = format.GEXF
			return x.readGEXF()
		}
		return (&graphMLReader{xmlReader: x}).read()
	})
	if err != nil {
		return nil, err
	}
	if x.graphs == 0 {
		return nil, x.errorf("there is no <graph> element")
	}
	return x.nodes.Finish()
}

// ReadByte feeds the decoder, and keeps it from collecting a token of any size.
func (x *xmlReader) ReadByte() (byte, error) {
	if x.tokenSize++; x.tokenSize > text.MaxLine {
		return 0, fmt.Errorf("a tag or text is longer than the limit of %d MiB", text.MaxLine>>20)
	}
	return x.In.ReadByte()
}

// Read is never called, as the decoder prefers ReadByte.
func (x *xmlReader) Read([]byte) (int, error) { return 0, errors.ErrUnsupported }

func (x *xmlReader) line() int { return x.In.Line() + 1 }

func (x *xmlReader) errorf(format string, args ...any) error {
	return report.ErrorAt(x.line(), format, args...)
}

// content reads to the end of the current element, or of the file at the top.
// It appends the text to *characters, if not nil, and child must read each child.
func (x *xmlReader) content(characters *[]byte, child func(xml.StartElement) error) error {
	if x.depth++; x.depth > nodes.MaxDepth {
		return x.errorf("elements are nested deeper than the limit of %d", nodes.MaxDepth)
	}
	defer func() { x.depth-- }()
	for {
		x.tokenSize = 0
		token, err := x.decoder.Token()
		if errors.Is(err, io.EOF) { // only at the top
			return nil
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return x.errorf("the XML is cut off or malformed: %s", report.Quote(syntax.Msg))
		}
		if err != nil {
			return x.errorf("%w", err)
		}
		switch token := token.(type) {
		case xml.EndElement:
			return nil
		case xml.StartElement:
			if err := child(token); err != nil {
				return err
			}
		case xml.CharData:
			if characters != nil {
				*characters = append(*characters, token...)
			}
		}
	}
}

// children is content for the elements of the format. It skips those of a foreign namespace.
func (x *xmlReader) children(child func(xml.StartElement) error) error {
	return x.content(nil, func(e xml.StartElement) error {
		if e.Name.Space != x.space && !isOurs(e.Name.Space) {
			return x.skip(e)
		}
		return child(e)
	})
}

// ownSpace matches the namespaces of GraphML and GEXF, but not those of their extensions.
var ownSpace = regexp.MustCompile(`^https?://(graphml\.graphdrawing\.org/xmlns(/graphml|/1\.\d\w*)?|(www\.)?gexf\.net/1\.\d(draft)?)/?$`)

func isOurs(space string) bool { return space == "" || ownSpace.MatchString(space) }

func (x *xmlReader) skip(xml.StartElement) error { return x.content(nil, x.skip) }

func attribute(e xml.StartElement, name string) (value string, found bool) {
	i := slices.IndexFunc(e.Attr, func(a xml.Attr) bool { return a.Name.Local == name && isOurs(a.Name.Space) })
	if i < 0 {
		return "", false
	}
	return e.Attr[i].Value, true
}

func attributeValue(e xml.StartElement, name string) string {
	value, _ := attribute(e, name)
	return value
}

func (x *xmlReader) beginGraph() error {
	if x.graphs++; x.graphs > 1 {
		return x.errorf("a second graph begins here, and a file may hold only one")
	}
	return nil
}

func (x *xmlReader) addNode(e xml.StartElement) (graph.Vertex, error) {
	id, found := attribute(e, "id")
	if !found {
		return 0, x.errorf("the node has no id")
	}
	return x.nodes.Declare(id, x.line())
}

// addEdge reads an edge to its end. If its values are needed, readValue reads each child and
// adds those, and otherwise child does.
func (x *xmlReader) addEdge(e xml.StartElement, directed bool, readValue, child func(xml.StartElement) error) error {
	source, hasSource := attribute(e, "source")
	target, hasTarget := attribute(e, "target")
	if !hasSource || !hasTarget {
		return x.errorf("the edge needs both a source and a target")
	}
	line := x.line()
	if !x.Rows.ReadsCells() {
		return cmp.Or(x.nodes.AddEdge(source, target, line, directed), x.children(child))
	}
	x.Attributes.Truncate(x.defaults)
	for _, a := range e.Attr {
		x.Attributes.Add(a.Name.Local, []byte(a.Value))
	}
	if err := x.children(readValue); err != nil {
		return err
	}
	return x.nodes.AddEdge(source, target, line, directed)
}

// declare notes an attribute of the edges, and reads its declaration to the end.
func (x *xmlReader) declare(name string) error {
	var value []byte
	err := x.children(func(e xml.StartElement) error {
		if e.Name.Local == "default" {
			return x.content(&value, x.skip)
		}
		return x.skip(e)
	})
	x.Attributes.Truncate(x.defaults)
	x.Attributes.Add(x.Sink.Hold(name), value)
	x.defaults++
	return err
}

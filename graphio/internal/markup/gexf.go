package markup

import (
	"cmp"
	"encoding/xml"

	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// readGEXF reads GEXF 1.1 to 1.3. A dynamic graph is the union over all times,
// and nested nodes count like any others.
func (x *xmlReader) readGEXF() error {
	return x.children(func(e xml.StartElement) error {
		if e.Name.Local != "graph" {
			return x.skip(e)
		}
		if err := x.beginGraph(); err != nil {
			return err
		}
		if attributeValue(e, "mode") == "dynamic" {
			x.Notef("times ignored")
		}
		return x.children((&gexfReader{xmlReader: x, edgeType: attributeValue(e, "defaultedgetype")}).readElement)
	})
}

type gexfReader struct {
	*xmlReader
	edgeType string
}

func (g *gexfReader) readElement(e xml.StartElement) error {
	switch e.Name.Local {
	case "nodes", "edges":
		return g.readCollection(e)
	case "node":
		v, err := g.addNode(e)
		if err != nil {
			return err
		}
		g.nodes.SetName(v, attributeValue(e, "label"))
		return g.children(g.readElement)
	case "edge":
		if cmp.Or(attributeValue(e, "type"), g.edgeType) == "directed" {
			g.Summary.Directed = true
		}
		if _, found := attribute(e, "weight"); found {
			g.Summary.Weighted = true
		}
		if err := g.addEdge(e); err != nil {
			return err
		}
	}
	return g.skip(e)
}

// readCollection checks the count, which some writers mean with nested nodes and some without.
func (g *gexfReader) readCollection(e xml.StartElement) error {
	line, before, direct := g.line(), g.nodes.Len(), 0
	err := g.children(func(child xml.StartElement) error {
		direct++
		return g.readElement(child)
	})
	if err != nil {
		return err
	}
	declared, found := text.ParseNumber(attributeValue(e, "count"))
	if found && declared != uint64(direct) && (e.Name.Local == "edges" || declared != uint64(g.nodes.Len()-before)) {
		return report.ErrorAt(line, "%d %s are declared, but there are %d", declared, e.Name.Local, direct)
	}
	return nil
}

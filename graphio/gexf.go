package graphio

import (
	"cmp"
	"encoding/xml"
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
			x.notef("times ignored")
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
		g.nodes.nodes[v].name = attributeValue(e, "label")
		return g.children(g.readElement)
	case "edge":
		if cmp.Or(attributeValue(e, "type"), g.edgeType) == "directed" {
			g.summary.Directed = true
		}
		if _, found := attribute(e, "weight"); found {
			g.summary.Weighted = true
		}
		if err := g.addEdge(e); err != nil {
			return err
		}
	}
	return g.skip(e)
}

// readCollection checks the count, which some writers mean with nested nodes and some without.
func (g *gexfReader) readCollection(e xml.StartElement) error {
	line, before, direct := g.line(), len(g.nodes.nodes), 0
	err := g.children(func(child xml.StartElement) error {
		direct++
		return g.readElement(child)
	})
	if err != nil {
		return err
	}
	declared, found := parseNumber(attributeValue(e, "count"))
	if found && declared != uint64(direct) && (e.Name.Local == "edges" || declared != uint64(len(g.nodes.nodes)-before)) {
		return errorAt(line, "%d %s are declared, but there are %d", declared, e.Name.Local, direct)
	}
	return nil
}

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
		x.Attributes.OwnDefault = "1"
		return x.children((&gexfReader{x, attributeValue(e, "defaultedgetype"), map[string]string{}}).readElement)
	})
}

type gexfReader struct {
	*xmlReader
	edgeType string
	titles   map[string]string // of the edges' attributes, by id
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
		directed := cmp.Or(attributeValue(e, "type"), g.edgeType) == "directed"
		g.Summary.Directed = g.Summary.Directed || directed
		if _, found := attribute(e, "weight"); found {
			g.Summary.Weighted = true
		}
		return g.addEdge(e, directed, g.readEdgeValue, g.skip)
	case "attributes":
		if attributeValue(e, "class") == "edge" && g.Rows.ReadsCells() {
			return g.children(func(e xml.StartElement) error {
				g.titles[attributeValue(e, "id")] = cmp.Or(attributeValue(e, "title"), attributeValue(e, "id"))
				return g.declare(g.titles[attributeValue(e, "id")])
			})
		}
	}
	return g.skip(e)
}

// readEdgeValue takes the last of the values that an attribute has over time.
func (g *gexfReader) readEdgeValue(e xml.StartElement) error {
	if e.Name.Local == "attvalue" {
		id := cmp.Or(attributeValue(e, "for"), attributeValue(e, "id"))
		g.Attributes.Add(cmp.Or(g.titles[id], id), []byte(attributeValue(e, "value")))
	}
	return g.children(g.readEdgeValue)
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

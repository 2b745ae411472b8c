package markup

import (
	"encoding/xml"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graph"
)

// nameKeys are the attributes that hold the name of a node, best first: those
// of Gephi, of igraph and Cytoscape, and of Cytoscape again.
var nameKeys = []string{"label", "name", "shared name"}

// A graphMLReader reads GraphML. The nodes and edges of nested graphs count
// like any others.
type graphMLReader struct {
	*xmlReader
	keys map[string]string // the lower-case name for each id
}

func (g *graphMLReader) read() error {
	g.keys = make(map[string]string)
	return g.children(func(e xml.StartElement) error {
		switch e.Name.Local {
		case "key":
			name, found := attribute(e, "attr.name")
			if !found {
				name = attributeValue(e, "id")
			}
			g.keys[attributeValue(e, "id")] = strings.ToLower(name)
		case "graph":
			if err := g.beginGraph(); err != nil {
				return err
			}
			return g.readGraph(e)
		}
		return g.skip(e)
	})
}

func (g *graphMLReader) readGraph(e xml.StartElement) error {
	directed := attributeValue(e, "edgedefault") == "directed"
	return g.children(func(e xml.StartElement) error {
		switch e.Name.Local {
		case "node":
			v, err := g.addNode(e)
			if err != nil {
				return err
			}
			return g.readNode(v)
		case "edge":
			if own := attributeValue(e, "directed"); own == "true" || directed && own == "" {
				g.Summary.Directed = true
			}
			if err := g.addEdge(e); err != nil {
				return err
			}
			return g.children(g.readEdgeChild)
		case "hyperedge":
			return g.errorf("hyperedges are not supported")
		}
		return g.skip(e)
	})
}

func (g *graphMLReader) readEdgeChild(e xml.StartElement) error {
	if e.Name.Local == "graph" {
		return g.readGraph(e)
	}
	if g.keys[attributeValue(e, "key")] == "weight" {
		g.Summary.Weighted = true
	}
	return g.skip(e)
}

func (g *graphMLReader) readNode(v graph.Vertex) error {
	best := len(nameKeys) + 1
	var readChild func(xml.StartElement) error
	readChild = func(e xml.StartElement) error {
		rank := slices.Index(nameKeys, g.keys[attributeValue(e, "key")])
		switch {
		case e.Name.Local == "graph":
			return g.readGraph(e)
		case e.Name.Local == "NodeLabel": // deep inside the drawing that yEd saves
			rank = len(nameKeys)
		case rank < 0:
			return g.children(readChild)
		}
		var name []byte
		err := g.content(&name, g.skip)
		if rank == len(nameKeys) {
			name = []byte(strings.TrimSpace(string(name)))
		}
		if rank < best && len(name) > 0 {
			best = rank
			g.nodes.SetName(v, string(name))
		}
		return err
	}
	return g.children(readChild)
}

package markup

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graph"
)

// nameKeys are the attributes that hold the name of a node, best first: those
// of Gephi, of igraph and Cytoscape, and of Cytoscape again.
var nameKeys = []string{"label", "name", "shared name"}

// drawnLabel is the rank of yEd's label, after the nameKeys.
const drawnLabel = 3

// A graphMLReader reads GraphML. The nodes and edges of nested graphs count
// like any others.
type graphMLReader struct {
	*xmlReader
	keys  map[string]string        // the lower-case name for each id
	names [drawnLabel + 1][]string // for each rank, by node
}

func (g *graphMLReader) read() error {
	g.keys = make(map[string]string)
	defer g.setNames()
	return g.children(func(e xml.StartElement) error {
		switch e.Name.Local {
		case "key":
			name, found := attribute(e, "attr.name")
			if !found {
				name = attributeValue(e, "id")
			}
			g.keys[attributeValue(e, "id")] = strings.ToLower(name)
			if domain := attributeValue(e, "for"); g.Rows.ReadsCells() && (domain == "edge" || domain == "all" || domain == "") {
				return g.declare(name)
			}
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
			own := attributeValue(e, "directed")
			directed := own == "true" || directed && own == ""
			g.Summary.Directed = g.Summary.Directed || directed
			return g.addEdge(e, directed, g.readEdgeValue, g.readEdgeChild)
		case "locator":
			return g.refuseLocator()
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

func (g *graphMLReader) readEdgeValue(e xml.StartElement) error {
	if e.Name.Local == "graph" {
		return g.errorf("the values of an edge with a graph inside it cannot be read")
	}
	var value []byte
	key := attributeValue(e, "key")
	err := g.content(&value, g.skip)
	g.Attributes.Add(cmp.Or(g.keys[key], key), value)
	g.Summary.Weighted = g.Summary.Weighted || g.keys[key] == "weight"
	return err
}

func (g *graphMLReader) readNode(v graph.Vertex) error {
	return g.children(func(e xml.StartElement) error {
		switch e.Name.Local {
		case "graph":
			return g.readGraph(e)
		case "locator":
			return g.refuseLocator()
		case "data":
			if rank := slices.Index(nameKeys, g.keys[attributeValue(e, "key")]); rank >= 0 {
				return g.readName(v, rank)
			}
			return g.findDrawnLabel(v)
		}
		return g.skip(e) // such as a port, whose data is its own
	})
}

// findDrawnLabel looks deep inside the drawing that yEd saves.
func (g *graphMLReader) findDrawnLabel(v graph.Vertex) error {
	return g.content(nil, func(e xml.StartElement) error {
		if e.Name.Local == "NodeLabel" {
			return g.readName(v, drawnLabel)
		}
		return g.findDrawnLabel(v)
	})
}

func (g *graphMLReader) readName(v graph.Vertex, rank int) error {
	var name []byte
	err := g.content(&name, g.skip)
	if rank == drawnLabel {
		name = bytes.TrimSpace(name)
	}
	names := &g.names[rank]
	*names = append(*names, make([]string, max(int(v)+1-len(*names), 0))...)
	(*names)[v] = cmp.Or((*names)[v], g.Sink.Hold(string(name)))
	return err
}

// setNames gives each node the best name that it has. An attribute is a type
// and no name if all nodes share it, or if the next best tells far more apart.
func (g *graphMLReader) setNames() {
	finest := 0
	for _, names := range slices.Backward(g.names[:]) {
		distinct, named := make(map[string]bool), 0
		for _, name := range names {
			if name != "" {
				distinct[name] = true
				named++
			}
		}
		if len(distinct) < named && (len(distinct) == 1 && named == g.nodes.Len() || 2*len(distinct) <= finest) {
			continue
		}
		finest = max(finest, len(distinct))
		for v, name := range names {
			if name != "" {
				g.nodes.SetName(graph.Vertex(v), name)
			}
		}
	}
}

func (g *graphMLReader) refuseLocator() error {
	return g.errorf("a <locator> says that the graph is in another file: read that one")
}

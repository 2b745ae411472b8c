// Package nodelink reads graphs in JSON: the lists of nodes and links of D3,
// NetworkX and their like, the elements of Cytoscape, and bare edges in an array
// or one after the other.
//
// Edges go to the sink as they come, with their ends as they are written. Only
// when all is read can it be told whether those are ids, positions or names.
package nodelink

import (
	"regexp"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/bulk"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
)

func init() {
	format.Register(format.Format{
		Name: "json", Title: "JSON", Extensions: ".json .cyjs .jsonl .ndjson", HasColumns: true, HasRows: true, Read: read,
		Opens: func(f *format.File) bool { return format.Begins(f.Head(), opening) },
	})
}

var opening = regexp.MustCompile(`^\s*(\{\s*("[^"]*"\s*:|\})|\[\s*[\[{\]])`)

type reader struct {
	*format.File
	*scanner
	edges *bulk.Reader
	keys  *[2]string // of the ends, once the first edge has shown them
	nodes []node

	hasNodes, hasEdges bool   // a list of them was read
	outer, item        record // an object that may hold a graph, and one in a list
}

func read(f *format.File) ([]string, error) {
	r := reader{File: f, scanner: newScanner(f.In), edges: f.NewEdges("1", "2")}
	if f.Options.Copy != nil {
		return nil, r.copyRows()
	}
	for r.peek() != end {
		switch r.peek() {
		case '{':
			r.readElement()
		case '[':
			r.array(r.readElement)
		default:
			r.unexpected("an object or an array")
		}
	}
	switch {
	case r.err != nil:
		return nil, r.err
	case !r.hasEdges && r.keys == nil && (r.hasNodes || len(r.nodes) > 0):
		return nil, report.ErrorAt(0, `the JSON has nodes, but no list of "links" or "edges"`)
	}
	f.Summary.Incomplete = r.edges.Tally.Incomplete
	return r.labels()
}

// readElement reads what is not known to be a node or an edge, and may be a whole graph.
func (r *reader) readElement() {
	if r.peek() != '{' {
		if r.item.read(r.scanner); len(r.item.fields) != 2 && r.Options.Columns == [2]string{} {
			r.fail(report.ErrorAt(r.item.line, "an array of %s is not an edge", report.Count(len(r.item.fields), "value", "values")).SettledBy("Columns"))
		}
		r.addEdge(&r.item)
		return
	}
	if r.outer.reset(r.line()); !r.readGraph(false) {
		r.addElement(&r.outer)
	}
}

// addElement adds a node or an edge of Cytoscape's, or a bare edge.
func (r *reader) addElement(element *record) {
	group := string(element.value(element.find("group")))
	if element.wrapped && (group == "nodes" || group != "edges" && element.find("source") < 0 && element.find("target") < 0 && element.find("id") >= 0) {
		r.addNode(element, "")
	} else {
		r.addEdge(element)
	}
}

// readGraph reads an object, and reports whether it had lists of nodes or edges.
// Its other keys go to r.outer.
func (r *reader) readGraph(inner bool) (found bool) {
	r.object(func(name []byte) {
		isArray, isObject := r.peek() == '[', r.peek() == '{'
		switch key := strings.ToLower(string(name)); {
		case (key == "nodes" || key == "vertices") && (isArray || isObject):
			found = true
			r.readList(&r.hasNodes, "nodes", r.addNode)
		case (key == "links" || key == "edges") && (isArray || isObject):
			found = true
			r.readList(&r.hasEdges, "edges", func(edge *record, _ string) { r.addEdge(edge) })
		case key == "elements" && isArray:
			found = true
			r.readList(&r.hasEdges, "edges", func(element *record, _ string) { r.addElement(element) })
		case (key == "graphs" || key == "graph") && isArray:
			found = true
			r.array(r.readElement)
		case (key == "graph" || key == "network" || key == "elements" || key == "data") && isObject:
			r.outer.wrapped = true
			found = r.readGraph(true) || found
		default:
			r.outer.readField(r.scanner, name, inner)
		}
	})
	switch string(r.outer.value(r.outer.find("directed"))) {
	case "true":
		r.Summary.Directed = true
	case "false":
		r.SayUndirected(true)
	}
	return found
}

// readList reads an array of records, or an object that has them under their ids.
func (r *reader) readList(seen *bool, what string, add func(item *record, id string)) {
	if *seen {
		r.failf("this is a second list of %s, and a file may hold only one graph", what)
	}
	*seen = true
	item := func(id []byte) {
		key := string(id)
		if r.item.read(r.scanner); r.err == nil {
			add(&r.item, key)
		}
	}
	if r.peek() == '[' {
		r.array(func() { item(nil) })
	} else {
		r.object(item)
	}
}

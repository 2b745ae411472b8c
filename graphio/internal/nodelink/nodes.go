package nodelink

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/model"
)

var (
	idKeys   = []string{"id", "key", "_id"}
	nameKeys = []string{"label", "name", "shared_name"}
)

// A node has an id, a name, both or neither.
type node struct {
	id, name string
	alias    string // the key "name", if there is a label too
}

func (r *reader) addNode(item *record, id string) {
	n := node{id: id, name: string(item.first(nameKeys))}
	if alias := item.value(item.find("name")); string(alias) != n.name {
		n.alias = string(alias)
	}
	switch isBare := len(item.fields) == 1 && len(item.key(0)) == 0; {
	case id != "":
	case isBare:
		n.id = string(item.value(0))
	default:
		n.id = string(item.first(idKeys))
	}
	r.nodes = append(r.nodes, node{r.Sink.Hold(n.id), r.Sink.Hold(n.name), r.Sink.Hold(n.alias)})
}

// references are the ways in which an edge refers to the i-th node, the most
// usual first. D3 before version 4 and NetworkX before version 2 use positions,
// even where nodes have ids.
var references = []func(n node, i int) string{
	func(n node, _ int) string { return n.id },
	func(_ node, i int) string { return strconv.Itoa(i) },
	func(n node, _ int) string { return cmp.Or(n.alias, n.name) },
	func(n node, _ int) string { return n.name },
}

// bestReference returns the first way by which the most ends are nodes, and how many those are.
func (r *reader) bestReference(ends map[string]int) (best func(node, int) string, most int) {
	for _, reference := range references {
		found, count := make([]bool, len(ends)), 0
		for i, n := range r.nodes {
			if v, isEnd := ends[reference(n, i)]; isEnd && !found[v] {
				found[v] = true
				count++
			}
		}
		if best == nil || count > most {
			best, most = reference, count
		}
		if most == len(ends) {
			break
		}
	}
	return best, most
}

// labels names the ends of the edges, and adds the nodes without edges after them.
func (r *reader) labels() ([]string, error) {
	labels, _ := r.Sink.Finish()
	if len(r.nodes) == 0 {
		return labels, nil
	}
	if r.edges.Bipartite() && r.Rows != nil && r.Rows.Kind == model.TwoSides {
		for v := range labels { // the nodes tell the sides apart
			_, labels[v], _ = strings.Cut(labels[v], " ")
		}
	} else if r.edges.Bipartite() {
		return nil, errors.New("two sides were asked for, but the file has one list of nodes, which settles what they are")
	}
	vertices := make(map[string]int, len(labels))
	for v, end := range labels {
		if _, twice := vertices[end]; twice {
			return nil, fmt.Errorf("two sides are needed, but %s is both the first end of an edge and the second", report.Quote(end))
		}
		vertices[end] = v
	}
	reference, found := r.bestReference(vertices)
	if found == 0 && len(labels) > 0 {
		return nil, report.ErrorAt(0, "the ends of the edges, such as %s, are not the ids, positions or names of the nodes", report.Quote(labels[0])).SettledBy("Columns")
	}
	ends, declared, namesTell := len(labels), make([]bool, len(labels)), r.namesTell()
	repeats := 0
	for i, n := range r.nodes {
		key := reference(n, i)
		v, known := vertices[key]
		if !known || key == "" {
			v, vertices[key] = len(labels), len(labels)
			labels, declared = append(labels, ""), append(declared, false)
		}
		if declared[v] {
			repeats++
			continue
		}
		if declared[v], labels[v] = true, cmp.Or(n.id, key, strconv.Itoa(i)); n.name != "" && (namesTell || n.id == "") {
			labels[v] = n.name
		}
	}
	if repeats > 0 {
		r.Notef("%s listed again", report.Count(repeats, "node is", "nodes are"))
	}
	for v := range ends {
		if !declared[v] {
			r.Warn(report.Warning{Text: fmt.Sprintf(
				"added %s that only edges have, such as %s", report.Count(ends-found, "node", "nodes"), report.Quote(labels[v]))})
			break
		}
	}
	return labels, nil
}

// namesTell is false if all nodes have the same name, which is then their type.
func (r *reader) namesTell() bool {
	for _, n := range r.nodes {
		if n.name != r.nodes[0].name {
			return true
		}
	}
	return len(r.nodes) == 1
}

package nodelink

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// endKeys are the usual keys of an edge's ends. The first are those of the formats proper.
var endKeys = [][2]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"_from", "_to"},
	{"sourceId", "targetId"}, {"source_id", "target_id"}, {"startNode", "endNode"}, {"node1", "node2"},
}

var weightKeys = []string{"weight", "value"}

func (r *reader) addEdge(edge *record) {
	if r.keys == nil && r.err == nil {
		keys, err := r.chooseKeys(edge)
		r.fail(err)
		r.keys, r.edges.Names, r.Summary.Columns = &keys, keys, keys
		r.Summary.Weighted = edge.first(weightKeys) != nil
	}
	if r.err == nil && r.Rows.ReadsCells() {
		r.showValues(edge)
	}
	if r.err == nil {
		r.fail(r.edges.AddEdge(edge.line, edge.value(position(edge, r.keys[0])), edge.value(position(edge, r.keys[1]))))
	}
}

// showValues makes the fields of an edge its attributes, by key and by position.
func (r *reader) showValues(edge *record) {
	r.Attributes.Truncate(0)
	for i := range edge.fields {
		r.Attributes.Add(strconv.Itoa(i+1), edge.value(i))
		if key := edge.key(i); len(key) > 0 {
			r.Attributes.Add(string(key), edge.value(i))
		} else {
			r.Attributes.Own = "3"
		}
	}
	r.Rows.Meet(&r.Attributes)
}

// position finds a field by its key or its position from 1, or returns -1.
func position(edge *record, column string) int {
	if !text.IsDigits(column) {
		return edge.find(column)
	}
	if at, err := strconv.Atoi(column); err == nil && at <= len(edge.fields) {
		return at - 1
	}
	return -1
}

// chooseKeys looks at the first edge.
func (r *reader) chooseKeys(edge *record) ([2]string, error) {
	refuse := func(problem string) ([2]string, error) {
		return [2]string{}, report.ErrorAt(edge.line, "%s; the keys are %s", problem, edge.listKeys()).SettledBy("Columns")
	}
	if given := r.Options.Columns; given != [2]string{} {
		for side, column := range given {
			at := position(edge, column)
			if at < 0 {
				return refuse("the first edge has no key " + report.QuoteName(column))
			}
			if len(edge.key(at)) > 0 && !text.IsDigits(string(edge.key(at))) {
				given[side] = string(edge.key(at)) // as other edges may have another order
			}
		}
		if given[0] == given[1] {
			return refuse("both endpoints are given as " + report.QuoteName(given[0]))
		}
		return given, nil
	}
	if len(edge.fields) >= 2 && len(edge.key(0)) == 0 {
		return [2]string{"1", "2"}, nil
	}
	var (
		readings []guess.Reading[[2]string]
		best     [2][]byte
	)
	for _, keys := range endKeys {
		u, v := edge.find(keys[0]), edge.find(keys[1])
		reading := guess.Reading[[2]string]{
			Value: keys, Evidence: guess.Plausible, About: fmt.Sprintf("%q and %q", keys[0], keys[1]), Setting: keys[0] + "," + keys[1],
		}
		switch {
		case u < 0 || v < 0:
			continue
		case readings == nil:
			reading.Evidence, best = guess.Likely, [2][]byte{edge.value(u), edge.value(v)}
		case bytes.Equal(edge.value(u), best[0]) && bytes.Equal(edge.value(v), best[1]):
			continue
		}
		readings = append(readings, reading)
	}
	if readings == nil {
		return refuse(`this JSON object is not a graph with "nodes" and "links", nor an edge with "source" and "target"`)
	}
	return guess.Weigh(&r.Summary, guess.Question{Subject: "the ends of an edge", Line: edge.line, Option: "Columns"}, readings...)
}

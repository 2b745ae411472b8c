package graphio

import (
	"strings"
	"testing"
)

var jsonCases = []readCase{
	{"NetworkX", `{"directed": true, "graph": {"name": "g", "edges": 1}, "nodes": [{"id": "a", "x": NaN}, {"id": 7}, {"id": "c"}],
		"edges": [{"weight": -Infinity, "source": "a", "target": 7.0}]}`, detect, "7-a c", "direction and weights ignored"},
	{"tuples", `{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "links": [{"source": [0, 0], "target": [0, 1]}]}`, detect, "[0,0]-[0,1]", "JSON"},
	{"positions", `{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "a"}], "links": [{"source": 1, "target": 0}]}`, detect, "a a-b", "3 vertices"},
	{"positions beside ids", `{"links": [{"source": 0, "target": 1}], "nodes": [{"id": 1}, {"id": 2}]}`, detect, "1-2", ""},
	{"ids before positions", `{"nodes": [{"id": 2}, {"id": 0}, {"id": 1}], "links": [{"source": 0, "target": 1}]}`, detect, "0-1 2", ""},
	{"names", `{"nodes": [{"name": "a"}, {"name": "b\u00e9\n"}], "links": [{"source": "a", "target": "bé\n"}]}`, detect, "a-bé\n", ""},
	{"ends that D3 has resolved", `{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": {"index": 0, "id": "a"}, "target": {"id": "b", "index": 1}}]}`,
		detect, "a-b", ""},
	{"vis.js", `{"nodes": [{"id": 1, "label": "a"}, {"id": 2, "label": "b"}], "edges": [{"from": 1, "to": 2, "source": "book"}]}`, detect, "a-b", `"from"`},
	{"a label that all share", `{"nodes": [{"id": 1, "label": "Person"}, {"id": 2, "label": "Person"}], "edges": [[1, 2]]}`, detect, "1-2", ""},
	{"JSON Graph Format", `{"graphs": [{"nodes": {"x": {"label": "a"}, "y": {}}, "edges": [{"source": "x", "target": "y"}]}]}`, detect, "a-y", ""},
	{"Cytoscape", `{"data": {"name": "net"}, "elements": {"nodes": [{"data": {"id": "1", "name": "a"}, "position": {"x": 1}}, {"data": {"id": "2"}}],
		"edges": [{"data": {"id": "3", "source": "1", "target": "2"}}]}}`, detect, "2-a", ""},
	{"Cytoscape's elements", `[{"data": {"id": "e", "source": "a", "target": "b"}}, {"data": {"id": "a"}}, {"group": "nodes", "data": {"id": "b", "source": "x"}}]`,
		detect, "a-b", ""},
	{"bare edges", `[{"source": "a", "target": "b"}, {"target": "c", "source": "b"}]`, detect, "a-b b-c", ""},
	{"Graphistry", `{"graph": [{"src": "a", "dst": "b"}], "name": "g"}`, detect, "a-b", ""},
	{"pairs", `[[1, 2], [2, 3]]`, detect, "1-2 2-3", ""},
	{"lines", `{"source":"a","target":"b"}` + "\n" + `{"source":"b","target":"c"}` + "\n", detect, "a-b b-c", ""},
	{"columns", `[{"id": 1, "Payer": "a", "payee": "b"}, {"payee": "c", "Payer": "b"}]`, columns("payer", "3"), "a-b b-c", `"Payer" and "payee"`},
	{"two sides", `[[1, 1]]`, &ReadOptions{Bipartite: Yes}, "left 1-right 1", ""},
	{"incomplete edges", `[[1, 2], [3, null]]`, &ReadOptions{SkipIncomplete: true}, "1-2", "1 incomplete"},
	{"no edges", `{"nodes": ["a"], "links": []}`, detect, "a", ""},
}

var jsonRefusals = []refusal{
	{"another document", "{\"name\": \"x\",\n\"version\": 1}", detect, 1, `the keys are "name", "version"`, "Columns"},
	{"adjacency data", `{"nodes": [{"id": 1}], "adjacency": [[]]}`, detect, 0, "no list of", ""},
	{"a matrix", `[[0, 1, 1], [1, 0, 1], [1, 1, 0]]`, detect, 1, "3 values is not an edge", "Columns"},
	{"two graphs", `[{"edges": [[1, 2]]},` + "\n" + `{"edges": [[1, 2]]}]`, detect, 2, "only one graph", ""},
	{"ends of no node", `{"nodes": [{"id": "a"}], "links": [{"source": "x", "target": "y"}]}`, detect, 0, "not the ids", "Columns"},
	{"no target", "[{\"source\": 1, \"target\": 2},\n{\"source\": 1}]", detect, 2, `"target" is empty`, "SkipIncomplete"},
	{"cut off", "{\"links\": [[1, 2],\n[2, ", detect, 2, "cut off", ""},
	{"a comma too many", `{"links": [[1, 2],]}`, detect, 1, "expected a value", ""},
	{"a bare word", `{"links": [[1, b]]}`, detect, 1, "not a value", ""},
	{"a wrong escape", `{"links": [[1, "\x"]]}`, detect, 1, "wrong escape", ""},
	{"deep", `{"x": ` + strings.Repeat("[", 2000), detect, 1, "limit of 1000 levels", ""},
	{"wide", "[[" + strings.Repeat("1,", 1<<16+1), detect, 1, "limit of 65536 keys", ""},
}

func TestJSON(t *testing.T) { runAll(t, jsonCases, jsonRefusals) }

func FuzzJSON(f *testing.F) { fuzzRead(f, JSON, jsonCases, jsonRefusals) }

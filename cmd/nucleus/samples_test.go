package main

import (
	"strings"
	"testing"
)

// samples are files in testdata/inputs, each of a kind that is easily misread.
var samples = []struct {
	args string
	size string // the vertices and edges, or "" if it is refused
	says string // a part of the warning or the error, or "" if there is none
}{
	{"spaced-names-tab.tsv", "8 12", "--quotes"},
	{"matrix-R.txt", "8 12", ""},
	{"apoc-rels-only.graphml", "8 12", ""},
	{"sif-lone-first.sif", "9 12", ""},
	{"sif-many-targets.sif", "8 12", ""},
	{"sif-numeric.sif", "8 12", ""},
	{"small.lgl", "8 12", ""},
	{"contacts-time-first-classes.dat", "8 12", ""},
	{"contacts-id-class.tsv", "12 30", ""},
	{"spaces-quoted-comma.csv", "8 12", ""},
	{"pajek-description.net", "8 12", ""},
	{"mitab.txt", "8 12", ""},
	{"arrows.txt", "8 12", ""},
	{"--format adjlist gephi-mixed.csv", "7 9", ""},
	{"gephi-mixed.csv", "7 5", "--format adjlist"},
	{"matrix-incidence.csv", "13 17", ""},
	{"multiplex.edges", "8 12", "--columns"},
	{"contacts-seconds.dat", "12 30", "--columns"},
	{"ratings.csv", "10 12", "--bipartite"},
	{"ratings-bare.data", "5 5", "--bipartite"},
	{"--bipartite ratings.csv", "10 12", ""},
	{"--bipartite ratings-bare.data", "10 12", ""},
	{"--bipartite ratings-colons.dat", "10 12", ""},
	{"tuple-nodes.adjlist", "", "tuples"},
	{"graph6.g6", "", "graph6"},
	{"--columns 1,2 comment-header-lone-first-edge.txt", "10 13", ""},
	{"--columns _start,_end --skip-incomplete apoc-all.csv", "8 12", ""},
	{"comment-space.csv", "5 5", "--comments"},
	{"two-pairs.csv", "3 3", "--columns"},
	{"two-pairs-currency.csv", "3 3", "--columns"},
	{"empty-endpoint.csv", "", "--skip-incomplete"},
	{"--skip-incomplete empty-endpoint.csv", "3 3", ""},
	{"total-row.csv", "7 10", ""},
	{"citations.zip", "3 3", "--member"},
	{"hitting-set.hgr", "", "hypergraph"},
	{"dimacs10-100.graph", "3 3", ""},
	{"gml-ids.gml", "2 1", ""},
	{"padded.gz", "3 2", ""},
	{"stream.zip", "3 2", ""},
	{"suitesparse.tar.gz", "3 2", ""},
	{"namespaced.graphml", "3 3", ""},
	{"locator.graphml", "", "<locator>"},
	{"julia.lg", "8 12", ""},
	{"colon.adjlist", "8 12", ""},
	{"hash-first.txt", "8 12", "--comments"},
	{"backslash-quotes-comma.csv", "8 12", ""},
	{"neo4j-id-spaces.csv", "7 10", ""},
	{"stray-quotes.tsv", "5 5", "--quotes"},
	{"acknowledgements.zip", "3 3", ""},
	{"second-banner.mtx", "3 3", ""},
}

func TestSamples(t *testing.T) {
	t.Chdir("testdata/inputs")
	for _, c := range samples {
		got, size := execute(t, "", strings.Fields("tree -q -r 1 "+c.args)...), ""
		if got.status == 0 {
			root := strings.Fields(strings.Split(got.stdout, "\n")[1])
			size = root[4] + " " + root[5]
		}
		if size != c.size || !strings.Contains(got.stderr, c.says) || c.says == "" && got.stderr != "" {
			t.Errorf("%s: read %q and said %q, want %q and %q", c.args, size, got.stderr, c.size, c.says)
		}
	}
}

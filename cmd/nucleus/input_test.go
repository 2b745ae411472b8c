package main

import (
	"strings"
	"testing"
)

func TestWarningsNameTheFlagThatSettlesThem(t *testing.T) {
	for _, c := range []struct{ input, advice, flag, edges string }{
		{"payer,payee,from,to\na,b,x,y\nb,c,y,x\nc,a,x,y\n", "--columns 3,4", "--columns=3,4", "x\ty\n"},
		{"user,item\n1,1\n1,2\n", "--bipartite=no", "--bipartite=no", "1\t2\n"},
		{"user,item\n1,1\n", "--bipartite", "--bipartite", "left 1\tright 1\n"},
		{"from,to\na,b\na,N/A\n", "--skip-incomplete", "--skip-incomplete", "a\tb\n"},
		{"from,to\na,b\n#b,a\n", "--comments no", "--comments=no", "a\tb\na\t\"#b\"\n"},
		{"from,to,x\na,b,\"1\nb,c,2\"\n", "--quotes no", "--quotes=no", "a\tb\nb\tc\n"},
	} {
		if got := execute(t, c.input, "tree", "-q", "-"); got.status != 0 || !strings.Contains(got.stderr, "warning") || !strings.Contains(got.stderr, c.advice) {
			t.Errorf("%q: %+v, want a warning with %s", c.input, got, c.advice)
		}
		if got := execute(t, c.input, "subgraph", "-q", "-r", "1", "-k", "1", c.flag, "-"); got != (outcome{stdout: "source\ttarget\n" + c.edges}) {
			t.Errorf("%q with %s: %+v", c.input, c.flag, got)
		}
	}
}

func TestAnIncompleteRowNamesItsFlag(t *testing.T) {
	const input = "from,to\na,b\nc,\n"
	if got := execute(t, input, "tree", "-"); got.status != exitFailure || !strings.Contains(got.stderr, "--skip-incomplete") {
		t.Errorf("got %+v", got)
	}
	if got := execute(t, input, "tree", "--skip-incomplete", "-"); got.status != 0 || !strings.Contains(got.stderr, "1 incomplete row") {
		t.Errorf("got %+v", got)
	}
}

func TestSubgraphKeepsNamesakesApart(t *testing.T) {
	const input = "*Vertices 3\n1 Bo\n2 \"Bo (2)\"\n3 Bo\n*Edges\n1 2\n2 3\n"
	got := execute(t, input, "subgraph", "-q", "-r", "1", "-k", "1", "-")
	if got.stdout != "source\ttarget\nBo\tBo (2)\nBo (2)\tBo (3)\n" || !strings.Contains(got.stderr, "share a name") {
		t.Errorf("got %+v", got)
	}
}

package graphio

import (
	"fmt"
	"iter"

	"github.com/nucleus/nucleus"
)

// WriteTree writes and flushes a table with a row for each nucleus, in order of
// id: id, parent, k, cliques, vertices, edges, density. The root's parent is -1.
func WriteTree[L comparable](t *TableWriter, result *nucleus.Result[L]) error {
	return WriteNuclei(t, result.All())
}

// WriteNuclei is [WriteTree] for just some nuclei, such as the answer to a query.
func WriteNuclei[L comparable](t *TableWriter, nuclei iter.Seq[nucleus.Nucleus[L]]) error {
	t.Header("id", "parent", "k", "cliques", "vertices", "edges", "density")
	for n := range nuclei {
		parent := -1
		if p, ok := n.Parent(); ok {
			parent = p.ID()
		}
		t.Int(n.ID())
		t.Int(parent)
		t.Int64(n.K())
		t.Int(n.NumCliques())
		t.Int(n.NumVertices())
		t.Int(n.NumEdges())
		t.Float(n.Density())
		if err := t.EndRow(); err != nil {
			return err
		}
	}
	return t.Flush()
}

// WriteNumbers writes and flushes a table with a row for each r-clique: its
// vertices in the columns v1, v2 and so on, and its k.
func WriteNumbers[L comparable](t *TableWriter, result *nucleus.Result[L]) error {
	columns, err := cliqueColumns(result.R())
	if err != nil {
		return err
	}
	t.Header(append(columns, "k")...)
	for vertices, k := range result.Numbers() {
		for _, label := range vertices {
			t.Text(labelText(label))
		}
		t.Int64(k)
		if err := t.EndRow(); err != nil {
			return err
		}
	}
	return t.Flush()
}

func labelText[L comparable](label L) string {
	if s, ok := any(label).(string); ok {
		return s
	}
	return fmt.Sprint(label)
}

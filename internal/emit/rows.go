package emit

import (
	"fmt"
	"iter"
	"strconv"

	"github.com/nucleus/nucleus/internal/label"
)

// A Nucleus has what a row needs of a nucleus.Nucleus, which N stands for.
type Nucleus[N any] interface {
	ID() int
	Parent() (N, bool)
	K() int64
	NumCliques() int
	NumVertices() int
	NumEdges() int
	Density() float64
}

// NucleusColumns names the cells that [NucleusCells] writes, and some that follow them.
func NucleusColumns(more ...string) []string {
	return append([]string{"id", "parent", "k", "cliques", "vertices", "edges", "density"}, more...)
}

// NucleusCells writes the figures of a nucleus.
func NucleusCells[N Nucleus[N]](t *Table, n N) {
	parent := -1
	if p, ok := n.Parent(); ok {
		parent = p.ID()
	}
	t.Int(n.ID())
	t.Int(parent)
	t.K(n.K())
	t.Int(n.NumCliques())
	t.Int(n.NumVertices())
	t.Int(n.NumEdges())
	t.Float(n.Density())
}

// WriteNuclei writes and flushes a table with a row for each nucleus.
func WriteNuclei[N Nucleus[N]](t *Table, nuclei iter.Seq[N]) error {
	t.Header(NucleusColumns()...)
	for n := range nuclei {
		NucleusCells(t, n)
		if err := t.EndRow(); err != nil {
			return err
		}
	}
	return t.Flush()
}

// WriteNumbers writes and flushes a table with a row for each r-clique: its
// vertices in the columns v1, v2 and so on, and its k.
func WriteNumbers[L comparable](t *Table, r int, numbers iter.Seq2[[]L, int64]) error {
	columns, err := CliqueColumns(r)
	if err != nil {
		return err
	}
	t.Header(append(columns, "k")...)
	for vertices, k := range numbers {
		for _, vertex := range vertices {
			t.Text(label.Text(vertex))
		}
		t.K(k)
		if err := t.EndRow(); err != nil {
			return err
		}
	}
	return t.Flush()
}

// CliqueColumns names the vertices of an r-clique.
func CliqueColumns(r int) ([]string, error) {
	const most = 1 << 16 // one such clique has 2³¹ edges, while a header costs nothing to ask for
	if r > most {
		return nil, fmt.Errorf("r is %d, and a table has at most %d columns of vertices", r, most)
	}
	columns := make([]string, r)
	for i := range columns {
		columns[i] = "v" + strconv.Itoa(i+1)
	}
	return columns, nil
}

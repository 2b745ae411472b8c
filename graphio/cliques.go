package graphio

import (
	"fmt"
	"strconv"

	"github.com/nucleus/nucleus"
)

// WriteCliques writes and flushes a table with a row for each r-clique of some nuclei
// of a result: the id of the nucleus, and the vertices in v1, v2 and so on.
func WriteCliques[L comparable](t *TableWriter, result *nucleus.Result[L], nuclei []nucleus.Nucleus[L]) error {
	columns, err := cliqueColumns(result.R())
	if err != nil {
		return err
	}
	t.Header(append([]string{"id"}, columns...)...)
	for _, n := range nuclei {
		for vertices := range n.Cliques() {
			t.Int(n.ID())
			for _, label := range vertices {
				t.Text(labelText(label))
			}
			if err := t.EndRow(); err != nil {
				return err
			}
		}
	}
	return t.Flush()
}

// cliqueColumns names the vertices of an r-clique.
func cliqueColumns(r int) ([]string, error) {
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

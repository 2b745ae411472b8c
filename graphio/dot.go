package graphio

import (
	"context"
	"fmt"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/internal/emit"
	"github.com/nucleus/nucleus/internal/label"
)

const (
	// maxNamed is the most vertices that a leaf may have for its box to name them.
	maxNamed = 6
	// maxName is the most characters of a name in a box. Graphviz refuses very long strings.
	maxName = 60
)

// writeDOT writes a box for each nucleus, darker if it is denser.
func writeDOT[L comparable](ctx context.Context, out *emit.Buffer, result *nucleus.Result[L]) error {
	const shades = 5 // of the 9 in the colour scheme: on the rest, black is hard to read
	if err := result.Prepare(ctx, nucleus.SizeIndex, nucleus.VertexIndex); err != nil {
		return err
	}
	out.Bytes = fmt.Appendf(out.Bytes, "digraph \"%s\" {\n"+
		"  rankdir=LR;\n  node [shape=box, style=\"rounded,filled\", colorscheme=blues9, fontname=\"sans-serif\"];\n", emit.DOT(nil, title(result)))
	for n := range result.All() {
		k, size := result.Model().FormatK(n.K()), report.Count(n.NumVertices(), "vertex", "vertices")
		if result.Model().TwoSided {
			size = fmt.Sprintf("%d left and %d right", n.NumLeft(), n.NumVertices()-n.NumLeft())
		}
		b := fmt.Appendf(out.Bytes, `  %d [k=%s, cliques=%d, vertices=%d, edges=%d, density=`,
			n.ID(), k, n.NumCliques(), n.NumVertices(), n.NumEdges())
		b = fmt.Appendf(emit.AppendFloat(b, n.Density()), `, fillcolor=%d, label="nucleus %d, k=%s\n%s, density %.2f`,
			1+int(n.Density()*(shades-1)), n.ID(), k, size, n.Density())
		if n.NumVertices() <= maxNamed && isLeaf(n) {
			separator := `\n`
			for _, vertex := range n.Vertices() {
				name := []rune(label.Text(vertex))
				if len(name) > maxName {
					name = append(name[:maxName], '…')
				}
				b, separator = emit.DOT(append(b, separator...), string(name)), ", "
			}
		}
		b = append(b, "\"];\n"...)
		if parent, ok := n.Parent(); ok {
			b = fmt.Appendf(b, "  %d -> %d;\n", parent.ID(), n.ID())
		}
		out.Bytes = b
		if err := out.Spill(); err != nil {
			return err
		}
	}
	out.Bytes = append(out.Bytes, "}\n"...)
	return out.Flush()
}

func isLeaf[L comparable](n nucleus.Nucleus[L]) bool {
	for range n.Children() {
		return false
	}
	return true
}

package graphio

import (
	"context"
	"fmt"
	"io"
	"iter"
	"strconv"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/internal/emit"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/label"
)

// Export writes the graph as [GraphML] or [GEXF], or the tree as [DOT].
//
// Each vertex and edge has the attributes k and nucleus: the highest k of a
// nucleus that holds it, and that nucleus's id, the lowest if there are several.
// A nucleus holds the vertices and edges of its r-cliques, and for r = 1 the
// edges among its vertices. A vertex's id is its number, and its label is an attribute.
func Export[L comparable](ctx context.Context, w io.Writer, format Format, result *nucleus.Result[L]) error {
	out := emit.NewBuffer(ctx, w)
	switch format {
	case GraphML:
		return writeGraph(ctx, out, graphMLTemplate, result)
	case GEXF:
		return writeGraph(ctx, out, gexfTemplate, result)
	case DOT:
		return writeDOT(ctx, out, result)
	}
	return job.BadArgument("a result is exported as graphml, gexf or dot, not as %q", format)
}

// A graphTemplate is the text around the values in an XML format.
type graphTemplate struct {
	head, middle, tail string    // head takes r and s
	vertex             [5]string // around the id, label, k and nucleus
	edge               [6]string // around the id, source, target, k and nucleus
}

// Gephi shows the attribute "label", and Cytoscape "name" or, failing that, the id.
var graphMLTemplate = graphTemplate{
	head: `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <desc>(%d,%d) nuclei</desc>
  <key id="label" for="node" attr.name="label" attr.type="string"/>
  <key id="k" for="node" attr.name="k" attr.type="long"/>
  <key id="nucleus" for="node" attr.name="nucleus" attr.type="int"/>
  <key id="edge_k" for="edge" attr.name="k" attr.type="long"/>
  <key id="edge_nucleus" for="edge" attr.name="nucleus" attr.type="int"/>
  <graph edgedefault="undirected">
`,
	vertex: [...]string{`    <node id="`, `"><data key="label">`, `</data><data key="k">`, `</data><data key="nucleus">`, "</data></node>\n"},
	edge: [...]string{`    <edge id="e`, `" source="`, `" target="`,
		`"><data key="edge_k">`, `</data><data key="edge_nucleus">`, "</data></edge>\n"},
	tail: "  </graph>\n</graphml>\n",
}

// Version 1.2 is the newest that all of Gephi, NetworkX and sigma.js read.
var gexfTemplate = graphTemplate{
	head: `<?xml version="1.0" encoding="UTF-8"?>
<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">
  <meta><creator>nucleus</creator><description>(%d,%d) nuclei</description></meta>
  <graph defaultedgetype="undirected" mode="static">
    <attributes class="node">
      <attribute id="k" title="k" type="long"/>
      <attribute id="nucleus" title="nucleus" type="integer"/>
    </attributes>
    <attributes class="edge">
      <attribute id="k" title="k" type="long"/>
      <attribute id="nucleus" title="nucleus" type="integer"/>
    </attributes>
    <nodes>
`,
	vertex: [...]string{`      <node id="`, `" label="`,
		`"><attvalues><attvalue for="k" value="`, `"/><attvalue for="nucleus" value="`, "\"/></attvalues></node>\n"},
	middle: "    </nodes>\n    <edges>\n",
	edge: [...]string{`      <edge id="`, `" source="`, `" target="`,
		`"><attvalues><attvalue for="k" value="`, `"/><attvalue for="nucleus" value="`, "\"/></attvalues></edge>\n"},
	tail: "    </edges>\n  </graph>\n</gexf>\n",
}

func writeGraph[L comparable](ctx context.Context, out *emit.Buffer, t graphTemplate, result *nucleus.Result[L]) error {
	if err := result.Prepare(ctx, nucleus.VertexIndex, nucleus.EdgeIndex); err != nil {
		return err
	}
	numbers := func(around []string, values ...int64) error {
		for i, value := range values {
			out.Bytes = strconv.AppendInt(append(out.Bytes, around[i]...), value, 10)
		}
		out.Bytes = append(out.Bytes, around[len(values)]...)
		return out.Spill()
	}
	out.Bytes = fmt.Appendf(out.Bytes, t.head, result.R(), result.S())
	id := int64(0)
	for vertex, n := range result.Vertices() {
		_ = numbers(t.vertex[:2], id) // the error is kept
		out.Bytes = emit.XML(out.Bytes, label.Text(vertex))
		if err := numbers(t.vertex[2:], n.K(), int64(n.ID())); err != nil {
			return err
		}
		id++
	}
	out.Bytes = append(out.Bytes, t.middle...)
	// Labels need not be unique, so the numbers of the ends come from the graph.
	ends, stop := iter.Pull2(result.Graph().Edges())
	defer stop()
	id = 0
	for _, n := range result.Edges() {
		u, v, _ := ends()
		if err := numbers(t.edge[:], id, int64(u), int64(v), n.K(), int64(n.ID())); err != nil {
			return err
		}
		id++
	}
	out.Bytes = append(out.Bytes, t.tail...)
	return out.Flush()
}

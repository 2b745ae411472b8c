package graphio

import (
	"context"
	"fmt"
	"io"
	"iter"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/internal/emit"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/internal/label"
)

// Export writes the graph as [GraphML] or [GEXF], or the tree as [DOT].
//
// Each vertex and edge has the attributes k and nucleus: the highest k of a
// nucleus that holds it, and that nucleus's id, the lowest if there are several.
// A nucleus holds the vertices and edges of its r-cliques, and for r = 1 the
// edges among its vertices. A vertex's id is its number, and its label is an attribute.
// Under a model with two sides it also has the attribute side, which is left or right.
// The edges are the simple graph's, without weights or directions.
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
	head, middle, tail string    // head takes the title, the type of k, and sideKey or nothing
	vertex             [5]string // around the id, label, k and nucleus
	sideKey, side      string    // for two sides; side goes after the nucleus, before left or right
	edge               [6]string // around the id, source, target, k and nucleus
}

// Gephi shows the attribute "label", and Cytoscape "name" or, failing that, the id.
var graphMLTemplate = graphTemplate{
	head: `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <desc>%[1]s</desc>
  <key id="label" for="node" attr.name="label" attr.type="string"/>
  <key id="k" for="node" attr.name="k" attr.type="%[2]s"/>
  <key id="nucleus" for="node" attr.name="nucleus" attr.type="int"/>
%[3]s  <key id="edge_k" for="edge" attr.name="k" attr.type="%[2]s"/>
  <key id="edge_nucleus" for="edge" attr.name="nucleus" attr.type="int"/>
  <graph edgedefault="undirected">
`,
	vertex:  [...]string{`    <node id="`, `"><data key="label">`, `</data><data key="k">`, `</data><data key="nucleus">`, "</data></node>\n"},
	sideKey: `  <key id="side" for="node" attr.name="side" attr.type="string"/>` + "\n",
	side:    `</data><data key="side">`,
	edge: [...]string{`    <edge id="e`, `" source="`, `" target="`,
		`"><data key="edge_k">`, `</data><data key="edge_nucleus">`, "</data></edge>\n"},
	tail: "  </graph>\n</graphml>\n",
}

// Version 1.2 is the newest that all of Gephi, NetworkX and sigma.js read.
var gexfTemplate = graphTemplate{
	head: `<?xml version="1.0" encoding="UTF-8"?>
<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">
  <meta><creator>nucleus</creator><description>%[1]s</description></meta>
  <graph defaultedgetype="undirected" mode="static">
    <attributes class="node">
      <attribute id="k" title="k" type="%[2]s"/>
      <attribute id="nucleus" title="nucleus" type="integer"/>
%[3]s    </attributes>
    <attributes class="edge">
      <attribute id="k" title="k" type="%[2]s"/>
      <attribute id="nucleus" title="nucleus" type="integer"/>
    </attributes>
    <nodes>
`,
	vertex: [...]string{`      <node id="`, `" label="`,
		`"><attvalues><attvalue for="k" value="`, `"/><attvalue for="nucleus" value="`, "\"/></attvalues></node>\n"},
	sideKey: `      <attribute id="side" title="side" type="string"/>` + "\n",
	side:    `"/><attvalue for="side" value="`,
	middle:  "    </nodes>\n    <edges>\n",
	edge: [...]string{`      <edge id="`, `" source="`, `" target="`,
		`"><attvalues><attvalue for="k" value="`, `"/><attvalue for="nucleus" value="`, "\"/></attvalues></edge>\n"},
	tail: "    </edges>\n  </graph>\n</gexf>\n",
}

func writeGraph[L comparable](ctx context.Context, out *emit.Buffer, t graphTemplate, result *nucleus.Result[L]) error {
	if err := result.Prepare(ctx, nucleus.VertexIndex, nucleus.EdgeIndex); err != nil {
		return err
	}
	m, kType, sideKey := result.Model(), "long", ""
	if m.Decimals != 0 {
		kType = "double"
	}
	if m.TwoSided {
		sideKey = t.sideKey
	}
	number := func(before string, n int64, decimals int) {
		out.Bytes = emit.AppendDecimal(append(out.Bytes, before...), n, decimals)
	}
	out.Bytes = fmt.Appendf(out.Bytes, t.head, emit.XML(nil, title(result)), kType, sideKey)
	id := int64(0)
	for vertex, n := range result.Vertices() {
		number(t.vertex[0], id, 0)
		out.Bytes = emit.XML(append(out.Bytes, t.vertex[1]...), label.Text(vertex))
		number(t.vertex[2], n.K(), m.Decimals)
		number(t.vertex[3], int64(n.ID()), 0)
		if m.TwoSided {
			out.Bytes = append(append(out.Bytes, t.side...), sideNames[kernel.One(id >= int64(m.Left))]...)
		}
		if out.Bytes = append(out.Bytes, t.vertex[4]...); out.Spill() != nil {
			return out.Flush()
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
		number(t.edge[0], id, 0)
		number(t.edge[1], int64(u), 0)
		number(t.edge[2], int64(v), 0)
		number(t.edge[3], n.K(), m.Decimals)
		number(t.edge[4], int64(n.ID()), 0)
		if out.Bytes = append(out.Bytes, t.edge[5]...); out.Spill() != nil {
			return out.Flush()
		}
		id++
	}
	out.Bytes = append(out.Bytes, t.tail...)
	return out.Flush()
}

var sideNames = [2]string{"left", "right"}

// title says what the nuclei of a result are.
func title[L comparable](result *nucleus.Result[L]) string {
	if m := result.Model(); m.Name != "" {
		return "nuclei of the model " + m.String()
	}
	return fmt.Sprintf("(%d,%d) nuclei", result.R(), result.S())
}

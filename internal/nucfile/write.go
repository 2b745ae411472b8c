package nucfile

import (
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/query"
)

// Contents are what a file holds.
type Contents[L comparable] struct {
	Graph   *graph.Labeled[L]
	R, S    int
	Outline *query.Outline
	Sizes   []hierarchy.Size
	Cliques func() query.Cliques // may list them on first use
}

// pollEvery is how many r-cliques a loop handles between looks at the context.
const pollEvery = 1 << 18

// Write writes a file. Unless w itself fails, it writes all of it or nothing.
func Write[L comparable](ctx context.Context, w io.Writer, c Contents[L]) error {
	g, cliques := c.Graph, c.Cliques()
	// Most labels take under ten bytes, and most other numbers one or two.
	e := make(encoder, 0, 16*g.NumVertices()+2*g.NumEdges()+8*c.Outline.Len()+cliques.Len()+cliques.Len()/2)
	e.add(c.R, c.S, g.NumVertices(), g.NumEdges(), c.Outline.Len(), cliques.Len())
	if err := addLabels(&e, g); err != nil {
		return err
	}
	e.addEdges(g.Graph)
	e.addNuclei(c.Outline, c.Sizes)

	order := orderOf(cliques.Space)
	for _, v := range order {
		e.add(int(v))
	}
	id := idsInOrder(cliques.Space, order)
	for i := range cliques.Len() {
		if i%pollEvery == 0 && ctx.Err() != nil {
			break
		}
		e.add(int(cliques.NodeOf(id(i))))
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return WriteFrame(w, e)
}

type encoder []byte

func (e *encoder) add(numbers ...int) {
	for _, n := range numbers {
		*e = binary.AppendUvarint(*e, uint64(n))
	}
}

func addLabels[L comparable](e *encoder, g *graph.Labeled[L]) error {
	labels, err := codecFor[L]()
	if err != nil {
		return err
	}
	label := new(L)
	for v := range graph.Vertex(g.NumVertices()) {
		*label = g.Label(v)
		text, err := labels.format(label)
		if err != nil {
			return fmt.Errorf("cannot save the label %q: %w", fmt.Sprint(*label), err)
		}
		e.add(len(text))
		*e = append(*e, text...)
	}
	return nil
}

func (e *encoder) addEdges(g *graph.Graph) {
	for u := range graph.Vertex(g.NumVertices()) {
		lower, _ := slices.BinarySearch(g.Neighbors(u), u)
		e.add(g.Degree(u) - lower)
		previous := u
		for _, v := range g.Neighbors(u)[lower:] {
			e.add(int(v - previous))
			previous = v
		}
	}
}

func (e *encoder) addNuclei(o *query.Outline, sizes []hierarchy.Size) {
	for n := 1; n < o.Len(); n++ {
		e.add(int(o.Parent[n]))
		*e = binary.AppendUvarint(*e, uint64(o.K[n]))
		e.add(sizes[n].Vertices, sizes[n].Edges)
	}
}

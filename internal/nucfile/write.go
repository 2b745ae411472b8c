package nucfile

import (
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/label"
	"github.com/nucleus/nucleus/internal/query"
)

// Contents are what a file holds.
type Contents[L comparable] struct {
	Graph   *graph.Labeled[L]
	R, S    int
	Outline *query.Outline
	Sizes   []hierarchy.Size
	Cliques *query.Lazy[query.Cliques]

	Model query.Model
	Left  []int // of each nucleus, if the model has two sides
}

// pollEvery is how many items a loop handles between looks at the context.
const pollEvery = 1 << 14

// Write writes a file. Unless w itself fails, it writes all of it or nothing.
func Write[L comparable](ctx context.Context, w io.Writer, c Contents[L]) error {
	if _, err := label.Parser[L](); err != nil {
		return err
	}
	body, err := job.Run(ctx, nil, c.encode)
	if err != nil {
		return err
	}
	if c.Model.Name != "" {
		return WriteFrame(w, ModelVersion, body)
	}
	return WriteFrame(w, PlainVersion, body)
}

func (c Contents[L]) encode(j *job.Job) (encoder, error) {
	g, cliques := c.Graph, c.Cliques.Get()
	// Most labels take under ten bytes, and most other numbers one or two.
	e := encoder(job.Grow[byte](j, nil, 16*g.NumVertices()+2*g.NumEdges()+8*c.Outline.Len()+cliques.Len()+cliques.Len()/2))
	e.add(c.R, c.S, g.NumVertices(), g.NumEdges(), c.Outline.Len(), cliques.Len())
	e.addModel(c.Model)
	for lo, hi := range j.Chunks(g.NumVertices()) {
		if err := addLabels(&e, g, lo, hi); err != nil {
			return nil, err
		}
	}
	e.addEdges(j, g.Graph)
	e.addNuclei(c.Outline, c.Sizes)
	if c.Model.TwoSided {
		e.add(c.Left[1:]...)
	}

	order := orderOf(cliques.Space)
	for _, v := range order {
		e.add(int(v))
	}
	id := idsInOrder(j, cliques.Space, order)
	for lo, hi := range j.Chunks(cliques.Len()) {
		for i := lo; i < hi; i++ {
			e.add(int(cliques.NodeOf(id(i))))
		}
	}
	return e, j.Err()
}

type encoder []byte

func (e *encoder) add(numbers ...int) {
	for _, n := range numbers {
		*e = binary.AppendUvarint(*e, uint64(n))
	}
}

func addLabels[L comparable](e *encoder, g *graph.Labeled[L], lo, hi int) error {
	for v := graph.Vertex(lo); v < graph.Vertex(hi); v++ {
		text, err := label.Format(g.Label(v))
		if err != nil {
			return fmt.Errorf("%w: cannot save the label %q: %w", label.Err, label.Text(g.Label(v)), err)
		}
		e.add(len(text))
		*e = append(*e, text...)
	}
	return nil
}

func (e *encoder) addEdges(j *job.Job, g *graph.Graph) {
	for u := graph.Vertex(0); int(u) < g.NumVertices() && j.Err() == nil; u++ {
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

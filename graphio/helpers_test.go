package graphio

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/nucleus/nucleus/graph"
)

// describe lists the edges and the isolated vertices by label, in sorted order.
func describe(g *graph.Labeled[string]) string {
	var parts []string
	for u, v := range g.Edges() {
		parts = append(parts, min(g.Label(u), g.Label(v))+"-"+max(g.Label(u), g.Label(v)))
	}
	for v := range graph.Vertex(g.NumVertices()) {
		if g.Degree(v) == 0 {
			parts = append(parts, g.Label(v))
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

// A readCase is a file and what it holds.
type readCase struct {
	about, input string
	options      *ReadOptions
	want         string // as by describe
	says         string // a part of the summary; with "warning" if there is one
}

func (c readCase) run(t *testing.T) {
	t.Run(c.about, func(t *testing.T) {
		g, summary, err := Read(t.Context(), strings.NewReader(c.input), c.options)
		if err != nil {
			t.Fatal(err)
		}
		if got := describe(g); got != c.want {
			t.Errorf("read %q, want %q (%v)", got, c.want, summary)
		}
		said := summary.String()
		for _, w := range summary.Warnings {
			said += fmt.Sprintf("; warning %s=%s: %v", w.Option, w.Other, w)
		}
		if !strings.Contains(said, c.says) || (len(summary.Warnings) > 0) != strings.Contains(c.says, "warning") {
			t.Errorf("the summary is %q, want %q in it", said, c.says)
		}
	})
}

// A refusal is a file and the error that it must get.
type refusal struct {
	about, input string
	options      *ReadOptions
	line         int
	cause        string
	option       string
}

func (c refusal) run(t *testing.T) {
	t.Run(c.about, func(t *testing.T) {
		g, summary, err := Read(t.Context(), strings.NewReader(c.input), c.options)
		if g != nil {
			t.Fatalf("read %.200q (%v), want an error", describe(g), summary)
		}
		e, ok := errors.AsType[*Error](err)
		if !ok || e.Line != c.line || e.Option != c.option || !strings.Contains(e.Error(), c.cause) {
			t.Errorf("the error is %q (%#v), want line %d, %q and option %q", err, err, c.line, c.cause, c.option)
		}
	})
}

func named(name string) *ReadOptions   { return &ReadOptions{Name: name} }
func as(format Format) *ReadOptions    { return &ReadOptions{Format: format} }
func columns(a, b string) *ReadOptions { return &ReadOptions{Columns: [2]string{a, b}} }

var (
	detect    *ReadOptions
	bipartite = &ReadOptions{Bipartite: Yes}
	skipping  = &ReadOptions{SkipIncomplete: true}
)
